"""What a maintainer needs to look into a fault: the log's lines, and diagnostics."""

import asyncio
from collections.abc import Mapping
from dataclasses import asdict, replace
from operator import itemgetter
from typing import Any

from ..decisions import DecisionLog
from ..line import Line
from ..models import VOLUME, Role
from .memory import Memory
from .readings import Readings, Status
from .state import State


def report(line: Line, set_id: int, readings: Readings, memory: Memory) -> dict[str, Any]:
    """Return plain values, with no secret among them."""
    link, station, now = line.link, line.stations[set_id], asyncio.get_running_loop().time()
    decisions = sorted([*link.decisions.entries, *station.decisions.entries], key=itemgetter(0))
    return {
        "decisions": [f"{at - now:.3f} s {text}" for at, text in decisions],
        "memory": asdict(replace(memory, data=_without_identity(memory.data, readings))),
        "reads": {
            str(register): reading.status
            for register, reading in readings.by_register.items()
            if reading.control.is_readable
        },
        "link": {"error": link.error and link.error.key, "openings": link.openings},
        "round_trip_seconds": asdict(station.round_trips),
        "pause_seconds": station.pause.seconds,
        "frame_counts": dict(station.counts),
        "last_frames": [f"{at - now:.3f} s {event}: {text}" for at, event, text in station.trace],
    }


def _without_identity(data: Mapping[str, str], readings: Readings) -> dict[str, str]:
    """Leave out the serial number, which is remembered while the state is assumed."""
    hidden = {str(row.register) for row in readings.model.all_rows if row.role is Role.IDENTITY}
    return {register: value for register, value in data.items() if register not in hidden}


def log_changes(decisions: DecisionLog, readings: Readings, old: State, new: State) -> None:
    """Log the controls that have started or stopped failing, and a new route of the sound."""
    for key in sorted(new.failing - old.failing):
        reading = readings[readings.active(key)]
        decisions.add(f"{key} is failing: the TV {reading.status} {reading.control.register} ff")
    for key in sorted(old.failing - new.failing):
        is_answered = readings[readings.active(key)].status is Status.ANSWERED
        cause = "the TV answered" if is_answered else "it will be tried again"
        decisions.add(f"{key} is no longer failing: {cause}")
    if VOLUME not in old.controls:
        return
    if new.can_set_volume and not old.can_set_volume:
        decisions.add("Sound comes from the TV: it gives its volume, or an option changed")
    elif old.can_set_volume and not new.can_set_volume:
        is_detected = new.memory.is_sound_external
        cause = "the TV refuses only its sound" if is_detected else "an option says so"
        decisions.add(f"Sound goes to a soundbar: {cause}")
