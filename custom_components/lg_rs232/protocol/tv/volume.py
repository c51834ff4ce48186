"""The volume: levels, steps and a maximum.

With sound on optical or ARC a TV refuses the volume command and its read, but passes the remote's
keys on to the amplifier.
"""

from typing import Final

from ..errors import InputError
from ..line import Job, Kind
from ..models import CORE_KEYS, VOLUME, Value
from ..models.catalog import VOLUME_CONTROL
from ..wire import KEY_COMMAND, READ, Request
from .commands import Commands
from .mute import Mute
from .readings import Readings

FULL_VOLUME: Final = 100
_UP_KEY: Final = CORE_KEYS["volume_up"]
_DOWN_KEY: Final = CORE_KEYS["volume_down"]
_STEPS: Final = {_UP_KEY: 1, _DOWN_KEY: -1}


class Volume:
    """The sound of one TV, which nothing here takes above `maximum`."""

    def __init__(self, commands: Commands, readings: Readings, maximum: int) -> None:
        """Start with no write waiting."""
        self.maximum = maximum
        self.is_level_assumed = self.by_keys = False
        self._commands = commands
        self._readings = readings
        self._levels_asked = 0
        self.muting = Mute(commands, readings)

    async def set(self, level: Value | float) -> None:
        """Set the level, or the maximum if that is lower."""
        level = VOLUME_CONTROL.encode(level)
        self._levels_asked += 1
        await self._write(level)

    async def step(self, *, up: bool) -> None:
        """Go one level up or down from the TV's real level, or from a write that still waits."""
        if self._steps_by_key(up=up):
            await self._step_by_key(up=up)
            return
        pending, levels_asked = self._commands.latest.pending, self._levels_asked
        # Never the polled level: the TV's own remote may have changed it a moment ago.
        if (level := pending(VOLUME)) is None:
            level = await self._commands.try_to_read(VOLUME)
        if levels_asked != self._levels_asked:
            return  # a newer request has named the level
        if isinstance(waiting := pending(VOLUME), int):
            level = min(waiting, self.maximum)
        if not isinstance(level, int):
            await self._step_by_key(up=up)
        elif not up:
            await self._write(max(level - 1, 0))
        elif level < self.maximum:
            await self._write(level + 1)

    async def mute(self, *, muted: bool) -> None:
        """Mute or unmute."""
        await (self.muting.set_by_key if self.by_keys else self.muting.set)(muted=muted)

    async def press(self, key_code: int) -> None:
        """Press any key of the remote, so that neither the maximum nor a later step goes wrong."""
        if self.could_exceed_maximum(key_code):
            await self.step(up=True)
        elif key_code in _STEPS:
            await self._step_by_key(up=key_code == _UP_KEY)
        else:
            await self._commands.press(key_code)

    def follow_key(self, key_code: int) -> None:
        """Change the assumed level or mute as a key that was pressed changes the real one."""
        self.muting.follow_key(key_code)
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

    def apply_maximum(self, job: Job) -> None:
        """Check a request as it is sent, because the maximum may have changed while it waited."""
        request = job.request
        is_level = request.command == VOLUME_CONTROL.command and not request.is_read
        if job.kind is Kind.SETTING and is_level:
            job.request = VOLUME_CONTROL.request(request.set_id, min(*request.data, self.maximum))
        else:
            self.check(request)

    async def _write(self, level: int) -> None:
        level = min(level, self.maximum)
        with self._commands.latest.begin(VOLUME, level):
            await self._commands.write(VOLUME, level)

    def _steps_by_key(self, *, up: bool) -> bool:
        if self.by_keys:
            return True
        if self.is_level_assumed:  # it may be far off by now, and a write would jump to it
            return not self.could_exceed_maximum(_UP_KEY)
        # Asking a TV that has never given its level would only delay the key.
        reading = self._readings[VOLUME_CONTROL]
        needs_level = up and self.could_exceed_maximum(_UP_KEY)
        return reading.is_failing and not (reading.was_answered or needs_level)

    async def _step_by_key(self, *, up: bool) -> None:
        if up and self.could_exceed_maximum(_UP_KEY):
            raise InputError("above_max_volume", maximum=self.maximum)
        with self._commands.latest.begin(VOLUME):  # the level of an earlier write no longer holds
            await self._commands.press(_UP_KEY if up else _DOWN_KEY)
