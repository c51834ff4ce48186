"""Decides everything about one TV's power. No I/O, and time is a parameter.

What is shown follows the evidence. What is sent follows the wish, which is the owner's last
request. `decide` compares the two, and says what to show and what to do next. The first row
that fits is the state (`_state`). Stopping shows as off, and starting and warming up show as on.

    starting     A wish to turn on is not met yet.
    unknown      The port is lost.
    stopping     The TV has accepted a power-off, and may say "on" for a minute yet.
                 Or there is a wish to turn off a TV that was not known to be on.
    unknown      The TV has neither answered, nor been silent for long enough.
    off          The TV has been found off, and has not said "on" since. That is, it
                 - said "off", or refused both the power read and a read of something else;
                 - was silent for longer than a TV that is on may be (`_silence_ends_at`);
                 - missed a few requests in a row after it had accepted a power-off;
                 - closed its port, and that is what this port does in standby; or
                 - never said "on" in the time that a wish to turn on allows.
    warming_up   The TV says "on", and has not answered another read yet.
    on           Otherwise.

A wish is sent again until the evidence meets it, a newer wish replaces it, or its time is up. It
is dropped as soon as the TV may have obeyed, because the TV's remote may have the next word.
"""

from enum import Enum, auto
from typing import Final, NamedTuple

from ... import timing
from ...timing import REPEAT_INTERVAL, RETRY_PAUSE, START_TIME, TRIES
from ..config import Config
from ..state import PowerState, Problem
from .facts import NEVER, Answer, Evidence, Wish

# Seconds after an accepted power-off. A TV may accept one and forget it, as while it starts.
_POWER_OFF_REPEATS: Final = (3, 9, 18)


class Step(Enum):
    """What the machine can ask its driver to do."""

    WAKE = auto()  # turn the TV on by other means
    TURN_ON = auto()
    TURN_OFF = auto()
    READ = auto()  # read the power
    PROBE = auto()  # read something else, to see whether the TV listens
    DECIDE = auto()  # only call the machine again


class Gate(Enum):
    """What happens to the TV's other commands. Those that wait fail when it ceases to be on."""

    OPEN = auto()
    RETRYING = auto()  # they go, and are tried again if they fail
    ONLY_REPEATABLE = auto()  # it may be deaf, so what is sent only once waits
    ONLY_KEYS = auto()  # it may be playing media, which only keys control
    CLOSED = auto()


Due = dict[Step, float]  # when each step is due


class Decision(NamedTuple):
    """The wish and the evidence at one time, and all that follows from them."""

    wish: Wish | None
    evidence: Evidence
    due: Due
    state: PowerState = PowerState.UNKNOWN
    cause: str = ""
    gate: Gate = Gate.OPEN
    problem: Problem | None = None
    failure: str | None = None  # the error's key, if the wish has just been given up


def decide(wish: Wish | None, seen: Evidence, config: Config, now: float) -> Decision:
    """Return what to show, what to do with commands, and what to send when."""
    seen, failure = _conclude(seen, config, now), None
    is_late = wish is not None and _is_late(wish, seen, config, now)
    if wish and _is_met(wish, seen, is_late=is_late):
        wish = None
    elif wish and (is_late or _is_refused(wish, seen)):
        if wish.on and is_late and not _is_cut_off(seen, config, now):
            seen = seen.after_failed_start()
        failure, wish = "wake_failed" if wish.on else "stayed_on", None
    if seen.is_starting and not wish:
        seen = seen._replace(starting_since=NEVER)

    state, cause = _state(wish, seen, config, now)
    due = _reads(wish, seen, config, now)
    due = _pursue(wish, seen, config, now, due) if wish else due
    is_lost = not (seen.is_connected or config.port_closes_in_standby)
    problem = Problem.PORT_LOST if is_lost else seen.problem
    return Decision(wish, seen, due, state, cause, _gate(state, seen, now), problem, failure)


def _state(wish: Wish | None, seen: Evidence, config: Config, now: float) -> tuple[PowerState, str]:
    """Return the row of the table above, and its cause."""
    wants_on, shows_off = wish and wish.on, wish and wish.shows_off
    # A wish to turn on outlasts any shutdown, but commands wait only for a usual one.
    usual_end = seen.stopping_since + timing.USUAL_SHUTDOWN * config.slowness
    has_stayed_on = wish and wish.tries and seen.is_on_since(max(wish.asked_at, usual_end))
    if wants_on and not (has_stayed_on and seen.is_stopping and not seen.is_port_lost):
        return PowerState.STARTING, "asked to turn on"
    if _is_cut_off(seen, config, now) and not (shows_off and seen.is_starting):
        return PowerState.UNKNOWN, "the port was lost"
    if shows_off or (seen.is_stop_accepted and not wants_on):
        return PowerState.STOPPING, "asked to turn off"
    if not seen.is_on:
        return PowerState.UNKNOWN if seen.is_on is None else PowerState.OFF, seen.cause
    return PowerState.ON if seen.is_ready else PowerState.WARMING_UP, seen.cause


