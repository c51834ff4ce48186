"""The plain values that power is decided from, and how each event changes them. No I/O.

The time of a request is when it went on the wire, so our own queue never counts against a TV.
"""

from enum import Enum, auto
import math
from typing import Final, NamedTuple, Self

from ...timing import QUIET_TIME
from ..state import Problem

NEVER: Final = -math.inf


class Answer(Enum):
    """How a TV answered a request."""

    YES = auto()  # OK, which to a power read means "on"
    NO = auto()  # "off" to a power read
    REFUSED = auto()
    WAIT = auto()
    NONE = auto()


class Wish(NamedTuple):
    """The owner's last power request, for as long as it is enforced."""

    on: bool
    asked_at: float
    counts_from: float  # when its time limit began
    shows_off: bool = False  # a power-off to a TV that was not known to be on
    tries: int = 0
    sent_at: float = NEVER
    answer: Answer = Answer.NONE
    was_accepted: bool = False  # the TV has said OK to a power-off, or to a start


class Evidence(NamedTuple):
    """What a TV and its port have shown. A probe is a request for anything but power."""

    is_on: bool | None = None
    is_assumed_on: bool | None = None  # for a TV that is never read (`assumed.py`)
    cause: str = ""  # for the log
    since: float = NEVER  # when it began or ceased to be on
    on_at: float = NEVER  # the last request that showed it on
    saw_start: bool = False  # it was off before, and did not merely come into view
    is_ready: bool = False  # its warm-up is over
    starting_since: float = NEVER  # we may have started it, though it has not said "on"
    stopping_since: float = NEVER  # a power-off may be under way, though it says "on"
    is_stop_accepted: bool = False

    answer: Answer = Answer.NONE  # to the last power read
    read_at: float = NEVER
    read_ended_at: float = NEVER
    is_refusing: bool = False  # it refused that read, and may yet answer a probe
    probed_at: float = NEVER
    listened_at: float = NEVER  # the last probe that it took

    doubt_since: float = NEVER  # only a power read that is answered ends a doubt
    ok_at: float = NEVER  # its last OK to anything, even one that came too late to count
    misses: int = 0  # overdue requests since then
    deaf_until: float = NEVER  # until then it has a reason not to answer
    port_lost_at: float = NEVER
    is_connected: bool = True  # a port that is back counts once a power read has ended

    answers_in_standby: bool = False
    is_standby_proven: bool = False  # it did so for longer than a shutdown takes
    refuses_while_on: bool = False
    has_woken: bool = False
    failed_wakes: int = 0
    problem: Problem | None = None  # any answer to a power read ends it

    @property
    def is_port_lost(self) -> bool:
        """Whether nothing can be sent."""
        return self.port_lost_at > NEVER

    @property
    def is_starting(self) -> bool:
        """Whether it may yet come on by itself."""
        return self.starting_since > NEVER

    @property
    def is_stopping(self) -> bool:
        """Whether it may yet go off by itself."""
        return self.stopping_since > NEVER

    @property
    def is_in_doubt(self) -> bool:
        """Whether it has yet to answer a power read, or to be silent for long enough."""
        should_answer = self.is_on is not False or (self.answers_in_standby and not self.problem)
        return self.doubt_since > NEVER and should_answer

    def is_on_since(self, since: float) -> bool:
        """Return whether a request that was sent since then has shown it on."""
        return bool(self.is_on) and self.on_at >= since

    def found_on(self, cause: str, sent_at: float, now: float) -> Self:
        """Add proof that it is on. A warm-up begins if that is news."""
        seen = self._replace(is_on=True, cause=cause, on_at=sent_at, is_refusing=False)
        if NEVER < self.starting_since <= sent_at:
            seen = seen._replace(starting_since=NEVER)
            seen = seen if self.is_on else seen._replace(failed_wakes=0, has_woken=True)
        return seen if self.is_on else seen._replace(since=now, saw_start=self.is_on is False)

    def found_off(self, cause: str, now: float) -> Self:
        """Add the verdict that it is off."""
        seen = self.not_stopping()._replace(is_on=False, is_ready=False, is_refusing=False)
        return seen._replace(cause=cause, since=now if self.is_on else self.since)

    def after_failed_start(self) -> Self:
        """Count it. A TV that answers "off" has a sound connection, though it does not wake."""
        silence = Problem.SILENT if self.answers_in_standby else Problem.START_FAILED
        answers = self.answer is not Answer.NONE and not self.is_port_lost
        problem = self.problem or (None if answers else silence)
        return self._replace(failed_wakes=self.failed_wakes + 1, problem=problem)

    def out_of_date(self) -> Self:
        """Forget whether it is on, as it has been out of reach."""
        return self._replace(is_on=None, on_at=NEVER, is_ready=False)

    def not_stopping(self) -> Self:
        """Add that no power-off is under way any more."""
        return self._replace(stopping_since=NEVER, is_stop_accepted=False)

    def in_doubt(self, since: float, *, misses: int = 0, deaf_until: float = NEVER) -> Self:
        """Add a reason to read the power."""
        seen = self._replace(
            misses=self.misses + misses, deaf_until=max(self.deaf_until, deaf_until)
        )
        return seen if self.doubt_since > NEVER else seen._replace(doubt_since=since)

    def after_ok(self, at: float) -> Self:
        """Add a sign of life."""
        return self if at <= self.ok_at else self._replace(ok_at=at, misses=0)

    def after_read(self, answer: Answer, cause: str, sent_at: float, now: float) -> Self:
        """Add the end of a power read."""
        seen = self._replace(answer=answer, read_at=sent_at, read_ended_at=now, is_connected=True)
        if answer in (Answer.NONE, Answer.WAIT):
            was_brief = self.is_on is False and not self.is_standby_proven
            if was_brief and now > self.doubt_since + QUIET_TIME > NEVER:
                seen = seen._replace(answers_in_standby=False)  # only while it shut down
            return seen.in_doubt(sent_at, misses=answer is Answer.WAIT)
        doubt_since = NEVER if sent_at >= self.doubt_since else self.doubt_since
        seen = seen._replace(doubt_since=doubt_since, problem=None)
        if answer is Answer.YES:
            if self.is_starting and self.problem is Problem.SILENT:  # that was only a deep standby
                seen = seen._replace(answers_in_standby=False)
            return seen.found_on(cause, sent_at, now)
        # A refusal is standby, unless the TV answers a probe. A second one rules out a stray NG.
        is_probed = self.is_refusing and self.probed_at >= self.read_at
        if answer is Answer.NO or is_probed or (self.is_on is False and not self.refuses_while_on):
            seen = seen.found_off(cause, now)._replace(answers_in_standby=True)
            return seen._replace(is_standby_proven=True) if now > seen.since + QUIET_TIME else seen
        return seen._replace(is_refusing=True)

    def after_probe(self, answer: Answer, sent_at: float, now: float) -> Self:
        """Add the end of a probe, which only a TV that is on and warm takes."""
        if answer is not Answer.YES:
            return self._replace(probed_at=sent_at)
        seen = self._replace(probed_at=sent_at, listened_at=sent_at)
        if not (self.is_on or self.is_refusing):
            return seen
        seen = seen.found_on("the TV takes commands", sent_at, now)._replace(is_ready=True)
        return seen._replace(refuses_while_on=True) if self.is_refusing else seen
