"""Background tasks that poll the power, and resend on or off, until the TV confirms.

A power request cannot be judged by its reply. A TV may acknowledge it and stay deaf for 12 s, obey
without a word, or miss it while it shuts down. So each request is followed by a task that reads
the power until the answer is clear. A task also runs when a TV that is on stops answering, to
tell a stall from standby. `Power` runs one task at a time, cancels it when a newer request comes,
and takes its result as the new state.

Each time limit runs from when a request went on the wire, and ends only on the evidence of a read
that was sent late enough. So time in our own queue never counts against a TV.
"""

import asyncio
from contextlib import suppress
import math
from typing import Final

from ..line import Kind, Line, Outcome
from ..models import Model
from ..timing import (
    LONGEST_SHUTDOWN,
    QUIET_TIME,
    REPEAT_INTERVAL,
    RETRY_PAUSE,
    START_TIME,
    TRIES,
    USUAL_INPUT_TIME,
    USUAL_SHUTDOWN,
    USUAL_START_TIME,
    WARM_UP_TIME,
)
from ..wire import Reply
from .power_reader import POWER, POWER_CONTROL, Finding, PowerReader, is_refusal

# Seconds after an accepted power-off. A TV may accept one and forget it, as while it starts.
_POWER_OFF_REPEATS: Final = (3, 9, 18)


