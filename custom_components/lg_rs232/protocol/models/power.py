"""The power command, which is the same on every model, and the power keys."""

from typing import Final

from ..wire import KEY_COMMAND, Reply, Request
from .codecs import Flag
from .controls import Control
from .model import Model

POWER_CONTROL: Final = Control("power", "ka", Flag())
POWER: Final = POWER_CONTROL.register
_DISPLAY_ASLEEP: Final = 0x09


def says_on(outcome: object) -> bool | None:
    """Return what the reply to a power read says, or None if it says neither."""
    if not isinstance(outcome, Reply) or not outcome.ok:
        return None
    is_on = False if outcome.number == _DISPLAY_ASLEEP else POWER_CONTROL.decode(outcome.data)
    return None if is_on is None else bool(is_on)


def asks_for_on(request: Request, model: Model, *, is_on: bool) -> bool | None:
    """Return whether a request turns a TV on or off, or None if it is no power request."""
    if request.command == KEY_COMMAND and len(request.data) == 1:
        meanings = {"power": not is_on, "power_on": True, "power_off": False}
        return meanings.get(model.power_keys.get(request.data[0], ""))
    on = POWER_CONTROL.decode(request.data.hex()) if POWER_CONTROL.is_written_by(request) else None
    return None if on is None else bool(on)
