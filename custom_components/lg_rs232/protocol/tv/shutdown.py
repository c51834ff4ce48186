"""Follows a power-off that a TV has accepted, and may not have carried out yet. No I/O.

Such a TV still says "on", and may ignore a power-on. So a power-on that comes meanwhile is owed:
if the TV does go off within the longest shutdown, it is started again.
"""

import asyncio
import math

from ..line import Outcome
from ..timing import LONGEST_SHUTDOWN


class Shutdown:
    """`began_at` is when the TV accepted the power-off. It has said "on" ever since."""

    def __init__(self) -> None:
        """Start with none under way."""
        self.began_at = -math.inf
        self._request: asyncio.Future[Outcome] | None = None
        self._restart_until = -math.inf
        self._loop = asyncio.get_running_loop()

    @property
    def may_be_under_way(self) -> bool:
        """Whether the TV may yet go off, though it says that it is on."""
        is_unanswered = self._request is not None and not self._request.done()
        return is_unanswered or self._is_accepted

    def note_request(self, request: asyncio.Future[Outcome]) -> None:
        """Note a power-off, which is newer than any power-on that was owed."""
        self._request = request
        self.drop_restart()

    def note_accepted(self) -> None:
        """Note the OK to a power-off, whoever sent it."""
        if not self._is_accepted:
            self.began_at = self._loop.time()

    def note_over(self) -> None:
        """Note that the TV has stopped saying "on"."""
        self.began_at = -math.inf

    def owe_restart(self) -> None:
        """Note a power-on that the TV may have ignored, if it is still shutting down."""
        self._restart_until = self.began_at + LONGEST_SHUTDOWN

    def drop_restart(self) -> bool:
        """Return whether a power-on was still owed. It no longer is."""
        was_owed, self._restart_until = self._loop.time() < self._restart_until, -math.inf
        return was_owed

    @property
    def _is_accepted(self) -> bool:
        return self._loop.time() < self.began_at + LONGEST_SHUTDOWN
