"""A clock that jumps over idle time, so that minutes of protocol take milliseconds."""

import asyncio
from collections.abc import Callable
import math
from select import select as select_now
from typing import Any


def skip_idle_time(loop: asyncio.AbstractEventLoop) -> None:
    """Make the loop's time pass only when nothing else can happen.

    Both ends of every socket and pseudo-terminal must be on this loop, so that no byte is
    under way when the loop is idle.
    """
    patched: Any = loop
    select, run_in_executor = patched._selector.select, loop.run_in_executor  # noqa: SLF001
    now = float(math.ceil(loop.time()))  # Home Assistant aligns polls to whole seconds
    threads: set[asyncio.Future[Any]] = set()

    def select_or_jump(timeout: float | None) -> Any:
        nonlocal now
        if threads or timeout is None:
            return select(0 if timeout == 0 else 0.05)
        if events := select(0):
            return events
        # The kernel passes a pseudo-terminal's bytes on later, unless select() asks for them.
        select_now(list(patched._selector.get_map()), (), (), 0)  # noqa: SLF001
        if not (events := select(0)):
            now += timeout
        return events

    def run_and_track(executor: Any, function: Callable[..., Any], *args: Any) -> Any:
        thread = run_in_executor(executor, function, *args)
        threads.add(thread)
        thread.add_done_callback(threads.discard)
        return thread

    patched.time = lambda: now
    patched._selector.select = select_or_jump  # noqa: SLF001
    patched.run_in_executor = run_and_track
