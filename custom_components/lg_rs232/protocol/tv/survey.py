"""Asks a TV every read that is safe on its model, or on any model."""

import asyncio
from collections.abc import Callable, Mapping
from typing import Final

from ..errors import PortError
from ..line import Kind, Line, SendOptions
from ..models import Model
from ..wire import READ, READS_FOR_TVS_ONLY, SAFE_READS, SIGNS_OF_A_TV, STRICT_GUARD, Reply, Request

Survey = Mapping[str, Reply | None]
Progress = Callable[[float], None]
_UNOBSERVED: Final = SendOptions(is_observed=False)


async def survey(
    line: Line, set_id: int, on_progress: Progress = lambda _: None, model: Model | None = None
) -> Survey:
    """Return the reply to each safe read, or None for silence or if it was not safe to ask."""
    commands, guard = (model.safe_reads, model.guard) if model else (SAFE_READS, STRICT_GUARD)
    replies: dict[str, Reply | None] = {}

    async def read(command: str) -> None:
        request = Request(command, set_id, bytes([READ]), guard)
        outcome = await line.submit(request, Kind.SWEEP, _UNOBSERVED)
        if not isinstance(outcome, Reply):  # one lost reply proves nothing
            outcome = await line.submit(request, Kind.SWEEP, _UNOBSERVED)
        replies[command] = outcome if isinstance(outcome, Reply) else None
        on_progress(len(replies) / len(commands))

    deferred = () if model else READS_FOR_TVS_ONLY
    await asyncio.gather(*(read(command) for command in commands if command not in deferred))
    if any(reply and reply.ok for reply in map(replies.get, SIGNS_OF_A_TV)):
        await asyncio.gather(*map(read, deferred))
    if (error := line.link.error) is not None:
        raise PortError(error.key, **error.details)
    return {command: replies.get(command) for command in commands}
