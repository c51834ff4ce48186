"""How much a person may ask for at once. Each limit is far above real use."""

import math
from typing import Final

from .errors import InputError

LONGEST_TEXT: Final = 1000  # characters of a port, a name, a key, a channel or raw data
MOST_CHANNELS: Final = 5000
MOST_KEYS: Final = 1000  # in one action
MOST_REPEATS: Final = 1000
MOST_PRESSES: Final = 10_000  # keys times repeats
LONGEST_WAIT: Final = 600  # seconds between two keys, or for which one is held


def check_length(text: str, limit: int = LONGEST_TEXT) -> str:
    """Return what a person typed, unless it is too long to work on."""
    if len(text) > limit:
        raise InputError("too_long", text=text, limit=limit)
    return text


def check_limit(name: str, number: float, limit: int) -> None:
    """Raise if a number is past its limit, or is none."""
    if not -math.inf < number <= limit:
        raise InputError("over_limit", name=name, limit=limit)
