"""Commands, cancellations, bad replies, silences, power changes and unplugging, in any order."""

import asyncio
from collections import Counter, defaultdict
from contextlib import AsyncExitStack

from hypothesis import settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from custom_components.lg_rs232.protocol import MODELS, LgError, Line, Tv
from custom_components.lg_rs232.protocol.simulator import Bridge, Cable, Faults, SimulatedTv
from devtools.clock import skip_idle_time

# Pairs that share a reply's letter. Each has values of its own, on each set, so a
# reply that is credited to the wrong request shows as a value from another range.
COMMANDS = {"contrast": "kg", "backlight": "mg", "volume": "kf"}
RANGES = {
    (set_id, key): range(start, start + 15)
    for start, (set_id, key) in zip(
        range(0, 90, 15), [(set_id, key) for set_id in (1, 2) for key in COMMANDS], strict=True
    )
}
LONGEST_CALL = 120
STEPS = 40
# Each action takes a new input, so that a second switch can be traced to it.
INPUT_CODES = range(0xB0, 0xB0 + STEPS)
MODEL = MODELS["47ly3d"].with_inputs(INPUT_CODES)
# Two silences that run into each other would be one that is longer than a set may keep.
CALM_TIME = 3

set_ids = st.sampled_from([1, 2])
keys = st.sampled_from(list(COMMANDS))
offsets = st.integers(0, 14)
commands = st.sampled_from([*COMMANDS.values(), "ka"])
pauses = st.sampled_from([0, 0.005, 0.03, 0.1, 0.5, 1, 3, 10])
silences = st.sampled_from([1, 3, 5, 8])


