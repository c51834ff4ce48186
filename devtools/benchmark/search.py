"""The longest searches: those that find nothing."""

import asyncio
from contextlib import suppress
from functools import partial
import time

from custom_components.lg_rs232.protocol import (
    DEFAULT_BAUD_RATE,
    MODELS,
    Line,
    NoReplyError,
    Tv,
    baud_rates_to_try,
    find_others,
    probe,
    search,
)
from custom_components.lg_rs232.protocol.simulator import Cable, PseudoTerminal, SimulatedTv

from .report import duration, row


async def _keep_polling(tv: Tv) -> None:
    while True:
        await tv.poll()
        await asyncio.sleep(1)


async def longest_search() -> None:
    """Search a dead port as the form does, and then the cable of a slow TV."""
    async with PseudoTerminal(Cable()) as terminal:
        began_at, port = time.perf_counter(), terminal.port
        with suppress(NoReplyError):
            async with Line(port) as line:
                await probe(line, 1)
        with suppress(NoReplyError):
            async with search(partial(Line, port), baud_rates_to_try(port, DEFAULT_BAUD_RATE)):
                raise AssertionError("a TV was found on an empty cable")
        row("Searching a port with no TV", duration(time.perf_counter() - began_at))
    async with (
        PseudoTerminal(Cable(SimulatedTv("tv_2010", answer_time=0.3))) as terminal,
        Line(terminal.port) as line,
        Tv(line, MODELS["tv_2010"]) as tv,
    ):
        polling, began_at = asyncio.create_task(_keep_polling(tv)), time.perf_counter()
        await find_others(line, skip=[tv.set_id])
        row("Finding other TVs beside a slow one", duration(time.perf_counter() - began_at))
        polling.cancel()