def _gate(state: PowerState, seen: Evidence, now: float) -> Gate:
    if state.is_starting:
        return Gate.CLOSED if state is PowerState.STARTING or seen.saw_start else Gate.ONLY_KEYS
    return Gate.ONLY_REPEATABLE if NEVER < seen.doubt_since < seen.deaf_until > now else Gate.OPEN


def _conclude(seen: Evidence, config: Config, now: float) -> Evidence:
    """Draw the conclusions that follow from a lost port, from silence, or from time."""
    if seen.is_port_lost:
        is_off = config.port_closes_in_standby and now >= _port_counts_at(seen)
        return seen.found_off("the port closed, as it does in standby", now) if is_off else seen
    # A TV that has not spoken since it accepted a power-off has most likely gone off at once.
    is_gap = seen.misses >= TRIES - (seen.is_stop_accepted and seen.on_at < seen.stopping_since)
    # A command that was sent during the shutdown may keep it from answering.
    is_busy = seen.deaf_until > max(seen.read_at, seen.stopping_since + timing.LONGEST_ONE_TRY_TIME)
    is_lost = seen.answer is Answer.NONE and seen.read_at >= seen.stopping_since > NEVER
    if is_gap and is_lost and not is_busy:
        cause = "no answer since the power-off"
        return seen.found_off(cause, now) if seen.is_stop_accepted else seen.not_stopping()
    overdue = seen.read_at - _silence_ends_at(seen, config)
    if is_gap and seen.doubt_since > NEVER and overdue >= 0:
        if seen.answers_in_standby and overdue >= timing.LONGEST_SHUTDOWN * (config.slowness - 1):
            seen = seen._replace(problem=seen.problem or Problem.SILENT)  # a lamp cools in silence
        if seen.is_on is not False:
            seconds = now - max(seen.doubt_since, seen.ok_at)
            return seen.found_off(f"no answer for {seconds:.1f} s", now)
    if seen.read_at > seen.stopping_since + timing.LONGEST_SHUTDOWN * config.slowness > NEVER:
        seen = seen.not_stopping()
    warm_up = config.start_seconds if config.start_seconds > START_TIME else timing.WARM_UP_TIME
    if not seen.is_ready and seen.is_on_since(seen.since + warm_up):
        return seen._replace(is_ready=True, cause="the TV still answers nothing but power")
    return seen


def _silence_ends_at(seen: Evidence, config: Config) -> float:
    """Return when a power read has to be sent, and lost, for silence to mean off."""
    quiet = timing.QUIET_TIME_IF_STANDBY_ANSWERS if seen.answers_in_standby else timing.QUIET_TIME
    started_by = seen.starting_since + config.start_seconds
    if seen.is_on and not seen.is_ready:  # it may fall deaf for a start after its first "on"
        started_by = seen.since + timing.USUAL_START_TIME * config.start_seconds / START_TIME
    quiet_until = max(seen.doubt_since, seen.ok_at) + quiet
    return max(quiet_until, seen.deaf_until, started_by) + timing.OFF_MARGIN


def _port_counts_at(seen: Evidence) -> float:
    """Return from when a lost port counts. A warm-up, with its commands, outlasts a short loss."""
    return seen.port_lost_at + (timing.QUIET_TIME if seen.is_on and not seen.is_ready else 0)


def _is_cut_off(seen: Evidence, config: Config, now: float) -> bool:
    return now >= _port_counts_at(seen) > NEVER and not config.port_closes_in_standby


def _is_met(wish: Wish, seen: Evidence, *, is_late: bool) -> bool:
    if wish.on:  # a TV that is shutting down says "on" too
        is_on = seen.is_on_since(wish.asked_at) and seen.answer is not Answer.NONE
        return is_on and wish.tries > 0 and not seen.is_stopping
    is_silent = seen.read_at >= wish.sent_at > NEVER and seen.answer is Answer.NONE
    # If a TV that answers in standby falls silent there, its remote may have started it.
    is_unsure = seen.is_in_doubt and seen.doubt_since > seen.since and not is_late
    # A TV that was off a moment ago gets one try, as more could undo a start by its remote.
    moment = 0 if wish.answer is Answer.WAIT else timing.RECENT_EVIDENCE
    is_read = seen.read_ended_at + moment > wish.sent_at > NEVER
    is_off = seen.is_on is False and (seen.is_port_lost or (is_read and not is_unsure))
    is_off |= wish.was_accepted and (seen.is_port_lost or is_silent)
    # A TV that we may have started is waited for, and turned off when it comes on.
    return is_off and (is_late or not seen.is_starting)


