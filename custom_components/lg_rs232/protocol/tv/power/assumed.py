"""Runs the machine for a TV that is never read, by standing in for that TV. No I/O.

The stand-in obeys each power request, and is deaf for the usual time after it. It misses a request
that is sent during that time, so the machine sends that one again. Whenever it is not deaf, it
"answers" every read. A display that acknowledges writes is taken at its word instead.
"""

from typing import Final

from ...timing import START_TIME, TRIES, USUAL_START_TIME
from ..config import Config
from ..state import PowerState
from . import machine
from .facts import NEVER, Answer, Evidence, Wish
from .machine import Decision, Gate, Step

_CAUSE: Final = "the state is assumed"


def after_write(
    wish: Wish, seen: Evidence, config: Config, answer: Answer, sent_at: float, now: float
) -> tuple[Wish, Evidence]:
    """Give the machine the stand-in's answer, and let the stand-in obey."""
    if not wish.on and seen.is_starting:  # the worst case is that it has started
        seen = seen._replace(is_assumed_on=True, deaf_until=_hears_at(seen, config))
    is_deaf = sent_at < seen.deaf_until
    if not config.acknowledges or (wish.on and answer is Answer.YES and not seen.is_assumed_on):
        answer = Answer.NONE if is_deaf else Answer.YES  # an OK during a shutdown means nothing
    elif answer is Answer.NONE and not (wish.on or is_deaf):
        answer = Answer.YES if wish.tries + 1 >= TRIES else answer  # it may be silent in standby
    if wish.on and seen.is_assumed_on and not config.acknowledges:  # it may have been off
        seen = seen.found_off(_CAUSE, now)._replace(starting_since=sent_at)
    wish, seen = machine.after_write(wish, seen, config, answer, sent_at, now)

    seen = seen._replace(read_at=NEVER)  # it is "read" anew once it can hear
    if wish.on and answer is Answer.YES and seen.is_on:  # its own button may have turned it off
        seen = seen._replace(since=now)
    elif wish.on and answer is Answer.YES:
        seen = seen._replace(is_assumed_on=True, deaf_until=sent_at + _start_time(config))
    elif wish.on and answer is Answer.NONE:
        seen = seen.found_off(_CAUSE, now)._replace(is_assumed_on=False)
    elif answer is Answer.YES:
        seen = _read(seen, now, is_on=False)._replace(deaf_until=sent_at + USUAL_START_TIME)
    elif answer is Answer.REFUSED:
        wish = wish._replace(answer=answer)  # no read would show whether a later try has worked
    elif is_deaf and wish.tries == 1:  # if it did hear, it is shutting down now
        seen = seen._replace(deaf_until=max(seen.deaf_until, sent_at + USUAL_START_TIME))
    return wish, seen


def decide(wish: Wish | None, seen: Evidence, config: Config, now: float) -> Decision:
    """Decide as `machine.decide` does, but let the stand-in answer the reads."""
    is_on, hears_at = seen.is_assumed_on, seen.deaf_until
    if is_on is None and config.acknowledges and seen.listened_at == seen.probed_at > NEVER:
        is_on = True  # it has accepted a command
    elif is_on is None and wish:
        is_on = not wish.on
    if is_on is not None and not seen.is_port_lost and now >= hears_at:
        seen = _read(seen, now, is_on=is_on)
    elif seen.is_port_lost and config.port_closes_in_standby and seen.is_on is False:
        seen = seen._replace(is_assumed_on=False)
    elif seen.is_on is None:  # as after a reload, which makes the machine forget
        seen = seen._replace(is_on=is_on, is_ready=bool(is_on))
    if wish and not wish.on and now < hears_at:
        wish = wish._replace(shows_off=True)
    seen = seen._replace(is_connected=not seen.is_port_lost)

    decision = machine.decide(wish, seen, config, now)
    unsent = [Step.READ, Step.PROBE]
    if config.waker and Step.TURN_OFF in decision.due:  # a waker that toggles needs to be sure
        hears_at = _hears_at(seen, config)
        unsent += [Step.TURN_OFF] * (now < hears_at)
    due = {step: at for step, at in decision.due.items() if step not in unsent}
    gate = Gate.CLOSED if decision.gate is Gate.ONLY_REPEATABLE else decision.gate
    # A display says OK to a power-on whether it was on or off, so it may be starting.
    started_by = seen.since + _start_time(config) if seen.listened_at < seen.since else NEVER
    if now < hears_at:
        due[Step.DECIDE] = min(due.get(Step.DECIDE, hears_at), hears_at)
    elif decision.state is PowerState.ON and config.acknowledges and now < started_by:
        gate, due = Gate.RETRYING, due | {Step.DECIDE: started_by}
    return decision._replace(due=due, gate=gate)


def _read(seen: Evidence, now: float, *, is_on: bool) -> Evidence:
    """Add the stand-in's answer. It is silent in standby, which ends no connection problem."""
    read = seen.after_read(Answer.YES if is_on else Answer.NONE, _CAUSE, now, now)
    read = read._replace(is_ready=True) if is_on else read.found_off(_CAUSE, now)
    return read._replace(is_assumed_on=is_on, since=seen.since, doubt_since=NEVER)


def _hears_at(seen: Evidence, config: Config) -> float:
    return max(seen.deaf_until, seen.starting_since + _start_time(config))


def _start_time(config: Config) -> float:
    return USUAL_START_TIME + max(config.start_seconds - START_TIME, 0)
