"""Values in words, and progress."""

import sys

from ..models import Control, Flag, Press, Scale, Value


def in_words(value: Value | None) -> str:
    """Return a value as `set` takes it."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return "unknown" if value is None else str(value)


def from_words(control: Control, text: str) -> Value:
    """Return what a person typed as the kind of value that a control takes."""
    if isinstance(control.codec, Flag | Press):
        return {"on": True, "off": False}.get(text.lower(), text)
    if isinstance(control.codec, Scale) and text.removeprefix("-").isdecimal():
        return int(text)
    return text


def progress(text: str) -> None:
    """Say what is going on, apart from the result."""
    print(text, file=sys.stderr, flush=True)
