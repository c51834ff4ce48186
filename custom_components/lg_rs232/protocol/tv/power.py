"""Moves one set through its power states: by reading it, and by asking it until it obeys."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
import math
from typing import Final

from ..errors import LgError, NotReadyError, PortError
from ..line import Kind, Line, Outcome
from ..timing import LOST_EXCHANGE, REPEAT_INTERVAL, TRIES, WARM_UP_TIME
from ..wire import Reply
from .evidence import POWER, POWER_CONTROL, Evidence, is_refusal
from .power_states import TRANSITIONS, Event, PowerState

_CALLER_WAIT: Final = 0.8
_FIRST_POLL_WAIT: Final = 1.5 * LOST_EXCHANGE
_PAUSE: Final = 0.4


class Power:
    """The power state of one set. One pursuit at a time works towards the next state."""

    def __init__(
        self,
        line: Line,
        set_id: int,
        evidence: Evidence,
        start_seconds: int,
        on_change: Callable[[], None],
    ) -> None:
        """Start as unknown."""
        self.state = PowerState.UNKNOWN
        self.failed_wakes = 0
        self.start_seconds = start_seconds
        self._line = line
        self._set_id = set_id
        self._station = line.stations[set_id]
        self._evidence = evidence
        self._on_change = on_change
        self._loop = asyncio.get_running_loop()
        self._changes = 0
        self._is_closed = False
        self._pursuit: asyncio.Task[None] | None = None
        self._pursuits: set[asyncio.Task[None]] = set()  # also those still being cancelled

    async def poll(self) -> None:
        """Read the power, unless a pursuit does so already."""
        if self._pursuit is not None:
            return
        if self.state is PowerState.UNKNOWN:
            self.look_into_it()
            await self._wait_for_pursuit(_FIRST_POLL_WAIT)
            return
        changes = self._changes
        is_on = await self._evidence.read(Kind.POWER_POLL, seems_off=self.state.is_off)
        if changes != self._changes:
            return
        if is_on is None:
            self.look_into_it()
        else:
            self._found(is_on=is_on)

    def look_into_it(self) -> None:
        """Read a set that may be on until it answers, or has been silent for too long."""
        can_ask = self._line.link.error is None and not self._is_closed
        if can_ask and self._pursuit is None and not self.state.is_off:
            self._pursue(self._find_out())

    def expect_deafness(self) -> None:
        """Keep back what cannot be repeated, until the set has answered again."""
        self._station.may_be_deaf = True
        self.look_into_it()

    async def require_on(self) -> None:
        """Raise unless the set is on or starting. Wait for evidence if there is none yet."""
        if self.state is PowerState.UNKNOWN:
            self.look_into_it()
            await self._wait_for_pursuit()
        if self.state is PowerState.UNKNOWN:
            raise self._port_error()
        if self.state.is_off:
            raise NotReadyError("tv_off")

    async def turn_on(self) -> None:
        """Start the set, and return without waiting for it to listen."""
        was_on = self.state is PowerState.ON
        if self.handle(Event.ASKED_ON):
            write = self._write(on=True)
            self._pursue(self._start(write, was_on=was_on), write)
            await asyncio.wait([write], timeout=_CALLER_WAIT)

    async def turn_off(self) -> None:
        """Stop the set. Raise if it refuses and stays on."""
        if (left := self.state) is PowerState.STOPPING:
            return
        # A set that seems off gets no repeats, which could undo someone's power-on.
        is_pursued = self.handle(Event.ASKED_OFF)
        write = self._write(on=False)
        if is_pursued:
            self._pursue(self._stop(write, was_starting=left is PowerState.STARTING), write)
        await asyncio.wait([write], timeout=_CALLER_WAIT)
        outcome = write.result() if write.done() and not write.cancelled() else None
        if is_pursued and isinstance(outcome, Reply) and is_refusal(outcome):
            # A set that is off already may refuse too, and then all is well.
            await self._wait_for_pursuit(TRIES * LOST_EXCHANGE)
            if self.state is PowerState.ON:
                raise POWER.request(self._set_id, POWER_CONTROL.encode(False)).refusal(outcome)

    async def wait_until_steady(self) -> None:
        """Return once the last request is confirmed or given up."""
        while self._pursuits:
            await asyncio.wait(self._pursuits)

    def handle(self, event: Event) -> bool:
        """Apply an event, and return whether it changed the state."""
        left = self.state
        self.state = TRANSITIONS.get((left, event), left)
        if self.state is left:
            return False
        self._end_pursuit()
        self._station.should_answer = self.state is PowerState.ON
        self._station.may_be_deaf = False
        if self.state is PowerState.STARTING:
            self._line.hold(self._set_id)
        else:
            self._line.release(self._set_id, self._cause_of_failure(left))
        self.failed_wakes += (left, self.state) == (PowerState.STARTING, PowerState.OFF)
        self._on_change()
        return True

    async def close(self) -> None:
        """Stop repeating any request."""
        self._is_closed = True
        self._end_pursuit()
        await self.wait_until_steady()

    async def _find_out(self) -> None:
        since = asked_at = self._loop.time()
        while (is_on := await self._evidence.read()) is None:
            if self._line.link.error is not None:
                return
            if self._evidence.silence_means_off(since, asked_at):
                break
            await asyncio.sleep(asked_at + _PAUSE - self._loop.time())
            asked_at = self._loop.time()
        if not self._found(is_on=bool(is_on)):
            self._station.may_be_deaf = False
            self._line.release(self._set_id)

    async def _start(self, write: asyncio.Future[Outcome], *, was_on: bool) -> None:
        on_since = math.inf
        with suppress(TimeoutError):
            async with asyncio.timeout(self.start_seconds):
                heard_at = self._loop.time() if isinstance(await write, Reply) else -math.inf
                repeats = 0
                while True:
                    is_on = await self._evidence.read()
                    now = self._loop.time()
                    if is_on is not None:
                        on_since = min(on_since, now) if is_on else math.inf
                        was_on &= is_on
                    is_warm = was_on or now - on_since > WARM_UP_TIME
                    if is_on and (is_warm or await self._evidence.is_listening()):
                        break
                    was_on = False
                    await asyncio.sleep(_PAUSE)
                    # A set with a power-on delay says "off" for minutes, and needs no flood.
                    is_due = now - heard_at > REPEAT_INTERVAL or (
                        is_on is False and repeats < TRIES
                    )
                    if not is_on and is_due and isinstance(await self._write(on=True), Reply):
                        heard_at, repeats = self._loop.time(), repeats + 1
        if on_since < math.inf and not was_on:
            self.failed_wakes = 0
        self._found(is_on=on_since < math.inf)

    async def _stop(self, write: asyncio.Future[Outcome], *, was_starting: bool) -> None:
        since, is_on = self._loop.time(), None
        with suppress(TimeoutError):
            async with asyncio.timeout(self.start_seconds):
                answer = await write
                while True:
                    asked_at = self._loop.time()
                    is_on = await self._evidence.read()
                    if is_on:
                        is_settled = is_refusal(answer) and not was_starting
                    elif isinstance(answer, Reply) and (answer.ok or is_on is False):
                        is_settled = True
                    else:  # a set that was starting may be deaf, or not up yet
                        is_settled = not was_starting and (
                            is_on is False or self._evidence.silence_means_off(since, asked_at)
                        )
                    if is_settled:
                        break
                    await asyncio.sleep(_PAUSE)
                    if is_on:
                        answer = await self._write(on=False)
        self._found(is_on=bool(is_on))

    def _found(self, *, is_on: bool) -> bool:
        return self.handle(Event.FOUND_ON if is_on else Event.FOUND_OFF)

    def _cause_of_failure(self, left: PowerState) -> LgError | None:
        """Return what the commands that wait are told on entering the present state."""
        if self.state is PowerState.ON:
            return None
        if self.state is PowerState.UNKNOWN:
            return self._port_error()
        if (left, self.state) == (PowerState.STARTING, PowerState.OFF):
            return NotReadyError("wake_failed", seconds=self.start_seconds)
        return NotReadyError("tv_off")

    def _port_error(self) -> PortError:
        error = self._line.link.error
        return PortError("port_closed") if error is None else PortError(error.key, **error.details)

    def _pursue(
        self, steps: Coroutine[None, None, None], write: asyncio.Future[Outcome] | None = None
    ) -> None:
        self._pursuit = pursuit = self._loop.create_task(steps, name="lg_rs232 power")
        self._pursuits.add(pursuit)

        def forget(_: object) -> None:
            self._pursuits.discard(pursuit)
            if self._pursuit is pursuit:
                self._pursuit = None
            # A pursuit that is replaced before its first step has yet to await the write.
            if write is not None:
                write.cancel()

        pursuit.add_done_callback(forget)

    def _end_pursuit(self) -> None:
        self._changes += 1
        pursuit, self._pursuit = self._pursuit, None
        if pursuit is not None and pursuit is not asyncio.current_task():
            pursuit.cancel()

    async def _wait_for_pursuit(self, seconds: float | None = None) -> None:
        if self._pursuit is not None:
            await asyncio.wait([self._pursuit], timeout=seconds)

    def _write(self, *, on: bool) -> asyncio.Future[Outcome]:
        return self._line.submit(POWER.request(self._set_id, POWER_CONTROL.encode(on)), Kind.POWER)
