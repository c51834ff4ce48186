"""Links to the manual."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.loader import async_get_loaded_integration

from .const import DOMAIN


@callback
def async_manual_url(hass: HomeAssistant, page: str) -> str:
    """Return the address of a page in docs/. The manifest has that of the repository."""
    return f"{async_get_loaded_integration(hass, DOMAIN).documentation}/blob/main/docs/{page}"
