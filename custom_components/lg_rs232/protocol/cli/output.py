"""Values in words, and progress."""

import re
import sys
from typing import Final

from ..models import Control, Flag, Press, Scale, Value, fold

_FLAG_WORDS: Final = {"on": True, "true": True, "off": False, "false": False}
_WHOLE_NUMBER: Final = re.compile(r" *[-+]?\d{1,9}(\.0*)? *")


def in_words(value: Value | None) -> str:
    """Return a value as `set` takes it."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return "unknown" if value is None else str(value)


def from_words(control: Control, text: str) -> Value:
    """Return what a person typed as the kind of value that a control takes."""
    if isinstance(control.codec, Flag | Press):
        return _FLAG_WORDS.get(fold(text), text)
    if isinstance(control.codec, Scale) and _WHOLE_NUMBER.fullmatch(text):
        return int(float(text))
    return text


def progress(text: str) -> None:
    """Say what is going on, apart from the result."""
    print(text, file=sys.stderr, flush=True)
