"""An entry's options as the protocol takes them."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant

from .const import (
    CONF_ADAPTER_POWERED_BY_TV,
    CONF_ADDED_INPUTS,
    CONF_ASSUMED_STATE,
    CONF_CHANNEL_INPUT,
    CONF_ENFORCE_MAX_VOLUME,
    CONF_MAX_VOLUME,
    CONF_POLL_MUTE,
    CONF_POLL_SOURCE,
    CONF_POLL_VOLUME,
    CONF_REGION,
    CONF_START_SECONDS,
    CONF_VOLUME_BY_KEYS,
)
from .protocol import FULL_VOLUME, MODELS, Options, Region, region_of


def options_of(hass: HomeAssistant, entry: ConfigEntry) -> Options:
    """Return what the owner has chosen, and the defaults for the rest."""
    model = MODELS[entry.data[CONF_MODEL]]
    return Options(
        max_volume=entry.options.get(CONF_MAX_VOLUME, FULL_VOLUME),
        region=_region(entry.options.get(CONF_REGION), hass.config.country),
        start_seconds=entry.options.get(CONF_START_SECONDS, model.start_seconds),
        assumed_state=entry.options.get(CONF_ASSUMED_STATE, False),
        poll_volume=entry.options.get(CONF_POLL_VOLUME, True),
        poll_mute=entry.options.get(CONF_POLL_MUTE, True),
        poll_source=entry.options.get(CONF_POLL_SOURCE, True),
        volume_by_keys=entry.options.get(CONF_VOLUME_BY_KEYS, False),
        adapter_powered_by_tv=entry.options.get(CONF_ADAPTER_POWERED_BY_TV, False),
        enforce_max_volume=entry.options.get(CONF_ENFORCE_MAX_VOLUME, False),
        channel_input=entry.options.get(CONF_CHANNEL_INPUT),
        added_inputs=tuple(entry.options.get(CONF_ADDED_INPUTS, ())),
    )


def _region(chosen: str | None, country: str | None) -> Region | None:
    if chosen:
        return Region(chosen)
    return region_of(country) if country else None
