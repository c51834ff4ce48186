"""The part of RFC 2217 that a TV needs: set the port to 8N1, and strip Telnet's commands. No I/O.

Neither library will do. serialx waits for an acknowledgement of the modem state mask,
which ser2net 4.3 never sends, and pyserial-asyncio cannot drive pyserial's client.
"""

import re
from typing import Final

_IAC: Final = b"\xff"
_WILL, _WONT, _DO, _DONT = b"\xfb", b"\xfc", b"\xfd", b"\xfe"
_BEGIN, _END = _IAC + b"\xfa", _IAC + b"\xf0"
_BINARY, _NO_GO_AHEAD, _COM_PORT = b"\x00", b"\x03", b"\x2c"
_SET_BAUD_RATE: Final = b"\x01"
# Eight data bits, no parity, one stop bit, no flow control.
_FIXED_SETTINGS: Final = (b"\x02\x08", b"\x03\x01", b"\x04\x01", b"\x05\x01")
_WANTED: Final = (
    *(verb + option for verb in (_WILL, _DO) for option in (_BINARY, _NO_GO_AHEAD)),
    _WILL + _COM_PORT,
)
_YES: Final = {_DO: _WILL, _WILL: _DO}
_NO: Final = {_DO: _WONT, _WILL: _DONT}
_COMMAND: Final = re.compile(
    rb"\xff(?:"
    rb"(?P<verb>[\xfb-\xfe])(?P<option>.)"
    rb"|\xfa(?:[^\xff]|\xff\xff){0,256}\xff\xf0"
    rb"|(?P<unfinished>(?:[\xfb-\xfe]|\xfa(?:[^\xff]|\xff\xff){0,256}\xff?)?\Z)"
    rb"|(?P<literal>\xff)"
    rb"|.)",
    re.DOTALL,
)


class Rfc2217Client:
    """One connection. Requests are ASCII, so they need no escaping on their way out."""

    opening: Final = b"".join(_IAC + wish for wish in _WANTED)

    def __init__(self, baudrate: int) -> None:
        """Prepare to set a baud rate, once the server has agreed to `opening`."""
        self._is_configured = False
        self._settings = (_SET_BAUD_RATE + baudrate.to_bytes(4), *_FIXED_SETTINGS)
        self._unfinished = b""

    def feed(self, chunk: bytes) -> tuple[bytes, bytes]:
        """Return the serial data in a chunk, and what to send back to the server."""
        stream, self._unfinished = self._unfinished + chunk, b""
        answers = []

        def strip(command: re.Match[bytes]) -> bytes:
            if command["unfinished"] is not None:
                self._unfinished = command[0]
            elif command["verb"] in _YES:
                answers.append(self._answer(command["verb"], command["option"]))
            return command["literal"] or b""

        return _COMMAND.sub(strip, stream), b"".join(answers)

    def _answer(self, verb: bytes, option: bytes) -> bytes:
        if _YES[verb] + option not in _WANTED:
            return _IAC + _NO[verb] + option
        if option != _COM_PORT or self._is_configured:
            return b""  # the opening has said yes already
        self._is_configured = True
        return b"".join(
            _BEGIN + _COM_PORT + setting.replace(_IAC, _IAC * 2) + _END
            for setting in self._settings
        )
