"""Every change of a TV's power state, as one table. No I/O.

The state is unknown until the TV has answered or stayed silent, and again while the port is lost.
A request moves it to starting or stopping, where it stays until the TV confirms, a newer request
comes, or the time allowed has passed. A TV that begins to say "on" is warming up until it answers
other reads too, whoever turned it on.
"""

from enum import Enum, StrEnum, auto
from typing import Final


class PowerState(StrEnum):
    """A TV's power, as far as it is known."""

    OFF = "off"
    STARTING = "starting"
    WARMING_UP = "warming_up"
    ON = "on"
    STOPPING = "stopping"
    UNKNOWN = "unknown"

    @property
    def is_on(self) -> bool:
        """Whether the TV is on, or on its way there."""
        return self.is_starting or self is PowerState.ON

    @property
    def is_starting(self) -> bool:
        """Whether the TV counts as on, and does not take commands yet."""
        return self in (PowerState.STARTING, PowerState.WARMING_UP)

    @property
    def is_off(self) -> bool:
        """Whether the TV is off, or on its way there. An unknown one is neither."""
        return self in (PowerState.STOPPING, PowerState.OFF)


class Event(Enum):
    """What can change the power state."""

    ASKED_ON = auto()
    ASKED_OFF = auto()
    SAYS_ON = auto()
    FOUND_ON = auto()  # it is on, and commands need not wait any longer
    FOUND_OFF = auto()
    PORT_LOST = auto()


# A pair that is not listed changes nothing.
TRANSITIONS: Final = {
    (PowerState.UNKNOWN, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.UNKNOWN, Event.ASKED_OFF): PowerState.STOPPING,
    (PowerState.UNKNOWN, Event.SAYS_ON): PowerState.WARMING_UP,
    (PowerState.UNKNOWN, Event.FOUND_ON): PowerState.ON,
    (PowerState.UNKNOWN, Event.FOUND_OFF): PowerState.OFF,
    (PowerState.OFF, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.OFF, Event.SAYS_ON): PowerState.WARMING_UP,
    (PowerState.OFF, Event.FOUND_ON): PowerState.ON,
    (PowerState.STARTING, Event.ASKED_OFF): PowerState.STOPPING,
    (PowerState.STARTING, Event.SAYS_ON): PowerState.WARMING_UP,
    (PowerState.STARTING, Event.FOUND_ON): PowerState.ON,
    (PowerState.STARTING, Event.FOUND_OFF): PowerState.OFF,
    # A TV that counts as on may have gone off since the last read.
    (PowerState.WARMING_UP, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.WARMING_UP, Event.ASKED_OFF): PowerState.STOPPING,
    (PowerState.WARMING_UP, Event.FOUND_ON): PowerState.ON,
    (PowerState.WARMING_UP, Event.FOUND_OFF): PowerState.OFF,
    (PowerState.ON, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.ON, Event.ASKED_OFF): PowerState.STOPPING,
    (PowerState.ON, Event.FOUND_OFF): PowerState.OFF,
    (PowerState.STOPPING, Event.ASKED_ON): PowerState.STARTING,
    (PowerState.STOPPING, Event.SAYS_ON): PowerState.ON,
    (PowerState.STOPPING, Event.FOUND_ON): PowerState.ON,
    (PowerState.STOPPING, Event.FOUND_OFF): PowerState.OFF,
    **{(state, Event.PORT_LOST): PowerState.UNKNOWN for state in PowerState},
}
