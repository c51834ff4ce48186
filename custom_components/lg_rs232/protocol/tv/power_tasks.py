"""Background tasks that poll the power, and resend on or off, until the TV confirms.

A power request cannot be judged by its reply. A TV may acknowledge it and stay deaf for 12 s, obey
without a word, or miss it while it shuts down. So each request is followed by a task that reads
the power until the answer is clear. A task also runs when a TV that is on stops answering, to
tell a stall from standby. `Power` runs one task at a time, cancels it when a newer request comes,
and takes its result as the new state.
"""

import asyncio
from contextlib import suppress
import math

from ..line import Kind, Line, Outcome
from ..timing import (
    REPEAT_INTERVAL,
    RETRY_PAUSE,
    START_TIME,
    TRIES,
    USUAL_INPUT_TIME,
    USUAL_START_TIME,
    WARM_UP_TIME,
)
from ..wire import Reply
from .power_reader import POWER, POWER_CONTROL, Finding, PowerReader, is_refusal


class PowerTasks:
    """The tasks for one TV. Each returns whether the TV ends up on, and why."""

    def __init__(self, line: Line, set_id: int, reader: PowerReader) -> None:
        """Allow the default time for a start."""
        self.start_seconds = START_TIME
        self._line = line
        self._set_id = set_id
        self._reader = reader
        self._loop = asyncio.get_running_loop()
        self._deaf_until = -math.inf

    def write(self, *, on: bool) -> asyncio.Future[Outcome]:
        """Send a power request."""
        return self._line.submit(POWER.request(self._set_id, POWER_CONTROL.encode(on)), Kind.POWER)

    async def check_power(self) -> Finding | None:
        """Read until the TV answers or has been silent for too long. A lost port gives None."""
        since = asked_at = self._loop.time()
        while (is_on := await self._reader.read()) is None:
            if self._line.link.error is not None:
                return None
            if self._reader.silence_means_off(since, asked_at):
                return Finding(False, f"no answer for {self._loop.time() - since:.1f} s")
            await asyncio.sleep(asked_at + RETRY_PAUSE - self._loop.time())
            asked_at = self._loop.time()
        return self._reader.finding(is_on=is_on)

    async def start(self, write: asyncio.Future[Outcome], *, was_on: bool) -> Finding:
        """Resend a power-on until the TV takes commands, or its time to start has passed."""
        on_since, repeats = math.inf, 0
        with suppress(TimeoutError):
            async with asyncio.timeout(self.start_seconds):
                heard_at = self._loop.time() if isinstance(await write, Reply) else -math.inf
                while True:
                    is_on = await self._reader.read()
                    now = self._loop.time()
                    if is_on is not None:
                        on_since = min(on_since, now) if is_on else math.inf
                    is_warm = was_on or now - on_since > WARM_UP_TIME
                    if is_on and (is_warm or await self._reader.is_listening()):
                        break
                    was_on = False
                    await asyncio.sleep(RETRY_PAUSE)
                    # A TV with a power-on delay says "off" for minutes, and needs no flood.
                    is_eager = is_on is False and repeats < TRIES
                    is_due = is_eager or (not is_on and now - heard_at > REPEAT_INTERVAL)
                    if is_due and isinstance(await self.write(on=True), Reply):
                        heard_at, repeats = self._loop.time(), repeats + 1
        return self._reader.finding(is_on=on_since < math.inf)

    async def stop(self, write: asyncio.Future[Outcome], *, was_starting: bool) -> Finding:
        """Resend a power-off until the TV is off, or has refused."""
        since, is_on = self._loop.time(), None
        with suppress(TimeoutError):
            async with asyncio.timeout(self.start_seconds):
                answer = await write
                while True:
                    asked_at = self._loop.time()
                    is_on = await self._reader.read()
                    if is_on:
                        is_settled = is_refusal(answer) and not was_starting
                    elif isinstance(answer, Reply) and (answer.ok or is_on is False):
                        is_settled = True
                    else:  # a TV that was starting may be deaf, or not up yet
                        is_settled = not was_starting and (
                            is_on is False or self._reader.silence_means_off(since, asked_at)
                        )
                    if is_settled:
                        break
                    await asyncio.sleep(RETRY_PAUSE)
                    if is_on:
                        answer = await self.write(on=False)
        return self._reader.finding(is_on=bool(is_on))

    async def assume(self, write: asyncio.Future[Outcome], *, on: bool) -> Finding:
        """Give a TV that never replies the time that such a request usually takes."""
        seconds = USUAL_START_TIME + (self.start_seconds - START_TIME if on else 0)
        deaf_for = self._deaf_until - self._loop.time()
        self._deaf_until = max(self._deaf_until, self._loop.time() + seconds)
        await write
        if deaf_for > 0:  # the last request may have left it deaf to this one
            await asyncio.sleep(deaf_for)
            self._deaf_until = self._loop.time() + seconds
            await self.write(on=on)
        if on:
            await asyncio.sleep(self._deaf_until - self._loop.time())
        return Finding(on, "the state is assumed, and the usual time has passed")

    async def wait_for_input(self) -> None:
        """Give a TV that never replies the time that a change of input usually takes."""
        self._line.hold(self._set_id, "the TV is taken to be changing its input")
        await asyncio.sleep(USUAL_INPUT_TIME)
        self._line.release(self._set_id)
