"""A request on its way through the line, and the kinds that there are."""

import asyncio
from dataclasses import dataclass, field
from enum import Enum, auto
import math
from typing import Final

from ..errors import LgError
from ..wire import Reply, Request

Outcome = Reply | LgError


class Kind(Enum):
    """How the line treats a request. Commands go in order, then the rest as listed."""

    SETTING = auto()  # safe to repeat, and a newer one replaces it
    ACTION = auto()  # each one counts, so a write is never repeated or replaced
    POWER = auto()  # goes even while its set's commands are held
    CHECK = auto()  # a read that decides whether a set is on
    SWEEP = auto()  # a read of a value that is not known
    POLL = auto()  # a routine read, within the polling budget


# What a person asked for, as it was asked. Power is repeated by its own rules.
DIRECT_KINDS: Final = (Kind.SETTING, Kind.ACTION)
READ_KINDS: Final = (Kind.CHECK, Kind.SWEEP, Kind.POLL)


@dataclass(eq=False, slots=True)
class Job:
    """A request and all who wait for its outcome."""

    request: Request
    kind: Kind
    waiters: list[asyncio.Future[Outcome]] = field(default_factory=list)
    not_before: float = -math.inf
    silences: int = 0
    busy_replies: int = 0
    unconfirmed: list[Reply] = field(default_factory=list)

    @property
    def is_command(self) -> bool:
        """Whether a person waits for it."""
        return self.kind not in READ_KINDS

    @property
    def is_repeatable(self) -> bool:
        """Whether sending it twice does the same as sending it once."""
        return self.kind is not Kind.ACTION or self.request.is_read

    @property
    def is_abandoned(self) -> bool:
        """Whether nobody waits for it any more."""
        return all(waiter.done() for waiter in self.waiters)

    def replaces(self, other: "Job") -> bool:
        """Return whether both are settings for the same control of the same set."""
        ours, theirs = self.request, other.request
        return (
            self.kind is other.kind is Kind.SETTING
            and (ours.set_id, ours.command) == (theirs.set_id, theirs.command)
            and (ours == theirs or not (ours.is_read or theirs.is_read))
        )

    def adopt(self, older: "Job") -> None:
        """Take over the waiters of a job that this one replaces."""
        self.waiters[:0] = [waiter for waiter in older.waiters if not waiter.done()]

    def finish(self, outcome: Outcome) -> None:
        """Give the outcome to all who still wait."""
        for waiter in self.waiters:
            if not waiter.done():
                waiter.set_result(outcome)
