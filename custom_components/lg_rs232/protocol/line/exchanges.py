"""Sees each request through, from its sending to its reply, its retry or its failure.

A request holds the wire until its reply is overdue. It then stays open a little
longer while other letters and sets go on, so a dead set or an ignored query costs
the rest only the short wait. What cannot be repeated stays open through a silence.
"""

import asyncio
from collections.abc import Callable
import math
from typing import Final

from ..errors import LgError
from ..ports import Link
from ..timing import LONGEST_ONE_TRY_TIME, ONE_TRY_TIME, OVERDUE_TIME, QUIET_TIME, TRIES
from ..wire import Reply
from . import retries
from .job_queue import JobQueue
from .jobs import DIRECT_KINDS, POLL_KINDS, Job, Outcome
from .slot import Exchange
from .station import Expect
from .stations import Stations

# Between two commands to a set that will not acknowledge the first.
_UNACKNOWLEDGED_GAP: Final = 0.15


class Exchanges:
    """The open requests of a line, and their timers."""

    def __init__(
        self,
        link: Link,
        queue: JobQueue,
        stations: Stations,
        on_timer: Callable[[], None],
    ) -> None:
        """Start with a free wire. `on_timer` is told when a time-out may have made room."""
        self._link = link
        self._queue = queue
        self._stations = stations
        self._on_timer = on_timer
        self._loop = asyncio.get_running_loop()
        self._on_wire: Exchange | None = None

    @property
    def is_wire_free(self) -> bool:
        """Whether no reply is about to come."""
        return self._on_wire is None

    def send(self, job: Job) -> None:
        """Put a job from the backlog on the wire."""
        request, now = job.next_request, self._loop.time()
        station = self._stations[request.set_id]
        self._queue.take(job)
        self._link.write(bytes(request))
        exchange = Exchange(job, request, now)
        self._on_wire = self._stations.slot(request).exchange = exchange
        if job.is_command:
            station.open_command = job
        if not job.is_repeatable:
            station.busy_until = now + (LONGEST_ONE_TRY_TIME if job.options.is_slow else QUIET_TIME)
        station.record(now, "sent", request)
        if station.expect is Expect.NO_REPLIES and not request.is_read:
            exchange.timer = self._loop.call_later(_UNACKNOWLEDGED_GAP, self._assume_done, exchange)
        else:
            self._set_timer(exchange, self._stations.timing(request).timeout)

    def receive(self, reply: Reply) -> None:
        """Give a reply to the request that it is meant for."""
        now = self._loop.time()
        if exchange := self._stations.exchange_for(reply):
            self._stations[exchange.request.set_id].note_reply(reply, now)
            self._weigh(exchange, reply, now)
        elif senders := self._stations.senders(reply):
            senders[0].note_reply(reply, now)
            senders[0].record(now, "stray", reply)

    def give_up(self, exchange: Exchange) -> None:
        """Stop waiting for a reply. The job is tried again if it may be."""
        job, request, now = exchange.job, exchange.request, self._loop.time()
        station, slot = self._stations[request.set_id], self._stations.slot(request)
        self._close(exchange)
        # What cannot be asked again has to do with its only reply.
        reply = exchange.doubtful_reply
        if reply and not job.is_repeatable and not (reply.ok and slot.is_in_doubt(request, now)):
            self._finish_or_retry(job, reply)
            return
        slot.note_silence(request, now)
        station.record(now, "unanswered", request)
        self._finish_or_retry(job, job.cause or retries.after_silence(exchange, station, now))

    def allow_no_retry(self, set_id: int, cause: LgError) -> None:
        """Fail a set's open setting or action, unless its reply is about to come."""
        for exchange in self._stations[set_id].exchanges:
            if exchange.job.kind in DIRECT_KINDS:
                exchange.job.cause = cause
                if exchange is not self._on_wire:
                    self.give_up(exchange)

    def _set_timer(self, exchange: Exchange, seconds: float) -> None:
        if exchange.timer is not None:
            exchange.timer.cancel()
        exchange.timer = self._loop.call_later(seconds, self._timer_ended, exchange)

    def _timer_ended(self, exchange: Exchange) -> None:
        job, station = exchange.job, self._stations[exchange.request.set_id]
        if station.heard_at <= exchange.sent_at:
            station.is_silent |= exchange is not self._on_wire
            if station.observer is not None:
                station.observer.reply_overdue()
        if exchange.doubtful_reply is not None and job.is_repeatable:
            self._ask_again(exchange, exchange.doubtful_reply)
        elif exchange is self._on_wire:
            self._free_wire(exchange)
            self._set_timer(exchange, OVERDUE_TIME)
        elif (left := self._open_until(exchange) - self._loop.time()) > 0:
            self._set_timer(exchange, min(left, OVERDUE_TIME))
        else:
            self.give_up(exchange)
            # Reopening could lose the acknowledgement of what is sent only once.
            if self._loop.time() >= station.busy_until:
                self._link.reopen_if_dead(urgent=job.is_command)
        self._on_timer()

    def _open_until(self, exchange: Exchange) -> float:
        job, station = exchange.job, self._stations[exchange.request.set_id]
        if job.is_repeatable or job.cause is not None:
            return -math.inf
        latest = exchange.sent_at + LONGEST_ONE_TRY_TIME
        if station.is_stalled or (
            job.options.is_slow and job.has_one_chance and exchange.doubtful_reply is None
        ):
            return latest
        # The reply may be among those that queued up during a silence.
        return min(
            max(exchange.sent_at + ONE_TRY_TIME, station.silence_ended_at + OVERDUE_TIME), latest
        )

    def _weigh(self, exchange: Exchange, reply: Reply, now: float) -> None:
        """Take a reply as the answer, or as one to be confirmed."""
        job, request = exchange.job, exchange.request
        station, slot = self._stations[request.set_id], self._stations.slot(request)
        if not slot.is_answer(job, reply, now):
            station.record(now, "doubted", reply)
            if exchange.doubtful_reply is None and job.is_repeatable:
                # The true answer may be right behind it.
                self._set_timer(exchange, self._stations.timing(request).timeout)
            exchange.doubtful_reply = reply
            return
        station.record(now, "answered" if reply.ok else "refused", reply)
        if request.is_read:  # some writes take a set far longer
            self._stations.measure(request, now - exchange.sent_at)
        slot.note_answer(job, reply, now)
        self._close(exchange)
        job.unconfirmed.clear()
        self._finish_or_retry(job, retries.after_answer(job, reply, now))

    def _ask_again(self, exchange: Exchange, doubtful_reply: Reply) -> None:
        job, request, now = exchange.job, exchange.request, self._loop.time()
        slot = self._stations.slot(request)
        self._close(exchange)
        job.unconfirmed.append(doubtful_reply)
        slot.note_reply(request, now)
        is_hopeless = len(job.unconfirmed) >= TRIES + slot.confirmations_needed(request, now)
        job.times_ignored += is_hopeless
        self._finish_or_retry(job, retries.no_reply(job) if is_hopeless else None)

    def _assume_done(self, exchange: Exchange) -> None:
        request = exchange.request
        self._close(exchange)
        unsent = Reply(request.letter, request.set_id, ok=True, data=request.data.hex())
        self._finish_or_retry(exchange.job, exchange.doubtful_reply or unsent)
        self._on_timer()

    def _free_wire(self, exchange: Exchange) -> None:
        if exchange is self._on_wire:
            self._on_wire = None
            if exchange.job.kind in POLL_KINDS:
                budget = self._stations[exchange.request.set_id].budget
                budget.spend(exchange.sent_at, self._loop.time())

    def _close(self, exchange: Exchange) -> None:
        station = self._stations[exchange.request.set_id]
        if exchange.timer is not None:
            exchange.timer.cancel()
        self._free_wire(exchange)
        self._stations.slot(exchange.request).exchange = None
        if exchange.job.is_command:
            station.open_command = None
            station.busy_until = min(station.busy_until, self._loop.time())

    def _finish_or_retry(self, job: Job, outcome: Outcome | None) -> None:
        if (outcome := outcome or job.cause) is None:
            self._queue.put_back(job)
            return
        job.finish(outcome)
        if observer := self._stations[job.request.set_id].observer:
            observer.exchange_ended(job, outcome)
