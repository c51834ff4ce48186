"""The open ports, which entries and config flows share."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton

from .const import DOMAIN
from .protocol import LinePool


@callback
@singleton(DOMAIN)
def async_get_lines(_hass: HomeAssistant) -> LinePool:
    """Return the pool of lines."""
    return LinePool()
