"""Tests a link and proposes a model, with reads only."""

from .detect import detect
from .probe import probe, read_power

__all__ = [
    "detect",
    "probe",
    "read_power",
]
