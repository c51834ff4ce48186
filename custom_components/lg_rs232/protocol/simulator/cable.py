"""A cable with TVs on it, on which bytes take their real time."""

import asyncio
from collections import deque
from collections.abc import Callable
import re
from typing import Final

from ..ports import DEFAULT_BAUD_RATE
from .tv import SimulatedTv

BITS_PER_BYTE: Final = 10
_REQUEST: Final = re.compile(r"([a-z][a-z$]) ([0-9a-f]{2,3})((?: [0-9a-f]{2})+)")
_LONGEST_REQUEST: Final = 256
_REQUESTS_KEPT: Final = 10_000
_GARBAGE: Final = b"\xf8\x80"


class Cable:
    """Carries requests to every TV, and their replies to `on_data`."""

    def __init__(
        self, *tvs: SimulatedTv, baudrate: int = DEFAULT_BAUD_RATE, wire_time: bool = True
    ) -> None:
        """Connect TVs. Without `wire_time`, bytes cross at once."""
        self.tvs = list(tvs)
        self.baudrate = baudrate
        self.on_data: Callable[[bytes], None] = lambda _: None
        self.on_frame: Callable[[str], None] = lambda _: None  # for a person to watch
        self.requests: deque[str] = deque(maxlen=_REQUESTS_KEPT)
        self.request_count = 0
        self.wires_touch = False  # all that is sent comes back, and reaches no TV
        self.wrong_baudrate = False
        self._byte_time = BITS_PER_BYTE / baudrate if wire_time else 0.0
        self._loop = asyncio.get_running_loop()
        self._unfinished = b""
        self._down_free_at = self._up_free_at = 0.0
        self._timers: set[asyncio.TimerHandle] = set()

    def write(self, data: bytes) -> None:
        """Take bytes from the computer."""
        if self.wires_touch or self.wrong_baudrate:
            self.on_data(data if self.wires_touch else _GARBAGE)
            return
        *lines, rest = (self._unfinished + data).split(b"\r")
        self._unfinished = rest[-_LONGEST_REQUEST:]
        for line in lines:
            start = max(self._loop.time(), self._down_free_at)
            self._down_free_at = start + (len(line) + 1) * self._byte_time
            self._at(self._down_free_at, self._arrive, line)

    def close(self) -> None:
        """Drop all that is on its way."""
        for timer in self._timers:
            timer.cancel()
        self._timers.clear()

    def _arrive(self, now: float, line: bytes) -> None:
        text = line.decode("latin-1")
        self.requests.append(text)
        self.request_count += 1
        self.on_frame(f"received: {text!a}")
        if match := _REQUEST.fullmatch(text):
            for tv in self.tvs:
                for delay, reply in tv.hear(
                    match[1], int(match[2], 16), bytes.fromhex(match[3]), now
                ):
                    self._at(now + delay, self._start_reply, reply)

    def _start_reply(self, now: float, reply: bytes) -> None:
        self.on_frame(f"replied:  {reply.decode('latin-1')!a}")
        self._up_free_at = max(now, self._up_free_at) + len(reply) * self._byte_time
        self._at(self._up_free_at, lambda _, data: self.on_data(data), reply)

    def _at(self, when: float, step: Callable[[float, bytes], None], data: bytes) -> None:
        """Run a step with its planned time, so that the loop's delays do not add up."""
        if when <= self._loop.time():
            step(when, data)
            return

        def run() -> None:
            self._timers.discard(timer)
            step(when, data)

        timer = self._loop.call_at(when, run)
        self._timers.add(timer)
