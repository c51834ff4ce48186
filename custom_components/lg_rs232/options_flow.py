"""The options: polling, volume, tuner, inputs and channels."""

from collections.abc import Mapping
import math
from typing import Any, Final

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.const import CONF_CODE, CONF_NAME, CONF_SCAN_INTERVAL, UnitOfTime
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
    TextSelectorConfig,
)
import voluptuous as vol

from .channels import Channels
from .const import (
    CONF_ADDED_INPUTS,
    CONF_ASSUMED_STATE,
    CONF_CHANNELS,
    CONF_HIDDEN_INPUTS,
    CONF_INPUT_NAMES,
    CONF_MAX_VOLUME,
    CONF_POLL_MUTE,
    CONF_POLL_SOURCE,
    CONF_POLL_VOLUME,
    CONF_REGION,
    CONF_START_SECONDS,
    CONF_VOLUME_BY_KEYS,
    DEFAULT_SCAN_INTERVAL,
)
from .errors import FormError
from .forms import drop_down
from .inputs import InputNames, model_of, new_input_code
from .options import options_of
from .protocol import FULL_VOLUME, SOURCE, START_TIME, InputError, Tv, added_input_name

_LONGEST_INTERVAL: Final = 60
_LONGEST_START: Final = 300


def _seconds(least: int, most: int) -> NumberSelector:
    return NumberSelector(
        NumberSelectorConfig(
            min=least, max=most, mode=NumberSelectorMode.BOX, unit_of_measurement=UnitOfTime.SECONDS
        )
    )


_SETTINGS_SCHEMA: Final = vol.Schema(
    {
        vol.Required(CONF_MAX_VOLUME, default=FULL_VOLUME): NumberSelector(
            NumberSelectorConfig(min=1, max=FULL_VOLUME, mode=NumberSelectorMode.SLIDER)
        ),
        vol.Optional(CONF_VOLUME_BY_KEYS): BooleanSelector(),
        vol.Required(CONF_SCAN_INTERVAL, default=DEFAULT_SCAN_INTERVAL): _seconds(
            1, _LONGEST_INTERVAL
        ),
        vol.Required(CONF_POLL_VOLUME, default=True): BooleanSelector(),
        vol.Optional(CONF_POLL_MUTE): BooleanSelector(),
        vol.Optional(CONF_POLL_SOURCE): BooleanSelector(),
        vol.Optional(CONF_START_SECONDS): _seconds(START_TIME, _LONGEST_START),
        vol.Optional(CONF_ASSUMED_STATE): BooleanSelector(),
    }
)
_ON_BY_DEFAULT: Final = {CONF_POLL_MUTE: True, CONF_POLL_SOURCE: True}
_CHANNELS_SCHEMA: Final = vol.Schema(
    {vol.Optional(CONF_CHANNELS): TextSelector(TextSelectorConfig(multiline=True))}
)
_NEW_INPUT_SCHEMA: Final = vol.Schema(
    {vol.Required(CONF_CODE): TextSelector(), vol.Required(CONF_NAME): TextSelector()}
)


