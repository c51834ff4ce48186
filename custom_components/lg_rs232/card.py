"""Serves the dashboard card in frontend/, so that owners need not add a resource."""

from hashlib import sha256
from pathlib import Path
from typing import Final

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from .const import DOMAIN

_FOLDER: Final = Path(__file__).with_name("frontend")


@callback
def async_setup_card(hass: HomeAssistant) -> None:
    """Offer the card if the frontend is loaded, or once it is."""
    async_when_setup(hass, frontend.DOMAIN, _async_serve)


async def _async_serve(hass: HomeAssistant, _component: str) -> None:
    # In the path and not in a query, so that the modules that index.js imports are new too.
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(_fingerprint)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(_FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/index.js")


def _fingerprint() -> str:
    code = b"".join(path.read_bytes() for path in sorted(_FOLDER.glob("*.js")))
    return sha256(code).hexdigest()[:12]
