"""Settings on a scale."""

from homeassistant.components.number import NumberEntity, NumberMode
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LgConfigEntry, LgCoordinator
from .entity import ControlEntity, async_add_controls
from .protocol import Control, Scale

# The line queues and merges commands itself.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant, entry: LgConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the numbers of the TV's model."""
    async_add_controls(entry.runtime_data, Platform.NUMBER, LgNumber, async_add_entities)


class LgNumber(ControlEntity, NumberEntity):
    """A scale of the TV."""

    _attr_mode = NumberMode.SLIDER

    def __init__(self, coordinator: LgCoordinator, control: Control) -> None:
        """Take the range and the unit from the row."""
        super().__init__(coordinator, control)
        assert isinstance(control.codec, Scale)
        self._attr_native_min_value = control.codec.minimum
        self._attr_native_max_value = control.codec.maximum
        self._attr_native_step = control.codec.step
        self._attr_native_unit_of_measurement = control.codec.unit

    @property
    def native_value(self) -> int | None:
        """What the TV last said."""
        return None if self._value is None else int(self._value)

    async def async_set_native_value(self, value: float) -> None:
        """Set the nearest whole step."""
        await self._async_write(round(value, 0))  # not to an int, as NaN needs its own error
