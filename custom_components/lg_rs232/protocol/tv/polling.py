"""Decides which of a TV's values to read, and when.

A poll is the routine round: volume, mute and input every time, and a few of the settings in turn.
A sweep reads every value at once, after a power-on or a change that affects other settings.
"""

import asyncio
from collections.abc import Iterable
import math
from typing import Final

from ..line import Kind, Line, Outcome
from ..models import Register, Role
from ..timing import LONGEST_POLL, LONGEST_POLL_FOR_EACH_SET
from .readings import Reading, Readings, Status

# Settings take turns. Chosen with some slack, so that a fast TV has each read once a minute.
_ROUND_SECONDS: Final = 52.0
# A TV needs a moment to load another input's picture settings. Two drivers wait 1 to 2 s.
_SETTLE_TIME: Final = 1.0
# Back-off after reads that got no reply, each of which holds the wire for a timeout. Chosen.
_PAUSES_IF_NEVER_ANSWERED: Final = (0.0, 60.0, 600.0)
_LONGEST_PLAYER_PAUSE: Final = 3.0
_LONGEST_SETTING_PAUSE: Final = 60.0


class Poller:
    """Queues the routine reads of one TV.

    `skipped` names the controls that nobody looks at, and a caller may set it. `forbidden` names
    those that cannot be read, or that the owner's options say not to read.
    """

    def __init__(self, line: Line, set_id: int, readings: Readings) -> None:
        """Start with no read open."""
        self.skipped = readings.model.optional
        self.forbidden = readings.model.write_only
        self._line = line
        self._set_id = set_id
        self._readings = readings
        self._loop = asyncio.get_running_loop()
        self._open: dict[Register, asyncio.Future[Outcome]] = {}
        self._asked_at: dict[Register, float] = {}
        self._polled_at = self._loop.time()
        self._standby_due_at = -math.inf
        self._polls: list[asyncio.Future[Outcome]] = []
        self._sweep_timer: asyncio.TimerHandle | None = None

    async def poll(self, began_at: float | None = None) -> None:
        """Read volume, mute and input, any value that is missing, and the next settings in turn.

        On a shared cable this may return early. The next poll then waits for the same reads.
        """
        now = self._loop.time()
        began_at = now if began_at is None else began_at
        if all(read.done() for read in self._polls):
            self._polls = self._submit(self._due(now, began_at - self._polled_at), Kind.POLL)
        if self._polls:
            sets = len(self._line.stations)
            longest = (
                min(sets * LONGEST_POLL_FOR_EACH_SET, LONGEST_POLL) if sets > 1 else LONGEST_POLL
            )
            await asyncio.wait(self._polls, timeout=max(began_at + longest - now, 0))
        self._polled_at = self._loop.time()

    def poll_in_standby(self) -> None:
        """Read the values that a TV gives in standby, about once a minute."""
        if (now := self._loop.time()) >= self._standby_due_at:
            self._standby_due_at = now + _ROUND_SECONDS
            wanted = (each for each in self.wanted() if each.control.is_read_in_standby)
            self._submit(wanted, Kind.POLL)

    def sweep(self) -> None:
        """Read every value, ahead of routine polls."""
        self.stop()  # a read that is queued as a poll would keep its low priority
        self._polled_at = self._loop.time()
        wanted = self.wanted()
        self._submit(
            (each for each in wanted if each.control.role is Role.PLAYER), Kind.FIRST_SWEEP
        )
        self._submit(wanted, Kind.SWEEP)

    def sweep_unread(self) -> None:
        """Read what has not been asked yet, such as `kb` once the TV has refused `xb`."""
        unread = (each for each in self.wanted() if each.status is Status.UNREAD)
        self._submit((each for each in unread if not each.misses), Kind.SWEEP)

    def read_soon(self, key: str) -> None:
        """Read one value ahead of routine polls."""
        if self._is_polled(key):
            self._submit([self._readings[self._readings.active(key)]], Kind.FIRST_SWEEP)

    async def read_now(self, keys: Iterable[str]) -> None:
        """Read values ahead of every poll and sweep, and wait for the replies."""
        registers = {row.register for row in map(self._readings.active, keys) if row.is_readable}
        requests = [register.request(self._set_id) for register in sorted(registers)]
        await asyncio.gather(*(self._line.submit(request, Kind.CHECK) for request in requests))

    def sweep_soon(self) -> None:
        """Read every value, once a change that affects others has settled."""
        self._cancel_timer()
        self._sweep_timer = self._loop.call_later(_SETTLE_TIME, self.sweep)

    async def wait_for_reads(self) -> None:
        """Return once no read is open."""
        while reads := [read for read in self._open.values() if not read.done()]:
            await asyncio.wait(reads)

    def stop(self) -> None:
        """Withdraw every read."""
        self._cancel_timer()
        self._standby_due_at = -math.inf
        for read in self._open.values():
            read.cancel()

    def wanted(self) -> list[Reading]:
        """Return the readings that are polled, with volume, mute and input first."""
        rows = (
            row
            for key in self._readings.model.rows
            if self._is_polled(key)
            for row in self._readings.rows_to_poll(key)
        )
        readings = {row.register: self._readings[row] for row in rows}
        return sorted(readings.values(), key=lambda each: each.control.role.value)

    def _due(self, now: float, idle: float) -> list[Reading]:
        due, settings = [], []
        for reading in self.wanted():
            if reading.misses and now < reading.missed_at + self._pause(reading):
                continue
            if reading.misses or reading.status is Status.UNREAD:
                due.append(reading)
            elif self._is_outranked(reading) or reading.control.role is Role.IDENTITY:
                continue
            elif reading.control.role is Role.PLAYER:
                due.append(reading)
            else:
                settings.append(reading)
        settings.sort(key=lambda each: self._asked_at.get(each.control.register, -math.inf))
        # Read more settings per poll if the interval is long, but not if the cable is slow.
        step = min(max(math.ceil(idle), 1), _ROUND_SECONDS)
        return due + settings[: math.ceil(len(settings) / (_ROUND_SECONDS // step))]

    def _pause(self, reading: Reading) -> float:
        """Return how long to leave a read alone after its last miss."""
        is_player = reading.control.role is Role.PLAYER
        # A TV that answers nothing but power is warming up or busy, and lacks nothing.
        if reading.was_answered or (is_player and not self._readings.has_any_value):
            longest = _LONGEST_PLAYER_PAUSE if is_player else _LONGEST_SETTING_PAUSE
            return min(float(reading.misses - 1) ** 2, longest)
        return _PAUSES_IF_NEVER_ANSWERED[: reading.misses][-1]

    def _is_polled(self, key: str) -> bool:
        return key not in self.skipped and key not in self.forbidden

    def _is_outranked(self, reading: Reading) -> bool:
        """Return whether the TV never answered this row, but answers another for the control."""
        return not reading.was_answered and (
            self._readings[self._readings.active(reading.control.key)].was_answered
        )

    def _submit(self, readings: Iterable[Reading], kind: Kind) -> list[asyncio.Future[Outcome]]:
        reads = []
        for register in [reading.control.register for reading in readings]:
            if register not in self._open or self._open[register].done():
                self._asked_at[register] = self._loop.time()
                self._open[register] = self._line.submit(register.request(self._set_id), kind)
                reads.append(self._open[register])
        return reads

    def _cancel_timer(self) -> None:
        if self._sweep_timer is not None:
            self._sweep_timer.cancel()