def _is_refused(wish: Wish, seen: Evidence) -> bool:
    """Return whether the TV has refused for good. One that is off may refuse a power-off too."""
    return wish.answer is Answer.REFUSED and (wish.on or seen.is_on_since(wish.sent_at))


def _deadline(wish: Wish, seen: Evidence, config: Config) -> float:
    if wish.on:
        cool_down = START_TIME * (config.slowness - 1)
        return max(wish.counts_from, seen.since + cool_down) + config.start_seconds
    limit = timing.LONGEST_BUSY_TIME if wish.answer is Answer.WAIT else config.start_seconds
    return max(wish.counts_from, seen.since if seen.is_on else NEVER) + limit


def _is_late(wish: Wish, seen: Evidence, config: Config, now: float) -> bool:
    """Return whether the time is up. The TV must have had its say, and any shutdown be over."""
    deadline = _deadline(wish, seen, config)
    if seen.is_port_lost or now < deadline:
        return now >= deadline
    if wish.on:
        return wish.tries > 0 and not seen.is_on and seen.read_at > deadline - REPEAT_INTERVAL
    return seen.read_at > deadline > wish.sent_at > NEVER and not seen.is_stop_accepted


def _pursue(wish: Wish, seen: Evidence, config: Config, now: float, reads: Due) -> Due:
    """Add the wish's next step to the reads."""
    if wish.on and config.waker and not seen.is_starting and _is_safe_to_wake(wish, seen, now):
        return {Step.WAKE: now}
    deadline = _deadline(wish, seen, config)
    due = ({Step.DECIDE: deadline} if now < deadline else {}) | reads
    needs_try = _needs_power_on(wish, seen, config) if wish.on else _needs_power_off(wish, seen)
    if seen.is_port_lost or not needs_try:
        return due
    if wish.on:  # a TV with a power-on delay says "off" for minutes, and needs no flood
        is_eager = wish.answer is Answer.NONE or (seen.answer is Answer.NO and wish.tries < TRIES)
    else:
        is_eager = wish.tries < TRIES or wish.was_accepted
    at = wish.sent_at + (RETRY_PAUSE if is_eager else REPEAT_INTERVAL)
    # A power-off waits behind earlier commands, and those may wait for a read to be answered.
    is_alone = now >= at and (wish.on or not seen.misses)
    return ({} if is_alone else due) | {Step.TURN_ON if wish.on else Step.TURN_OFF: at}


def _is_safe_to_wake(wish: Wish, seen: Evidence, now: float) -> bool:
    """Return whether the TV has been found off. An infrared key may toggle one that is on."""
    if seen.is_port_lost:
        is_just_lost = seen.port_lost_at >= wish.asked_at or now < _port_counts_at(seen)
        return not (seen.is_on and is_just_lost)
    is_unsure = seen.is_in_doubt or seen.is_refusing or seen.is_stopping
    is_read = seen.read_at >= max(wish.asked_at, seen.deaf_until)
    return seen.is_on is False and is_read and not is_unsure


def _needs_power_on(wish: Wish, seen: Evidence, config: Config) -> bool:
    if seen.is_on_since(wish.asked_at) and not wish.tries:
        return True  # also during a shutdown, which some TVs call off
    # A look before the power-on tells a TV that plays media from one that we have just woken.
    is_silent = seen.misses and seen.answer is Answer.NONE
    is_looking = seen.is_refusing or (seen.is_on and not is_silent)
    is_wakers_turn = config.waker and not seen.is_starting
    return seen.read_at >= wish.sent_at and not (is_looking or is_wakers_turn or seen.is_stopping)


def _needs_power_off(wish: Wish, seen: Evidence) -> bool:
    if wish.was_accepted and seen.is_stopping:
        repeats = (seen.stopping_since + seconds for seconds in _POWER_OFF_REPEATS)
        return any(wish.sent_at < at and seen.is_on_since(at) for at in repeats)
    was_put_off = wish.answer is Answer.WAIT and seen.read_at >= wish.sent_at
    return not wish.tries or seen.is_on_since(wish.sent_at) or was_put_off


