"""The keys of the TV's remote control."""

import asyncio
from collections.abc import Iterable
from typing import Any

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
from .errors import translate_errors
from .protocol import key_code

# The line queues commands itself.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the TV's remote."""
    async_add_entities([LgRemote(entry.runtime_data)])


class LgRemote(PoweredEntity, RemoteEntity):
    """Presses keys by name or by code."""

    _attr_translation_key = "remote"

    @translate_errors
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        """Press keys in turn. One that is unknown or unsafe stops all before the first."""
        keys = list(command)
        for key in keys:
            key_code(self._tv.model.keys, key)
        for repeat in range(kwargs[ATTR_NUM_REPEATS]):
            for position, key in enumerate(keys):
                if repeat or position:
                    await asyncio.sleep(kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS))
                await self._tv.press(key, hold_seconds=kwargs[ATTR_HOLD_SECS])
