"""Runs a simulated TV until it is interrupted."""

from argparse import Namespace
import asyncio
from dataclasses import replace
import signal
import sys

from ..simulator import FAULTS, Bridge, Cable, PseudoTerminal, SimulatedTv, load_replay
from .output import progress


async def simulate(arguments: Namespace) -> None:
    """Print the port of a new simulated TV, and serve it."""
    cable = _cable(arguments)
    (tv,) = cable.tvs
    stopped = asyncio.Event()
    if arguments.verbose:
        cable.on_frame = progress
    tcp_port = arguments.tcp
    if sys.platform == "win32":
        tcp_port = tcp_port or 0  # Windows has no pseudo-terminals
    else:
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stopped.set)
    plug = PseudoTerminal(cable) if tcp_port is None else Bridge(cable, tcp_port)
    async with plug:
        print(plug.port, flush=True)
        progress(
            f"Simulating {tv.model.name}. Ctrl-C stops it. To connect, give --model {tv.model.key}"
            f" --set-id {tv.set_id} --baudrate {cable.baudrate}"
        )
        await stopped.wait()


def _cable(arguments: Namespace) -> Cable:
    tv: SimulatedTv
    if arguments.replay is None:
        tv, baudrate = SimulatedTv(arguments.models[0].key, arguments.set_id), arguments.baudrate
    else:
        tv = replayed = load_replay(arguments.replay)
        baudrate = replayed.baudrate
    tv.is_on &= not arguments.standby
    if arguments.reply_ms is not None:
        tv.answer_time = arguments.reply_ms / 1000
    for name in arguments.fault:
        tv.faults = replace(tv.faults, **FAULTS[name])
    return Cable(tv, baudrate=baudrate)
