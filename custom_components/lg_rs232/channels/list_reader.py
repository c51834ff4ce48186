"""Reads a list of channels as people paste it, from a spreadsheet, a web page or a note.

Each line may be read with the number first or last. The order is decided once for the whole list,
and so is whether a mere space separates the two. That keeps names such as "5 USA" and "Channel 4"
whole. A line that does not fit is an error, unless it is a title or a header at the top.
"""

from collections.abc import Iterator
import re
from typing import Final, NamedTuple
import unicodedata

from ..protocol import MOST_CHANNELS, check_length, fold
from ..translated_errors import FormError

_DASH: Final = r"[-\u2010-\u2015\u2212\ufe58\ufe63\uff0d]"
_QUOTES: Final = "\"'\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb"
_NUMBER: Final = rf"[{_QUOTES}]? ?(?P<number>\d+(?:(?:[.\uff0e]| ?{_DASH} ?)\d+)?) ?[{_QUOTES}]?"
_MARK: Final = rf"(?P<mark> ?[\t,;:=|][\t ,;|]*| {_DASH} )"
_SPACE: Final = r"(?P<mark>[.)]? )"
# With the number last, and with the number first.
_BY_MARK: Final = (
    re.compile(rf"(?P<name>.+?){_MARK}{_NUMBER}"),
    re.compile(rf"{_NUMBER}{_MARK}(?P<name>.+)"),
)
_BY_SPACE: Final = (
    re.compile(rf"(?P<name>.+?)(?P<mark> ){_NUMBER}"),
    re.compile(rf"{_NUMBER}{_SPACE}(?P<name>.+)"),
)
_QUOTED: Final = re.compile(rf"[{_QUOTES}](?P<text>(?:[^\"]|\"\")*)[{_QUOTES}]")
_EMPTY_CELLS: Final = " \t,;|"
_INVISIBLE: Final = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f"))
_TITLE: Final = re.compile(
    r"^#|^sep=|list|line-?up|channels|favou?rit|guide|sender|kanäle|chaînes|canales|canali|zenders",
    re.IGNORECASE,
)
_HEADER: Final = re.compile(
    r"\b(?:na+me?|no[mn]?|nome|nombre|num(?:ber|mer|[eé]ro)?|número|nr|lcn|ch|channel|[ck]anaa?le?"
    r"|chaîne|zender|station|programm?|tv|room|freeview|cable|antenna)\b",
    re.IGNORECASE,
)


class Row(NamedTuple):
    """One channel, and the line that it stands in."""

    line: int
    name: str
    number: str  # without leading zeros, and with a hyphen if it has two parts


def read_channel_list(text: str) -> list[Row]:
    """Return the channels in their order. Raise with the line if any is in doubt."""
    lines = dict(_filled_lines(text))
    if len(lines) > MOST_CHANNELS:
        raise FormError("too_many_channels", limit=str(MOST_CHANNELS))
    has_marks = any(form.fullmatch(line) for line in lines.values() for form in _BY_MARK)
    forms = _BY_MARK if has_marks else _BY_SPACE
    lines = _without_heading(lines, forms)
    last, first = ([_row(*line, form) for line in lines.items()] for form in forms)
    # "4 = 104" has always meant a channel that is named 4.
    if all(last) and all(first) and not all("=" in line for line in lines.values()):
        for one, other in zip(last, first, strict=True):
            if one and one != other:
                raise FormError("ambiguous_channel", line=str(one.line), text=lines[one.line])
    rows = min(last, first, key=lambda each: (each.count(None), each[:1] == [None]))
    for (position, line), row in zip(lines.items(), rows, strict=True):
        if row is None:
            raise _fault(position, line)
    return [row for row in rows if row]


def _filled_lines(text: str) -> Iterator[tuple[int, str]]:
    for position, typed in enumerate(text.splitlines(), start=1):
        line = re.sub(r"[^\S\t]+", " ", check_length(typed).translate(_INVISIBLE))
        line = _unquoted(line.strip(_EMPTY_CELLS), if_no_other_quote=True)
        if line.strip(_EMPTY_CELLS + _QUOTES):
            yield position, line


def _without_heading(lines: dict[int, str], forms: tuple[re.Pattern[str], ...]) -> dict[int, str]:
    """Drop the lines above the first channel, up to the last that is plainly a title or header."""
    heading_ends = 0
    for position, line in lines.items():
        is_channel = any(form.fullmatch(line) for form in forms)
        # "Channels 2026" would pass for a channel in a list that has only spaces.
        if is_channel and not (
            forms is _BY_SPACE and _TITLE.search(line) and re.search(r"\d{4}$", line)
        ):
            return {at: each for at, each in lines.items() if at > heading_ends}
        stands_apart = position + 1 not in lines and "=" not in line
        if _TITLE.search(line) or (
            (stands_apart or _HEADER.search(line)) and not re.search(r"\d", line)
        ):
            heading_ends = position
    return lines


def _row(position: int, line: str, form: re.Pattern[str]) -> Row | None:
    if not (match := form.fullmatch(line)):
        return None
    cell, mark = match["name"].strip(), match["mark"].strip(" ")[:1]
    name = _unquoted(cell)
    # A third column, or a number with a decimal comma, would otherwise end up in the name.
    has_more_cells = re.search(rf"[\t;|]|[=:] ?\d+$|^\d+ ?[=:]{'|,' if mark == ',' else ''}", cell)
    if not fold(name) or (has_more_cells and name == cell and mark != "="):
        return None
    parts = re.findall(r"\d+", unicodedata.normalize("NFKC", match["number"]))
    return Row(position, name, "-".join(part.lstrip("0") or "0" for part in parts))


def _unquoted(text: str, *, if_no_other_quote: bool = False) -> str:
    match = _QUOTED.fullmatch(text)
    if not match or (if_no_other_quote and set(match["text"]) & set(_QUOTES)):
        return text
    return match["text"].replace('""', '"').strip()


def _fault(position: int, line: str) -> FormError:
    name, has_sign, _ = line.rpartition("=")
    if has_sign and fold(name) and not name.strip().isdecimal():
        return FormError("bad_channel_number", line=str(position), name=name.strip())
    return FormError("bad_channel_line", line=str(position), text=line)
