"""Presses and holds the keys of one TV's remote control."""

import asyncio
from typing import Final

from ..models import TOGGLE_KEYS
from .commands import Commands
from .volume import Volume

_REPEAT_TIME: Final = 0.11  # as an infrared remote repeats a held key


class Keypad:
    """No key takes the volume above its maximum."""

    def __init__(self, commands: Commands, volume: Volume) -> None:
        """Press keys through one TV's commands."""
        self._commands = commands
        self._volume = volume

    async def press(self, code: int, hold_seconds: float) -> None:
        """Press a key, and repeat it for as long as it is held."""
        now = asyncio.get_running_loop().time
        await self._press_once(code)
        # Timed from here, as the first press may have waited for the TV to start.
        until = now() + (0 if code in TOGGLE_KEYS else hold_seconds)
        repeat_at = now() + _REPEAT_TIME
        while repeat_at <= until:
            await asyncio.sleep(repeat_at - now())
            await self._press_once(code)
            repeat_at = max(repeat_at + _REPEAT_TIME, now())

    async def _press_once(self, code: int) -> None:
        if self._volume.could_exceed_maximum(code):
            await self._volume.step(up=True)
        else:
            await self._commands.press(code)
