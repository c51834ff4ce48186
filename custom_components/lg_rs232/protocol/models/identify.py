"""Finds the tables that fit the model number on a label. No I/O."""

from collections.abc import Mapping
from dataclasses import dataclass
import re
from typing import Final

from ..errors import InputError
from .model import Model
from .number_patterns import PATTERNS, Pattern, Unsupported
from .number_text import ModelNumber, parse_model_number
from .tables import MODELS
from .tuning import Region, region_of

_SHORTHAND: Final[Mapping[int, str]] = str.maketrans({"#": "[0-9]", "@": "[A-Z]"})
_END_OF_DIGITS: Final = re.compile(r"(?<!\?)!")
_ERRORS: Final = {
    Unsupported.NO_TABLE: "model_without_table",
    Unsupported.MONITOR: "model_is_monitor",
    Unsupported.OTHER_PROTOCOL: "model_other_protocol",
    Unsupported.NOT_RECOGNIZED: "model_not_recognized",
}


@dataclass(frozen=True, slots=True)
class Identification:
    """The tables that fit a number, the likeliest first, or else why there is none."""

    number: str  # as a label prints it
    models: tuple[Model, ...] = ()
    unsupported: Unsupported | None = None
    nearest: Model | None = None  # for a TV without a table: power and volume probably work

    @property
    def error(self) -> InputError | None:
        """Why no table fits, in words."""
        if self.unsupported is None:
            return None
        nearest = {"nearest": self.nearest.key} if self.nearest else {}
        return InputError(_ERRORS[self.unsupported], number=self.number, **nearest)


def identify(typed: str, country: str | None = None) -> Identification:
    """Look a number up. The owner's country counts where the number does not name its market."""
    for keep_words in (False, True):  # a word such as CineBeam may say more than the number
        number = parse_model_number(typed, keep_words=keep_words)
        if pattern := pattern_for(number):
            break
    if pattern is None:
        return Identification(typed.strip(), unsupported=Unsupported.NOT_RECOGNIZED)
    is_american = number.is_american
    if is_american is None and country:
        is_american = region_of(country) is Region.AMERICAS
    by_market = {True: pattern.in_americas, False: pattern.elsewhere, None: None}
    tables = by_market[is_american] or pattern.tables
    if not isinstance(tables, Unsupported):
        return Identification(number.text, tuple(MODELS[key] for key in tables.split()))
    nearest = MODELS["europe_2007" if is_american is False else "47ly3d"]
    return Identification(
        number.text, (), tables, nearest if tables is Unsupported.NO_TABLE else None
    )


def pattern_for(number: ModelNumber) -> Pattern | None:
    """Return the first pattern that fits a number."""
    for pattern in PATTERNS:
        expression = _END_OF_DIGITS.sub("(?!#)", pattern.series).translate(_SHORTHAND)
        fits_size = pattern.sizes is None or number.size in pattern.sizes
        if fits_size and re.match(expression, number.series):
            return pattern
    return None
