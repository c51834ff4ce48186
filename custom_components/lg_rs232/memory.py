"""Keeps over a restart what a TV cannot be asked again."""

from dataclasses import asdict
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from .const import DOMAIN
from .protocol import Memory

_VERSION: Final = 1
_SAVE_DELAY: Final = 5


class MemoryStore:
    """One entry's file. It is written only for a TV that has something to remember."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Prepare to read the file."""
        self._store = Store[dict[str, Any]](hass, _VERSION, f"{DOMAIN}.{entry.entry_id}")
        self._model = entry.data[CONF_MODEL]
        self._loaded = self._memory = Memory()

    async def async_load(self) -> Memory:
        """Return what was kept, unless it was kept for another model, whose codes differ."""
        stored = await self._store.async_load()
        if stored is not None and stored[CONF_MODEL] == self._model:
            self._loaded = self._memory = Memory(**stored["memory"])
        return self._loaded

    @callback
    def async_keep(self, memory: Memory) -> None:
        """Save soon, if anything has changed."""
        if memory != self._memory:
            self._memory = memory
            self._store.async_delay_save(self._content, _SAVE_DELAY)

    async def async_flush(self) -> None:
        """Save now, as the entry's next set-up reads the file."""
        if self._memory is not self._loaded:
            await self._store.async_save(self._content())

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()

    def _content(self) -> dict[str, Any]:
        return {CONF_MODEL: self._model, "memory": asdict(self._memory)}
