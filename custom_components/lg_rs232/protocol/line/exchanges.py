"""Sees each request through, from its sending to its reply, its retry or its failure.

A request holds the wire until its reply is overdue. It then stays open a little
longer while other letters and sets go on, so a dead set or an ignored query costs
the rest only the short wait.
"""

import asyncio
from collections.abc import Callable
from typing import Final

from ..errors import NoReplyError, PortError
from ..ports import Link
from ..timing import ACTION_TIME, OVERDUE_TIME, TRIES
from ..wire import Reply
from .backlog import Backlog
from .jobs import DIRECT_KINDS, Job, Kind, Outcome
from .pace import PollBudget
from .slot import Exchange
from .stations import Stations

_BUSY_TRIES: Final = 12
_BUSY_PAUSE: Final = 0.4


class Exchanges:
    """The open requests of a line, and their timers."""

    def __init__(
        self,
        link: Link,
        backlog: Backlog,
        stations: Stations,
        budget: PollBudget,
        on_timer: Callable[[], None],
    ) -> None:
        """Start with a free wire. `on_timer` is told when a time-out may have made room."""
        self._link = link
        self._backlog = backlog
        self._stations = stations
        self._budget = budget
        self._on_timer = on_timer
        self._loop = asyncio.get_running_loop()
        self._on_wire: Exchange | None = None

    @property
    def is_wire_free(self) -> bool:
        """Whether no reply is about to come."""
        return self._on_wire is None

    def receive(self, reply: Reply) -> None:
        """Give a reply to the request that it is meant for."""
        now = self._loop.time()
        if exchange := self._stations.exchange_for(reply):
            self._weigh(exchange, reply, now)
        elif senders := self._stations.senders(reply):
            senders[0].record(now, "stray", reply)

    def send(self, job: Job) -> None:
        """Put a job from the backlog on the wire."""
        request = job.request
        station = self._stations[request.set_id]
        self._backlog.remove(job)
        self._link.write(bytes(request))
        exchange = Exchange(job, self._loop.time())
        self._on_wire = self._stations.slot(request).exchange = exchange
        if job.is_command:
            station.open_command = job
        station.record(exchange.sent_at, "sent", request)
        self._set_timer(exchange, self._stations.timing(request).patience)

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
            self._set_timer(exchange, OVERDUE_TIME if job.is_repeatable else ACTION_TIME)
        else:
            self.give_up(exchange)
            self._link.reopen_if_dead(urgent=job.is_command)
        self._on_timer()

    def _weigh(self, exchange: Exchange, reply: Reply, now: float) -> None:
        """Take a reply as the answer, or as one to be confirmed."""
        job = exchange.job
        station, slot = self._stations[job.request.set_id], self._stations.slot(job.request)
        if not slot.is_answer(job, reply, now):
            station.record(now, "doubted", reply)
            if exchange.doubtful_reply is None and job.is_repeatable:
                # The true answer may be right behind it.
                self._set_timer(exchange, self._stations.timing(job.request).patience)
            exchange.doubtful_reply = reply
            return
        station.record(now, "answered" if reply.ok else "refused", reply)
        if job.request.is_read:  # some writes take a set far longer
            self._stations.measure(job.request, now - exchange.sent_at)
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
        job, slot, now = exchange.job, self._stations.slot(exchange.job.request), self._loop.time()
        self._close(exchange)
        job.unconfirmed.append(doubtful_reply)
        slot.note_reply(job.request, now)
        if len(job.unconfirmed) < TRIES + slot.confirmations_needed(job.request, now):
            self._backlog.put_back(job)
        else:
            self._finish(job, NoReplyError("no_reply", command=job.request.command))

    def give_up(self, exchange: Exchange, cause: PortError | None = None) -> None:
        """Stop waiting for a reply. The job is tried again if it may be."""
        job, reply, now = exchange.job, exchange.doubtful_reply, self._loop.time()
        slot = self._stations.slot(job.request)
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
        self._stations[job.request.set_id].record(now, "unanswered", job.request)
        job.silences += 1
        if cause is not None:
            job.finish(cause)
        elif job.kind in DIRECT_KINDS and job.is_repeatable and job.silences < TRIES:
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
        self._stations.slot(job.request).exchange = None
        if job.is_command:
            self._stations[job.request.set_id].open_command = None

    def _finish(self, job: Job, outcome: Outcome) -> None:
        job.finish(outcome)
        if observer := self._stations[job.request.set_id].observer:
            observer.exchange_ended(job, outcome)
