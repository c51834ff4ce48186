"""Adds a TV, or changes its port or model."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import AsyncExitStack, asynccontextmanager, suppress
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
    TextSelector,
)
from homeassistant.helpers.translation import async_get_translations
import voluptuous as vol

from .const import CONF_BAUDRATE, CONF_MODEL_NUMBER, CONF_SET_ID, DOMAIN
from .forms.model_choice import Question, choose, look_up, needs_answers
from .forms.sections import Fields
from .forms.selectors import drop_down, radio_buttons
from .lines import async_get_lines
from .options_flow import LgOptionsFlow
from .protocol import (
    BAUD_RATES,
    BROADCAST,
    DEFAULT_BAUD_RATE,
    MAX_SET_ID,
    MODELS,
    Answers,
    Identification,
    InputError,
    LgError,
    Line,
    Model,
    NoReplyError,
    Unsupported,
    check_set_id,
    clean_port,
    collect_answers,
    is_same_port,
    probe,
)
from .registry import async_device_name
from .translated_errors import FormError

AUTO: Final = "auto"
CONF_ADD_ANYWAY: Final = "add_anyway"
_SECONDS_BEFORE_PROGRESS: Final = 2


_NUMBER_FIELD: Final[Fields] = {vol.Optional(CONF_MODEL_NUMBER): TextSelector()}
_CONNECTION_FIELDS: Final[Fields] = {
    **_NUMBER_FIELD,
    vol.Required(CONF_DEVICE): SerialPortSelector(),
    vol.Required(CONF_SET_ID, default=1): NumberSelector(
        NumberSelectorConfig(min=BROADCAST, max=MAX_SET_ID, mode=NumberSelectorMode.BOX)
    ),
    vol.Required(CONF_BAUDRATE, default=str(DEFAULT_BAUD_RATE)): drop_down(*map(str, BAUD_RATES)),
    vol.Required(CONF_MODEL, default=AUTO): drop_down(AUTO, *MODELS, translation_key=CONF_MODEL),
}
_CONNECTION_SCHEMA: Final = vol.Schema(_CONNECTION_FIELDS)
# First, so that it is right below the error on a phone.
_SCHEMA_AFTER_SILENCE: Final = vol.Schema(
    {vol.Optional(CONF_ADD_ANYWAY, default=False): BooleanSelector(), **_CONNECTION_FIELDS}
)


class LgConfigFlow(ConfigFlow, domain=DOMAIN):
    """One form, and a second only if the model is still open."""

    _data: dict[str, Any]
    _question: Question
    _found: Identification | None = None
    _detection: asyncio.Task[Answers | None] | None = None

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
            return self.async_show_progress_done(next_step_id="choose")
        return self.async_show_progress(
            step_id="detect", progress_action="detect", progress_task=self._detection
        )

    async def async_step_choose(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Finish if the model is settled, or else ask about it."""
        answers = self._detection.result() if self._detection else None
        choice = choose(self._found, answers, self.hass.config.country)
        if isinstance(choice, Model):
            self._question = Question("model", (choice,), preselected=choice.key)
            return await self.async_step_model({CONF_MODEL: choice.key})
        self._question = choice
        return await self.async_step_model()

    async def async_step_model(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for the model number, or for one of some models."""
        if user_input is None:
            return await self._async_ask({})
        try:
            model = user_input.get(CONF_MODEL)
            if number := user_input.get(CONF_MODEL_NUMBER, "").strip():
                model = self._take_number(number, model, unless=self._question.preselected)
                if model is None:
                    return await self.async_step_choose()
            if model is None:
                return await self._async_ask(user_input, FormError("model_needed"))
            return await self._async_finish(model)
        except (FormError, InputError) as error:
            return await self._async_ask(user_input, error)

    # The same step, under titles that say why it is asked.
    async_step_unknown_model = async_step_unfit_model = async_step_model
    async_step_unlisted_model = async_step_which_model = async_step_model

    async def _async_ask(
        self, typed: Mapping[str, Any], error: FormError | LgError | None = None
    ) -> ConfigFlowResult:
        question = self._question
        keys = [model.key for model in question.choices]
        selector = drop_down if len(keys) == len(MODELS) else radio_buttons
        # Optional, because the frontend preselects the first choice of a required field.
        fields = {vol.Optional(CONF_MODEL): selector(*keys, translation_key=CONF_MODEL)}
        schema = vol.Schema(fields if self._found else {**_NUMBER_FIELD, **fields})
        if question.preselected and not typed:
            typed = {CONF_MODEL: question.preselected}
        texts = await async_get_translations(
            self.hass, self.hass.config.language, "selector", [DOMAIN]
        )
        prefix = f"component.{DOMAIN}.selector.model.options"
        return self.async_show_form(
            step_id=question.step_id,
            data_schema=self.add_suggested_values_to_schema(schema, typed),
            errors={"base": error.key} if error else {},
            description_placeholders={
                "models": "\n".join(f"- {texts[f'{prefix}.{it.key}']}" for it in question.models),
                "number": self._found.number if self._found else "",
                **(error.details if error else {}),
            },
        )

    def _take_number(self, number: str, model: str | None, *, unless: str | None) -> str | None:
        """Note a typed number. Return the model from the list, unless it was merely prefilled."""
        chosen = None if model in (AUTO, unless) else model
        self._found = look_up(
            number, self.hass.config.country, is_model_chosen=model not in (AUTO, None)
        )
        is_unrecognized = self._found and self._found.unsupported is Unsupported.NOT_RECOGNIZED
        return model if is_unrecognized else chosen

    async def _async_submit(self, typed: dict[str, Any]) -> ConfigFlowResult:
        self._data = {
            CONF_BAUDRATE: int(typed[CONF_BAUDRATE]),
            CONF_SET_ID: typed[CONF_SET_ID],
        }
        old, number = self._entry.data if self._entry else {}, typed.get(CONF_MODEL_NUMBER, "")
        is_new_number = number.strip() not in ("", old.get(CONF_MODEL_NUMBER))
        try:
            prefilled = old.get(CONF_MODEL) if is_new_number else None
            model = self._take_number(number, typed[CONF_MODEL], unless=prefilled)
            self._data[CONF_DEVICE] = clean_port(typed[CONF_DEVICE])
            if model is None and self._found and len(self._found.models) == 1:
                model = self._found.models[0].key
            await self._async_check(model)
            await self._async_test_link(
                may_be_silent=typed.get(CONF_ADD_ANYWAY, False),
                then_detect=model is None and needs_answers(self._found),
            )
            if model is not None:
                return await self._async_finish(model)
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
        return await self.async_step_choose()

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

    async def _async_check(self, model: str | None) -> None:
        """Raise if the model cannot have the Set ID, or another entry has it."""
        set_id = self._data[CONF_SET_ID] = check_set_id(
            self._data[CONF_SET_ID], MODELS[model].max_set_id if model else MAX_SET_ID
        )
        for other in self._async_current_entries(include_ignore=False):
            other_id = other.data[CONF_SET_ID]
            if (
                other is not self._entry
                and (set_id == other_id or BROADCAST in (set_id, other_id))
                and await is_same_port(self._data[CONF_DEVICE], other.data[CONF_DEVICE])
            ):
                key = "already_configured" if set_id == other_id else "broadcast_not_alone"
                raise FormError(key, name=async_device_name(self.hass, other))

    async def _async_test_link(self, *, may_be_silent: bool, then_detect: bool) -> None:
        async with AsyncExitStack() as stack:
            line = await stack.enter_async_context(self._async_line())
            try:
                await probe(line, self._data[CONF_SET_ID])
            except NoReplyError:
                if may_be_silent:
                    return
                raise
            if then_detect:
                # It takes the open port over, as a bridge may refuse a quick second client.
                detection = self._async_detect(line, stack.pop_all())
                self._detection = self.hass.async_create_task(detection)

    async def _async_detect(self, line: Line, closes_line: AsyncExitStack) -> Answers | None:
        async with closes_line:
            with suppress(LgError):
                set_id = self._data[CONF_SET_ID]
                return await collect_answers(line, set_id, self.async_update_progress)
        return None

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
        if self._found is not None:
            data[CONF_MODEL_NUMBER] = self._found.number
        if (entry := self._entry) is None:
            # The title becomes the name that a voice assistant listens for.
            title = f"LG {MODELS[model].kind.noun}"
            if data[CONF_SET_ID] > 1:
                title += f" {data[CONF_SET_ID]}"
            return self.async_create_entry(title=title, data=data)
        # async_update_reload_and_abort is not for entries with an update listener.
        self.hass.config_entries.async_update_entry(entry, data=data)
        self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return self.async_abort(reason="reconfigure_successful")
