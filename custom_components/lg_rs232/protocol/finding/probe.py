"""Tests a link with reads alone, and names the likely cause of a failure."""

from typing import Final

from ..errors import NoReplyError, PortError
from ..line import Kind, Line
from ..models import POWER
from ..ports import readable_text, redact
from ..wire import BROADCAST, Reply

_TRIES: Final = 2
# An idle or unplugged line reads as these.
_IDLE_BYTES: Final = b"\x00\xff\r\n "


async def probe(line: Line, set_id: int) -> Reply:
    """Return the TV's reply to a power read, or raise with what came instead."""
    line.link.last_bytes = b""
    where = {"port": redact(line.link.port), "baudrate": line.link.baudrate, "set_id": set_id}
    if reply := await read_power(line, set_id, _TRIES):
        return reply
    # On a shared line a broadcast would collide, and the bytes are those of others.
    if line.stations.observed:
        raise NoReplyError("link_silent", **where)
    heard = line.link.last_bytes
    if set_id != BROADCAST and (reply := await read_power(line, BROADCAST)):
        if reply.set_id == set_id:
            return reply
        raise NoReplyError("link_other_set_id", asked=set_id, found=reply.set_id)
    request = str(POWER.request(set_id)).encode()
    if text := readable_text(heard):
        raise NoReplyError("link_text", text=text)
    if heard.replace(request, b"").strip(_IDLE_BYTES):
        raise NoReplyError("link_garbage", **where)
    raise NoReplyError("link_echo" if request in heard else "link_silent", **where)


async def read_power(line: Line, set_id: int, tries: int = 1) -> Reply | None:
    """Return the reply to a power read, or None if there is none."""
    for _ in range(tries):
        outcome = await line.submit(POWER.request(set_id), Kind.CHECK)
        if isinstance(outcome, Reply):
            return outcome
        if isinstance(outcome, PortError):
            raise outcome
    return None
