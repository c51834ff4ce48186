"""Asks a TV every read that is safe on any model."""

import asyncio
from collections.abc import Callable, Mapping

from ..errors import PortError
from ..line import Kind, Line
from ..models import Register
from ..wire import SAFE_READS, Reply

Survey = Mapping[str, Reply | None]
Progress = Callable[[float], None]


async def survey(line: Line, set_id: int, on_progress: Progress = lambda _: None) -> Survey:
    """Return the reply to each read that is safe on any TV, or None for silence."""
    replies: dict[str, Reply | None] = {}

    async def read(command: str) -> None:
        request = Register(command).request(set_id)
        outcome = await line.submit(request, Kind.SWEEP)
        if not isinstance(outcome, Reply):  # one lost reply proves nothing
            outcome = await line.submit(request, Kind.SWEEP)
        replies[command] = outcome if isinstance(outcome, Reply) else None
        on_progress(len(replies) / len(SAFE_READS))

    await asyncio.gather(*map(read, SAFE_READS))
    if (error := line.link.error) is not None:
        raise PortError(error.key, **error.details)
    return {command: replies[command] for command in SAFE_READS}
