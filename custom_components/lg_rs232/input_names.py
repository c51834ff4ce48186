"""A TV's inputs as its owner has hidden, renamed and added them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
import re
from typing import Any, Final, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL

from .const import CONF_ADDED_INPUTS, CONF_HIDDEN_INPUTS, CONF_INPUT_NAMES
from .protocol import LONGEST_TEXT, MODELS, Model, fold
from .translated_errors import FormError

# ff is a read, and so no input's code.
_CODE: Final = re.compile(r"(?:0x)?(?!ff)([0-9a-f]{1,2})")
# As the custom integration lg_tv_serial names them
_OTHER_NAMES: Final = {
    "Digital TV": "DTV (Antenna)",
    "Cable Digital TV": "DTV (Cable)",
    "Cable TV": "Analog (Cable)",
    "Cable TV (analog)": "Analog (Cable)",
    "RGB": "RGB-PC",
    "ISDB CS1": "CS1",
    "ISDB CS2": "CS2",
    "Satellite TV / ISDB BS (Japan)": "Satellite",
}


def model_of(entry: ConfigEntry) -> Model:
    """Return an entry's model, with the inputs that its owner added."""
    return MODELS[entry.data[CONF_MODEL]].with_inputs(entry.options.get(CONF_ADDED_INPUTS, ()))


def new_input_code(typed: str, inputs: Mapping[str, int]) -> int:
    """Return the code that an owner typed, unless an input has it already."""
    if not (match := _CODE.fullmatch(typed.strip().lower())):
        raise FormError("bad_input_code")
    code = int(match[1], 16)
    for name, known in inputs.items():
        if known == code:
            raise FormError("known_input_code", input=name)
    return code


@dataclass(frozen=True)
class InputNames:
    """Both fields are keyed by default names, which are all that the protocol knows."""

    renamed: Mapping[str, str]
    hidden: frozenset[str]

    @classmethod
    def from_options(cls, options: Mapping[str, Any]) -> Self:
        """Read an entry's options."""
        return cls(
            options.get(CONF_INPUT_NAMES, {}), frozenset(options.get(CONF_HIDDEN_INPUTS, ()))
        )

    def shown(self, default: str) -> str:
        """Return the name that the owner sees."""
        return self.renamed.get(default, default)

    def listed(self, defaults: Iterable[str]) -> list[str]:
        """Return the names to pick from."""
        # An owner's name may be one that the table has gained since.
        shown = (self.shown(default) for default in defaults if default not in self.hidden)
        return list(dict.fromkeys(shown))

    def by_name(self, defaults: Iterable[str]) -> dict[str, str]:
        """Return the default name for each name that an input has. The owner's names win."""
        shown = {default: self.shown(default) for default in defaults}
        owners = {own: default for default, own in shown.items() if own != default}
        others = {name: default for name, default in _OTHER_NAMES.items() if default in shown}
        names, taken = others | {default: default for default in shown}, set(map(fold, owners))
        return {name: it for name, it in names.items() if fold(name) not in taken} | owners

    def with_names(self, typed: Mapping[str, str]) -> dict[str, str]:
        """Return `renamed` after a form, if every name leads to one input alone."""
        # Default names keep working, so no other input can take one.
        owners = {fold(default): default for default in typed}
        for default, name in typed.items():
            if len(name) > LONGEST_TEXT:
                raise FormError("too_long", input=default, text=name, limit=str(LONGEST_TEXT))
            if not fold(name):
                raise FormError("empty_name", input=default)
            if owners.setdefault(fold(name), default) != default:
                raise FormError("repeated_name", input=default, name=name.strip())
        names = {**self.renamed, **{default: name.strip() for default, name in typed.items()}}
        return {default: name for default, name in names.items() if name != default}