class LgOptionsFlow(OptionsFlow):
    """A menu of short forms. Each keeps what the others have stored."""

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Show the menu."""
        steps = ["settings", "inputs", "add_input"]
        if self._removable_codes:
            steps.append("remove_input")
        if model_of(self.config_entry).regions:
            steps.append("channels")
        return self.async_show_menu(step_id="init", menu_options=steps)

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Set the volume, the polling, the start, and a region that the model leaves open."""
        schema = _SETTINGS_SCHEMA
        if len(regions := model_of(self.config_entry).regions) > 1:
            field = drop_down(*(region.value for region in regions), translation_key=CONF_REGION)
            schema = schema.extend({vol.Optional(CONF_REGION): field})
        if user_input is None:
            return self._form("settings", schema, {**_ON_BY_DEFAULT, **self.config_entry.options})
        if user_input.get(CONF_VOLUME_BY_KEYS) and user_input[CONF_MAX_VOLUME] < FULL_VOLUME:
            return self._form("settings", schema, user_input, FormError("maximum_needs_level"))
        numbers = {key: it for key, it in user_input.items() if isinstance(it, float)}
        for key, number in numbers.items():
            if math.isnan(number):  # which no selector's range catches
                return self._form("settings", schema, user_input, FormError("not_a_number"), key)
        whole = {key: int(number) for key, number in numbers.items()}
        cleared = dict.fromkeys((CONF_REGION, CONF_START_SECONDS, CONF_VOLUME_BY_KEYS))
        return self._save({**cleared, **user_input, **whole})

    async def async_step_inputs(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Hide and rename inputs. Each field is labelled with the input's default name."""
        names, inputs = self._names, self._inputs
        schema = vol.Schema(
            {
                vol.Optional(CONF_HIDDEN_INPUTS): self._pick_inputs(*inputs),
                **{vol.Required(default): TextSelector() for default in inputs},
            }
        )
        if user_input is None:
            hidden = [default for default in inputs if default in names.hidden]
            shown = {default: names.shown(default) for default in inputs}
            return self._form("inputs", schema, {CONF_HIDDEN_INPUTS: hidden, **shown})
        # The TV may have reported other inputs since the form was opened.
        typed = {key: name for key, name in user_input.items() if key != CONF_HIDDEN_INPUTS}
        try:
            renamed = names.with_names({each: names.shown(each) for each in inputs} | typed)
        except FormError as error:
            # Beside its field, as the top of this long form is out of sight.
            return self._form("inputs", schema, user_input, error, error.details["input"])
        # What the TV has reported is not in the form while the entry is not loaded.
        hidden = [*user_input.get(CONF_HIDDEN_INPUTS, ()), *sorted(names.hidden - typed.keys())]
        return self._save({CONF_HIDDEN_INPUTS: hidden, CONF_INPUT_NAMES: renamed})

    async def async_step_add_input(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add an input that the model's table lacks."""
        if user_input is None:
            return self._form("add_input", _NEW_INPUT_SCHEMA, {})
        shown = {default: self._names.shown(default) for default in self._inputs}
        # An input that the TV has reported can be added too, which names it.
        taken = {
            name: code
            for name, code in self._inputs.items()
            if code in self._added_codes or name != added_input_name(code)
        }
        try:
            code = new_input_code(user_input[CONF_CODE], taken)
            renamed = self._names.with_names(
                {**shown, added_input_name(code): user_input[CONF_NAME]}
            )
        except FormError as error:
            return self._form("add_input", _NEW_INPUT_SCHEMA, user_input, error)
        return self._save(
            {CONF_ADDED_INPUTS: [*self._added_codes, code], CONF_INPUT_NAMES: renamed}
        )

    async def async_step_remove_input(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Remove inputs that were added, or that the TV has reported."""
        added = {added_input_name(code): code for code in self._removable_codes}
        if user_input is None:
            schema = vol.Schema({vol.Required(CONF_ADDED_INPUTS): self._pick_inputs(*added)})
            return self._form("remove_input", schema, {})
        removed, names = set(user_input[CONF_ADDED_INPUTS]), self._names
        codes = [code for name, code in added.items() if name in removed]
        if self._tv is not None:
            self._tv.forget_inputs(codes)
        return self._save(
            {
                CONF_ADDED_INPUTS: [code for code in self._added_codes if code not in codes],
                CONF_HIDDEN_INPUTS: sorted(names.hidden - removed),
                CONF_INPUT_NAMES: {
                    default: own for default, own in names.renamed.items() if default not in removed
                },
            }
        )

    async def async_step_channels(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Name channels, one a line, so that a list can be pasted."""
        entry = self.config_entry
        if user_input is None:
            text = Channels.from_options(entry.options).as_text()
            return self._form("channels", _CHANNELS_SCHEMA, {CONF_CHANNELS: text})
        regions = model_of(entry).possible_regions(options_of(self.hass, entry).region)
        try:
            channels = Channels.from_text(user_input.get(CONF_CHANNELS, ""), regions)
        except (FormError, InputError) as error:
            return self._form("channels", _CHANNELS_SCHEMA, user_input, error)
        return self._save({CONF_CHANNELS: channels.numbers or None})

    @property
    def _names(self) -> InputNames:
        return InputNames.from_options(self.config_entry.options)

    @property
    def _added_codes(self) -> list[int]:
        return list(self.config_entry.options.get(CONF_ADDED_INPUTS, ()))

    @property
    def _tv(self) -> Tv | None:
        entry = self.config_entry
        return entry.runtime_data.tv if entry.state is ConfigEntryState.LOADED else None

    @property
    def _removable_codes(self) -> list[int]:
        return [*self._added_codes, *(self._tv.learned_inputs if self._tv else ())]

    @property
    def _inputs(self) -> Mapping[str, int]:
        """The default names and codes, from the input command that the TV answers."""
        if self._tv is not None:
            return dict(self._tv.state.controls[SOURCE].options)
        return model_of(self.config_entry).alternatives(SOURCE)[0].options

    def _pick_inputs(self, *defaults: str) -> SelectSelector:
        options = [SelectOptionDict(value=name, label=self._names.shown(name)) for name in defaults]
        return SelectSelector(
            SelectSelectorConfig(options=options, multiple=True, mode=SelectSelectorMode.DROPDOWN)
        )

    def _form(
        self,
        step_id: str,
        schema: vol.Schema,
        values: Mapping[str, Any],
        error: FormError | InputError | None = None,
        field: str = "base",
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, values),
            errors={field: error.key} if error else {},
            description_placeholders=error.details if error else {},
        )

    def _save(self, changes: Mapping[str, Any]) -> ConfigFlowResult:
        options = {**self.config_entry.options, **changes}
        return self.async_create_entry(
            data={key: value for key, value in options.items() if value is not None}
        )
