"""What must never reach a set. Every request is checked here as it is built."""

from typing import Final

from ..errors import InputError

READ: Final = 0xFF
KEY_COMMAND: Final = "mc"

# Reads that a manual documents or a public driver uses. Only these go to a set
# whose model is not known.
SAFE_READS: Final = (
    *("ka", "xb", "kc", "kd", "ke", "kf", "kg", "kh", "ki", "kj", "kk", "kl", "km"),
    *("kr", "ks", "kt", "ku", "jq", "kb", "mg", "xu", "dx", "dy", "dl", "dn", "fz"),
)

# Other first letters are factory commands (wb) or have harmed sets (ab, ac, af).
_DOCUMENTED_FIRST_LETTERS: Final = "jkmxdfst"
_FACTORY_COMMANDS: Final = frozenset(
    {
        *(f"j{letter}" for letter in "abcdefghi"),  # white-balance gains
        "fk",  # factory reset
        "jx",  # changes the Set ID
    }
)
# sn also sets the network and the password, and reboots. 0c is the power mode.
_SAFE_SUB_CODES: Final = {"sn": b"\x0c"}
_SERVICE_KEYS: Final = frozenset({0xFF, 0xFB, 0xFA})
_ACTS_ON_READ: Final = frozenset({"dd", "ju", "jv", "ma", "mb", "xt", "xv"})
# Timers are read with f1 ff and so on. With e0 to e7 in front, ff deletes them.
_TIMER_COMMANDS: Final = frozenset({"fd", "fe", "ss"})
_TIMER_READS: Final = range(0xF1, 0xF8)


def is_read(data: bytes) -> bool:
    """Return whether data asks for a value: FF, alone or after a sub-code."""
    return len(data) in (1, 2) and data[-1] == READ


def refuse_hazards(command: str, data: bytes) -> None:
    """Raise if the request could harm a set."""
    if (
        command[0] not in _DOCUMENTED_FIRST_LETTERS
        or command in _FACTORY_COMMANDS
        or not data.startswith(_SAFE_SUB_CODES.get(command, b""))
        or (command == KEY_COMMAND and _SERVICE_KEYS.intersection(data))
    ):
        raise InputError("unsafe_command", command=f"{command} {data.hex(' ')}")
    if is_read(data) and (
        command in _ACTS_ON_READ or (command in _TIMER_COMMANDS and data[0] not in _TIMER_READS)
    ):
        raise InputError("unsafe_read", command=command)
