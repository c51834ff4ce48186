"""Settings that are on or off."""

from typing import Any

from homeassistant.components.switch import SwitchEntity
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LgConfigEntry, LgCoordinator
from .entity import ControlEntity, async_add_controls
from .protocol import Control

# The line queues and merges commands itself.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the switches of the TV's model."""
    async_add_controls(entry.runtime_data, Platform.SWITCH, LgSwitch, async_add_entities)


class LgSwitch(ControlEntity, SwitchEntity):
    """A flag of the TV."""

    def __init__(self, coordinator: LgCoordinator, control: Control) -> None:
        """Take a category, without which "turn on the living room" would blank the picture."""
        super().__init__(coordinator, control)
        self._attr_entity_category = EntityCategory.CONFIG

    @property
    def is_on(self) -> bool | None:
        """What the TV last said."""
        return None if self._value is None else bool(self._value)

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Set the flag."""
        await self._async_write(True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Clear the flag."""
        await self._async_write(False)
