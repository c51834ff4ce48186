"""The keys of the TV's remote control."""

import asyncio
from collections.abc import Iterable
from typing import Any, Final

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_HOLD_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    RemoteEntity,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LgConfigEntry
from .entity import PoweredEntity
from .protocol import (
    LONGEST_WAIT,
    MOST_KEYS,
    MOST_PRESSES,
    MOST_REPEATS,
    InputError,
    check_limit,
    key_code,
)
from .translated_errors import translate_errors

# The line queues commands itself.
PARALLEL_UPDATES = 0

ATTR_COMMANDS: Final = "commands"


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the remote of a model that has keys."""
    if entry.runtime_data.tv.model.keys:
        async_add_entities([LgRemote(entry.runtime_data)])


class LgRemote(PoweredEntity, RemoteEntity):
    """Presses keys by name or by code."""

    _attr_translation_key = "remote"
    _unrecorded_attributes = frozenset({ATTR_COMMANDS})

    @property
    def capability_attributes(self) -> dict[str, Any]:
        """The model's buttons. A capability also shows while the entity is unavailable."""
        return {ATTR_COMMANDS: list(self._tv.model.keys)}

    @translate_errors
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        """Press keys in turn. One that is unknown or unsafe stops all before the first."""
        keys, repeats = list(command), kwargs[ATTR_NUM_REPEATS]
        delay, hold = kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS), kwargs[ATTR_HOLD_SECS]
        check_limit(ATTR_NUM_REPEATS, repeats, MOST_REPEATS)
        check_limit(ATTR_DELAY_SECS, delay, LONGEST_WAIT)
        check_limit(ATTR_HOLD_SECS, hold, LONGEST_WAIT)
        if len(keys) > MOST_KEYS or len(keys) * repeats > MOST_PRESSES:
            raise InputError("too_many_keys", keys=MOST_KEYS, presses=MOST_PRESSES)
        for key in keys:
            key_code(self._tv.model.keys, key)
        for position, key in enumerate(keys * repeats):
            if position:
                await asyncio.sleep(delay)
            await self._tv.press(key, hold_seconds=hold)
