"""Finds out why a cable is silent, with reads only."""

from argparse import Namespace
import asyncio
from itertools import islice
from typing import Final

from ..errors import NoReplyError, NotReadyError
from ..finding import detect, probe, read_power
from ..line import Line
from ..ports import BAUD_RATES, scheme
from ..wire import BROADCAST
from .output import progress

_SET_IDS: Final = range(1, 100)
_IDS_PER_REPORT: Final = 10
_FINDINGS: Final = {
    "link_silent": "no answer",
    "link_echo": "only the request came back",
    "link_garbage": "unreadable bytes",
    "link_text": "text that is no reply",
}


async def doctor(arguments: Namespace) -> None:
    """Try baud rates, then Set IDs. Print each TV found, or raise with the likely cause."""
    port, first_rate = arguments.port, arguments.baudrate
    # A raw TCP bridge has its own baud rate.
    rates = () if scheme(port) in ("socket", "tcp") else BAUD_RATES
    if not rates:
        progress("A socket:// bridge sets the baud rate itself. Check that it is set to 9600.")
    failures: list[NoReplyError] = []
    for rate in dict.fromkeys((first_rate, *rates)):
        async with Line(port, rate) as line:
            try:
                set_id = await _first_set_id(line, arguments.set_id)
            except NoReplyError as failure:
                progress(f"{rate} baud: {_FINDINGS[failure.key]}")
                if failure.key in ("link_echo", "link_text"):
                    raise
                failures.append(failure)
            else:
                await _report(line, await _scan(line) if arguments.all_ids else [set_id])
                return
    # Recent signage ignores a broadcast, and on a chain the answers collide.
    async with Line(port, first_rate) as line:
        if not (set_ids := await _scan(line)):
            garbage = (each for each in failures if each.key == "link_garbage")
            raise next(garbage, NoReplyError("link_silent_at_every_id"))
        await _report(line, set_ids)


async def _first_set_id(line: Line, set_id: int) -> int:
    try:
        reply = await probe(line, set_id)
    except NoReplyError as failure:
        if "found" not in failure.details:
            raise
        return int(failure.details["found"])
    return reply.set_id if set_id == BROADCAST else set_id


async def _scan(line: Line) -> list[int]:
    found: list[int] = []
    remaining = iter(_SET_IDS)
    while batch := list(islice(remaining, _IDS_PER_REPORT)):
        progress(f"{line.link.baudrate} baud: trying Set IDs {batch[0]} to {batch[-1]}")
        replies = await asyncio.gather(*(read_power(line, set_id) for set_id in batch))
        found += [reply.set_id for reply in replies if reply]
    return found


async def _report(line: Line, set_ids: list[int]) -> None:
    for set_id in set_ids:
        print(f"A TV answers at {line.link.baudrate} baud with Set ID {set_id}.", flush=True)
        try:
            models = await detect(line, set_id)
        except NotReadyError as hidden:
            print(hidden)
        else:
            print("Nearest model: " + " or ".join(f"{m.key} ({m.label})" for m in models))
    print("The cable works. Next, add the TV in Home Assistant with these values.")
