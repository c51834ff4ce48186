"""One download with all that it takes to debug a cable or to add a model."""

import asyncio
from contextlib import suppress
from dataclasses import asdict
from typing import Any, Final

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from .coordinator import LgConfigEntry
from .protocol import PortError, PowerState, Tv, redact, survey

_SECRET_VALUES: Final = {"serial_number"}
_SURVEY_TIMEOUT: Final = 30


async def async_get_config_entry_diagnostics(
    _hass: HomeAssistant, entry: LgConfigEntry
) -> dict[str, Any]:
    """Describe the entry, the TV and its line."""
    tv = entry.runtime_data.tv
    state, link, station = tv.state, tv.line.link, tv.line.stations[tv.set_id]
    now = asyncio.get_running_loop().time()
    return {
        "data": {**entry.data, CONF_DEVICE: redact(entry.data[CONF_DEVICE])},
        "options": dict(entry.options),
        "power": state.power,
        "failed_wakes": state.failed_wakes,
        "values": async_redact_data(state.values, _SECRET_VALUES),
        "reads": {
            register.command: reading.status
            for register, reading in tv.readings.by_register.items()
        },
        "link": {"error": link.error and link.error.key, "openings": link.openings},
        "round_trip_seconds": asdict(station.round_trips),
        "frame_counts": dict(station.counts),
        "last_frames": [f"{at - now:.3f} s {event}: {text}" for at, event, text in station.trace],
        # Last, so that its own frames do not push out those above.
        "safe_reads": await _async_survey(tv),
    }


async def _async_survey(tv: Tv) -> dict[str, str | None] | None:
    """Return the answers to the reads that are safe on any model, which a table may lack."""
    if tv.state.power is PowerState.ON:
        with suppress(PortError, TimeoutError):
            async with asyncio.timeout(_SURVEY_TIMEOUT):
                replies = await survey(tv.line, tv.set_id)
            return {command: str(reply) if reply else None for command, reply in replies.items()}
    return None
