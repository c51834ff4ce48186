"""Runs the power machine on asyncio: it feeds events in, and carries the decisions out."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
import logging
from typing import Final, NamedTuple

from ...errors import LgError, NotReadyError, PortError, RefusedError
from ...line import Expect, Job, Kind, Line, Outcome
from ...models import POWER, asks_for_on, says_on
from ...timing import CLOCK_SLACK, LOST_EXCHANGE, RECENT_EVIDENCE, RETRY_PAUSE, START_TIME
from ...wire import Reply, Request
from ..config import Config
from ..memory import Memory
from ..polling import Poller
from ..state import PowerState, Problem
from . import assumed, machine
from .facts import NEVER, Answer, Evidence, Wish
from .machine import Decision, Due, Gate, Step

# An action returns within a second, though some TVs acknowledge only once they have started.
_CALLER_WAIT: Final = 0.9
# Set-up waits this long for a first answer. The check then goes on in the background.
_FIRST_POLL_WAIT: Final = 1.5 * LOST_EXCHANGE
# HomeKit's scenes send the input just before the power-on. Assist waits 0.2 s for an error.
_STANDBY_WAIT: Final = 0.12
_EXPECTED_IF_ON: Final = {
    Gate.RETRYING: Expect.REPLIES_ONCE_STARTED,
    Gate.ONLY_REPEATABLE: Expect.REPLIES_AFTER_CHECK,
}


class Handover(NamedTuple):
    """What was under way when a TV was closed, for one that takes its place at once."""

    wish: Wish | None
    evidence: Evidence
    at: float


class Power:
    """The power of one TV."""

    def __init__(
        self, line: Line, set_id: int, config: Config, poller: Poller, on_change: Callable[[], None]
    ) -> None:
        """Start as unknown."""
        self.decision = Decision(None, Evidence(), {})
        self._line, self._set_id, self._station = line, set_id, line.stations[set_id]
        self._config, self._poller, self._on_change = config, poller, on_change
        self._loop = asyncio.get_running_loop()
        self._open: dict[Step, asyncio.Future[Outcome]] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._decided, self._standby_queue = asyncio.Event(), asyncio.Lock()
        self._refusal: RefusedError | None = None
        self._is_closed = self._is_deciding = self._has_news = False

    @property
    def state(self) -> PowerState:
        """The state of this moment."""
        return self.decision.state

    @property
    def is_being_checked(self) -> bool:
        """Whether a TV that does not show as off may yet turn out to be."""
        seen, is_open = self.decision.evidence, bool(self.decision.due) and not self.state.is_off
        return is_open and (seen.doubt_since > NEVER or seen.is_refusing)

    def start_from(self, is_on: bool | None, cause: str, memory: Memory | None = None) -> None:
        """Drop the wish, and all evidence but this and what has been learned."""
        learned = memory or self.decision.evidence
        seen = Evidence(
            is_on=is_on,
            is_assumed_on=is_on,
            cause=cause,
            is_ready=bool(is_on),
            has_woken=learned.has_woken,
            answers_in_standby=learned.answers_in_standby,
            is_standby_proven=learned.answers_in_standby,
        )
        self._decide_on(None, seen)

    def take_over(self, handover: Handover) -> None:
        """Go on with what was under way. As after a lost port, the TV is read anew."""
        wish, seen, at = handover
        seen = seen._replace(since=at) if seen.is_on else seen  # it may go off unseen
        seen = seen.out_of_date()._replace(doubt_since=NEVER, misses=0, problem=None)
        if self._loop.time() < at + START_TIME:
            self._decide_on(wish, seen)

    def hand_over(self) -> Handover:
        """Return what is under way."""
        seen = self.decision.evidence
        seen = seen._replace(deaf_until=max(seen.deaf_until, self._station.busy_until))
        return Handover(self.decision.wish, seen, self._loop.time())

    async def close(self) -> None:
        """Stop repeating any request."""
        self._is_closed = True
        self._withdraw({})
        self._decided.set()

    async def poll(self, kind: Kind = Kind.POWER_POLL) -> None:
        """Read the power, unless the machine does so already."""
        if self.decision.due or self._config.is_assumed:
            return
        if self.state is PowerState.UNKNOWN:
            self.doubt()
        else:
            await self._line.submit(POWER.request(self._set_id), kind)
        open_states = (PowerState.UNKNOWN, PowerState.WARMING_UP)  # a warm TV needs one more read
        await self._until(
            lambda: not (self.state in open_states and self.decision.due), _FIRST_POLL_WAIT
        )

    async def request(self, *, on: bool) -> None:
        """Turn the TV on or off, without waiting for it to obey. Raise if it refuses to."""
        self.require_open()
        if not on and self.state is PowerState.UNKNOWN and self._line.link.error:
            raise self._why_not_on()
        self._refusal = None
        self._decide_on(*machine.ask(self.decision, self._config, self._loop.time(), on=on))
        # After a refusal the power is read, as a TV that is off already may refuse too.
        await self._until(
            lambda: not (it := self.decision.wish) or (it.tries and not self._refusal), _CALLER_WAIT
        )
        may_be_off = self._seen.misses or self._seen.is_refusing
        if self._refusal and self.state.is_on != on and not may_be_off:
            raise self._refusal

    def require_open(self) -> None:
        """Raise after `close`, as the line may still be open for other TVs."""
        if self._is_closed:
            raise PortError("port_closed")

    async def require_on(self) -> None:
        """Raise unless the TV is on or starting, or is never read and so may be."""
        until = self._loop.time() + _STANDBY_WAIT
        async with self._standby_queue:  # so that no command overtakes one that waits here
            if not (self.state.is_on or (self._config.is_assumed and not self._line.link.error)):
                await self.confirm()
                await self._until(lambda: not self.state.is_off, until - self._loop.time())
                if not self.state.is_on:
                    raise self._why_not_on()
        self.require_open()

    async def confirm(self) -> None:
        """Check the state, unless the TV was found off a moment ago."""
        state, is_old = self.state, self._loop.time() > self._seen.read_ended_at + RECENT_EVIDENCE
        if state in (PowerState.UNKNOWN, PowerState.ON):
            self.doubt()
            await self._until(lambda: self.state is not state or not self.is_being_checked)
        elif state is PowerState.OFF and is_old and not self._config.is_assumed:
            await self._line.submit(POWER.request(self._set_id), Kind.CHECK)

    async def wait_until_steady(self) -> None:
        """Return once the last request is confirmed or given up."""
        await self._until(lambda: not self.decision.due)

    def doubt(self, *, may_be_deaf_for: float = 0) -> None:
        """Read the power until the TV answers, or is silent for too long."""
        now, seen = self._loop.time(), self._seen
        if may_be_deaf_for:  # an answer that is under way may be from before that
            seen = seen.in_doubt(now, deaf_until=now + may_be_deaf_for)._replace(doubt_since=now)
        self._decide_on(self.decision.wish, seen.in_doubt(now))

    def take_miss(self) -> None:
        """Note that the reply to the last request is overdue."""
        if self._station.exchanges and not self._config.is_assumed:
            sent_at = max(exchange.sent_at for exchange in self._station.exchanges)
            seen = self._seen.in_doubt(sent_at, misses=1, deaf_until=self._station.busy_until)
            self._decide_on(self.decision.wish, seen)

    def take(self, job: Job, outcome: Outcome, *, is_probe: bool) -> None:
        """Note the end of any request, whoever sent it."""
        request, now, wish, seen = job.request, self._loop.time(), self.decision.wish, self._seen
        sent_at, answer = self._line.stations.slot(request).sent_at, _answer(job, outcome, wish)
        is_own = any(future in job.waiters for future in self._open.values())
        if is_own and wish and (waited := sent_at - job.queued_at) > LOST_EXCHANGE:
            wish = wish._replace(counts_from=wish.counts_from + waited)
        # A key toggles the state that it met, and its reply may come after the change was seen.
        has_changed = seen.since > sent_at
        was_on = not seen.is_on if has_changed else self.state.is_on
        on = asks_for_on(request, self._config.model, is_on=was_on)
        if isinstance(outcome, PortError | NotReadyError):
            pass  # it says nothing of the TV
        elif is_probe:
            seen = seen.after_probe(answer, sent_at, now)
        elif _is_power_read(request) and not self._config.is_assumed:
            cause = f"the TV answered {outcome if isinstance(outcome, Reply) else 'late'}"
            seen = seen.after_read(answer, f"{cause} to the power read", sent_at, now)
        elif on is not None and (job.kind is Kind.POWER or answer in (Answer.YES, Answer.NONE)):
            is_over = (wish and wish.asked_at > job.queued_at) or (has_changed and on != was_on)
            if not (is_over or job.kind is Kind.POWER):  # a key or a raw command is a request too
                (wish, seen), is_own = machine.ask(self.decision, self._config, now, on=on), True
            # A request that has been met or replaced still has its effect on the TV.
            sent = wish if wish and is_own else Wish(on, sent_at if wish else NEVER, sent_at)
            after_write = assumed.after_write if self._config.is_assumed else machine.after_write
            sent, seen = after_write(sent, seen, self._config, answer, sent_at, now)
            if is_own and wish:
                wish, self._refusal = sent, None
                if sent.answer is Answer.REFUSED and isinstance(outcome, Reply):
                    self._refusal = request.refusal(outcome)
        self._decide_on(wish, seen)

    def decide(self) -> None:
        """Ask the machine, carry its decision out, and then tell the listeners."""
        self._has_news = True
        if self._is_deciding or self._is_closed:  # carrying a decision out can end a request
            return
        self._is_deciding = True
        try:
            while self._has_news:
                self._has_news, left, now = False, self.decision, self._loop.time()
                seen = machine.after_port(
                    self._seen, self._config, now, is_open=not self._line.link.error
                )
                decide = assumed.decide if self._config.is_assumed else machine.decide
                self.decision = decide(left.wish, seen, self._config, now)
                self._withdraw(self.decision.due)  # first, or they would go as the line is released
                self._steer_line(left, self.decision)
                self._carry_out(self.decision.due)
        finally:
            self._is_deciding = False
        self._decided.set()
        self._decided.clear()
        self._on_change()

    @property
    def _seen(self) -> Evidence:
        return self.decision.evidence.after_ok(self._station.said_ok_at)

    def _decide_on(self, wish: Wish | None, seen: Evidence) -> None:
        self.decision = self.decision._replace(wish=wish, evidence=seen)
        self.decide()

    def _steer_line(self, left: Decision, decision: Decision) -> None:
        log, state, gate = self._station.decisions.add, decision.state, decision.gate
        if state is not left.state:
            log(f"Power {left.state} -> {state}: {decision.cause}")
            self._poller.stop()  # first, or its reads would go as the line is released
        error = self._why_not_on() if left.state.is_on and not state.is_on else None
        if decision.failure:
            seconds = self._config.start_seconds
            failure = self._refusal or NotReadyError(decision.failure, seconds=seconds)
            is_repeat = decision.failure == "wake_failed" and decision.evidence.failed_wakes > 1
            log(str(failure), logging.DEBUG if is_repeat else logging.WARNING)
            error = failure if error and state.is_off else error
        expect = Expect.MAYBE_REPLIES if self._config.acknowledges else Expect.NO_REPLIES
        if state is PowerState.ON and (gate is Gate.RETRYING or not self._config.is_assumed):
            expect = _EXPECTED_IF_ON.get(gate, Expect.REPLIES)
        self._line.expect(self._set_id, expect)
        if gate in (Gate.CLOSED, Gate.ONLY_KEYS) and not error:
            cause = "the TV is starting" if state.is_starting else "the TV is changing its input"
            self._line.hold(self._set_id, cause, lets_keys_go=gate is Gate.ONLY_KEYS)
        elif error or gate is not left.gate:
            self._line.release(self._set_id, error)

    def _withdraw(self, due: Due) -> None:
        """Stop the timer, and the steps that are no longer due."""
        for step in [step for step, sent in self._open.items() if sent.done() or step not in due]:
            self._open.pop(step).cancel()
        if self._timer is not None:
            self._timer.cancel()

    def _carry_out(self, due: Due) -> None:
        """Start the steps that are due, and set the timer for the next."""
        now, wish, submit = self._loop.time(), self.decision.wish, self._line.submit
        if Step.WAKE in due and self._station.open_command:  # it may be a power-off
            due = {**due, Step.WAKE: now + RETRY_PAUSE}
        for step in [step for step, at in due.items() if at <= now and step not in self._open]:
            if step is Step.READ:
                self._open[step] = submit(POWER.request(self._set_id), Kind.CHECK)
            elif step is Step.PROBE:
                self._open[step] = submit(self._poller.next_probe(), Kind.CHECK)
            elif step in (Step.TURN_ON, Step.TURN_OFF) and wish:
                self._open[step] = submit(POWER.request(self._set_id, wish.on), Kind.POWER)
            elif step is Step.WAKE and wish and self._config.waker:
                self._station.decisions.add("Waking the TV by other means")
                self._loop.call_soon(self._config.waker)
                seen = self._seen._replace(starting_since=now)
                self._decide_on(wish._replace(counts_from=now), seen)
        later = [at for at in due.values() if at > now]
        self._timer = self._loop.call_at(min(later) + CLOCK_SLACK, self.decide) if later else None

    async def _until(self, is_done: Callable[[], object], seconds: float | None = None) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while not (is_done() or self._is_closed):
                    await self._decided.wait()

    def _why_not_on(self) -> LgError:
        if self.state.is_off and not self._is_closed:
            return NotReadyError(
                "tv_silent" if self.decision.problem is Problem.SILENT else "tv_off"
            )
        error = self._line.link.error
        return PortError("port_closed") if error is None else PortError(error.key, **error.details)


def _is_power_read(request: Request) -> bool:
    return request.command == POWER.command and request.is_read


def _answer(job: Job, outcome: Outcome, wish: Wish | None) -> Answer:
    is_starting = wish and wish.on and wish.tries and job.queued_at >= wish.asked_at
    seemed_on = list(map(says_on, job.attempts.doubted_replies[-2:])) == [True, True]
    if is_starting and seemed_on and _is_power_read(job.request):
        return Answer.YES  # it has woken, if only for a moment
    if not isinstance(outcome, Reply):
        return Answer.NONE
    if not outcome.ok:
        return Answer.WAIT if outcome.asks_to_wait else Answer.REFUSED
    is_yes = says_on(outcome) if _is_power_read(job.request) else True
    return Answer.NONE if is_yes is None else Answer.YES if is_yes else Answer.NO
