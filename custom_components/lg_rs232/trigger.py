"""The trigger that fires when a TV in standby is asked to turn on."""

from functools import partial
from typing import Any, Final

from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, CONF_OPTIONS
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import (
    config_validation as cv,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.automation import move_top_level_schema_fields_to_options
from homeassistant.helpers.trigger import (
    PluggableAction,
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
)
from homeassistant.helpers.typing import ConfigType
import voluptuous as vol

from .const import DOMAIN
from .protocol import shorten
from .wake import TURN_ON, TURN_ON_DESCRIPTION, turn_on_trigger

_FIELDS: Final[dict[vol.Marker, Any]] = {
    vol.Optional(ATTR_DEVICE_ID): vol.All(cv.ensure_list, [cv.string]),
    vol.Optional(ATTR_ENTITY_ID): cv.entity_ids,
}
_SCHEMA: Final = vol.Schema(
    {
        vol.Required(CONF_OPTIONS): vol.All(
            _FIELDS, cv.has_at_least_one_key(ATTR_ENTITY_ID, ATTR_DEVICE_ID)
        )
    }
)


async def async_get_triggers(_hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers by name."""
    return {TURN_ON: TurnOnTrigger}


class TurnOnTrigger(Trigger):
    """Lets an automation wake a TV by Wake-on-LAN or infrared."""

    @classmethod
    async def async_validate_complete_config(
        cls, hass: HomeAssistant, complete_config: ConfigType
    ) -> ConfigType:
        """Take the fields at the top level too, as webostv does."""
        config = move_top_level_schema_fields_to_options(complete_config, _FIELDS)
        return await super().async_validate_complete_config(hass, config)

    @classmethod
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:  # noqa: ARG003
        """Require a device or an entity."""
        return dict(_SCHEMA(config))

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        """Keep the fields."""
        super().__init__(hass, config)
        self._fields = config.options or {}

    async def async_attach_runner(
        self, run_action: TriggerActionRunner, did_not_trigger: object = None
    ) -> CALLBACK_TYPE:
        """Attach to each TV, loaded or not."""
        named = [*self._fields.get(ATTR_DEVICE_ID, ()), *self._fields.get(ATTR_ENTITY_ID, ())]
        detachers = [
            PluggableAction.async_attach_trigger(
                self._hass,
                turn_on_trigger(device_id),
                partial(_async_start, run_action),
                {ATTR_DEVICE_ID: device_id},
            )
            for device_id in {self._device_id(name) for name in named}
        ]

        @callback
        def async_detach() -> None:
            for detach in detachers:
                detach()

        return async_detach

    def _device_id(self, name: str) -> str:
        entity = er.async_get(self._hass).async_get(name)
        device = dr.async_get(self._hass).async_get((entity and entity.device_id) or name)
        if device is None or all(domain != DOMAIN for domain, _ in device.identifiers):
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="not_a_tv",
                translation_placeholders={"name": shorten(name)},
            )
        return device.id


@callback
def _async_start(
    run_action: TriggerActionRunner, variables: dict[str, Any], context: Context | None = None
) -> None:
    # The run is not returned, or the next automation would wait for it.
    run_action(variables, TURN_ON_DESCRIPTION, context)
