"""Runs one background task at a time."""

import asyncio
from collections.abc import Coroutine
from typing import Any


class SingleTask:
    """A new task cancels the one before it."""

    def __init__(self, name: str) -> None:
        """Start idle. `name` is what asyncio calls each task."""
        self.cancellations = 0  # a caller compares this to see whether it has been overtaken
        self._name = name
        self._task: asyncio.Task[None] | None = None
        self._unfinished: set[asyncio.Task[None]] = set()  # also those still being cancelled

    @property
    def is_running(self) -> bool:
        """Whether a task is at work."""
        return self._task is not None and not self._task.done()

    def start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Replace the running task."""
        self.cancel()
        self._task = task = asyncio.get_running_loop().create_task(work, name=self._name)
        self._unfinished.add(task)
        task.add_done_callback(self._unfinished.discard)
        return task

    def cancel(self) -> None:
        """Stop the running task. One that calls this itself runs on to its end."""
        self.cancellations += 1
        task, self._task = self._task, None
        if task is not None and task is not asyncio.current_task():
            task.cancel()

    async def wait(self, seconds: float | None = None) -> None:
        """Return when the running task has ended, or after a time."""
        if self._task is not None:
            await asyncio.wait([self._task], timeout=seconds)

    async def wait_for_all(self) -> None:
        """Return once no task is left, also none that has followed another."""
        while self._unfinished:
            await asyncio.wait(self._unfinished)
