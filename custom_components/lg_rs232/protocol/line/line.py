"""One cable: it schedules the requests of every set on it.

A request holds the wire until its reply is overdue. It then stays open a little
longer while other letters and sets go on, so a dead set or an ignored query costs
the rest only the short wait.
"""

import asyncio
from collections import defaultdict
import math
from typing import Final, Self

from ..errors import LgError, NoReplyError, PortError
from ..ports import DEFAULT_BAUD_RATE, Link
from ..wire import BROADCAST, Reply, Request
from .backlog import Backlog
from .jobs import DIRECT_KINDS, Job, Kind, Outcome
from .slot import Exchange, Slot
from .station import Station
from .timing import PollBudget, RoundTrips

_OVERDUE_TIME: Final = 0.8
# An action has one try, so it gets about the time of a setting's three.
_OVERDUE_TIME_OF_ACTIONS: Final = 2.0
_TRIES: Final = 3
_BUSY_TRIES: Final = 12
_BUSY_PAUSE: Final = 0.4
# A read does not start if a command is about to be ready.
_COMMAND_LEAD: Final = 0.05
_CLOCK_SLACK: Final = 1e-6


class Line:
    """The queue, time-outs and link that the sets on one cable share."""

    def __init__(self, port: str, baudrate: int = DEFAULT_BAUD_RATE) -> None:
        """Prepare a line. `async with`, or `link.open`, opens it."""
        self.link = Link(port, baudrate, self._receive, self._link_changed)
        self.stations: defaultdict[int, Station] = defaultdict(Station)
        self._loop = asyncio.get_running_loop()
        self._backlog = Backlog()
        self._budget = PollBudget()
        self._round_trips = RoundTrips()
        self._on_wire: Exchange | None = None
        self._wake_up: asyncio.TimerHandle | None = None

    async def __aenter__(self) -> Self:
        """Open the port."""
        await self.link.open()
        return self

    async def __aexit__(self, *_: object) -> None:
        """Close the port, and fail what still waits."""
        await self.link.close()

    @property
    def is_crowded(self) -> bool:
        """Whether polling has used up its share of the line."""
        return self._budget.ready_at > self._loop.time()

    def submit(self, request: Request, kind: Kind) -> asyncio.Future[Outcome]:
        """Queue a request. Cancelling the future withdraws it, if it has not gone."""
        outcome: asyncio.Future[Outcome] = self._loop.create_future()
        job = Job(request, kind, [outcome])
        if self.link.error is not None and not self._backlog.is_held(job):
            job.finish(self.link.error)
        else:
            self._backlog.add(job)
            self._advance()
        return outcome

    async def ask(self, request: Request, kind: Kind) -> Reply:
        """Return the reply to a request, OK or NG."""
        outcome = await self.submit(request, kind)
        if isinstance(outcome, LgError):
            # A new one for each caller, so that tracebacks do not pile up on one.
            raise type(outcome)(outcome.key, **outcome.details)
        return outcome

    def hold(self, set_id: int) -> None:
        """Keep a set's settings and actions waiting."""
        self._backlog.held_sets.add(set_id)

    def release(self, set_id: int, error: LgError | None = None) -> None:
        """Let a set's held commands go, or fail them."""
        if error is not None:
            for job in self._backlog.remove_all(
                lambda job: job.request.set_id == set_id and self._backlog.is_held(job)
            ):
                job.finish(error)
        self._backlog.held_sets.discard(set_id)
        self._advance()

    def detach(self, set_id: int) -> None:
        """Fail all that a set has waiting or open, and leave the other sets be."""
        station = self.stations[set_id]
        station.observer = None
        jobs = self._backlog.remove_all(lambda job: job.request.set_id == set_id)
        jobs += [exchange.job for exchange in station.exchanges]
        for job in jobs:
            job.finish(PortError("port_closed"))
        self.release(set_id)

    def _slot(self, request: Request) -> Slot:
        return self.stations[request.set_id].slots[request.letter]

    def _timing(self, request: Request) -> RoundTrips:
        own = self.stations[request.set_id].round_trips
        return own if own.count else self._round_trips

    def _advance(self) -> None:
        """Send the first job that may go, or wake up when one may."""
        if self._wake_up is not None:
            self._wake_up.cancel()
            self._wake_up = None
        while self.link.is_ready and self._on_wire is None:
            job, ready_at = self._next_job()
            if job is None:
                if ready_at < math.inf:
                    self._wake_up = self._loop.call_at(ready_at, self._advance)
                return
            if job.is_abandoned:
                self._backlog.remove(job)
            elif overdue := self._slot(job.request).exchange:
                self._give_up(overdue)
            else:
                self._send(job)

    def _next_job(self) -> tuple[Job | None, float]:
        """Return the job that may go now, or else the time at which one may."""
        now = self._loop.time() + _CLOCK_SLACK
        soonest = command_at = math.inf
        for job in self._backlog.candidates():
            if job.is_abandoned:
                return job, now
            if not job.is_command and command_at < now + _COMMAND_LEAD:
                break
            if job.kind is Kind.POLL and self._budget.ready_at > now:
                return None, min(soonest, self._budget.ready_at)
            if (ready_at := self._ready_at(job)) <= now:
                return job, now
            soonest = min(soonest, ready_at)
            if job.is_command:
                command_at = soonest
        return None, soonest

    def _ready_at(self, job: Job) -> float:
        request = job.request
        slot = self._slot(request)
        if job.is_command:
            # Waiting for the set's last command keeps the order, retries included.
            # An overdue read gives way.
            if self.stations[request.set_id].open_command is not None:
                return math.inf
        elif slot.exchange is not None:
            return math.inf
        return max(job.not_before, slot.copy_passed_at(request, self._timing(request)))

    def _send(self, job: Job) -> None:
        request = job.request
        station = self.stations[request.set_id]
        self._backlog.remove(job)
        self.link.write(bytes(request))
        exchange = Exchange(job, self._loop.time())
        self._on_wire = self._slot(request).exchange = exchange
        if job.is_command:
            station.open_command = job
        station.record(exchange.sent_at, "sent", request)
        self._set_timer(exchange, self._timing(request).patience)

    def _set_timer(self, exchange: Exchange, seconds: float) -> None:
        if exchange.timer is not None:
            exchange.timer.cancel()
        exchange.timer = self._loop.call_later(seconds, self._timer_ended, exchange)

    def _timer_ended(self, exchange: Exchange) -> None:
        job = exchange.job
        if exchange.doubtful_reply is not None and job.is_repeatable:
            self._ask_again(exchange, exchange.doubtful_reply)
        elif exchange is self._on_wire:
            self._free_wire(exchange)
            self._set_timer(
                exchange, _OVERDUE_TIME if job.is_repeatable else _OVERDUE_TIME_OF_ACTIONS
            )
        else:
            self._give_up(exchange)
            self.link.reopen_if_dead(urgent=job.is_command)
        self._advance()

    def _receive(self, replies: list[Reply]) -> None:
        now = self._loop.time()
        for reply in replies:
            if exchange := self._open_exchange(reply):
                self._weigh(exchange, reply, now)
            elif station := self.stations.get(reply.set_id, self.stations.get(BROADCAST)):
                station.record(now, "stray", reply)
        self._advance()

    def _open_exchange(self, reply: Reply) -> Exchange | None:
        addressed = [self.stations.get(reply.set_id), self.stations.get(BROADCAST)]
        if own := addressed[0]:
            own.gives_own_id = True
        elif len(in_use := [each for each in self.stations.values() if each.is_in_use]) == 1:
            # Sets speak only when asked, so a lone one with a wrong ID is still ours.
            addressed += [lone for lone in in_use if not lone.gives_own_id]
        slots = (station.slots.get(reply.letter) for station in addressed if station)
        return next((slot.exchange for slot in slots if slot and slot.exchange), None)

    def _weigh(self, exchange: Exchange, reply: Reply, now: float) -> None:
        """Take a reply as the answer, or as one to be confirmed."""
        job = exchange.job
        station, slot = self.stations[job.request.set_id], self._slot(job.request)
        if not slot.is_answer(job, reply, now):
            station.record(now, "doubted", reply)
            if exchange.doubtful_reply is None and job.is_repeatable:
                # The true answer may be right behind it.
                self._set_timer(exchange, self._timing(job.request).patience)
            exchange.doubtful_reply = reply
            return
        station.record(now, "answered" if reply.ok else "refused", reply)
        if job.request.is_read:  # some writes take a set far longer
            station.round_trips.add(now - exchange.sent_at)
            self._round_trips.add(now - exchange.sent_at)
        slot.note_answer(job, reply, now)
        self._close(exchange)
        if reply.asks_to_wait and job.kind is not Kind.POLL and job.busy_replies < _BUSY_TRIES:
            job.busy_replies += 1
            job.not_before = now + _BUSY_PAUSE
            job.unconfirmed.clear()
            self._backlog.put_back(job)
        else:
            self._finish(job, reply)

    def _ask_again(self, exchange: Exchange, doubtful_reply: Reply) -> None:
        job, slot, now = exchange.job, self._slot(exchange.job.request), self._loop.time()
        self._close(exchange)
        job.unconfirmed.append(doubtful_reply)
        slot.note_reply(job.request, now)
        if len(job.unconfirmed) < _TRIES + slot.confirmations_needed(job.request, now):
            self._backlog.put_back(job)
        else:
            self._finish(job, NoReplyError("no_reply", command=job.request.command))

    def _give_up(self, exchange: Exchange, cause: PortError | None = None) -> None:
        job, reply, now = exchange.job, exchange.doubtful_reply, self._loop.time()
        slot = self._slot(job.request)
        self._close(exchange)
        # An action cannot be asked again, so its only reply has to do.
        if (
            reply
            and not job.is_repeatable
            and not (reply.ok and slot.is_in_doubt(job.request, now))
        ):
            self._finish(job, reply)
            return
        slot.note_silence(job.request, now)
        self.stations[job.request.set_id].record(now, "unanswered", job.request)
        job.silences += 1
        if cause is not None:
            job.finish(cause)
        elif job.kind in DIRECT_KINDS and job.is_repeatable and job.silences < _TRIES:
            self._backlog.put_back(job)
        else:
            self._finish(job, NoReplyError("no_reply", command=job.request.command))

    def _free_wire(self, exchange: Exchange) -> None:
        if exchange is self._on_wire:
            self._on_wire = None
            if exchange.job.kind is Kind.POLL:
                self._budget.spend(exchange.sent_at, self._loop.time())

    def _close(self, exchange: Exchange) -> None:
        job = exchange.job
        if exchange.timer is not None:
            exchange.timer.cancel()
        self._free_wire(exchange)
        self._slot(job.request).exchange = None
        if job.is_command:
            self.stations[job.request.set_id].open_command = None

    def _finish(self, job: Job, outcome: Outcome) -> None:
        job.finish(outcome)
        if observer := self.stations[job.request.set_id].observer:
            observer.exchange_ended(job, outcome)

    def _link_changed(self) -> None:
        stations = list(self.stations.values())
        error = self.link.error
        if not self.link.is_ready:
            for exchange in [each for station in stations for each in station.exchanges]:
                self._give_up(exchange, error)
        if error is not None:
            for job in self._backlog.remove_all(lambda job: not self._backlog.is_held(job)):
                job.finish(error)
        for station in stations:
            if station.observer is not None:
                station.observer.link_changed()
        self._advance()
