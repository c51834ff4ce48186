"""What an owner expects, judged from the record alone.

Each comment that starts with "Limit:" narrows a rule where two causes look the same on the wire.
docs/reference.md lists them for owners.
"""

import math

SETTINGS = ("volume", "mute", "source", "contrast", "aspect_ratio")
ANYTHING = None
LONGEST_START = 30
LONGEST_SHUTDOWN = 60
STANDBY_WAIT = 0.9  # a command in standby waits a second for a turn_on


def judge_episode(room):
    """Check all that must hold of an episode that has ended."""
    record = room.record
    never_shown_off_while_on(record)
    nothing_exceeded_the_maximum(room)
    for wish in record.wishes:
        if not wish.by_remote:
            (took_effect if wish.error is None else failed_for_a_reason)(room, wish)
    mute_never_did_the_opposite(room)
    if room.sim.is_on and not is_sound_hidden(room) and room.options("poll_mute", True):
        room.is_mute_hidden = False


def unmet(room):
    """Yield how the TV, or its entities, differ from what the last requests asked for."""
    real = room.real()
    if room.sim.is_shutting_down:
        yield f"{room.name} is still shutting down"
    for subject in ("power", *SETTINGS):
        allowed = final_values(room, subject)
        if allowed is not ANYTHING and real[subject] not in allowed:
            yield f"{room.name}: {subject} ended as {real[subject]}, not {allowed}"
    for subject, value in shown_values(room).items():
        if value != real[subject]:
            yield f"{room.name}: {subject} shows {value}, and is {real[subject]}"


def shown_values(room):
    state = room.state()
    shown = {"power": {"on": True, "off": False}.get(state.state, state.state)}
    if room.sim.is_on and not room.sim.faults.playing_media:
        contrast = room.state(f"number.{room.name}_contrast").state
        shown["source"] = int(state.attributes.get("source", "0")[-1])
        shown["contrast"] = int(contrast) if contrast.isdigit() else contrast
        shown["aspect_ratio"] = room.state(f"select.{room.name}_aspect_ratio").state
        if not room.habits.soundbar:
            shown["mute"] = state.attributes.get("is_volume_muted")
            shown["volume"] = round(state.attributes.get("volume_level", -1) * 100)
    return {key: value for key, value in shown.items() if room.options(f"poll_{key}", True)}


def is_sound_hidden(room):
    return room.habits.soundbar or room.record.played_media


def final_values(room, subject):
    """Return the values that the last request allows, whoever made it."""
    record = room.record
    if is_open(room, subject):
        return ANYTHING
    allowed, wishes = {record.start[subject]}, record.about(subject)
    for wish in wishes:
        values = capped(record, wish) if subject == "volume" else {wish.value}
        earlier = [each for each in wishes if each.number < wish.number and not each.by_remote]
        # Limit: we cannot see a key of the remote while a request of ours is still under way.
        # Home Assistant also makes a scene's calls one after another, so others can overtake them.
        for each in earlier:
            if (wish.by_remote or each.in_scene) and wish.asked_at <= settled_at(room, each):
                values |= capped(record, each) if subject == "volume" else {each.value}
        allowed = values | allowed if may_have_no_effect(room, wish) else values
    return allowed


def is_open(room, subject):
    """Return whether the episode leaves a value undecided."""
    record = room.record
    if subject == "power":
        # Limit: a stall during a slow shutdown looks like the standby that ends the shutdown.
        is_stalled = record.stalled_until > -math.inf
        return is_stalled and bool(room.habits.shutdown_time) and len(record.about("power")) > 1
    if subject == "volume":
        return bool(record.about("steps", "volume_key"))
    if subject == "mute":
        # Limit: a TV that will not give its mute cannot tell us that its remote changed it.
        return room.is_mute_hidden and (is_sound_hidden(room) or bool(record.about("power")))
    if subject in ("contrast", "aspect_ratio"):  # each input has its own
        return bool(record.about("source"))
    return False


def capped(record, wish):
    return {wish.value if wish.by_remote else min(wish.value, top) for _, top in record.maxima}


def may_have_no_effect(room, wish):
    if wish.by_remote:
        return False
    if wish.subject != "power":
        return wish.error is not None
    # Limit: a TV that shows as off gets one power-off, as more could undo the remote's power-on.
    is_blind = not wish.value and wish.shown == "off" and wish.before
    # Limit: a TV that is deaf after a restart by its remote looks like one that has obeyed.
    is_blind |= (
        not wish.value and wish.asked_at < restarted_at(room, wish) + room.habits.deaf_after_on
    )
    return is_blind or room.record.was_cut_off


def restarted_at(room, wish):
    """Return when the remote last turned the TV on, before a wish."""
    presses = (each for each in room.record.about("power") if each.by_remote and each.value)
    return max((each.asked_at for each in presses if each.number < wish.number), default=-math.inf)


