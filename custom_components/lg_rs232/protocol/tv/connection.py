"""Turns the loss and the return of the port into what one TV shows."""

from ..errors import NoReplyError
from ..line import Job, Line, Outcome
from .power import Power
from .power_reader import POWER
from .power_states import Event, PowerState


class Connection:
    """A lost port shows at once. A reopened port shows after the first power read."""

    def __init__(self, line: Line, power: Power, *, is_own_network_port: bool) -> None:
        """Start connected. A display's own network port closes in standby, and is never lost."""
        self._link = line.link
        self._power = power
        self._is_own_network_port = is_own_network_port
        self._shows_lost = self._was_lost = False

    @property
    def is_connected(self) -> bool:
        """Whether the TV counts as reachable."""
        return self._is_own_network_port or not self._shows_lost

    def link_changed(self) -> None:
        """Handle the port being lost or reopened."""
        power, was_lost, self._was_lost = self._power, self._was_lost, self._link.error is not None
        if not self._was_lost:
            self._shows_lost &= not power.is_assumed
            power.start_power_check()
            return
        self._shows_lost = True
        if self._is_own_network_port:
            if power.state is not PowerState.STARTING:
                power.handle(Event.FOUND_OFF, "the display closed its network port")
        # Not at each failed try to reopen it: a TV may be starting, and power the bridge.
        elif not (was_lost or power.is_assumed):
            power.handle(Event.PORT_LOST, "the port was lost")

    def power_changed(self) -> None:
        """Stop waiting for a power read, as there is a result."""
        self._shows_lost = self._link.error is not None

    def take(self, job: Job, outcome: Outcome) -> bool:
        """Return whether this is the first power read on a reopened port, and got no reply."""
        is_silence = job.request.command == POWER.command and isinstance(outcome, NoReplyError)
        if not (self._shows_lost and is_silence):
            return False
        self._shows_lost = False
        return True
