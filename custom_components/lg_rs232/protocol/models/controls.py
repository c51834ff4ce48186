"""What a control is: its letters, and how its value is coded."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple
import unicodedata

from ..errors import InputError
from ..wire import READ, Request, parse_number

Value = bool | int | str


def fold(name: str) -> str:
    """Return a name without its case, spaces and hyphens, to compare it by."""
    return "".join(
        character
        for character in unicodedata.normalize("NFKC", name).casefold()
        if not character.isspace() and unicodedata.category(character) != "Pd"
    )


@dataclass(frozen=True, slots=True)
class Scale:
    """A whole number. The code 00 stands for `minimum`."""

    minimum: int = 0
    maximum: int = 100
    unit: str | None = None

    def encode(self, value: Value | float) -> int:
        """Return the code of a value."""
        if isinstance(value, str | bool) or not (
            self.minimum <= value <= self.maximum and value == int(value)
        ):
            raise InputError(
                "out_of_range", value=value, minimum=self.minimum, maximum=self.maximum
            )
        return int(value) - self.minimum

    def decode(self, data: str) -> int | None:
        """Return the value of a reply's data, or None if it is out of range."""
        code = parse_number(data)
        if code is None or code > self.maximum - self.minimum:
            return None
        return code + self.minimum


@dataclass(frozen=True, slots=True)
class Flag:
    """On or off. `also_off` is the code of another flag on the same command."""

    on: int = 0x01
    off: int = 0x00
    also_off: int | None = None

    def encode(self, value: Value | float) -> int:
        """Return the code of a value."""
        if not isinstance(value, bool):
            raise InputError("unknown_option", value=value, known="on, off")
        return self.on if value else self.off

    def decode(self, data: str) -> bool | None:
        """Return the value of a reply's data, or None if it is neither."""
        code = parse_number(data)
        if code is None or code not in (self.on, self.off, self.also_off):
            return None
        return code == self.on


@dataclass(frozen=True, slots=True)
class Choice:
    """One of some named codes. `aliases` gives codes that read back for others."""

    options: Mapping[str, int]
    aliases: Mapping[int, int] = field(default_factory=dict)

    def encode(self, value: Value | float) -> int:
        """Return the code of a name."""
        wanted = fold(str(value))
        for name, code in self.options.items():
            if fold(name) == wanted:
                return code
        raise InputError("unknown_option", value=value, known=", ".join(self.options))

    def decode(self, data: str) -> str | None:
        """Return the name of a reply's data, or None if it has none."""
        if (code := parse_number(data)) is None:
            return None
        names = {known: name for name, known in self.options.items()}
        return names.get(code) or names.get(self.aliases.get(code, code))


@dataclass(frozen=True, slots=True)
class Text:
    """Characters, which no set takes as a write."""

    def decode(self, data: str) -> str | None:
        """Return a reply's data, or None if it is empty."""
        return data or None


Codec = Scale | Flag | Choice | Text


class Role(Enum):
    """What a control is to its owner, which also decides how often it is read."""

    PLAYER = auto()  # read in every poll
    EVERYDAY = auto()  # these three take turns
    SETTING = auto()
    SENSOR = auto()
    IDENTITY = auto()  # read once after each power-on


class Register(NamedTuple):
    """Where a set keeps a value. Two controls can share one."""

    command: str
    sub_code: bytes = b""

    def __str__(self) -> str:
        """Return the register as a request begins, less the Set ID."""
        return f"{self.command} {self.sub_code.hex()}".strip()

    def request(self, set_id: int, code: int = READ) -> Request:
        """Return the request that reads the register, or writes a code to it."""
        return Request(self.command, set_id, self.sub_code + bytes([code]))


@dataclass(frozen=True, slots=True)
class Control:
    """One value of a set. A control can be read with FF; keys and tuning cannot."""

    key: str
    command: str
    codec: Codec
    role: Role = Role.SETTING
    sub_code: bytes = b""
    changes_others: bool = False
    is_slow: bool = False  # a set may take seconds over a write
    locked_by: str | None = None  # the control at some of whose values a set refuses this one

    @property
    def register(self) -> Register:
        """Where the value is kept."""
        return Register(self.command, self.sub_code)

    @property
    def stage(self) -> int:
        """Where a write stands among several at once. Each stage may overwrite the later ones."""
        if self.role is Role.PLAYER:  # the input has picture settings of its own
            return 0
        if self.changes_others:  # a picture mode, and then energy saving and the like
            return 1 if self.is_slow else 2
        return 3

    @property
    def options(self) -> Mapping[str, int]:
        """The named codes, if the control is a choice."""
        return self.codec.options if isinstance(self.codec, Choice) else {}

    def encode(self, value: Value | float) -> int:
        """Return the code that writes a value."""
        if isinstance(self.codec, Text) or self.role is Role.SENSOR:
            raise InputError("read_only", control=self.key)
        return self.codec.encode(value)

    def decode(self, data: str) -> Value | None:
        """Return the value in a reply's data, or None if it holds none."""
        sub_code = self.sub_code.hex()
        if not data.lower().startswith(sub_code):
            return None
        return self.codec.decode(data[len(sub_code) :])
