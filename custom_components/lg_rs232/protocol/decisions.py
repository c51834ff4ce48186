"""The decisions made about a TV or a port, each with its cause."""

import asyncio
from collections import deque
import logging
from typing import Final

_LOGGER = logging.getLogger(__name__)
_KEPT: Final = 100


class DecisionLog:
    """Logs each decision, and keeps the latest for diagnostics even if logging is off."""

    def __init__(self, subject: str) -> None:
        """Start empty. `subject` names the TV or port in each log line, and holds no secret."""
        self.subject = subject
        self.entries: deque[tuple[float, str]] = deque(maxlen=_KEPT)

    def add(self, decision: str, level: int = logging.DEBUG) -> None:
        """Record a decision."""
        self.entries.append((asyncio.get_running_loop().time(), decision))
        _LOGGER.log(level, "%s: %s", self.subject, decision)
