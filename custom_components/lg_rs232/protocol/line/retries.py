"""Decides whether a job that has no final answer yet gets another try. No I/O.

Each function returns the job's outcome, or None once it has readied the job for that try.
"""

from typing import Final

from ..errors import NoReplyError
from ..timing import LONGEST_ONE_TRY_TIME, TRIES
from ..wire import Reply
from .jobs import DIRECT_KINDS, POLL_KINDS, Job, Kind, Outcome
from .slot import Exchange
from .station import Station

_BUSY_TRIES: Final = 12
_PAUSE: Final = 0.4


def no_reply(job: Job) -> NoReplyError:
    """Return the error of a job that is given up."""
    return NoReplyError("no_reply", command=job.request.command)


def after_answer(job: Job, reply: Reply, now: float) -> Outcome | None:
    """Try again if the set is busy, or if a slow write shows no effect."""
    if job.is_reading_back and not job.is_confirmed_by(reply):
        if now >= job.effect_due_at:
            if not reply.ok or job.silences >= TRIES:
                return no_reply(job)
            job.is_reading_back = False
            return None
    elif reply.asks_to_wait and job.kind not in (Kind.CHECK, *POLL_KINDS):
        if job.busy_replies >= _BUSY_TRIES:
            return reply
        job.busy_replies += 1
    else:
        return reply
    job.not_before = now + _PAUSE
    return None


def after_silence(exchange: Exchange, station: Station, now: float) -> Outcome | None:
    """Try again what a person waits for, and any read that only met a set's silence."""
    job = exchange.job
    was_ignored = station.heard_at > exchange.sent_at
    if job.has_one_chance:
        return no_reply(job)
    if job.is_reading_back and now < job.effect_due_at:
        return None
    job.silences += 1
    job.times_ignored += was_ignored
    if not job.is_repeatable:
        job.is_reading_back = True
        # A set that has been silent since has finished with the write by the time it answers.
        has_been_silent = station.is_silent or station.silence_ended_at > exchange.sent_at
        job.effect_due_at = now if has_been_silent else exchange.sent_at + LONGEST_ONE_TRY_TIME
        return None
    is_worth_it = job.kind in DIRECT_KINDS or station.holds_back(job)
    return None if is_worth_it and job.silences < TRIES else no_reply(job)
