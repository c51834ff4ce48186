"""Runs a simulated TV until it is interrupted."""

from argparse import Namespace
import asyncio
import signal
import sys

from ..simulator import FAULTS, Bridge, Cable, Faults, PseudoTerminal, SimulatedTv
from .output import progress


async def simulate(arguments: Namespace) -> None:
    """Print the port of a new simulated TV, and serve it."""
    switches = {key: value for name in arguments.fault for key, value in FAULTS[name].items()}
    tv = SimulatedTv(
        arguments.model, arguments.set_id, is_on=not arguments.standby, faults=Faults(**switches)
    )
    cable = Cable(tv, baudrate=arguments.baudrate)
    stopped = asyncio.Event()
    tcp_port = arguments.tcp
    if sys.platform == "win32":
        tcp_port = tcp_port or 0  # Windows has no pseudo-terminals
    else:
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stopped.set)
    plug = PseudoTerminal(cable) if tcp_port is None else Bridge(cable, tcp_port)
    async with plug:
        print(plug.port, flush=True)
        progress(f"Simulating {tv.model.name} with Set ID {tv.set_id}. Ctrl-C stops it.")
        await stopped.wait()
