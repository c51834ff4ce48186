"""Turns a TV on: over serial, and through the owner's turn-on automations."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE_ID, CONF_DOMAIN, CONF_PLATFORM, CONF_TYPE
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, issue_registry as ir
from homeassistant.helpers.trigger import PluggableAction

from .const import DOMAIN
from .protocol import State, Tv
from .registry import async_device_name

TURN_ON: Final = "turn_on"
TURN_ON_DESCRIPTION: Final = "request to turn on an LG TV"
_FAILURES_FOR_ISSUE: Final = 2


def turn_on_trigger(device_id: str) -> dict[str, str]:
    """Return the device trigger that turn-on automations are attached to."""
    return {
        CONF_PLATFORM: "device",
        CONF_DOMAIN: DOMAIN,
        CONF_DEVICE_ID: device_id,
        CONF_TYPE: TURN_ON,
    }


@callback
def async_has_turn_on_automations(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Return whether any is attached to the TV of an entry that is not loaded."""
    automations = PluggableAction()
    for device in dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id):
        unregister = automations.async_register(hass, turn_on_trigger(device.id))
        is_attached = bool(automations)
        unregister()
        return is_attached
    return False


class Waker:
    """Wakes one TV, and reports it if that keeps failing."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        tv: Tv,
        device_id: str,
        on_change: CALLBACK_TYPE,
    ) -> None:
        """Listen for automations until the entry unloads. `on_change` hears them come and go."""
        self._hass = hass
        self._entry = entry
        self._tv = tv
        self._on_change = on_change
        self._context: Context | None = None
        self._issue_id = f"cannot_wake_{entry.entry_id}"
        self._automations = PluggableAction(self._async_automations_changed)
        entry.async_on_unload(self._async_delete_issue)
        entry.async_on_unload(self._automations.async_register(hass, turn_on_trigger(device_id)))
        tv.wake_with(self._async_wake if self._automations else None)

    @property
    def has_automations(self) -> bool:
        """Whether the TV can be turned on without its port."""
        return bool(self._automations)

    async def async_turn_on(self, context: Context | None) -> None:
        """Turn the TV on."""
        self._context = context
        await self._tv.turn_on()

    @callback
    def async_update_issue(self, previous: State, state: State) -> None:
        """Raise a repair issue after repeated failures, and withdraw it after a success."""
        if state.failed_wakes == previous.failed_wakes:
            return
        if state.failed_wakes >= _FAILURES_FOR_ISSUE:
            ir.async_create_issue(
                self._hass,
                DOMAIN,
                self._issue_id,
                is_fixable=False,
                severity=ir.IssueSeverity.WARNING,
                translation_key="cannot_wake",
                translation_placeholders={"name": async_device_name(self._hass, self._entry)},
            )
        elif not state.failed_wakes:
            self._async_delete_issue()

    @callback
    def _async_automations_changed(self) -> None:
        self._tv.wake_with(self._async_wake if self._automations else None)
        self._on_change()

    @callback
    def _async_wake(self) -> None:
        context, self._context = self._context, None
        self._hass.async_create_task(
            self._automations.async_run(self._hass, context), "lg_rs232 turn-on automations"
        )

    @callback
    def _async_delete_issue(self) -> None:
        ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
