"""Figures as text."""

from typing import Final

from custom_components.lg_rs232.protocol import DEFAULT_BAUD_RATE
from custom_components.lg_rs232.protocol.simulator.cable import BITS_PER_BYTE
from custom_components.lg_rs232.protocol.simulator.tv import ANSWER_TIME

_WIRE_TIME: Final = len(b"kf 01 14\rf 01 OK14x") * BITS_PER_BYTE / DEFAULT_BAUD_RATE


def row(measure: str, ours: str, theirs: str = "") -> None:
    """Print one figure."""
    print(f"| {measure} | {ours} | {theirs} |", flush=True)


def duration(seconds: float) -> str:
    """Return a time in the unit that suits it."""
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def floors(seconds: float, answer_time: float = ANSWER_TIME) -> str:
    """Return a time, also as a multiple of the floor."""
    return f"{duration(seconds)}, {seconds / (_WIRE_TIME + answer_time):.2f} × floor"
