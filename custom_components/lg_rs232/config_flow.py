"""Adds a TV, or changes its port or model."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import AsyncExitStack, asynccontextmanager
from typing import Any, Final

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_DEVICE, CONF_MODEL
from homeassistant.core import callback
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SerialPortSelector,
)
from homeassistant.helpers.translation import async_get_translations
import voluptuous as vol

from .const import CONF_BAUDRATE, CONF_SET_ID, DOMAIN
from .errors import FormError
from .forms import drop_down
from .lines import async_get_lines
from .options_flow import LgOptionsFlow
from .protocol import (
    BAUD_RATES,
    BROADCAST,
    DEFAULT_BAUD_RATE,
    MAX_SET_ID,
    MODELS,
    InputError,
    LgError,
    Line,
    Model,
    NoReplyError,
    check_set_id,
    clean_port,
    detect,
    is_same_port,
    probe,
    region_of,
)

AUTO: Final = "auto"
CONF_ADD_ANYWAY: Final = "add_anyway"
_SECONDS_BEFORE_PROGRESS: Final = 2


_CONNECTION_SCHEMA: Final = vol.Schema(
    {
        vol.Required(CONF_DEVICE): SerialPortSelector(),
        vol.Required(CONF_BAUDRATE, default=str(DEFAULT_BAUD_RATE)): drop_down(
            *map(str, BAUD_RATES)
        ),
        vol.Required(CONF_SET_ID, default=1): NumberSelector(
            NumberSelectorConfig(min=BROADCAST, max=MAX_SET_ID, mode=NumberSelectorMode.BOX)
        ),
        vol.Required(CONF_MODEL, default=AUTO): drop_down(
            AUTO, *MODELS, translation_key=CONF_MODEL
        ),
    }
)
_SCHEMA_AFTER_SILENCE: Final = _CONNECTION_SCHEMA.extend(
    {vol.Optional(CONF_ADD_ANYWAY, default=False): BooleanSelector()}
)
_MODEL_SCHEMA: Final = vol.Schema(
    {vol.Required(CONF_MODEL): drop_down(*MODELS, translation_key=CONF_MODEL)}
)


class LgConfigFlow(ConfigFlow, domain=DOMAIN):
    """One form, and a second only to confirm a detected model."""

    _data: dict[str, Any]
    _detection: asyncio.Task[list[Model]] | None = None

    @staticmethod
    @callback
    def async_get_options_flow(_config_entry: ConfigEntry) -> LgOptionsFlow:
        """Return the options flow."""
        return LgOptionsFlow()

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for the connection."""
        if user_input is None:
            return self._form(_CONNECTION_SCHEMA, {})
        return await self._async_submit(user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the connection again. The entry stays, and so do its entities."""
        if user_input is None:
            data = self._get_reconfigure_entry().data
            return self._form(_CONNECTION_SCHEMA, {**data, CONF_BAUDRATE: str(data[CONF_BAUDRATE])})
        return await self._async_submit(user_input)

    async def async_step_detect(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Show progress until the detection ends."""
        assert self._detection is not None
        if self._detection.done():
            return self.async_show_progress_done(next_step_id="model")
        return self.async_show_progress(
            step_id="detect", progress_action="detect", progress_task=self._detection
        )

    async def async_step_model(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Propose the nearest model, or ask for it if the TV gave nothing away."""
        errors: dict[str, str] = {}
        placeholders: dict[str, str] = {}
        if user_input is not None:
            try:
                return await self._async_finish(user_input[CONF_MODEL])
            except (FormError, InputError) as error:
                errors["base"], placeholders = error.key, error.details
        nearest = self._detection.result() if self._detection else []
        suggested = user_input or {CONF_MODEL: nearest[0].key if nearest else None}
        texts = await async_get_translations(
            self.hass, self.hass.config.language, "selector", [DOMAIN]
        )
        labels = (
            texts[f"component.{DOMAIN}.selector.model.options.{each.key}"] for each in nearest
        )
        return self.async_show_form(
            step_id="model" if nearest else "unknown_model",
            data_schema=self.add_suggested_values_to_schema(_MODEL_SCHEMA, suggested),
            errors=errors,
            description_placeholders={
                "models": "\n".join(f"- {label}" for label in labels),
                **placeholders,
            },
        )

    # The same step, under a title that says why nothing is proposed.
    async_step_unknown_model = async_step_model

    async def _async_submit(self, typed: dict[str, Any]) -> ConfigFlowResult:
        self._data = {
            CONF_BAUDRATE: int(typed[CONF_BAUDRATE]),
            CONF_SET_ID: typed[CONF_SET_ID],
        }
        try:
            self._data[CONF_DEVICE] = clean_port(typed[CONF_DEVICE])
            await self._async_check(typed[CONF_MODEL])
            async with AsyncExitStack() as stack:
                line = await stack.enter_async_context(self._async_line())
                has_answered = await self._async_probe(
                    line, may_be_silent=typed.get(CONF_ADD_ANYWAY, False)
                )
                if has_answered and typed[CONF_MODEL] == AUTO:
                    # It takes the open port over, as a bridge may refuse a quick second client.
                    detection = self._async_detect(line, stack.pop_all())
                    self._detection = self.hass.async_create_task(detection)
            if typed[CONF_MODEL] != AUTO:
                return await self._async_finish(typed[CONF_MODEL])
        except (FormError, LgError) as error:
            if "found" in error.details:
                typed = {**typed, CONF_SET_ID: int(error.details["found"])}
            is_silence = error.key == "link_silent"
            return self._form(
                _SCHEMA_AFTER_SILENCE if is_silence else _CONNECTION_SCHEMA, typed, error
            )
        if self._detection is not None:
            await asyncio.wait([self._detection], timeout=_SECONDS_BEFORE_PROGRESS)
            if not self._detection.done():
                return await self.async_step_detect()
        return await self.async_step_model()

    def _form(
        self,
        schema: vol.Schema,
        values: Mapping[str, Any],
        error: FormError | LgError | None = None,
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id="reconfigure" if self._entry else "user",
            data_schema=self.add_suggested_values_to_schema(schema, values),
            errors={"base": error.key} if error else {},
            description_placeholders=error.details if error else {},
        )

    @property
    def _entry(self) -> ConfigEntry | None:
        return self._get_reconfigure_entry() if self.source == SOURCE_RECONFIGURE else None

    async def _async_check(self, model: str) -> None:
        """Raise if the model cannot have the Set ID, or another entry has it."""
        set_id = self._data[CONF_SET_ID] = check_set_id(
            self._data[CONF_SET_ID], MAX_SET_ID if model == AUTO else MODELS[model].max_set_id
        )
        for other in self._async_current_entries(include_ignore=False):
            other_id = other.data[CONF_SET_ID]
            if (
                other is not self._entry
                and (set_id == other_id or BROADCAST in (set_id, other_id))
                and await is_same_port(self._data[CONF_DEVICE], other.data[CONF_DEVICE])
            ):
                key = "already_configured" if set_id == other_id else "broadcast_not_alone"
                raise FormError(key, name=other.title)

    async def _async_probe(self, line: Line, *, may_be_silent: bool) -> bool:
        try:
            await probe(line, self._data[CONF_SET_ID])
        except NoReplyError:
            if may_be_silent:
                return False
            raise
        return True

    async def _async_detect(self, line: Line, closes_line: AsyncExitStack) -> list[Model]:
        async with closes_line:
            try:
                nearest = await detect(line, self._data[CONF_SET_ID], self.async_update_progress)
            except LgError:
                return []
        if country := self.hass.config.country:  # sets of other regions may answer alike
            nearest.sort(key=lambda model: region_of(country) not in model.regions)
        return nearest

    @asynccontextmanager
    async def _async_line(self) -> AsyncIterator[Line]:
        """Provide the port. An entry that holds it at its old baud rate steps aside."""
        entry, baudrate = self._entry, self._data[CONF_BAUDRATE]
        async with AsyncExitStack() as stack:
            if (
                entry is not None
                and entry.state is ConfigEntryState.LOADED
                and entry.data[CONF_BAUDRATE] != baudrate
            ):
                await self.hass.config_entries.async_unload(entry.entry_id)
                stack.push_async_callback(self.hass.config_entries.async_reload, entry.entry_id)
            lines = async_get_lines(self.hass)
            yield await stack.enter_async_context(lines.use(self._data[CONF_DEVICE], baudrate))

    async def _async_finish(self, model: str) -> ConfigFlowResult:
        # Checked again: another flow may have added this TV in the meantime.
        await self._async_check(model)
        data = {**self._data, CONF_MODEL: model}
        if (entry := self._entry) is None:
            # The title becomes the name that a voice assistant listens for.
            title = f"LG TV {data[CONF_SET_ID]}" if data[CONF_SET_ID] > 1 else "LG TV"
            return self.async_create_entry(title=title, data=data)
        # async_update_reload_and_abort is not for entries with an update listener.
        self.hass.config_entries.async_update_entry(entry, data=data)
        self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return self.async_abort(reason="reconfigure_successful")
