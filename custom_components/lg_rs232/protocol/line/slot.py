"""Decides whether a reply answers the request that is open. No I/O.

A reply names only a set and a command's second letter. All requests that share
those take turns in one slot, where two things can pose as an answer:

- A copy of the last reply. A request that could mistake one waits until a copy
  would have come.
- A late reply to a request that was given up. That puts the slot in doubt, and a
  reply then counts only if it repeats the value written, or if asking again gives
  the same more often than late replies could. The doubt ends with the first such
  agreement after `LATE_WINDOW`.
"""

import asyncio
from dataclasses import dataclass, field
import math
from typing import Final, NamedTuple

from ..timing import LATE_WINDOW
from ..wire import Reply, Request
from .jobs import Job
from .pace import RoundTrips

_COPY_WINDOW: Final = 0.5


@dataclass(eq=False, slots=True)
class Exchange:
    """One sending of a job, open until its reply or its time-out."""

    job: Job
    request: Request
    sent_at: float
    timer: asyncio.TimerHandle | None = None
    doubtful_reply: Reply | None = None


class _Answered(NamedTuple):
    request: Request
    reply: Reply
    at: float


class _Owed(NamedTuple):
    """A request whose own reply may be yet to come."""

    request: Request
    at: float
    met_silence: bool


@dataclass(slots=True)
class Slot:
    """The requests to one set that share a second letter."""

    exchange: Exchange | None = None
    _last: _Answered | None = None
    _written_at: float = -math.inf
    _doubt_until: float | None = None
    _owed: list[_Owed] = field(default_factory=list)

    def is_in_doubt(self, request: Request, now: float) -> bool:
        """Return whether a late reply may still come, and mislead the request."""
        return self._doubt_until is not None or self._misleading(request, now) > 0

    def copy_passed_at(self, request: Request, round_trips: RoundTrips) -> float:
        """Return when a copy of the last reply can no longer mislead the request."""
        if self._last is None:
            return -math.inf
        if request.is_read:
            return self._last.at + round_trips.timeout
        if request.is_confirmed_by(self._last.reply):
            return self._last.at + round_trips.usual
        return -math.inf

    def confirmations_needed(self, request: Request, now: float) -> int:
        """Return how often a reply in doubt must come again before it counts."""
        return max(self._misleading(request, now), 1)

    def is_answer(self, job: Job, reply: Reply, now: float) -> bool:
        """Return whether the reply can be trusted as the job's own."""
        needed = self.confirmations_needed(job.next_request, now)
        if job.is_confirmed_by(reply) or job.unconfirmed[-needed:] == [reply] * needed:
            return True
        if self.is_in_doubt(job.next_request, now):
            return False
        last = self._last
        if last is None or reply != last.reply or now > last.at + _COPY_WINDOW:
            return True
        # A slow copy would still be right about the same command's value.
        return job.next_request.is_read and job.next_request.command == last.request.command

    def note_answer(self, job: Job, reply: Reply, now: float) -> None:
        """Remember the reply that was trusted."""
        self._last = _Answered(job.next_request, reply, now)
        self.note_reply(job.next_request, now)
        if not job.next_request.is_read:
            self._written_at = now
        if job.unconfirmed and self._doubt_until is not None and now > self._doubt_until:
            self._doubt_until = None

    def note_reply(self, request: Request, now: float) -> None:
        """Remember a request whose reply may have been an older one's."""
        if self._doubt_until is not None:
            self._owed = [*self._still_owed(now), _Owed(request, now, met_silence=False)]

    def note_silence(self, request: Request, now: float) -> None:
        """Remember that a request was given up."""
        self._doubt_until = now + LATE_WINDOW
        self._owed = [*self._still_owed(now), _Owed(request, now, met_silence=True)]

    def _misleading(self, request: Request, now: float) -> int:
        """Count the owed replies that would be wrong for the request."""
        return sum(
            old.request.command != request.command
            or (old.met_silence and (old.request != request or old.at <= self._written_at))
            for old in self._still_owed(now)
        )

    def _still_owed(self, now: float) -> list[_Owed]:
        return [old for old in self._owed if now <= old.at + LATE_WINDOW]
