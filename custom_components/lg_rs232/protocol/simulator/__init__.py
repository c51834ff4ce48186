"""Simulated TVs that behave like real ones, faults included."""

from .bridge import Bridge
from .cable import Cable
from .faults import FAULTS, Faults
from .replay import ReplayError, load_replay
from .terminal import PseudoTerminal
from .tv import SimulatedTv

__all__ = [
    "FAULTS",
    "Bridge",
    "Cable",
    "Faults",
    "PseudoTerminal",
    "ReplayError",
    "SimulatedTv",
    "load_replay",
]
