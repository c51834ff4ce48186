"""The turn-on trigger, as the device's page offers it."""

from typing import Any, Final

from homeassistant.components.device_automation import DEVICE_TRIGGER_BASE_SCHEMA
from homeassistant.const import CONF_DEVICE_ID, CONF_TYPE
from homeassistant.core import CALLBACK_TYPE, Context, HassJob, HomeAssistant, callback
from homeassistant.helpers.trigger import PluggableAction, TriggerActionType, TriggerInfo
from homeassistant.helpers.typing import ConfigType
import voluptuous as vol

from .wake import TURN_ON, TURN_ON_DESCRIPTION, turn_on_trigger

TRIGGER_SCHEMA: Final = DEVICE_TRIGGER_BASE_SCHEMA.extend({vol.Required(CONF_TYPE): TURN_ON})


async def async_get_triggers(_hass: HomeAssistant, device_id: str) -> list[dict[str, str]]:
    """List a TV's triggers."""
    return [turn_on_trigger(device_id)]


async def async_attach_trigger(
    hass: HomeAssistant, config: ConfigType, action: TriggerActionType, trigger_info: TriggerInfo
) -> CALLBACK_TYPE:
    """Attach to a TV, loaded or not."""
    trigger = turn_on_trigger(config[CONF_DEVICE_ID])
    variables = {**trigger_info["trigger_data"], **trigger, "description": TURN_ON_DESCRIPTION}
    job = HassJob(action, f"lg_rs232 trigger {trigger_info['name']}")

    @callback
    def async_start(run_variables: dict[str, Any], context: Context | None = None) -> None:
        # The run is not returned, or the next automation would wait for it.
        hass.async_run_hass_job(job, run_variables, context)

    return PluggableAction.async_attach_trigger(hass, trigger, async_start, {"trigger": variables})
