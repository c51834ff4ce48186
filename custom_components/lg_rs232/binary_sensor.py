"""Faults that a display reports."""

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LgConfigEntry
from .entity import ControlEntity, async_add_controls

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the faults that the display's model can report."""
    async_add_controls(entry.runtime_data, Platform.BINARY_SENSOR, LgFault, async_add_entities)


class LgFault(ControlEntity, BinarySensorEntity):
    """A part that works or does not."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM

    @property
    def is_on(self) -> bool | None:
        """Whether the display reports the fault."""
        return None if self._value is None else bool(self._value)
