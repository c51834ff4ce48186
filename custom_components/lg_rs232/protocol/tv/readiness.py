"""Finds out whether a TV takes commands, which its power read does not tell."""

from typing import Final

from ..line import Kind, Line
from ..wire import Reply
from .polling import Poller
from .readings import Readings

# Several, as a TV may lack one. Few, as each that it ignores costs a timeout. Chosen.
_READS_IN_TURN: Final = 3


class Readiness:
    """Asks with reads that are polled anyway, so that none is sent that the owner has ruled out."""

    def __init__(self, line: Line, set_id: int, readings: Readings, poller: Poller) -> None:
        """Ask one Set ID."""
        self._line = line
        self._set_id = set_id
        self._readings = readings
        self._poller = poller

    @property
    def was_refusing(self) -> bool:
        """Whether the last polls gave no value at all, as during the playback of media."""
        return not self._readings.has_any_value

    async def is_listening(self, attempt: int = 0) -> bool:
        """Send one read, and return whether it is answered. Attempts take several in turn."""
        readings = [each for each in self._poller.wanted() if not each.control.is_read_in_standby]
        model = self._readings.model
        readings.sort(key=lambda it: (not it.was_answered, it.control.key != model.listening_key))
        rows = [each.control for each in readings[:_READS_IN_TURN]] or model.rows.get(
            model.listening_key
        )
        if not rows:
            return True  # there is nothing to ask, and so nothing to wait for
        request = rows[attempt % len(rows)].read_request(self._set_id)
        outcome = await self._line.submit(request, Kind.CHECK)
        return isinstance(outcome, Reply) and outcome.ok
