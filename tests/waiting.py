"""Waiting in real time."""

import asyncio
import inspect


async def until(condition, seconds=30):
    """Return the condition's first true result. The limit only keeps a failure from hanging."""
    async with asyncio.timeout(seconds):
        while True:
            result = condition()
            if result := await result if inspect.isawaitable(result) else result:
                return result
            await asyncio.sleep(0.05)
