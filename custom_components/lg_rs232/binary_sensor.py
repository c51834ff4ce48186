"""A broken connection, and faults that a display reports."""

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LgConfigEntry, LgCoordinator
from .entity import ControlEntity, LgEntity, async_add_controls
from .registry import CONNECTION_PROBLEM, unique_id

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the connection's sensor, and the faults that the display's model can report."""
    async_add_entities([LgConnectionProblem(entry.runtime_data)])
    async_add_controls(entry.runtime_data, Platform.BINARY_SENSOR, LgFault, async_add_entities)


class LgFault(ControlEntity, BinarySensorEntity):
    """A part that works or does not."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM

    @property
    def is_on(self) -> bool | None:
        """Whether the display reports the fault."""
        return None if self._value is None else bool(self._value)


class LgConnectionProblem(LgEntity, BinarySensorEntity):
    """On while there is evidence that the TV cannot be reached."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_translation_key = CONNECTION_PROBLEM

    def __init__(self, coordinator: LgCoordinator) -> None:
        """Take an ID of its own."""
        super().__init__(coordinator)
        self._attr_unique_id = unique_id(coordinator.config_entry, CONNECTION_PROBLEM)

    @property
    def available(self) -> bool:
        """Always, as a lost port is one of the things that it reports."""
        return True

    @property
    def is_on(self) -> bool:
        """Whether there is a problem."""
        return self.coordinator.data.problem is not None
