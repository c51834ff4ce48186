"""Plays a story in a real Home Assistant, on the clock that skips idle time."""

import asyncio
from contextlib import AsyncExitStack, closing
from itertools import count, cycle
import random

from homeassistant import loader
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import frame
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_test_home_assistant, mock_storage

from custom_components.lg_rs232.protocol.simulator import (
    Bridge,
    Cable,
    Faults,
    PseudoTerminal,
    SimulatedTv,
)
from devtools.clock import skip_idle_time

from ..integration.rig import add_entry
from . import expectations
from .record import Change, Record, Wish

MODEL = "tv_2010"
HDMI = 0x8F  # plus the socket's number
RATIOS = {1: "4_3", 2: "16_9"}
MENU_KEY = b"\x43"
LONGEST_SILENCE = 7  # with a slow reply on top, this is within the 8 s of docs/entities.md


def play(story):
    """Raise AssertionError if an expectation is not met."""
    with closing(asyncio.SelectorEventLoop()) as loop, mock_storage():
        loop.run_until_complete(_play(story))


async def _play(story):
    loop, errors = asyncio.get_running_loop(), []
    skip_idle_time(loop)
    random.seed(232)
    async with async_test_home_assistant(loop) as hass, AsyncExitStack() as stack:
        loop.set_exception_handler(lambda _, error: errors.append(error))
        stack.push_async_callback(hass.async_stop, force=True)
        hass.data.pop(loader.DATA_CUSTOM_COMPONENTS)
        hass.config.components.add("usb")
        frame.async_setup(hass)
        assert await async_setup_component(hass, "scene", {})
        house = House(hass, story)
        await house.move_in(stack)
        for episode in story.episodes:
            await house.play(episode)
    assert errors == []


class Room:
    """One TV, with its entry and its record."""

    def __init__(self, hass, set_id, habits):
        faults = Faults(
            jitter=0.3 if habits.reply_time < 0.5 else 0,
            silent_in_standby=habits.silent_in_standby,
            deaf_after_on=habits.deaf_after_on,
            refuses_after_on=habits.warm_up,
            deaf_after_off=habits.cool_down,
            shutdown_time=habits.shutdown_time,
            deaf_after_slow_write=habits.deaf_after_slow_write,
            external_sound=habits.soundbar,
            needs_pause=habits.needs_pause,
        )
        self.hass, self.habits, self.name = hass, habits, f"tv_{set_id}"
        self.player = f"media_player.{self.name}"
        self.sim = SimulatedTv(
            MODEL, set_id, is_on=habits.is_on, faults=faults, answer_time=habits.reply_time
        )
        self.entry, self.neighbours = None, []
        self.menu_presses = 0
        self.is_mute_hidden = False  # the remote changed it while the TV would not say
        self.record = Record(self.real())
        self._hear, self.sim.hear = self.sim.hear, self._listen

    def real(self):
        values = self.sim.values
        return {
            "power": self.sim.is_on,
            "volume": values["kf"],
            "mute": not values["ke"],
            "source": values["xb"] - HDMI,
            "contrast": values["kg"],
            "aspect_ratio": RATIOS[values["kc"]],
            "key": self.menu_presses,
        }

    def state(self, entity_id=None):
        return self.hass.states.get(entity_id or self.player)

    def options(self, name, default):
        return self.entry.options.get(name, default)

    def _listen(self, command, set_id, data, now):
        before, replies = self.real(), self._hear(command, set_id, data, now)
        if set_id == self.sim.set_id:
            said = b"".join(reply for _, reply in replies)
            self.menu_presses += (command, data) == ("mc", MENU_KEY) and b"OK" in said
            if (command, data) == ("ka", b"\xff"):
                self.record.power_reads.append((now, b"OK01" in said))
            self.record.changes += [
                Change(subject, before[subject], value, now)
                for subject, value in self.real().items()
                if value != before[subject]
            ]
        return replies


