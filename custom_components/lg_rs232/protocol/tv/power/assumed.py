"""Makes up the evidence for a TV that is never read, so that the same machine serves it. No I/O.

Such a TV is taken to obey each request, and to be deaf for the usual time after it. A request
that is sent during that time counts as missed, and so the machine sends it again. A display that
acknowledges writes is taken at its word instead.
"""

from typing import Final

from ...timing import START_TIME, TRIES, USUAL_START_TIME
from ..config import Config
from .facts import NEVER, Answer, Evidence, Wish

_CAUSE: Final = "the state is assumed"


def after_write(wish: Wish, seen: Evidence, config: Config, now: float) -> tuple[Wish, Evidence]:
    """Take a power request as done, unless the TV may have missed it."""
    seen = seen._replace(read_at=NEVER, on_at=NEVER)  # it is "read" anew once it can hear
    if not wish.on:
        seen = seen._replace(deaf_until=hears_at(seen, config))
    is_deaf, answer = wish.sent_at < seen.deaf_until, wish.answer
    if not config.acknowledges or (wish.on and answer is Answer.YES and not seen.is_on):
        answer = Answer.NONE if is_deaf else Answer.YES  # an OK during a shutdown means nothing
    elif answer is Answer.NONE and not (wish.on or is_deaf or seen.is_starting):
        answer = Answer.YES if wish.tries >= TRIES else answer  # it may be silent in standby
    wish = wish._replace(answer=answer)
    if wish.on and is_deaf and seen.is_on and not config.acknowledges:  # a waker might turn it off
        seen = seen._replace(starting_since=max(seen.starting_since, wish.counts_from))
    if is_deaf and not wish.on and wish.tries == 1:  # if it did hear, it is shutting down now
        seen = seen._replace(deaf_until=max(seen.deaf_until, wish.sent_at + USUAL_START_TIME))
    if answer is not Answer.YES:
        return wish, seen.found_off(_CAUSE, now) if wish.on and answer is Answer.NONE else seen
    if not wish.on:
        deaf_until = wish.sent_at + USUAL_START_TIME
        return wish, seen.found_off(_CAUSE, now)._replace(read_at=now, deaf_until=deaf_until)
    if config.acknowledges and seen.is_on and now >= seen.deaf_until:
        return wish, seen._replace(since=now)
    deaf_until = wish.sent_at + _start_time(config)
    return wish, seen._replace(is_on=True, is_ready=False, saw_start=True, deaf_until=deaf_until)


def pretend_reads(wish: Wish | None, seen: Evidence, config: Config, now: float) -> Evidence:
    """Add what a TV that has obeyed would say, once it can hear."""
    seen = seen._replace(is_connected=not seen.is_port_lost, misses=0)
    is_on = seen.is_on
    if is_on is None and config.acknowledges and seen.listened_at == seen.probed_at > seen.read_at:
        is_on = True  # it has accepted a command
    elif is_on is None and wish is not None:
        is_on = not wish.on
    if is_on is None or seen.is_port_lost or now < seen.deaf_until:
        return seen
    read = seen.after_read(Answer.YES if is_on else Answer.NO, _CAUSE, now, now)
    return read._replace(
        is_ready=is_on,
        since=seen.since,
        answers_in_standby=seen.answers_in_standby,
        problem=None if is_on else seen.problem,
    )


def hears_at(seen: Evidence, config: Config) -> float:
    """Return when the TV is taken to hear a power-off. Something else may have started it."""
    return max(seen.deaf_until, seen.starting_since + _start_time(config))


def may_be_starting_until(seen: Evidence, config: Config) -> float:
    """Allow for a display's own button. It says OK to a power-on whether it was on or off."""
    is_open = config.is_assumed and config.acknowledges and seen.listened_at < seen.since
    return seen.since + _start_time(config) if is_open else NEVER


def _start_time(config: Config) -> float:
    return USUAL_START_TIME + max(config.start_seconds - START_TIME, 0)
