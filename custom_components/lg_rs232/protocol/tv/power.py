"""Moves one TV through its power states, and holds or fails its commands to match."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
import logging
from typing import Any, Final

from ..errors import LgError, NotReadyError, PortError, RefusedError
from ..line import Expect, Kind, Line, Outcome
from ..models import Model
from ..timing import LOST_EXCHANGE, SLOW_WRITE_TIME, TRIES
from ..wire import Reply
from .power_reader import POWER_CONTROL, Finding, PowerReader, is_refusal
from .power_states import TRANSITIONS, Event, PowerState
from .power_tasks import PowerTasks
from .single_task import SingleTask

# An action returns within a second, though some TVs acknowledge only once they have started.
_CALLER_WAIT: Final = 0.8
# Set-up waits this long for a first answer. The check then goes on in the background.
_FIRST_POLL_WAIT: Final = 1.5 * LOST_EXCHANGE
# HomeKit's scenes send the input just before the power-on. Chosen.
_STANDBY_WAIT: Final = 1.0


class Power:
    """The power state of one TV. One task at a time works towards the next state."""

    def __init__(
        self,
        line: Line,
        set_id: int,
        reader: PowerReader,
        before_change: Callable[[], None],
        on_change: Callable[[], None],
        *,
        model: Model,
        is_assumed: bool,
        is_own_network_port: bool = False,
    ) -> None:
        """Start as unknown. `before_change` runs while the line still holds the TV's requests."""
        self.state = PowerState.UNKNOWN
        self.failed_wakes = 0
        self.tasks = PowerTasks(line, set_id, reader, model)
        self._line = line
        self._set_id = set_id
        self._is_assumed = is_assumed
        self._is_own_network_port = is_own_network_port
        self._is_acknowledged = not model.answers_reads  # though its state is assumed
        self._reader = reader
        self._decisions = line.stations[set_id].decisions
        self._before_change = before_change
        self._on_change = on_change
        self._is_closed = self._is_waking = False
        self._shutdown = reader.shutdown
        self._check_write: asyncio.Future[Outcome] | None = None  # a power-on to a TV that was on
        self._counts_as_on = asyncio.Event()
        self._standby_queue = asyncio.Lock()
        self._task = SingleTask("lg_rs232 power")

    @property
    def is_assumed(self) -> bool:
        """Whether the TV is never read, and is taken to obey."""
        return self._is_assumed

    @is_assumed.setter
    def is_assumed(self, is_assumed: bool) -> None:
        if is_assumed != self._is_assumed:
            self._is_assumed = is_assumed
            self._task.cancel()
            if is_assumed:  # they wait for a TV that does not listen, and would count as done
                self._let_commands_go(NotReadyError("options_changed"))
            finding = Finding(
                self.state.is_on, "the option to assume the state was changed", is_ready=True
            )
            if self.state is PowerState.UNKNOWN or not self._found(finding):
                self._let_commands_go()

    def open(self, *, was_on: bool | None) -> None:
        """Start steering the line. An assumed state starts from `was_on`."""
        self._tell_line()
        if self._is_assumed and was_on is not None:
            self._found(Finding(was_on, "the assumed state was remembered", is_ready=True))

    async def poll(self, kind: Kind = Kind.POWER_POLL) -> None:
        """Read the power, unless a task does so already."""
        if self._task.is_running or self.is_assumed:
            return
        if self.state is PowerState.UNKNOWN:
            self.start_power_check()
            await self._task.wait(_FIRST_POLL_WAIT)
        else:
            await self._read_once(kind)
        if self.state is PowerState.WARMING_UP:  # for a TV that is warm, this is one more read
            await self._task.wait(_FIRST_POLL_WAIT)

    def start_power_check(self) -> None:
        """Start a task that reads the power until the TV answers, or is silent for too long."""
        can_ask = self._line.link.error is None and not (self._is_closed or self.is_assumed)
        if can_ask and not self._task.is_running and not self.state.is_off:
            self._start_task(self.tasks.check_power)

    def after_slow_write(self) -> None:
        """Allow for a deaf spell. What cannot be resent waits until the TV answers again."""
        self._reader.allow_silence(SLOW_WRITE_TIME)
        if self.is_assumed and not self._task.is_running:
            self._start_task(self.tasks.wait_for_input)
        elif self.state is PowerState.ON and not self.is_assumed:
            self._tell_line(may_be_deaf=True)
            self._task.cancel()  # its answer may be from before the write
            self.start_power_check()

    def after_accepted_write(self) -> None:
        """Take a display that cannot be read to be on, if nothing else is known."""
        if self._is_acknowledged and self.state is PowerState.UNKNOWN:
            self._found(Finding(True, "it accepted a command", is_ready=True))

    def require_open(self) -> None:
        """Raise after `close`, as the line may still be open for other TVs."""
        if self._is_closed:
            raise PortError("port_closed")

    async def require_on(self) -> None:
        """Raise unless the TV is on or starting. Wait for evidence if there is none yet."""
        self.require_open()
        if self.is_assumed:
            return  # its own remote may have turned it on
        until = asyncio.get_running_loop().time() + _STANDBY_WAIT
        async with self._standby_queue:  # so that no command overtakes one that waits here
            if self.state is PowerState.UNKNOWN:
                self.start_power_check()
                await self._task.wait()
            if self.state.is_off:
                with suppress(TimeoutError):
                    async with asyncio.timeout_at(until):
                        await self._counts_as_on.wait()
        if self.state is PowerState.UNKNOWN:
            raise self._port_error()
        if self.state.is_off:
            raise NotReadyError("tv_off")

    async def turn_on(self) -> None:
        """Start the TV, and return without waiting for it to listen."""
        if waiting := self._begin_wake("asked to turn on"):
            await asyncio.wait([waiting], timeout=_CALLER_WAIT)
            if self._is_acknowledged and (refusal := self._refusal(waiting, on=True)):
                raise refusal

    async def turn_off(self) -> None:
        """Stop the TV. Raise if it refuses and stays on."""
        if (left := self.state) is PowerState.STOPPING:
            return
        if self._is_cut_off and not left.is_starting:
            raise self._port_error()
        # A TV that seems off gets no repeats, which could undo someone's power-on.
        is_followed_up = self.handle(Event.ASKED_OFF, "asked to turn off")
        write = self.tasks.write(on=False)
        self._shutdown.note_request(write)
        if is_followed_up:
            self._start_task(
                partial(self.tasks.assume, write, on=False, was_on=left.is_on)
                if self.is_assumed
                else partial(self.tasks.stop, write, was_starting=left.is_starting),
                write,
            )
        await asyncio.wait([write], timeout=_CALLER_WAIT)
        if (is_followed_up or self._is_acknowledged) and (
            refusal := self._refusal(write, on=False)
        ):
            # A TV that is off already may refuse too, and then all is well.
            await self._task.wait(TRIES * LOST_EXCHANGE)
            if self.state is PowerState.ON or self._is_acknowledged:
                raise refusal

    async def wait_until_steady(self) -> None:
        """Return once the last request is confirmed or given up."""
        await self._task.wait_for_all()

    def handle(self, event: Event, cause: str = "a caller said so") -> bool:
        """Apply an event, and return whether it changed the state."""
        left = self.state
        self.state = TRANSITIONS.get((left, event), left)
        if self.state is left:
            return False
        self._decisions.add(f"Power {left} -> {self.state}: {cause}")
        self._task.cancel()
        self._before_change()
        (self._counts_as_on.set if self.state.is_on else self._counts_as_on.clear)()
        if self.state.is_starting:
            self._tell_line()
            # A TV that was on before we looked may be playing media, which only keys control.
            lets_keys_go = (left, self.state) == (PowerState.UNKNOWN, PowerState.WARMING_UP)
            self._line.hold(self._set_id, "the TV is starting", lets_keys_go=lets_keys_go)
        else:
            self._let_commands_go(self._cause_of_failure(left))
        if self.state is PowerState.WARMING_UP:
            self._start_task(self.tasks.warm_up)
        if left is PowerState.STARTING and self.state is PowerState.OFF:
            self.failed_wakes += 1
            level = logging.WARNING if self.failed_wakes == 1 else logging.DEBUG
            self._decisions.add(str(self._cause_of_failure(left)), level)
        elif left is PowerState.STARTING and self.state.is_on and self._is_waking:
            self.failed_wakes = 0
        self._on_change()
        return True

    async def close(self) -> None:
        """Stop repeating any request."""
        self._is_closed = True
        self._task.cancel()
        await self.wait_until_steady()

    async def _read_once(self, kind: Kind) -> None:
        cancellations = self._task.cancellations
        is_on = await self._reader.read(kind, seems_off=self.state.is_off)
        if cancellations != self._task.cancellations:
            return  # something newer has happened
        if is_on is None:
            self.start_power_check()
        else:
            self._found(self._reader.finding(is_on=is_on))

    def _begin_wake(self, cause: str) -> asyncio.Future[Any] | None:
        """Return what a caller may wait for, or None if the TV is being started already."""
        left = self.state
        if left is PowerState.STARTING and self._check_write and self._check_write.done():
            left = PowerState.ON  # the answer under way may be from before its remote turned it off
        elif not self.handle(Event.ASKED_ON, cause):
            return None
        self._check_write = None
        self._is_waking = not left.is_on
        is_stopping = left is PowerState.STOPPING or self._shutdown.may_be_under_way
        if is_stopping and not self.is_assumed:
            return self._start_task(self._wake_after_shutdown)
        self._shutdown.drop_restart()
        write = self.tasks.write(on=True)
        if left is PowerState.ON and not self.is_assumed:
            self._check_write = write
        self._start_task(
            partial(self.tasks.assume, write, on=True, was_on=left is PowerState.ON)
            if self.is_assumed
            else partial(self.tasks.wake, write, was_on=left is PowerState.ON),
            write,
        )
        return write

    async def _wake_after_shutdown(self) -> Finding:
        finding = await self.tasks.wake_after_shutdown()
        self._shutdown.owe_restart()
        return finding

    def _found(self, finding: Finding) -> bool:
        if finding.is_on:
            return self.handle(Event.FOUND_ON if finding.is_ready else Event.SAYS_ON, finding.cause)
        is_owed = self._shutdown.drop_restart() and self.state.is_on
        if is_owed and self._begin_wake(
            "it has finished the shutdown that came before the power-on"
        ):
            return True
        if self._is_cut_off:
            return self.handle(Event.PORT_LOST, "the port has not come back")
        return self.handle(Event.FOUND_OFF, finding.cause)

    @property
    def _is_cut_off(self) -> bool:
        """Whether the port is lost, and that says nothing about the TV."""
        is_lost = self._line.link.error is not None
        return is_lost and not (self._is_own_network_port or self.is_assumed)

    async def _settle(self, steps: Callable[[], Awaitable[Finding | None]]) -> None:
        if (finding := await steps()) is not None and not self._found(finding):
            self._let_commands_go()

    def _tell_line(self, *, may_be_deaf: bool = False) -> None:
        if self._is_assumed:
            expect = Expect.MAYBE_REPLIES if self._is_acknowledged else Expect.NO_REPLIES
        elif self.state is not PowerState.ON:
            expect = Expect.MAYBE_REPLIES
        else:
            expect = Expect.REPLIES_AFTER_CHECK if may_be_deaf else Expect.REPLIES
        self._line.expect(self._set_id, expect)

    def _let_commands_go(self, or_fail_with: LgError | None = None) -> None:
        self._tell_line()
        self._line.release(self._set_id, or_fail_with)

    def _cause_of_failure(self, left: PowerState) -> LgError | None:
        """Return the error for held commands on entering this state, or None if they may go."""
        if self.state is PowerState.ON:
            return None
        if self.state is PowerState.UNKNOWN:
            return self._port_error()
        if (left, self.state) == (PowerState.STARTING, PowerState.OFF):
            return NotReadyError("wake_failed", seconds=self.tasks.start_seconds)
        return NotReadyError("tv_off")

    def _refusal(self, write: asyncio.Future[Any], *, on: bool) -> RefusedError | None:
        outcome = write.result() if write.done() and not write.cancelled() else None
        if isinstance(outcome, Reply) and is_refusal(outcome):
            return POWER_CONTROL.request(self._set_id, POWER_CONTROL.encode(on)).refusal(outcome)
        return None

    def _port_error(self) -> PortError:
        error = self._line.link.error
        return PortError("port_closed") if error is None else PortError(error.key, **error.details)

    def _start_task(
        self,
        steps: Callable[[], Awaitable[Finding | None]],
        write: asyncio.Future[Outcome] | None = None,
    ) -> asyncio.Task[None]:
        task = self._task.start(self._settle(steps))
        if write is not None:  # a task that is replaced before its first step has yet to await it
            task.add_done_callback(lambda _: write.cancel())
        return task