class TwoSetsOnOneCable(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.loop = asyncio.new_event_loop()
        skip_idle_time(self.loop)
        self.stack = AsyncExitStack()
        self.calls = []
        self.wrong = []
        self.wrongly_off = []
        self.is_plugged_in = True
        self.written = defaultdict(list)
        self.on_throughout = {1, 2}
        self.calm_at = 0
        self.unused_inputs = list(INPUT_CODES)
        self.switches = Counter()
        self.loop.set_exception_handler(lambda _, context: self.wrong.append(context))
        self.loop.run_until_complete(self.connect())

    async def connect(self):
        self.sims = {
            1: SimulatedTv("47ly3d", 1, faults=Faults(silent_in_standby=True, deaf_after_on=4)),
            2: SimulatedTv("47ly3d", 2, faults=Faults(deaf_after_off=3)),
        }
        for (set_id, key), values in RANGES.items():
            self.sims[set_id].values[COMMANDS[key]] = values[0]
        self.bridge = await self.stack.enter_async_context(Bridge(Cable(*self.sims.values())))
        line = await self.stack.enter_async_context(Line(self.bridge.port))
        self.tvs, self.pollers = {}, []
        for set_id in self.sims:
            tv = await self.stack.enter_async_context(Tv(line, MODEL, set_id))
            tv.on_change = lambda state, set_id=set_id: self.follow(set_id, state)
            self.tvs[set_id] = tv
            self.pollers.append(asyncio.create_task(self.keep_polling(tv)))
            self.count_switches(self.sims[set_id])
        await asyncio.sleep(3)

    def count_switches(self, sim):
        hear = sim.hear

        def hear_and_count(command, set_id, data, now):
            before = sim.input_switches
            replies = hear(command, set_id, data, now)
            self.switches[command, data] += sim.input_switches - before
            return replies

        sim.hear = hear_and_count

    async def keep_polling(self, tv):
        while True:
            await tv.poll()
            await asyncio.sleep(1)

    def follow(self, set_id, state):
        self.check(set_id, state.values)
        if state.power == "off" and set_id in self.on_throughout:
            self.wrongly_off.append((set_id, self.loop.time()))

    def check(self, set_id, values):
        for key in COMMANDS.keys() & values:
            if values[key] is not None and values[key] not in RANGES[set_id, key]:
                self.wrong.append((set_id, key, values[key]))

    def wait(self, seconds):
        self.loop.run_until_complete(asyncio.sleep(seconds))

    def start(self, call, pause):
        self.calls.append(self.loop.create_task(call))
        self.wait(pause)

    def is_calm(self):
        return self.loop.time() >= self.calm_at

    def begin_silence(self, seconds):
        for sim in self.sims.values():
            sim.faults.late = {}
            sim.faults.lost.clear()
        self.wait(max(self.calm_at - self.loop.time(), CALM_TIME))
        self.calm_at = self.loop.time() + seconds + CALM_TIME

    @rule(set_id=set_ids, key=keys, offset=offsets, pause=pauses)
    def write(self, set_id, key, offset, pause):
        value = RANGES[set_id, key][offset]
        self.written[set_id, key].append(value)
        position = len(self.written[set_id, key]) - 1

        async def write():
            await self.tvs[set_id].write(key, value)
            # It reached the set, unless a newer write went in its place.
            sent = {
                f"{COMMANDS[key]} 0{set_id} {each:02x}"
                for each in self.written[set_id, key][position:]
            }
            assert sent & set(self.bridge.cable.requests)

        self.start(write(), pause)

    @rule(set_id=set_ids, key=keys, pause=pauses)
    def read(self, set_id, key, pause):
        async def read():
            self.check(set_id, {key: await self.tvs[set_id].read(key)})

        self.start(read(), pause)

    @rule(set_id=set_ids, on=st.booleans(), pause=pauses)
    def ask_for_power(self, set_id, on, pause):
        power = self.tvs[set_id].power
        if not on:
            self.on_throughout.discard(set_id)
        self.start(power.turn_on() if on else power.turn_off(), pause)

    @rule(pause=pauses)
    def cancel_the_last_call(self, pause):
        self.wait(0)
        for call in self.calls[-1:]:
            call.cancel()
        self.wait(pause)

    @rule(set_id=set_ids, key=keys, offset=offsets)
    def use_the_remote(self, set_id, key, offset):
        self.sims[set_id].values[COMMANDS[key]] = RANGES[set_id, key][offset]

    @rule(set_id=set_ids, on=st.booleans())
    def press_the_power_button(self, set_id, on):
        if not on:
            self.on_throughout.discard(set_id)
        self.sims[set_id].switch(on=on, now=self.loop.time())

    @rule(set_id=set_ids, pause=pauses)
    def select_an_input(self, set_id, pause):
        self.start(self.tvs[set_id].write("source", f"Input {self.unused_inputs.pop():X}"), pause)

    @rule(set_id=set_ids, fault=st.sampled_from(["slow_writes", "deaf_after_input"]), time=silences)
    def select_an_input_slowly(self, set_id, fault, time):
        self.begin_silence(time)
        setattr(self.sims[set_id].faults, fault, time)
        self.select_an_input(set_id, 0.5)
        setattr(self.sims[set_id].faults, fault, 0)

    @rule(set_id=set_ids, spell=st.sampled_from(["busy", "deaf"]), seconds=silences, pause=pauses)
    def fall_silent(self, set_id, spell, seconds, pause):
        self.begin_silence(seconds)
        getattr(self.sims[set_id], f"be_{spell}")(seconds, self.loop.time())
        self.wait(pause)

    @rule(seconds=silences, pause=pauses)
    def stall_the_bridge(self, seconds, pause):
        self.begin_silence(seconds)
        self.loop.call_soon(self.bridge.stall, seconds)
        self.wait(pause)

    @rule(pause=pauses)
    def hang_up(self, pause):
        self.bridge.hang_up()
        self.wait(pause)

    @precondition(is_calm)
    @rule(set_id=set_ids, command=commands, count=st.integers(1, 3))
    def lose_replies(self, set_id, command, count):
        self.sims[set_id].faults.lost[command] = count

    @precondition(is_calm)
    @rule(set_id=set_ids, command=commands, seconds=st.sampled_from([0, 0.15, 0.9, 1, 1.3, 3]))
    def delay_replies(self, set_id, command, seconds):
        self.sims[set_id].faults.late = {command: seconds}

    @rule(set_id=set_ids, doubles=st.booleans())
    def double_replies(self, set_id, doubles):
        self.sims[set_id].faults.doubles_replies = doubles

    @rule(pause=pauses)
    def pull_or_push_the_plug(self, pause):
        self.loop.run_until_complete(
            self.bridge.unplug() if self.is_plugged_in else self.bridge.plug_in()
        )
        self.is_plugged_in = not self.is_plugged_in
        self.wait(pause)

    @invariant()
    def no_reply_is_credited_to_another_request(self):
        assert self.wrong == []

    @invariant()
    def a_set_that_was_on_throughout_never_showed_off(self):
        assert self.wrongly_off == []

    @invariant()
    def one_action_switched_the_input_at_most_once(self):
        assert max(self.switches.values()) <= 1

    def teardown(self):
        try:
            self.recover_and_compare()
        finally:
            for task in self.pollers + self.calls:
                task.cancel()
            self.loop.run_until_complete(self.stack.aclose())
            self.wait(1)
            leftovers = asyncio.all_tasks(self.loop)
            self.loop.close()
        assert not leftovers

    def recover_and_compare(self):
        self.wait(20)
        if not self.is_plugged_in:
            self.pull_or_push_the_plug(0)
        for sim in self.sims.values():
            sim.faults.late = {}
            sim.faults.lost.clear()
        self.wait(LONGEST_CALL)

        assert all(call.done() for call in self.calls)
        for call in self.calls:
            if not call.cancelled() and not isinstance(call.exception(), LgError):
                call.result()
        self.no_reply_is_credited_to_another_request()
        self.a_set_that_was_on_throughout_never_showed_off()
        self.one_action_switched_the_input_at_most_once()
        assert not any(poller.done() for poller in self.pollers)
        for set_id, sim in self.sims.items():
            state = self.tvs[set_id].state
            assert state.power == ("on" if sim.is_on else "off")
            assert {key: state.values.get(key) for key in COMMANDS} == {
                key: sim.values[command] if sim.is_on else None for key, command in COMMANDS.items()
            }


TestTwoSetsOnOneCable = TwoSetsOnOneCable.TestCase
TestTwoSetsOnOneCable.settings = settings(max_examples=40, stateful_step_count=STEPS)
