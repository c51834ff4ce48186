"""What a line knows of one Set ID."""

from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field
import logging
import math
from typing import Final, Protocol

from ..wire import Reply, Request
from .jobs import Job, Outcome
from .pace import PollBudget, RoundTrips
from .slot import Exchange, Slot

_LOGGER = logging.getLogger(__name__)
_TRACE_LENGTH: Final = 60
_SERIAL_NUMBER_READ: Final = "fy"


class Observer(Protocol):
    """Hears of a set's exchanges before their callers do, even cancelled callers."""

    def exchange_ended(self, job: Job, outcome: Outcome) -> None:
        """Take in a reply, or the lack of one."""

    def reply_overdue(self) -> None:
        """React to a request after which nothing has come from the set."""

    def link_changed(self) -> None:
        """React to the port being lost or found."""


@dataclass(slots=True)
class Station:
    """The slots, timing and history of one Set ID."""

    observer: Observer | None = None
    slots: defaultdict[str, Slot] = field(default_factory=lambda: defaultdict(Slot))
    open_command: Job | None = None
    gives_own_id: bool = False
    # Told by the observer
    should_answer: bool = False  # it counts as on, and its observer looks into any silence
    may_be_deaf: bool = False  # it has just done what leaves some sets deaf
    never_replies: bool = False
    # Found by the line
    is_silent: bool = False
    heard_at: float = -math.inf
    said_ok_at: float = -math.inf
    silence_ended_at: float = -math.inf
    busy_until: float = -math.inf  # with a write that is sent only once
    budget: PollBudget = field(default_factory=PollBudget)
    round_trips: RoundTrips = field(default_factory=RoundTrips)
    counts: Counter[str] = field(default_factory=Counter)
    trace: deque[tuple[float, str, str]] = field(
        default_factory=lambda: deque(maxlen=_TRACE_LENGTH)
    )

    @property
    def exchanges(self) -> list[Exchange]:
        """The requests that are open."""
        return [slot.exchange for slot in self.slots.values() if slot.exchange]

    @property
    def is_in_use(self) -> bool:
        """Whether anyone listens for this Set ID."""
        return self.observer is not None or bool(self.exchanges)

    def holds_back(self, job: Job) -> bool:
        """Return whether a job has to wait until the set is heard to listen."""
        return self.should_answer and (
            (self.is_silent and job.waits_out_silence) or (self.may_be_deaf and job.has_one_chance)
        )

    def note_reply(self, reply: Reply, now: float) -> None:
        """Take in a sign of life, whether or not it answers anything."""
        if self.is_silent:
            self.is_silent, self.silence_ended_at = False, now
        self.heard_at = now
        if reply.ok:
            self.said_ok_at = now

    def record(self, now: float, event: str, frame: Request | Reply) -> None:
        """Count, keep and log what became of a frame, without a serial number."""
        text = str(frame)
        if isinstance(frame, Reply) and _may_be_serial_number(frame):
            text = text.replace(frame.data, "REDACTED")
        self.counts[event] += 1
        self.trace.append((now, event, text))
        _LOGGER.debug("%s: %s", event, text)


def _may_be_serial_number(reply: Reply) -> bool:
    # dy shares the letter, and answers with one byte.
    return reply.letter == _SERIAL_NUMBER_READ[1] and len(reply.data) > len("ff")
