"""Commands, cancellations, bad replies, power changes and unplugging, in any order."""

import asyncio
from collections import defaultdict
from contextlib import AsyncExitStack

from hypothesis import settings, strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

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

set_ids = st.sampled_from([1, 2])
keys = st.sampled_from(list(COMMANDS))
offsets = st.integers(0, 14)
commands = st.sampled_from([*COMMANDS.values(), "ka"])
pauses = st.sampled_from([0, 0.005, 0.03, 0.1, 0.5, 1, 3, 10])


class TwoSetsOnOneCable(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.loop = asyncio.new_event_loop()
        skip_idle_time(self.loop)
        self.stack = AsyncExitStack()
        self.calls = []
        self.wrong = []
        self.is_plugged_in = True
        self.written = defaultdict(list)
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
            tv = await self.stack.enter_async_context(Tv(line, MODELS["47ly3d"], set_id))
            tv.on_change = lambda state, set_id=set_id: self.check(set_id, state.values)
            self.tvs[set_id] = tv
            self.pollers.append(asyncio.create_task(self.keep_polling(tv)))
        await asyncio.sleep(3)

    async def keep_polling(self, tv):
        while True:
            await tv.poll()
            await asyncio.sleep(1)

    def check(self, set_id, values):
        for key in COMMANDS.keys() & values:
            if values[key] is not None and values[key] not in RANGES[set_id, key]:
                self.wrong.append((set_id, key, values[key]))

    def wait(self, seconds):
        self.loop.run_until_complete(asyncio.sleep(seconds))

    def start(self, call, pause):
        self.calls.append(self.loop.create_task(call))
        self.wait(pause)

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
        self.sims[set_id].switch(on=on, now=self.loop.time())

    @rule(set_id=set_ids, command=commands, count=st.integers(1, 3))
    def lose_replies(self, set_id, command, count):
        self.sims[set_id].faults.lost[command] = count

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
        assert self.wrong == []
        assert not any(poller.done() for poller in self.pollers)
        for set_id, sim in self.sims.items():
            state = self.tvs[set_id].state
            assert state.power == ("on" if sim.is_on else "off")
            assert {key: state.values.get(key) for key in COMMANDS} == {
                key: sim.values[command] if sim.is_on else None for key, command in COMMANDS.items()
            }


TestTwoSetsOnOneCable = TwoSetsOnOneCable.TestCase
TestTwoSetsOnOneCable.settings = settings(max_examples=40, stateful_step_count=40)
