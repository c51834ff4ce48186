"""Flags that are one value in the set, as screen mute and video mute are."""

from ..models import Control, Flag
from .commands import Commands
from .readings import Readings


class SharedFlags:
    """All have the same code for "off", so turning one off must not undo another."""

    def __init__(self, commands: Commands, readings: Readings) -> None:
        """Start with no write waiting."""
        self._commands = commands
        self._readings = readings
        flags = [row for row in readings.model.all_rows if isinstance(row.codec, Flag)]
        self._rivals: dict[str, list[Control]] = {
            flag.key: [row for row in flags if row.register == flag.register and row is not flag]
            for flag in flags
        }
        self._waiting: list[tuple[str, bool]] = []

    def is_shared(self, key: str) -> bool:
        """Return whether a control is such a flag."""
        return bool(self._rivals.get(key))

    async def write(self, key: str, *, on: bool) -> None:
        """Set a flag. Clearing one while another is on sends nothing, as it is clear."""
        if not on and await self._would_undo_another(key):
            return
        self._waiting.append((key, on))
        try:
            await self._commands.write(key, on)
        finally:
            self._waiting.remove((key, on))

    async def _would_undo_another(self, key: str) -> bool:
        rivals = self._rivals[key]
        if self._waiting:
            last_key, is_on = self._waiting[-1]
            return is_on and last_key != key
        if self._readings[rivals[0]].data is None:
            await self._commands.try_to_read(key)
        # A write that has come meanwhile is newer, and decides.
        return bool(self._waiting) or any(map(self._readings.value, rivals))
