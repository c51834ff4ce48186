"""Reads a TV's power, and interprets its answers, refusals and silences."""

import asyncio
from collections.abc import Awaitable, Callable
import math
from typing import Final, NamedTuple

from ..line import Kind, Line, Outcome
from ..models import Control, Flag
from ..timing import OFF_MARGIN, QUIET_TIME, QUIET_TIME_IF_STANDBY_ANSWERS, START_TIME
from ..wire import Reply

POWER_CONTROL: Final = Control("power", "ka", Flag())
POWER: Final = POWER_CONTROL.register
_DISPLAY_ASLEEP: Final = 0x09


class Finding(NamedTuple):
    """Whether a TV is on, and the reason to think so."""

    is_on: bool
    cause: str


def says_on(outcome: Outcome) -> bool | None:
    """Return what the reply to a power read says, or None if it says neither."""
    if not isinstance(outcome, Reply) or not outcome.ok:
        return None
    is_on = False if outcome.number == _DISPLAY_ASLEEP else POWER_CONTROL.decode(outcome.data)
    return None if is_on is None else bool(is_on)


def is_refusal(outcome: Outcome) -> bool:
    """Return whether the TV said NG, and not merely "wait"."""
    return isinstance(outcome, Reply) and not outcome.ok and not outcome.asks_to_wait


class PowerReader:
    """Reads one TV's power, and learns how that TV behaves in standby."""

    def __init__(
        self, line: Line, set_id: int, is_listening: Callable[[], Awaitable[bool]]
    ) -> None:
        """Start with nothing learned. `is_listening` sends another read, and says if it works."""
        self.is_listening = is_listening
        self.last_answer = "nothing"  # for the log
        self._line = line
        self._set_id = set_id
        self._loop = asyncio.get_running_loop()
        self._answers_in_standby = False
        self._said_off_at = -math.inf
        self._refuses_while_on = False

    async def read(self, kind: Kind = Kind.CHECK, *, seems_off: bool = False) -> bool | None:
        """Return whether the TV is on, or None if it does not say."""
        outcome = await self._line.submit(POWER.request(self._set_id), kind)
        self.last_answer = str(outcome) if isinstance(outcome, Reply) else "nothing"
        is_on = (
            await self._interpret_refusal(seems_off=seems_off)
            if is_refusal(outcome)
            else says_on(outcome)
        )
        if is_on is False:
            self._answers_in_standby, self._said_off_at = True, self._loop.time()
        elif is_on is None and seems_off and self._loop.time() > self._said_off_at + START_TIME:
            self._answers_in_standby = False  # it answered only while it shut down
        return is_on

    def finding(self, *, is_on: bool) -> Finding:
        """Return a result whose cause is the last read."""
        return Finding(is_on, f"the TV answered {self.last_answer} to the power read")

    def silence_means_off(self, since: float, last_asked_at: float) -> bool:
        """Return whether the TV has been silent for longer than a TV that is on may be."""
        station = self._line.stations[self._set_id]
        allowed = QUIET_TIME_IF_STANDBY_ANSWERS if self._answers_in_standby else QUIET_TIME
        quiet_until = max(max(since, station.said_ok_at) + allowed, station.busy_until)
        return last_asked_at > quiet_until + OFF_MARGIN

    async def _interpret_refusal(self, *, seems_off: bool) -> bool | None:
        """Treat a refused power read as standby, unless the TV answers another read."""
        if seems_off and not self._refuses_while_on:
            return False
        if await self.is_listening():
            self._refuses_while_on = True
            return True
        # The other read may have been lost, or the NG a stray one.
        again = await self._line.submit(POWER.request(self._set_id), Kind.CHECK)
        return False if is_refusal(again) else says_on(again)
