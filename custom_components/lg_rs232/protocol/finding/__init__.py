"""Tests a link and proposes a model, with reads only."""

from .detect import Answers, collect_answers, detect, narrow_down, nearest_models
from .probe import probe, read_power

__all__ = [
    "Answers",
    "collect_answers",
    "detect",
    "narrow_down",
    "nearest_models",
    "probe",
    "read_power",
]
