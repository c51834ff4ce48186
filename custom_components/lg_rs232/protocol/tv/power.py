"""Off, starting, on, stopping: one state machine.

While the state is steady, polls report what they find. A request makes it
unsteady: the request is then repeated until the set confirms it, a newer one
replaces it, or `START_TIME` passes. Silence alone never ends a start, because sets
are deaf for seconds after either request.
"""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from enum import Enum, StrEnum, auto
from itertools import count
import math
from typing import Final

from ..errors import NotReadyError, PortError
from ..line import Kind, Line, Outcome
from ..models import Control, Flag
from ..timing import REPEAT_INTERVAL, SILENCES_FOR_OFF, START_TIME, WARM_UP_TIME
from ..wire import READ, Reply

POWER_CONTROL: Final = Control("power", "ka", Flag())
POWER: Final = POWER_CONTROL.register
_OFF: Final = 0x00
_ON: Final = 0x01
_DISPLAY_ASLEEP: Final = 0x09
_SILENCES_AT_FIRST_POLL: Final = 2
_CALLER_WAIT: Final = 0.8
_PAUSE: Final = 0.4


class PowerState(StrEnum):
    """Where a set stands."""

    OFF = "off"
    STARTING = "starting"
    ON = "on"
    STOPPING = "stopping"

    @property
    def is_on(self) -> bool:
        """Whether the set is on, or on its way there."""
        return self in (PowerState.STARTING, PowerState.ON)


class Event(Enum):
    """What moves it."""

    ASKED_ON = auto()
    ASKED_OFF = auto()
    FOUND_ON = auto()
    FOUND_OFF = auto()


# A pair that is not listed changes nothing.
_TRANSITIONS: Final = {
    (PowerState.OFF, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.OFF, Event.FOUND_ON): PowerState.ON,
    (PowerState.STARTING, Event.ASKED_OFF): PowerState.STOPPING,
    (PowerState.STARTING, Event.FOUND_ON): PowerState.ON,
    (PowerState.STARTING, Event.FOUND_OFF): PowerState.OFF,
    # The set may have gone off since the last poll.
    (PowerState.ON, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.ON, Event.ASKED_OFF): PowerState.STOPPING,
    (PowerState.ON, Event.FOUND_OFF): PowerState.OFF,
    (PowerState.STOPPING, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.STOPPING, Event.FOUND_ON): PowerState.ON,
    (PowerState.STOPPING, Event.FOUND_OFF): PowerState.OFF,
}


def says_on(outcome: Outcome) -> bool | None:
    """Return what the reply to a power read says, or None if it says neither."""
    if isinstance(outcome, Reply) and outcome.ok:
        if outcome.number == _ON:
            return True
        if outcome.number in (_OFF, _DISPLAY_ASLEEP):
            return False
    return None


def _ends_a_stop(answer: Outcome, is_on: bool | None, tries: int, *, was_on: bool) -> bool:
    """Return whether a power-off and the read after it settle the matter."""
    if not isinstance(answer, Reply):
        # A set that was starting may be deaf, so its silence confirms nothing.
        return was_on and (is_on is False or (is_on is None and tries > 1))
    if answer.ok:
        return not is_on
    return is_on is False or (was_on and bool(is_on) and not answer.asks_to_wait)