class PowerTasks:
    """The tasks for one TV. Each returns whether the TV ends up on, and why."""

    def __init__(self, line: Line, set_id: int, reader: PowerReader, model: Model) -> None:
        """Allow the model's time for a start."""
        self.start_seconds = model.start_seconds
        self._model = model
        self._slowness = model.start_seconds / START_TIME  # as a lamp warms up slower than a TV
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
        since = self._loop.time()
        while (is_on := await self._reader.read()) is None:
            if self._line.link.error is not None:
                return None
            if self._reader.silence_means_off(since):
                return self._silence(since)
            await asyncio.sleep(self._reader.asked_at + RETRY_PAUSE - self._loop.time())
        return self._reader.finding(is_on=is_on)

    async def wake(self, write: asyncio.Future[Outcome], *, was_on: bool) -> Finding:
        """Resend a power-on until the TV says "on", or its time to start has passed."""
        readiness, reader = self._reader.readiness, self._reader
        outcome, sent_at = await self._sent(write)
        heard_at = self._loop.time() if isinstance(outcome, Reply) else -math.inf
        is_playing = was_on and readiness.was_refusing
        if was_on and not is_playing and await readiness.is_listening():
            return Finding(True, "the TV was on already", is_ready=True)
        # A resend may be the first that the TV hears, so time in our queue puts the limit off.
        limit_at, reads, repeats = sent_at + self.start_seconds - reader.queued_seconds, 0, 0
        with suppress(TimeoutError):
            async with asyncio.timeout(None) as limit:
                # A TV that was on for a moment has woken. Its remote may have turned it off since.
                while not ((is_on := await reader.read()) or reader.seemed_on):
                    reads, now = reads + 1, self._loop.time()
                    until = limit_at + reader.queued_seconds
                    if reads >= TRIES and reader.asked_at > until - REPEAT_INTERVAL:
                        limit.reschedule(until)
                    await asyncio.sleep(RETRY_PAUSE)
                    # A TV with a power-on delay says "off" for minutes, and needs no flood.
                    is_eager = is_on is False and repeats < TRIES
                    is_due = is_eager or now - heard_at > REPEAT_INTERVAL
                    if is_due and isinstance((await self._sent(self.write(on=True)))[0], Reply):
                        heard_at, repeats = self._loop.time(), repeats + 1
                return reader.finding(is_on=True, is_ready=is_playing and not reads)
        return reader.finding(is_on=False)

    async def wake_after_shutdown(self) -> Finding:
        """Let a TV go off that was asked to, as it may ignore a power-on until then."""
        reader = self._reader
        if (is_on := await reader.read()) and reader.shutdown.may_be_under_way:
            await self.write(on=True)  # some TVs call their shutdown off
            while is_on and reader.asked_at < reader.shutdown.began_at + USUAL_SHUTDOWN:
                await asyncio.sleep(RETRY_PAUSE)
                is_on = await reader.read()
            if is_on:
                return reader.finding(is_on=True)
        return await self.wake(self.write(on=True), was_on=False)

    async def warm_up(self) -> Finding:
        """Wait until a TV that says "on" answers another read, or goes off again."""
        reader, since, attempt = self._reader, self._loop.time(), 0
        while not await reader.readiness.is_listening(attempt):
            attempt += 1
            if (is_on := await reader.read()) is False:
                return reader.finding(is_on=False)
            if is_on and reader.asked_at > since + WARM_UP_TIME * self._slowness:
                return Finding(True, "the TV still answers nothing but power", is_ready=True)
            # It may fall deaf for the usual time of a start after its first "on".
            if reader.silence_means_off(since + USUAL_START_TIME * self._slowness - QUIET_TIME):
                return self._silence(since)
            await asyncio.sleep(RETRY_PAUSE)
        return Finding(True, "the TV takes commands", is_ready=True)

    async def stop(self, write: asyncio.Future[Outcome], *, was_starting: bool) -> Finding:
        """Resend a power-off until the TV is off, or has refused."""
        reader, repeats = self._reader, list(_POWER_OFF_REPEATS)
        answer, since = await self._sent(write)
        until, accepted_at = since + self.start_seconds, math.inf
        while True:
            if isinstance(answer, Reply) and answer.ok and accepted_at == math.inf:
                accepted_at = self._loop.time()
                until = accepted_at + LONGEST_SHUTDOWN
            is_accepted, is_on = accepted_at < math.inf, await reader.read()
            if is_on:
                is_settled = is_refusal(answer) and not (was_starting or is_accepted)
            elif is_accepted or (isinstance(answer, Reply) and is_on is False):
                is_settled = True
            else:  # a TV that was starting may be deaf, or not up yet
                is_settled = not was_starting and (
                    is_on is False or reader.silence_means_off(since)
                )
            if is_settled or reader.asked_at > until:
                return reader.finding(is_on=bool(is_on))
            await asyncio.sleep(RETRY_PAUSE)
            is_repeat_due = bool(repeats) and reader.asked_at > accepted_at + repeats[0]
            if is_on and (is_repeat_due or not is_accepted):
                answer, repeats = await self.write(on=False), repeats[is_repeat_due:]

    async def assume(self, write: asyncio.Future[Outcome], *, on: bool, was_on: bool) -> Finding:
        """Give a TV that is never read the time that such a request usually takes."""
        seconds = USUAL_START_TIME + (max(self.start_seconds - START_TIME, 0) if on else 0)
        deaf_until = self._deaf_until
        self._deaf_until = max(deaf_until, self._loop.time() + seconds)  # even if this is cancelled
        outcome, sent_at = await self._sent(write)
        if isinstance(outcome, Reply) and not self._model.answers_reads:  # a real reply
            if is_refusal(outcome) or on == was_on:
                self._deaf_until = deaf_until
                return Finding(was_on, f"the display answered {outcome}", is_ready=True)
        elif sent_at < deaf_until:  # the last request may have left it deaf to this one
            await asyncio.sleep(deaf_until - self._loop.time())
            self._deaf_until = self._loop.time() + seconds
            _, sent_at = await self._sent(self.write(on=on))
        self._deaf_until = sent_at + seconds
        if on:
            await asyncio.sleep(self._deaf_until - self._loop.time())
        return Finding(on, "the state is assumed, and the usual time has passed", is_ready=True)

    async def wait_for_input(self) -> None:
        """Give a TV that never replies the time that a change of input usually takes."""
        self._line.hold(self._set_id, "the TV is taken to be changing its input")
        await asyncio.sleep(USUAL_INPUT_TIME)
        self._line.release(self._set_id)

    async def _sent(self, write: asyncio.Future[Outcome]) -> tuple[Outcome, float]:
        """Return a power request's outcome, and when it went on the wire."""
        queued_at = self._loop.time()
        return await write, self._reader.note_sent(POWER.request(self._set_id), queued_at)

    def _silence(self, since: float) -> Finding:
        return Finding(False, f"no answer for {self._loop.time() - since:.1f} s")