class House:
    """The TVs on one cable. Each `do_` method is an event of a story."""

    def __init__(self, hass, story):
        self.hass, self.now = hass, hass.loop.time
        habits = zip(range(1, story.tvs + 1), cycle(story.habits))
        self.rooms = [Room(hass, set_id, each) for set_id, each in habits]
        for room in self.rooms:
            room.neighbours = self.rooms
        cable = Cable(*(room.sim for room in self.rooms))
        self.plug = PseudoTerminal(cable) if story.is_local else Bridge(cable)
        self.tasks, self.numbers = [], count()
        self.has_trouble = False

    async def move_in(self, stack):
        await stack.enter_async_context(self.plug)
        for room in self.rooms:
            room.entry = await add_entry(
                self.hass, self.plug.port, model=MODEL, set_id=room.sim.set_id, title=room.name
            )
            stack.push_async_callback(self.hass.config_entries.async_unload, room.entry.entry_id)
        self.hass.bus.async_listen("state_changed", self._note_state)
        await self._calm_down()

    async def play(self, episode):
        self.has_trouble = False
        for room in self.rooms:
            room.record = Record(room.real(), played_media=room.sim.faults.playing_media)
            room.record.maxima.append((self.now(), room.options("max_volume", 100)))
        for event in episode:
            await asyncio.sleep(event.after)
            room = self.rooms[event.tv % len(self.rooms)]
            if waiting := getattr(self, f"do_{event.what}")(room, event.value):
                await waiting
        async with asyncio.timeout(600):
            await asyncio.gather(*self.tasks)
        await asyncio.sleep(max(expectations.power_lingers_for(each.record) for each in self.rooms))
        await self._calm_down()
        for room in self.rooms:
            expectations.judge_episode(room)

    async def _calm_down(self):
        """Wait until everything has been right for a while. The limit grows with the cable."""
        crowd = sum(room.habits.reply_time + room.habits.needs_pause for room in self.rooms)
        give_up_at, right_since = self.now() + 120 + 100 * crowd, self.now()
        while self.now() < right_since + 12 + 2 * crowd:
            await asyncio.sleep(1)
            if complaints := [each for room in self.rooms for each in expectations.unmet(room)]:
                assert self.now() < give_up_at, complaints
                right_since = self.now()

    @callback
    def _note_state(self, event):
        old, new = event.data["old_state"], event.data["new_state"]
        for room in self.rooms:
            if new and new.entity_id == room.player and (not old or old.state != new.state):
                room.record.shown.append((self.now(), new.state))

    def _wish(self, room, subject, value, **fields):
        wish = Wish(subject, value, self.now(), next(self.numbers), **fields)
        wish.shown, wish.before = room.state().state, room.real().get(subject)
        if subject == "steps":
            wish.before = room.real()["volume"]
        room.record.wishes.append(wish)
        return wish

    def _start(self, wishes, *calls):
        """Make calls all at once, and note how they end for each room's wishes."""

        async def run():
            error = None
            for result in await asyncio.gather(*calls, return_exceptions=True):
                if isinstance(result, HomeAssistantError):
                    error = result.translation_key
                elif isinstance(result, BaseException):
                    raise result
            for room, wish in wishes:
                wish.ended_at, wish.error = self.now(), error
                wish.after = room.real().get("volume" if wish.subject == "steps" else wish.subject)

        self.tasks.append(self.hass.async_create_background_task(run(), "owner"))
        return asyncio.sleep(1e-6)  # so that the action has begun before the next event

    def _act(self, room, subject, wanted, action, entity_id=None, times=1, **data):
        entity_id = entity_id or room.player
        if room.state(entity_id).state == "unavailable":
            return None  # Home Assistant would skip the action
        domain, data = entity_id.split(".")[0], {"entity_id": entity_id, **data}
        call = self.hass.services.async_call
        calls = [call(domain, action, dict(data), blocking=True) for _ in range(times)]
        return self._start([(room, self._wish(room, subject, wanted))], *calls)

    def _by_remote(self, room, subject, value):
        """Note a key of the TV's own remote, and return whether the TV takes it."""
        if room.sim.is_shutting_down or not (room.sim.is_on or subject == "power"):
            return False
        self._wish(room, subject, value, by_remote=True, ended_at=self.now())
        return True

    def _set_option(self, room, **option):
        self.hass.config_entries.async_update_entry(room.entry, options=room.entry.options | option)

    def _cut_off(self, rooms, trouble):
        """Start trouble with the connection, unless this episode has had some."""
        if self.has_trouble:
            trouble.close()
            return None
        self.has_trouble = True
        for room in rooms:
            room.record.was_cut_off = True
        return self._start([], trouble)

    def do_power(self, room, on):
        return self._act(room, "power", on, "turn_on" if on else "turn_off")

    def do_volume(self, room, level):
        if room.state().attributes.get("supported_features", 0) & 4:  # VOLUME_SET
            return self._act(room, "volume", level, "volume_set", volume_level=level / 100)
        return None

    def do_steps(self, room, steps):
        action = "volume_up" if steps > 0 else "volume_down"
        return self._act(room, "steps", steps, action, times=abs(steps))

    async def do_volume_key(self, room, direction):
        """Hold the key, and go on once it is let go."""
        key, remote = "volume_up" if direction > 0 else "volume_down", f"remote.{room.name}_remote"
        if started := self._act(
            room, "volume_key", direction, "send_command", remote, command=key, hold_secs=1
        ):
            await started
            await asyncio.wait(self.tasks[-1:], timeout=3)

    def do_mute(self, room, muted):
        return self._act(room, "mute", muted, "volume_mute", is_volume_muted=muted)

    def do_source(self, room, socket):
        return self._act(room, "source", socket, "select_source", source=f"HDMI {socket}")

    def do_contrast(self, room, level):
        entity_id = f"number.{room.name}_contrast"
        return self._act(room, "contrast", level, "set_value", entity_id, value=level)

    def do_aspect_ratio(self, room, ratio):
        entity_id = f"select.{room.name}_aspect_ratio"
        return self._act(room, "aspect_ratio", ratio, "select_option", entity_id, option=ratio)

    def do_key(self, room, _):
        remote = f"remote.{room.name}_remote"
        return self._act(room, "key", None, "send_command", remote, command="menu")

    def do_scene(self, _, value):
        """Set every TV's input, volume, mute and some picture settings."""
        (socket, level), entities, wishes = value, {}, []
        for room in self.rooms:
            if room.state().state == "unavailable":
                continue
            wanted = {"power": True, "volume": level, "mute": False, "source": socket}
            player = {"state": "on", "is_volume_muted": False, "source": f"HDMI {socket}"}
            entities[room.player] = player | {"volume_level": level / 100}
            if not room.state().attributes["supported_features"] & 4:
                del wanted["volume"]
            for name in ("contrast", "brightness", "color", "sharpness"):
                entities[f"number.{room.name}_{name}"] = str(level)
            for subject, each in (wanted | {"contrast": level}).items():
                wishes.append((room, self._wish(room, subject, each, in_scene=True)))
        data = {"entities": entities}
        return self._start(
            wishes, self.hass.services.async_call("scene", "apply", data, blocking=True)
        )

    def do_remote_power(self, room, _):
        if self._by_remote(room, "power", not room.sim.is_on):
            room.sim.switch(on=not room.sim.is_on, now=self.now())

    def do_remote_volume(self, room, level):
        if self._by_remote(room, "volume", level):
            room.sim.values["kf"] = level

    def do_remote_mute(self, room, muted):
        if self._by_remote(room, "mute", muted):
            room.sim.values["ke"] = int(not muted)
            room.is_mute_hidden = True

    def do_remote_source(self, room, socket):
        if self._by_remote(room, "source", socket):
            room.sim.show_input(HDMI + socket)

    async def do_wait_until_shown_on(self, room, _):
        """Go on as an automation would, which is triggered when the player becomes on."""
        for _ in range(400):
            if room.state().state == "on" or not room.sim.is_on:
                return
            await asyncio.sleep(0.05)

    def do_max_volume(self, room, maximum):
        room.record.maxima.append((self.now(), maximum))
        self._set_option(room, max_volume=maximum)

    def do_polling(self, room, choice):
        self._set_option(room, **{f"poll_{choice[0]}": choice[1]})

    def do_media(self, room, is_playing):
        room.sim.faults.playing_media = is_playing
        room.record.played_media |= is_playing

    def do_stall(self, _, seconds):
        deafness = max(room.habits.deaf_after_slow_write for room in self.rooms)
        if self.has_trouble or seconds + deafness > LONGEST_SILENCE:
            return
        self.has_trouble = True
        for room in self.rooms:
            room.record.stalled_until = self.now() + seconds
            if isinstance(self.plug, PseudoTerminal):
                room.sim.be_busy(seconds, self.now())
        if isinstance(self.plug, Bridge):
            self.plug.stall(seconds)

    def do_unplug(self, _, seconds):
        async def unplug():
            await self.plug.unplug()
            await asyncio.sleep(seconds)
            await self.plug.plug_in()

        return self._cut_off(self.rooms, unplug())

    def do_reload(self, room, _):
        # Limit: a new start of the entry does not know of the slow write before it.
        if room.habits.deaf_after_slow_write > LONGEST_SILENCE:
            return None
        return self._cut_off([room], self.hass.config_entries.async_reload(room.entry.entry_id))
