"""The open ports, which entries and config flows share."""

import asyncio
from contextlib import suppress
from typing import Final

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from .const import CONF_BAUDRATE, DOMAIN
from .protocol import LinePool, PortError, is_same_port
from .wake import async_may_lack_port

_WATCHED_ENTRIES: Final = HassKey[set[str]](f"{DOMAIN}_watched_entries")
_WATCH_INTERVAL: Final = 2


@callback
@singleton(DOMAIN)
def async_get_lines(_hass: HomeAssistant) -> LinePool:
    """Return the pool of lines."""
    return LinePool()


async def async_entries_on(hass: HomeAssistant, port: str) -> list[ConfigEntry]:
    """Return the TVs on a cable, under whichever name they have its port."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    return [each for each in entries if await is_same_port(port, each.data[CONF_DEVICE])]


@callback
def async_watch_for_port(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Set an entry up once its port opens. Home Assistant's own retries back off to minutes."""
    watched = hass.data.setdefault(_WATCHED_ENTRIES, set())
    if entry.entry_id not in watched:
        watched.add(entry.entry_id)
        # Not the entry's own task, which its reload would cancel.
        watcher = hass.async_create_background_task(_async_watch(hass, entry), "lg_rs232 watcher")
        watcher.add_done_callback(lambda _: watched.discard(entry.entry_id))


async def _async_watch(hass: HomeAssistant, entry: ConfigEntry) -> None:
    while entry.state in (ConfigEntryState.SETUP_RETRY, ConfigEntryState.SETUP_IN_PROGRESS):
        await asyncio.sleep(_WATCH_INTERVAL)
        if entry.state is ConfigEntryState.SETUP_RETRY:
            with suppress(PortError):
                await _async_reload_if_port_opens(hass, entry)


async def _async_reload_if_port_opens(hass: HomeAssistant, entry: ConfigEntry) -> None:
    # The entry takes the open line over, as a bridge may refuse a second client.
    port, baudrate = entry.data[CONF_DEVICE], entry.data[CONF_BAUDRATE]
    # At a restart, automations are attached after the entry's first try.
    keep_trying = async_may_lack_port(hass, entry)
    async with async_get_lines(hass).use(port, baudrate, keep_trying=keep_trying):
        if entry.state is ConfigEntryState.SETUP_RETRY:
            await hass.config_entries.async_reload(entry.entry_id)