def settled_at(room, wish):
    """Return when Home Assistant could have known that a request of its own was done."""
    if wish.subject != "power":
        return wish.ended_at
    record = room.record
    obeyed = (
        each.at for each in record.changes if (each.subject, each.new) == ("power", wish.value)
    )
    since = next((at for at in obeyed if at >= wish.asked_at), wish.asked_at)
    reads = (at for at, is_on in record.power_reads if at > since and is_on == wish.value)
    seen_at = max(next(reads, math.inf), record.stalled_until) + 2
    # The documented trade: a power-off to a TV that has not woken yet waits for it to come on.
    was_starting = any(each.value and each.number < wish.number for each in record.about("power"))
    if not wish.value and (was_starting or wish.shown == "unknown" or not wish.before):
        return max(seen_at, wish.asked_at + LONGEST_START + 2)
    return max(seen_at, wish.ended_at)


def power_lingers_for(record):
    """Return for how long a power request of this episode may still be applied in the next."""
    powers = record.about("power")
    if len(powers) < 2:
        return 0
    # Limit: a TV that its remote restarts at once looks like one that has yet to shut down.
    if len(powers) > 2 and powers[-1].value and any(each.by_remote for each in powers):
        return LONGEST_SHUTDOWN
    # The TV may also still be deaf, so that our power-on is not confirmed yet.
    return LONGEST_START


def never_shown_off_while_on(record):
    if record.start["power"] and all(wish.value for wish in record.about("power")):
        assert "off" not in [state for _, state in record.shown], "a TV that was on showed off"


def nothing_exceeded_the_maximum(room):
    record = room.record
    for change in record.changes:
        if change.subject == "volume" and change.new > change.old:
            # A request that has left cannot be called back.
            left_at = -math.inf if change.at <= record.stalled_until + 1 else change.at - 1
            in_force = [top for at, top in record.maxima if at <= left_at][-1:]
            in_force += [top for at, top in record.maxima if left_at < at <= change.at]
            assert change.new <= max(in_force), f"{change} exceeded the maximum"


def took_effect(room, wish):
    record = room.record
    if wish.subject == "steps":
        moved_by_its_steps(room, wish)
    elif wish.subject == "key":
        assert wish.after > wish.before, "a key was reported as pressed, and was not"
    elif wish.subject in SETTINGS and not is_open(room, wish.subject):
        rivals = [each for each in record.about(wish.subject) if each.overlaps(wish)]
        if rivals == [wish]:
            values = capped(record, wish) if wish.subject == "volume" else {wish.value}
            assert wish.after in values, f"{wish} returned, and had no effect"


def moved_by_its_steps(room, wish):
    record = room.record
    # Limit: the remote can change the volume between our read and our write.
    rivals = record.about("volume", "steps", "volume_key")
    if any(each is not wish and each.overlaps(wish) for each in rivals):
        return
    allowed = {min(max(wish.before + wish.value, 0), 100)} if is_sound_hidden(room) else set()
    for _, top in record.maxima:
        level = wish.before
        for _ in range(abs(wish.value)):  # from above the maximum, a step down goes to it
            level = min(max(level - 1, 0), top) if wish.value < 0 else level + (level < top)
        allowed.add(level)
    assert min(allowed) <= wish.after <= max(allowed), f"{wish} moved the volume wrongly"


def mute_never_did_the_opposite(room):
    record = room.record
    if is_open(room, "mute"):
        return
    for change in record.changes:
        if change.subject == "mute":
            asked = [wish.value for wish in record.about("mute") if wish.asked_at <= change.at]
            assert change.new in asked, f"{change} is the opposite of what was asked"


def failed_for_a_reason(room, wish):
    record = room.record
    is_unique = [each.value for each in record.about(wish.subject)].count(wish.value) == 1
    if is_unique and not wish.in_scene and not is_open(room, wish.subject):
        too_late = max(wish.ended_at, record.stalled_until) + 0.1
        late = [
            change
            for change in record.changes
            if (change.subject, change.new) == (wish.subject, wish.value) and change.at > too_late
        ]
        assert late == [], f"{wish} failed, and was applied later"
    assert has_excuse(room, wish), f"{wish} failed on a TV that was only slow"


def has_excuse(room, wish):
    if wish.in_scene:  # it fails as a whole
        return any(_has_own_excuse(each, wish) for each in room.neighbours)
    return _has_own_excuse(room, wish) or (
        wish.error == "above_max_volume" and is_sound_hidden(room)
    )


def _has_own_excuse(room, wish):
    record = room.record
    is_refusal = wish.error.startswith("refused") and (
        record.played_media
        or (room.habits.soundbar and (wish.in_scene or wish.subject == "volume"))
    )
    return is_refusal or record.was_cut_off or not should_listen(room, wish)


def should_listen(room, wish):
    """Return whether the TV was on, or had been asked to be, for as long as the action took."""
    record = room.record
    powers = [each for each in record.about("power") if each.asked_at <= wish.ended_at]
    before = [each for each in powers if each.number <= wish.number]
    if any(not each.value for each in powers if each not in before):
        return False
    ours = [each for each in powers if each.value and not each.by_remote]
    if wish.shown == "off" and any(0 <= e.asked_at - wish.asked_at < STANDBY_WAIT for e in ours):
        return True
    if not before:
        return record.start["power"]
    if not before[-1].by_remote or not before[-1].value:
        return before[-1].value
    # Limit: a restart by the remote that no poll noticed looks like the playback of media.
    since_then = [state for at, state in record.shown if before[-1].asked_at < at <= wish.asked_at]
    return since_then[-1:] == ["on"]
