"""Reads a TV's power, and interprets its answers, refusals and silences."""

import asyncio
import math
from typing import Final, NamedTuple

from ..line import Job, Kind, Line, Outcome
from ..models import Control, Flag
from ..timing import (
    LOST_EXCHANGE,
    OFF_MARGIN,
    QUIET_TIME,
    QUIET_TIME_IF_STANDBY_ANSWERS,
    START_TIME,
    TRIES,
)
from ..wire import Reply, Request
from .readiness import Readiness
from .shutdown import Shutdown

POWER_CONTROL: Final = Control("power", "ka", Flag())
POWER: Final = POWER_CONTROL.register
_DISPLAY_ASLEEP: Final = 0x09


class Finding(NamedTuple):
    """Whether a TV is on, and the reason to think so."""

    is_on: bool
    cause: str
    is_ready: bool = False  # commands need not wait for a warm-up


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

    def __init__(self, line: Line, set_id: int, readiness: Readiness) -> None:
        """Start with nothing learned."""
        self.readiness = readiness
        self.last_answer = "nothing"  # for the log
        self.asked_at = -math.inf  # when the last read went on the wire, after any queue
        self.queued_seconds = 0.0  # in all, of power requests that waited behind other commands
        self.shutdown = Shutdown()
        self.seemed_on = False  # the last read got "on" twice, and was lost before that was sure
        self._lost_reads = 0
        self._quiet_until = -math.inf
        self._line = line
        self._set_id = set_id
        self._loop = asyncio.get_running_loop()
        self._answers_in_standby = False
        self._said_off_at = -math.inf
        self._refuses_while_on = False

    def take(self, job: Job, outcome: Outcome) -> None:
        """Note the end of a power request, whoever sent it."""
        if job.request.is_read:
            self.seemed_on = list(map(says_on, job.attempts.doubted_replies[-2:])) == [True, True]
        elif says_on(outcome) is False:
            self.shutdown.note_accepted()

    def allow_silence(self, seconds: float) -> None:
        """Keep a silence from counting as standby for this long."""
        self._quiet_until = max(self._quiet_until, self._loop.time() + seconds)

    def note_sent(self, request: Request, queued_at: float) -> float:
        """Return when a request that has just ended left our queue, and count its wait."""
        sent_at = max(queued_at, self._line.stations.slot(request).sent_at)
        if sent_at > queued_at + LOST_EXCHANGE:  # a shorter wait is part of any exchange
            self.queued_seconds += sent_at - queued_at
        return sent_at

    async def read(self, kind: Kind = Kind.CHECK, *, seems_off: bool = False) -> bool | None:
        """Return whether the TV is on, or None if it does not say."""
        request, queued_at = POWER.request(self._set_id), self._loop.time()
        self.seemed_on = False
        outcome = await self._line.submit(request, kind)
        self.asked_at = self.note_sent(request, queued_at)
        self.last_answer = str(outcome) if isinstance(outcome, Reply) else "nothing"
        is_on = (
            await self._interpret_refusal(seems_off=seems_off)
            if is_refusal(outcome)
            else says_on(outcome)
        )
        self._lost_reads = self._lost_reads + 1 if is_on is None else 0
        if not is_on:
            self.shutdown.note_over()
        if is_on is False:
            self._answers_in_standby, self._said_off_at = True, self._loop.time()
        elif is_on is None and seems_off and self._loop.time() > self._said_off_at + START_TIME:
            self._answers_in_standby = False  # it answered only while it shut down
        return is_on

    def finding(self, *, is_on: bool, is_ready: bool = False) -> Finding:
        """Return a result whose cause is the last read."""
        return Finding(is_on, f"the TV answered {self.last_answer} to the power read", is_ready)

    def silence_means_off(self, since: float) -> bool:
        """Return whether the TV has been silent for longer than a TV that is on may be."""
        station = self._line.stations[self._set_id]
        allowed = QUIET_TIME_IF_STANDBY_ANSWERS if self._answers_in_standby else QUIET_TIME
        quiet_until = max(max(since, station.said_ok_at) + allowed, station.busy_until)
        # On a crowded cable the time alone may pass while one read waits its turn.
        is_late = self.asked_at > max(quiet_until, self._quiet_until) + OFF_MARGIN
        return is_late and self._lost_reads >= TRIES

    async def _interpret_refusal(self, *, seems_off: bool) -> bool | None:
        """Treat a refused power read as standby, unless the TV answers another read."""
        if seems_off and not self._refuses_while_on:
            return False
        if await self.readiness.is_listening():
            self._refuses_while_on = True
            return True
        # The other read may have been lost, or the NG a stray one.
        again = await self._line.submit(POWER.request(self._set_id), Kind.CHECK)
        return False if is_refusal(again) else says_on(again)
