"""Decides everything about one TV's power. No I/O, and time is a parameter.

What is shown follows the evidence. What is sent follows the wish, which is the owner's last
request. `decide` compares the two, and says what to show and what to do next. The first row
that fits is the state. Stopping shows as off, and starting and warming up show as on.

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


class Decision(NamedTuple):
    """The wish and the evidence at one time, and all that follows from them."""

    wish: Wish | None
    evidence: Evidence
    due: dict[Step, float]  # when each step is due
    state: PowerState = PowerState.UNKNOWN
    cause: str = ""
    gate: Gate = Gate.OPEN
    problem: Problem | None = None
    failure: str | None = None  # the error's key, if the wish has just been given up


def ask(last: Decision, config: Config, now: float, *, on: bool) -> tuple[Wish, Evidence]:
    """Return the wish and the evidence after a request to turn on or off."""
    old, seen = last.wish, last.evidence
    if on and seen.is_ready and not seen.is_port_lost:
        since = max(seen.listened_at, seen.since)  # it may be off by now
        seen = seen._replace(is_ready=False, since=since, saw_start=False, probed_at=NEVER)
    if not old or now >= seen.starting_since + config.start_seconds:
        seen = seen._replace(starting_since=NEVER)
    if old and old.on == on and old.is_repeated:
        return old._replace(asked_at=now, counts_from=now, was_accepted=False), seen
    if Step.TURN_ON in last.due and not (seen.is_on or seen.is_starting):
        seen = seen._replace(starting_since=now)  # it may be too late to withdraw the power-on
    is_on = last.state.is_on and seen.is_on and not seen.is_stop_accepted
    # Repeats to a TV that is off could only undo a power-on by its remote.
    is_off = last.state is PowerState.OFF and now < seen.read_ended_at + timing.RECENT_EVIDENCE
    wish = Wish(on=on, asked_at=now, counts_from=now)
    return wish._replace(shows_off=not (on or is_on), is_repeated=on or not is_off), seen


def after_write(
    wish: Wish, seen: Evidence, config: Config, answer: Answer, sent_at: float, now: float
) -> tuple[Wish, Evidence]:
    """Return the wish and the evidence once the wish has been sent, and answered or not."""
    # Before a waker has acted, only a TV that has just said "on" is sent a power-on.
    was_on = seen.is_on_since(NEVER if config.waker else wish.asked_at)
    is_start = wish.on and not (seen.is_stopping or was_on)
    is_accepted = is_start and answer is Answer.YES
    if not wish.tries or (is_accepted and not wish.was_accepted):
        wish = wish._replace(counts_from=max(wish.counts_from, sent_at), was_accepted=is_accepted)
    wish = wish._replace(tries=wish.tries + 1, sent_at=sent_at, answer=answer)
    seen = seen._replace(starting_since=wish.counts_from) if is_start else seen
    if wish.on:
        return wish, seen.found_off('it has not said "on"', now) if is_start else seen
    if answer is Answer.YES:
        since = seen.stopping_since if seen.is_stop_accepted else now
        # A TV that says OK in standby too may yet be started by other means.
        if not (config.waker and seen.answers_in_standby):
            seen = seen._replace(starting_since=NEVER)
        return wish, seen._replace(stopping_since=since, is_stop_accepted=True)
    if answer is Answer.NONE and seen.is_on and not seen.is_stopping:  # only the OK may be lost
        return wish, seen._replace(stopping_since=now)
    if answer is Answer.REFUSED and not seen.is_ready:  # it may obey once it is warm
        return wish._replace(answer=Answer.NONE), seen
    return wish, seen.after_ok(now) if answer is Answer.WAIT else seen


def after_port(seen: Evidence, config: Config, now: float, *, is_open: bool) -> Evidence:
    """Return the evidence once the port is open or lost."""
    if is_open != seen.is_port_lost:
        return seen
    if not is_open:
        return seen._replace(port_lost_at=now, is_connected=False)
    is_stale = _is_cut_off(seen, config, now)
    seen = seen._replace(port_lost_at=NEVER, doubt_since=now, misses=0)
    return seen.out_of_date() if is_stale else seen


def decide(wish: Wish | None, seen: Evidence, config: Config, now: float) -> Decision:
    """Return what to show, what to do with commands, and what to send when."""
    if seen.is_port_lost and config.port_closes_in_standby and not _is_hiccup(seen, now):
        seen = seen.found_off("the port closed, as it does in standby", now)
    if not seen.is_port_lost:
        seen = _conclude(seen, config, now)
    if wish is None:
        return _watch(None, seen._replace(starting_since=NEVER), config, now)
    return (_turn_on if wish.on else _turn_off)(wish, seen, config, now)


def _conclude(seen: Evidence, config: Config, now: float) -> Evidence:
    """Draw the conclusions that follow from silence, or from time."""
    # A TV that has not spoken since it accepted a power-off has most likely gone off at once.
    is_gap = seen.misses >= TRIES - (seen.is_stop_accepted and seen.on_at < seen.stopping_since)
    if is_gap and seen.answer is Answer.NONE and seen.read_at >= seen.stopping_since > NEVER:
        cause = "no answer since the power-off"
        return seen.found_off(cause, now) if seen.is_stop_accepted else seen.not_stopping()
    overdue = seen.read_at - _silence_ends_at(seen, config)
    if is_gap and seen.doubt_since > NEVER and overdue >= 0:
        if seen.answers_in_standby and overdue >= timing.LONGEST_SHUTDOWN * (config.slowness - 1):
            seen = seen._replace(problem=seen.problem or Problem.SILENT)  # a lamp cools in silence
        if seen.is_on is not False:
            seconds = now - max(seen.doubt_since, seen.ok_at)
            return seen.found_off(f"no answer for {seconds:.1f} s", now)
    shutdown_ends_at = seen.stopping_since + timing.LONGEST_SHUTDOWN * config.slowness
    if seen.is_stopping and seen.read_at > shutdown_ends_at:
        seen = seen.not_stopping()
    warm_up = config.start_seconds if config.start_seconds > START_TIME else timing.WARM_UP_TIME
    if not seen.is_ready and seen.is_on_since(seen.since + warm_up):
        return seen._replace(is_ready=True, cause="the TV still answers nothing but power")
    return seen


def _turn_on(wish: Wish, seen: Evidence, config: Config, now: float) -> Decision:
    is_on = seen.is_on_since(wish.asked_at) and not seen.is_port_lost
    if is_on and wish.tries and not (seen.is_stopping or seen.answer is Answer.NONE):
        return _watch(None, seen, config, now)
    wish = wish._replace(counts_from=now) if seen.is_stopping and not seen.is_port_lost else wish
    shown = _watch(wish, seen, config, now)
    starting = shown._replace(state=PowerState.STARTING, cause="asked to turn on", gate=Gate.CLOSED)
    if is_on and not wish.tries:  # also during a shutdown, which some TVs call off
        return starting._replace(due={Step.TURN_ON: now})
    if seen.is_stopping and not seen.is_port_lost:
        # The wish stands, in case the TV does go off. Commands need not wait for all that time.
        usual_end = seen.stopping_since + timing.USUAL_SHUTDOWN * config.slowness
        return shown if is_on and seen.on_at > usual_end else starting

    cool_down = START_TIME * (config.slowness - 1)
    deadline = max(wish.counts_from, seen.since + cool_down) + config.start_seconds
    is_read_late = wish.tries and seen.read_at > deadline - REPEAT_INTERVAL
    if now >= deadline and (is_read_late or seen.is_port_lost):
        if shown.state is PowerState.OFF:
            seen = _after_failed_start(seen)
        return _watch(None, seen, config, now)._replace(failure="wake_failed")
    due = ({Step.DECIDE: deadline} if now < deadline else {}) | shown.due
    if config.waker and not seen.is_starting:
        # An infrared key may toggle, so nothing that could start the TV goes until it is found off.
        is_read = seen.read_at >= max(wish.asked_at, seen.deaf_until) and not seen.is_refusing
        was_cut_off = seen.is_port_lost and not (
            shown.state.is_on or (seen.is_on and seen.port_lost_at >= wish.asked_at)
        )
        is_off = was_cut_off or (is_read and seen.is_on is False and not seen.is_in_doubt)
        return starting._replace(due={Step.WAKE: now} if is_off else due)
    # A look before the power-on tells a TV that plays media from one that we have just woken.
    is_looking = seen.is_refusing or (seen.is_on and not seen.misses)
    if seen.is_port_lost or is_looking or (wish.tries and seen.read_at < wish.sent_at):
        return starting._replace(due=due)
    # A TV with a power-on delay says "off" for minutes, and needs no flood.
    is_eager = wish.answer is Answer.NONE or (seen.answer is Answer.NO and wish.tries < TRIES)
    return _resend(wish, starting._replace(due=due), now, is_eager=is_eager)


def _after_failed_start(seen: Evidence) -> Evidence:
    """Count it. A TV that answers "off" has a sound connection, though it does not wake."""
    answers = seen.answer is not Answer.NONE and not seen.is_port_lost
    silence = Problem.SILENT if seen.answers_in_standby else Problem.START_FAILED
    problem = seen.problem or (None if answers else silence)
    return seen._replace(failed_wakes=seen.failed_wakes + 1, problem=problem)


def _turn_off(wish: Wish, seen: Evidence, config: Config, now: float) -> Decision:
    is_read = seen.read_at >= wish.sent_at > NEVER
    if is_on := bool(wish.tries) and seen.is_on_since(wish.sent_at):
        shows_off = wish.shows_off and wish.answer is Answer.NONE
        wish = wish._replace(shows_off=shows_off)
    limit = timing.LONGEST_BUSY_TIME if wish.answer is Answer.WAIT else config.start_seconds
    deadline = max(wish.counts_from, seen.since if seen.is_on else NEVER) + limit
    is_late = seen.read_at > deadline > wish.sent_at > NEVER
    is_late |= seen.is_port_lost and now >= deadline
    is_off = seen.is_on is False and (is_read or seen.is_port_lost)
    if seen.is_in_doubt and seen.doubt_since > seen.since and not (is_late or seen.is_port_lost):
        wish, is_off = wish._replace(is_repeated=True), False  # its remote may have started it
    may_be_off = is_off or (seen.is_stop_accepted and is_read and seen.answer is Answer.NONE)
    # A TV that we may have started is waited for, and turned off when it comes on.
    is_met = may_be_off and (is_late or not seen.is_starting)
    if is_met or (wish.tries and not wish.is_repeated):
        return _watch(None, seen, config, now)
    if (is_on and wish.answer is Answer.REFUSED) or (is_late and not seen.is_stop_accepted):
        return _watch(None, seen, config, now)._replace(failure="stayed_on")

    shown = _watch(wish, seen, config, now)
    if seen.is_port_lost:
        waiting = shown._replace(due={Step.DECIDE: deadline})
        return waiting if now < deadline else _watch(None, seen, config, now)
    if wish.tries and seen.is_stop_accepted:
        repeats = (seen.stopping_since + seconds for seconds in _POWER_OFF_REPEATS)
        is_due = is_on and any(wish.sent_at < at <= seen.on_at for at in repeats)
    else:
        is_due = not wish.tries or is_on or (is_read and wish.answer is Answer.WAIT)
    is_eager = wish.tries < TRIES or seen.is_stop_accepted
    return _resend(wish, shown, now, is_eager=is_eager) if is_due else shown


def _resend(wish: Wish, decision: Decision, now: float, *, is_eager: bool) -> Decision:
    at = wish.sent_at + (RETRY_PAUSE if is_eager else REPEAT_INTERVAL)
    # A power-off waits behind earlier commands, and those may wait for a read to be answered.
    is_alone = now >= at and (wish.on or not decision.evidence.misses)
    step = Step.TURN_ON if wish.on else Step.TURN_OFF
    return decision._replace(due=({} if is_alone else decision.due) | {step: at})


def _watch(wish: Wish | None, seen: Evidence, config: Config, now: float) -> Decision:
    """Show the evidence, and read whatever would settle it."""
    state, cause, gate, due = PowerState.ON, seen.cause, Gate.OPEN, _reads(wish, seen, config, now)
    if _is_cut_off(seen, config, now) and not (wish and wish.shows_off and seen.is_starting):
        state, cause = PowerState.UNKNOWN, "the port was lost"
    elif (wish and wish.shows_off) or (seen.is_stop_accepted and not (wish and wish.on)):
        state, cause = PowerState.STOPPING, "asked to turn off"
    elif not seen.is_on:
        state = PowerState.UNKNOWN if seen.is_on is None else PowerState.OFF
    elif not seen.is_ready:
        state, gate = PowerState.WARMING_UP, Gate.CLOSED if seen.saw_start else Gate.ONLY_KEYS
    if gate is Gate.OPEN and NEVER < seen.doubt_since < seen.deaf_until > now:
        gate = Gate.ONLY_REPEATABLE
    is_lost = not (seen.is_connected or config.port_closes_in_standby)
    return Decision(
        wish, seen, due, state, cause, gate, Problem.PORT_LOST if is_lost else seen.problem
    )


def _reads(wish: Wish | None, seen: Evidence, config: Config, now: float) -> dict[Step, float]:
    if seen.is_port_lost:
        return {Step.DECIDE: seen.port_lost_at + timing.QUIET_TIME} if _is_hiccup(seen, now) else {}
    needs_probe = seen.is_refusing or (
        seen.is_on and not (seen.is_ready or (seen.is_stop_accepted and not (wish and wish.on)))
    )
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


def _silence_ends_at(seen: Evidence, config: Config) -> float:
    """Return when a power read has to be sent, and lost, for silence to mean off."""
    quiet = timing.QUIET_TIME_IF_STANDBY_ANSWERS if seen.answers_in_standby else timing.QUIET_TIME
    until = max(max(seen.doubt_since, seen.ok_at) + quiet, seen.deaf_until)
    until = max(until, seen.starting_since + config.start_seconds)
    if seen.is_on and not seen.is_ready:  # it may fall deaf for a start after its first "on"
        until = max(until, seen.since + timing.USUAL_START_TIME * config.start_seconds / START_TIME)
    return until + timing.OFF_MARGIN


def _is_hiccup(seen: Evidence, now: float) -> bool:
    """Return whether the port was lost a moment ago, during a warm-up that goes on."""
    return bool(seen.is_on) and not seen.is_ready and now < seen.port_lost_at + timing.QUIET_TIME


def _is_cut_off(seen: Evidence, config: Config, now: float) -> bool:
    return seen.is_port_lost and not (config.port_closes_in_standby or _is_hiccup(seen, now))