class Power:
    """The power state of one set."""

    def __init__(
        self,
        line: Line,
        set_id: int,
        is_listening: Callable[[], Awaitable[bool]],
        on_change: Callable[[], None],
    ) -> None:
        """Start as off. `is_listening` tells a started set from one that warms up."""
        self.state = PowerState.OFF
        self.failed_wakes = 0
        self._line = line
        self._set_id = set_id
        self._is_listening = is_listening
        self._on_change = on_change
        self._loop = asyncio.get_running_loop()
        self._changes = 0
        self._was_polled = False
        self._pursuits: set[asyncio.Task[None]] = set()

    async def poll(self) -> None:
        """Read the power of a set that is not starting or stopping."""
        changes = self._changes
        if self.state is PowerState.ON:
            kinds = [Kind.POLL] + [Kind.CHECK] * (SILENCES_FOR_OFF - 1)
        elif self.state is PowerState.OFF:
            kinds = [Kind.POLL] if self._was_polled else [Kind.CHECK] * _SILENCES_AT_FIRST_POLL
        else:
            return
        self._was_polled = True
        for kind in kinds:
            outcome = await self._send(READ, kind)
            if changes != self._changes or isinstance(outcome, PortError):
                return
            if isinstance(outcome, Reply):
                if (is_on := says_on(outcome)) is not None:
                    self.handle(Event.FOUND_ON if is_on else Event.FOUND_OFF)
                return
        self.handle(Event.FOUND_OFF)

    async def turn_on(self) -> None:
        """Start the set, and return without waiting for it to listen."""
        was_on = self.state is PowerState.ON
        if self.handle(Event.ASKED_ON):
            write = self._send(_ON, Kind.POWER)
            self._pursue(write, self._start(write, was_on=was_on))
            await asyncio.wait([write], timeout=_CALLER_WAIT)

    async def turn_off(self) -> None:
        """Stop the set. Raise if it is on and refuses."""
        was_on = self.state is PowerState.ON
        if self.state is PowerState.STOPPING:
            return
        # A set that seems off gets no repeats, which could undo someone's power-on.
        write = self._send(_OFF, Kind.POWER)
        if self.handle(Event.ASKED_OFF):
            self._pursue(write, self._stop(write, was_on=was_on))
        await asyncio.wait([write], timeout=_CALLER_WAIT)
        if was_on and write.done() and not write.cancelled():
            outcome = write.result()
            if isinstance(outcome, Reply) and not outcome.ok and not outcome.asks_to_wait:
                raise POWER.request(self._set_id, _OFF).refusal(outcome)

    async def wait_until_steady(self) -> None:
        """Return once the last request is confirmed or given up."""
        while self._pursuits:
            await asyncio.wait(self._pursuits)

    def handle(self, event: Event) -> bool:
        """Apply an event, and return whether it changed the state."""
        left = self.state
        self.state = _TRANSITIONS.get((left, event), left)
        if self.state is left:
            return False
        self._changes += 1
        self._was_polled = True
        for pursuit in self._pursuits - {asyncio.current_task()}:
            pursuit.cancel()
        if self.state is PowerState.STARTING:
            self._line.hold(self._set_id)
        elif self.state is PowerState.ON:
            self._line.release(self._set_id)
        elif self.state is PowerState.STOPPING:
            self._line.release(self._set_id, NotReadyError("tv_off"))
        elif left is PowerState.STARTING:
            self.failed_wakes += 1
            self._line.release(self._set_id, NotReadyError("wake_failed", seconds=START_TIME))
        self._on_change()
        return True

    async def close(self) -> None:
        """Stop repeating any request."""
        self._changes += 1
        for pursuit in self._pursuits:
            pursuit.cancel()
        await self.wait_until_steady()

    async def _start(self, write: asyncio.Future[Outcome], *, was_on: bool) -> None:
        is_on: bool | None = None
        on_since = math.inf
        with suppress(TimeoutError):
            async with asyncio.timeout(START_TIME):
                heard_at = self._loop.time() if isinstance(await write, Reply) else -math.inf
                while True:
                    is_on = await self._read()
                    now = self._loop.time()
                    if is_on:
                        on_since = min(on_since, now)
                        if was_on or now - on_since > WARM_UP_TIME or await self._is_listening():
                            break
                    was_on = False
                    await asyncio.sleep(_PAUSE)
                    is_due = is_on is False or (not is_on and now - heard_at > REPEAT_INTERVAL)
                    if is_due and isinstance(await self._send(_ON, Kind.POWER), Reply):
                        heard_at = self._loop.time()
        if is_on and not was_on:
            self.failed_wakes = 0
        self.handle(Event.FOUND_ON if is_on else Event.FOUND_OFF)

    async def _stop(self, write: asyncio.Future[Outcome], *, was_on: bool) -> None:
        is_on: bool | None = None
        with suppress(TimeoutError):
            async with asyncio.timeout(START_TIME):
                for tries in count(1):
                    answer, is_on = await write, await self._read()
                    if _ends_a_stop(answer, is_on, tries, was_on=was_on):
                        break
                    await asyncio.sleep(_PAUSE)
                    write = self._send(_OFF, Kind.POWER)
        self.handle(Event.FOUND_ON if is_on else Event.FOUND_OFF)

    async def _read(self) -> bool | None:
        return says_on(await self._send(READ, Kind.CHECK))

    def _pursue(self, write: asyncio.Future[Outcome], steps: Coroutine[None, None, None]) -> None:
        pursuit = self._loop.create_task(steps, name="lg_rs232 power")
        self._pursuits.add(pursuit)
        pursuit.add_done_callback(self._pursuits.discard)
        # A pursuit that is replaced before its first step has yet to await the write.
        pursuit.add_done_callback(lambda _: write.cancel())

    def _send(self, code: int, kind: Kind) -> asyncio.Future[Outcome]:
        return self._line.submit(POWER.request(self._set_id, code), kind)
