"""Volume and mute: steps, a maximum, and TVs whose sound goes elsewhere.

With sound on optical or ARC a TV refuses both commands and their reads, but
passes the remote's keys on to the amplifier.
"""

import asyncio
from typing import Final

from ..errors import InputError, RefusedError
from ..models import CORE_KEYS, MUTE, VOLUME, Value
from ..models.catalog import MUTE_CONTROL, VOLUME_CONTROL
from ..wire import KEY_COMMAND, READ, Request
from .commands import Commands
from .readings import Readings

FULL_VOLUME: Final = 100
_UP_KEY: Final = CORE_KEYS["volume_up"]
_DOWN_KEY: Final = CORE_KEYS["volume_down"]
_MUTE_KEY: Final = CORE_KEYS["mute"]
_STEPS: Final = {_UP_KEY: 1, _DOWN_KEY: -1}
# An older level may have been changed with the TV's own remote. Chosen: a poll and a half.
_FRESH_SECONDS: Final = 1.5


class Volume:
    """The sound of one TV, which nothing here takes above `maximum`."""

    def __init__(self, commands: Commands, readings: Readings, maximum: int) -> None:
        """Start with no write waiting."""
        self.maximum = maximum
        self.is_level_assumed = self.by_keys = False
        self._commands = commands
        self._readings = readings

    async def set(self, level: Value | float) -> None:
        """Set the level, or the maximum if that is lower."""
        level = min(VOLUME_CONTROL.encode(level), self.maximum)
        with self._commands.latest.begin(VOLUME, level):
            await self._commands.write(VOLUME, level)

    async def step(self, *, up: bool) -> None:
        """Go one level up or down. Steps build on those that still wait."""
        # An assumed level may be far off by now, and a write would jump to it.
        if self.by_keys or (self.is_level_assumed and not self.could_exceed_maximum(_UP_KEY)):
            await self._step_by_key(up=up)
            return
        if self._commands.latest.pending(VOLUME) is None and not self._is_level_fresh():
            await self._commands.try_to_read(VOLUME)
        if (level := self._commands.latest.pending(VOLUME)) is None:
            level = self._readings.value(VOLUME_CONTROL)
        if not isinstance(level, int):
            await self._step_by_key(up=up)
        elif not up:
            await self.set(max(level - 1, 0))
        elif level < self.maximum:
            await self.set(level + 1)

    async def mute(self, *, muted: bool) -> None:
        """Mute or unmute. Where the TV cannot say which it is, this toggles."""
        if self.by_keys:
            await self._commands.press(_MUTE_KEY)
            return
        try:
            await self._commands.write(MUTE, muted)
        except RefusedError:
            await self._commands.try_to_read(MUTE)
            if not self._readings[MUTE_CONTROL].is_failing:
                raise
            await self._commands.press(_MUTE_KEY)

    def follow_key(self, key_code: int) -> None:
        """Move an assumed level as a key that was pressed moves the real one."""
        level = self._readings.value(VOLUME_CONTROL)
        if self.is_level_assumed and isinstance(level, int) and key_code in _STEPS:
            level = min(max(level + _STEPS[key_code], 0), FULL_VOLUME)
            self._readings[VOLUME_CONTROL].data = f"{level:02x}"

    def could_exceed_maximum(self, key_code: int) -> bool:
        """Return whether a key has to go through `step` to keep to the maximum."""
        return key_code == _UP_KEY and self.maximum < FULL_VOLUME

    def check(self, request: Request) -> None:
        """Raise if a raw request could exceed the maximum."""
        if self.maximum == FULL_VOLUME or request.data == bytes([READ]):
            return
        if (request.command == KEY_COMMAND and _UP_KEY in request.data) or (
            request.command == VOLUME_CONTROL.command and max(request.data) > self.maximum
        ):
            raise InputError("above_max_volume", maximum=self.maximum)

    async def _step_by_key(self, *, up: bool) -> None:
        if up and self.could_exceed_maximum(_UP_KEY):
            raise InputError("above_max_volume", maximum=self.maximum)
        await self._commands.press(_UP_KEY if up else _DOWN_KEY)

    def _is_level_fresh(self) -> bool:
        reading = self._readings[VOLUME_CONTROL]
        if reading.is_failing and reading.misses:
            return True  # asking a TV that ignores the read would only delay the key
        return asyncio.get_running_loop().time() - reading.heard_at < _FRESH_SECONDS
