"""The one rule by which a typed name finds what it means."""

from collections.abc import Collection
from typing import Final
import unicodedata

from ..limits import check_length

_PUNCTUATION: Final = str.maketrans("", "", "_():/")


def fold(name: str) -> str:
    """Return a name without its case, spaces and hyphens, to compare it by."""
    return "".join(
        character
        for character in unicodedata.normalize("NFKC", name).casefold()
        if not character.isspace() and unicodedata.category(character) != "Pd"
    )


def find_name(typed: str, names: Collection[str]) -> str | None:
    """Return the one name that is closest to what was typed, such as 16_9 for "16:9"."""
    if check_length(typed) in names:
        return typed
    for form in (fold, lambda name: fold(name).translate(_PUNCTUATION)):
        wanted = form(typed)
        if len(found := [name for name in names if form(name) == wanted]) == 1:
            return found[0]
    return None