def _reads(wish: Wish | None, seen: Evidence, config: Config, now: float) -> Due:
    """Return whatever would settle the evidence."""
    if seen.is_port_lost:
        return {Step.DECIDE: at} if now < (at := _port_counts_at(seen)) else {}
    is_leaving = seen.is_stop_accepted and not (wish and wish.on)
    needs_probe = seen.is_refusing or (seen.is_on and not (seen.is_ready or is_leaving))
    if needs_probe and seen.probed_at < seen.read_at:
        return {Step.PROBE: now}
    if not (wish or needs_probe or seen.is_in_doubt or seen.is_stopping):
        return {}
    read_at = seen.read_ended_at + RETRY_PAUSE
    if seen.read_at < max(seen.doubt_since, max(wish.asked_at, wish.sent_at) if wish else NEVER):
        read_at = now
    elif seen.answer is Answer.NONE:
        # The read that decides must not have to wait for the timeout of the one before it.
        ends_at, timeout = _silence_ends_at(seen, config), seen.read_ended_at - seen.read_at
        is_last = seen.is_in_doubt and 0 < ends_at - seen.read_ended_at < timeout
        read_at = ends_at if is_last else seen.read_at + RETRY_PAUSE
    # A probe shows whether a shutdown has ended, or only one reply was lost.
    probe = {Step.PROBE: seen.probed_at + RETRY_PAUSE} if seen.is_stopping and seen.misses else {}
    return {Step.READ: read_at} | probe


def ask(last: Decision, config: Config, now: float, *, on: bool) -> tuple[Wish, Evidence]:
    """Return the wish and the evidence after a request to turn on or off."""
    old, seen = last.wish, last.evidence
    if on and seen.is_ready and not seen.is_port_lost:
        since = max(seen.listened_at, seen.since)  # it may be off by now
        seen = seen._replace(is_ready=False, since=since, saw_start=False, probed_at=NEVER)
    if now >= seen.starting_since + config.start_seconds:
        seen = seen._replace(starting_since=NEVER)
    if old and old.on == on:
        return old._replace(asked_at=now, counts_from=now, was_accepted=False), seen
    if Step.TURN_ON in last.due and not (seen.is_on or seen.is_starting):
        seen = seen._replace(starting_since=now)  # it may be too late to withdraw the power-on
    is_on = seen.is_on and not seen.is_stop_accepted
    return Wish(on, asked_at=now, counts_from=now, shows_off=not (on or is_on)), seen


def after_write(
    wish: Wish, seen: Evidence, config: Config, answer: Answer, sent_at: float, now: float
) -> tuple[Wish, Evidence]:
    """Return the wish and the evidence once the wish has been sent, and answered or not."""
    was_on = seen.is_on_since(NEVER if config.waker else wish.asked_at)
    is_start = wish.on and not (seen.is_stopping or was_on)
    if wish.on and config.waker and answer is Answer.NONE and not seen.is_starting:
        # It may have woken the TV. If the TV stays silent, the waker still has its turn.
        seen, is_start = seen._replace(deaf_until=sent_at + timing.USUAL_START_TIME), False
    is_newly_accepted = answer is Answer.YES and (is_start or not wish.on) and not wish.was_accepted
    if is_newly_accepted or not wish.tries:
        counts_from = max(wish.counts_from, sent_at)
        wish = wish._replace(counts_from=counts_from, was_accepted=is_newly_accepted)
    wish = wish._replace(tries=wish.tries + 1, sent_at=sent_at, answer=answer)
    if answer is Answer.REFUSED and (wish.on or seen.is_stopping or not seen.is_ready):
        wish = wish._replace(answer=Answer.WAIT if wish.on else Answer.NONE)  # it may yet obey

    if is_start:
        seen = seen.found_off('it has not said "on"', now)._replace(starting_since=wish.counts_from)
    elif wish.on:
        if seen.is_stopping and not config.waker:  # the shutdown may have ended just before
            seen = seen._replace(starting_since=sent_at)
    elif answer is Answer.YES:
        if not (config.waker and seen.answers_in_standby):  # such a TV may yet be woken
            seen = seen._replace(starting_since=NEVER)
        since = now if is_newly_accepted or not seen.is_stopping else seen.stopping_since
        seen = seen._replace(stopping_since=since, is_stop_accepted=True)
    elif answer is Answer.WAIT:
        wish, seen = wish._replace(shows_off=False), seen.after_ok(now)
    elif answer is Answer.NONE and seen.is_on and not seen.is_stopping:  # only the OK may be lost
        seen = seen._replace(stopping_since=now)
    return wish, seen


def after_port(seen: Evidence, config: Config, now: float, *, is_open: bool) -> Evidence:
    """Return the evidence once the port is open or lost."""
    if is_open != seen.is_port_lost:
        return seen
    if not is_open:
        return seen._replace(port_lost_at=now, is_connected=False)
    seen = seen.out_of_date() if _is_cut_off(seen, config, now) else seen
    return seen._replace(port_lost_at=NEVER, doubt_since=now, misses=0)
