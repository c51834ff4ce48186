"""A request on its way through the line, and the kinds that there are."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
import math
from typing import Final, NamedTuple

from ..errors import LgError
from ..wire import Reply, Request

Outcome = Reply | LgError


class Kind(Enum):
    """How the line treats a request. `JobQueue` gives the order."""

    SETTING = auto()  # safe to repeat, and a newer one replaces it
    ACTION = auto()  # each one counts, so a write is never repeated or replaced
    POWER = auto()  # goes even while its set's commands are held
    CHECK = auto()  # a read that decides whether a set is on
    SWEEP = auto()  # a read of a value that is not known
    POLL = auto()  # a routine read, within its set's polling budget
    POWER_POLL = auto()  # the same for the power, which gets up to every other turn
    FIRST_SWEEP = auto()  # a sweep's read that goes ahead of the others


# What a person asked for, as it was asked. Power is repeated by its own rules.
DIRECT_KINDS: Final = (Kind.SETTING, Kind.ACTION)
POLL_KINDS: Final = (Kind.POWER_POLL, Kind.POLL)
READ_KINDS: Final = (Kind.CHECK, Kind.FIRST_SWEEP, Kind.SWEEP, *POLL_KINDS)
# These find out about a silence, or end it. The rest would only pile up in the set or its bridge.
_KINDS_FOR_SILENCE: Final = (Kind.POWER, Kind.CHECK, Kind.POWER_POLL)


class ReadBack(NamedTuple):
    """The read that shows whether a write took effect."""

    request: Request
    shows_effect: Callable[[Reply], bool]


@dataclass(frozen=True, slots=True, kw_only=True)
class SendOptions:
    """What the line has to know of a setting, beyond its bytes."""

    is_slow: bool = False  # it may take seconds, so it is never sent again blindly
    read_back: ReadBack | None = None
    subject: object = None  # what it sets, where one command has several values
    stage: int = 0  # it waits while a lower stage of its set is kept ahead
    delay: float = 0.0  # the time that it leaves for such a stage to begin


DEFAULT_OPTIONS: Final = SendOptions()


@dataclass(eq=False, slots=True)
class Job:
    """A request and all who wait for its outcome."""

    request: Request
    kind: Kind
    waiters: list[asyncio.Future[Outcome]] = field(default_factory=list)
    options: SendOptions = DEFAULT_OPTIONS
    queued_at: float = -math.inf
    not_before: float = -math.inf
    silences: int = 0
    times_ignored: int = 0  # the silences during which the set answered others
    is_reading_back: bool = False
    effect_due_at: float = -math.inf  # until then a slow write may yet take effect
    cause: LgError | None = None  # why it gets no further try
    busy_replies: int = 0
    unconfirmed: list[Reply] = field(default_factory=list)

    @property
    def is_command(self) -> bool:
        """Whether a person waits for it."""
        return self.kind not in READ_KINDS

    @property
    def next_request(self) -> Request:
        """What goes on the wire for it."""
        read_back = self.options.read_back
        return read_back.request if read_back and self.is_reading_back else self.request

    @property
    def is_repeatable(self) -> bool:
        """Whether its next request may simply be sent twice."""
        return self.next_request.is_read or not (self.kind is Kind.ACTION or self.options.is_slow)

    @property
    def has_one_chance(self) -> bool:
        """Whether it is lost for good if the set does not listen."""
        return not self.is_repeatable and self.options.read_back is None

    @property
    def waits_out_silence(self) -> bool:
        """Whether it stays back while a set that should answer is silent."""
        return self.kind not in _KINDS_FOR_SILENCE

    @property
    def is_abandoned(self) -> bool:
        """Whether nobody waits for it any more."""
        return all(waiter.done() for waiter in self.waiters)

    def is_confirmed_by(self, reply: Reply) -> bool:
        """Return whether the reply shows this write done, whichever request it answers."""
        read_back = self.options.read_back
        return self.request.is_confirmed_by(reply) or bool(
            read_back and self.is_reading_back and reply.ok and read_back.shows_effect(reply)
        )

    def replaces(self, other: "Job") -> bool:
        """Return whether both are settings for the same control of the same set."""
        ours, theirs = self.request, other.request
        return (
            self.kind is other.kind is Kind.SETTING
            and (ours.set_id, ours.command) == (theirs.set_id, theirs.command)
            and self.options.subject == other.options.subject
            and (ours == theirs or not (ours.is_read or theirs.is_read))
        )

    def adopt(self, older: "Job") -> None:
        """Take over the waiters of a job that this one replaces."""
        self.waiters[:0] = [waiter for waiter in older.waiters if not waiter.done()]
        # Or a slider that keeps moving would never get its turn.
        self.not_before = min(self.not_before, older.not_before)

    def finish(self, outcome: Outcome) -> None:
        """Give the outcome to all who still wait."""
        for waiter in self.waiters:
            if not waiter.done():
                waiter.set_result(outcome)
