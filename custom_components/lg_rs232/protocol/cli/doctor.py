"""Finds out why a cable is silent, with reads only."""

from argparse import Namespace
from functools import partial
from typing import Final

from ..errors import NoReplyError, NotReadyError
from ..finding import baud_rates_to_try, detect, find_others, probe, search
from ..line import Line
from ..wire import BROADCAST
from .output import progress

_CHECKS: Final = """Check these, the likeliest first:
1. The TV is on, and the plugs are pushed all the way in.
2. A nine-pin cable is a null-modem cable. A 3.5 mm cable may need its tip and ring swapped.
3. RS-232C control is not switched off in the TV.
4. The adapter is an RS-232 adapter, and not a TTL adapter."""


async def doctor(arguments: Namespace) -> None:
    """Try the given values, and then search. Print each TV found, or raise with the cause."""
    port, set_id = arguments.port, arguments.set_id
    if len(rates := baud_rates_to_try(port, arguments.baudrate)) == 1:
        progress("A socket:// bridge sets the baud rate itself. Check that it is set to 9600.")
    async with Line(port, arguments.baudrate) as line:
        try:
            reply = await probe(line, set_id)
        except NoReplyError as error:
            if error.key in ("link_echo", "link_text"):  # no other setting would help
                raise
            progress(f"No TV answered to Set ID {set_id} at {arguments.baudrate} baud.")
        else:
            await _report(line, [reply.set_id if set_id == BROADCAST else set_id], arguments)
            return
    try:
        async with search(partial(Line, port), rates, _show_progress) as (line, set_ids):
            await _report(line, set_ids, arguments)
    except NoReplyError:
        progress(_CHECKS)
        raise


def _show_progress(share: float) -> None:
    progress(f"Searching: {share:.0%}")


async def _report(line: Line, set_ids: list[int], arguments: Namespace) -> None:
    if arguments.all_ids:
        set_ids = sorted([*set_ids, *await find_others(line, _show_progress, skip=set_ids)])
    for set_id in set_ids:
        print(f"A TV answers at {line.link.baudrate} baud with Set ID {set_id}.", flush=True)
        try:
            models = await detect(line, set_id)
        except NotReadyError as hidden:
            print(hidden)
        else:
            print("Nearest model: " + " or ".join(f"{m.key} ({m.label})" for m in models))
    print("The cable works. Next, add the TV in Home Assistant with these values.")
