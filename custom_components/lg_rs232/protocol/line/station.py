"""What a line knows of one Set ID."""

from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field
import logging
from typing import Final, Protocol

from ..wire import Reply, Request
from .jobs import Job, Outcome
from .pace import RoundTrips
from .slot import Exchange, Slot

_LOGGER = logging.getLogger(__name__)
_TRACE_LENGTH: Final = 60
_SERIAL_NUMBER_READ: Final = "fy"


class Observer(Protocol):
    """Hears of a set's exchanges before their callers do, even cancelled callers."""

    def exchange_ended(self, job: Job, outcome: Outcome) -> None:
        """Take in a reply, or the lack of one."""

    def link_changed(self) -> None:
        """React to the port being lost or found."""


@dataclass(slots=True)
class Station:
    """The slots, timing and history of one Set ID."""

    observer: Observer | None = None
    slots: defaultdict[str, Slot] = field(default_factory=lambda: defaultdict(Slot))
    open_command: Job | None = None
    gives_own_id: bool = False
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
