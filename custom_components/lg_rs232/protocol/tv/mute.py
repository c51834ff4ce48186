"""Mutes and unmutes, also where only the remote's key works.

A TV refuses the mute command and its read while it plays media, and while its sound goes to a
soundbar. The mute key still works then, but it toggles. So it is pressed only if the wanted state
differs from the best that we know: the TV's last answer, and the keys that we have pressed since.
"""

import asyncio
from typing import Final

from ..errors import RefusedError
from ..models import CORE_KEYS, MUTE
from ..models.catalog import MUTE_CONTROL
from .commands import Commands
from .readings import Reading, Readings

_MUTE_KEY: Final = CORE_KEYS["mute"]


class Mute:
    """`assumed` is the state that our key presses lead to, until the TV next gives its own."""

    def __init__(self, commands: Commands, readings: Readings) -> None:
        """Take the sound to be on."""
        self.assumed: bool | None = None
        self._last_answer = False
        self._commands = commands
        self._readings = readings
        self._one_key_at_a_time = asyncio.Lock()

    async def set(self, *, muted: bool) -> None:
        """Send the mute command, and use the key if the TV takes neither it nor its read."""
        with self._commands.latest.begin(MUTE) as ticket:
            try:
                await self._commands.write(MUTE, muted)
            except RefusedError:
                if await self._commands.try_to_read(MUTE) is not None:
                    raise
                if not ticket.is_replaced:
                    await self.set_by_key(muted=muted)

    async def set_by_key(self, *, muted: bool) -> None:
        """Press the mute key, unless the sound is as wanted already."""
        async with self._one_key_at_a_time:
            await self._commands.require_on()
            if muted != self._is_muted:
                await self._commands.press(_MUTE_KEY)

    def follow_key(self, key_code: int) -> None:
        """Note a key that the TV has taken, whoever sent it."""
        if key_code == _MUTE_KEY:
            self.assumed = not self._is_muted

    def take_answer(self, reading: Reading) -> None:
        """Handle an OK from the TV."""
        if (
            reading.control.key == MUTE
            and (muted := self._readings.value(MUTE_CONTROL)) is not None
        ):
            self.assumed, self._last_answer = None, bool(muted)

    @property
    def _is_muted(self) -> bool:
        known = (self.assumed, self._readings.value(MUTE_CONTROL), self._last_answer)
        return bool(next(each for each in known if each is not None))
