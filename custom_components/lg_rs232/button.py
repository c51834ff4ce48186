"""Commands that act, and have no value."""

from homeassistant.components.button import ButtonEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LgConfigEntry
from .entity import ControlEntity, async_add_controls

# The line queues commands itself.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the buttons of the TV's model."""
    async_add_controls(entry.runtime_data, Platform.BUTTON, LgButton, async_add_entities)


class LgButton(ControlEntity, ButtonEntity):
    """Something that the TV can be told to do."""

    async def async_press(self) -> None:
        """Tell it once."""
        await self._async_write(True)
