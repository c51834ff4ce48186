"""The times that docs/reference.md promises. Each is measured on one TV, when all is quiet."""

import asyncio

from .record import Trouble
from .stories import Event


async def check(owner, room, promise):
    """Measure a promise, if it is made for this TV in its present state."""
    faults = room.sim.faults
    is_plain = not (
        room.is_assumed or faults.loss_rate or faults.lost.total() or faults.playing_media
    )
    if is_plain and len(owner.rooms) == 1 and room.options("scan_interval", 1) == 1:
        if room.sim.is_on != (is_on := promise not in ("standby", "failed_start")):
            await owner.house.play([Event("begin", is_on)])
        await asyncio.sleep(20 + 100 * (room.habits.reply_time + room.habits.needs_pause))
        await PROMISES[promise](owner, room)


async def seconds_until(owner, condition, limit, what):
    began_at = owner.now()
    while not condition():
        assert owner.now() - began_at < limit, f"{what} took more than {limit} s"
        await asyncio.sleep(0.05)
    return owner.now() - began_at


def usual(room, fast, slow):
    """Return the limit for a TV that answers in 20 ms or in 300 ms. Others have none."""
    limits = {0.02: fast, 0.3: slow}
    return (
        600
        if room.habits.needs_pause or room.habits.faults
        else limits.get(room.habits.reply_time, 600)
    )


async def volume(owner, room):
    if room.is_polled("volume") and not room.habits.soundbar:
        owner.do_remote_volume(room, level := 3 + (room.real()["volume"] == 3))
        await seconds_until(
            owner, lambda: room.shown("volume") == level, usual(room, 1.4, 4), "volume"
        )


async def source(owner, room):
    if room.is_polled("source"):
        owner.do_remote_source(room, socket := 1 + (room.real()["source"] == room.inputs[0]))
        name = room.inputs[socket - 1]
        await seconds_until(
            owner, lambda: room.shown("source") == name, usual(room, 1.4, 7), "input"
        )


async def contrast(owner, room):
    owner.do_remote_contrast(room, level := 3 + (room.real()["contrast"] == 3))
    await seconds_until(
        owner, lambda: room.shown("contrast") == level, usual(room, 62, 85), "contrast"
    )


async def off(owner, room):
    habits = room.habits
    owner.do_remote_power(room, None)
    if room.powers_port:
        limit = 3 + habits.reply_time
    elif habits.silent_in_standby or habits.waker or habits.cool_down:
        limit = 30 if room.has_answered_in_standby else 12
        limit += 4 * (habits.reply_time > 0.45 or habits.needs_pause > 0)
    else:
        limit = usual(room, 1.4, 4)
    await seconds_until(owner, lambda: room.shown("power") is False, limit, "off")


async def standby(owner, room):
    if room.state(room.problem).state == "on":
        return
    await owner.do_source(room, 1)
    await seconds_until(owner, owner.tasks[-1].done, 0.2, "a command in standby")
    assert room.record.wishes[-1].error == "tv_off"


async def failed_start(owner, room):
    if not room.habits.waker:
        seconds = room.options("start_seconds", room.model.start_seconds)
        await asyncio.sleep(room.model.start_seconds - 30)  # a lamp may have been cooling
        room.sim.faults.dead, wishes = True, room.record.wishes
        await owner.do_power(room, True)
        await owner.do_source(room, 1)
        took = await seconds_until(owner, owner.tasks[-1].done, seconds + 3, "a failed start")
        assert (wishes[-1].error, room.shown("power")) == ("wake_failed", False)
        assert took > seconds - 1, f"a start was given up after {took} s"
        await asyncio.sleep(2)
        room.sim.faults.dead = False
        assert room.state(room.problem).state == "on"
        room.record.troubles.append(Trouble("cut", owner.now() - took - 3, owner.now()))


async def adapter(owner, room):
    if started := owner.do_unplug(room, 15):
        await started
        await seconds_until(owner, lambda: room.shown("power") is None, 12, "noticing the adapter")
        await owner.tasks[-1]
        await seconds_until(owner, lambda: room.shown("power"), 10, "the return of the adapter")


PROMISES = {
    each.__name__: each for each in (volume, source, contrast, off, standby, failed_start, adapter)
}
