"""How one TV's reads and its line have fared, for whoever looks into a fault."""

import asyncio
from dataclasses import asdict
from typing import Any

from ..line import Line
from .readings import Readings


def report(line: Line, set_id: int, readings: Readings) -> dict[str, Any]:
    """Return plain values, with no secret among them."""
    link, station, now = line.link, line.stations[set_id], asyncio.get_running_loop().time()
    return {
        "reads": {
            str(register): reading.status
            for register, reading in readings.by_register.items()
            if reading.control.is_readable
        },
        "link": {"error": link.error and link.error.key, "openings": link.openings},
        "round_trip_seconds": asdict(station.round_trips),
        "frame_counts": dict(station.counts),
        "last_frames": [f"{at - now:.3f} s {event}: {text}" for at, event, text in station.trace],
    }
