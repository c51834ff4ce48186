"""Tests a link and proposes a model, with reads only."""

from .detect import Answers, collect_answers, detect, narrow_down, nearest_models
from .probe import probe, read_power
from .search import baud_rates_to_try, find_others, search

__all__ = [
    "Answers",
    "baud_rates_to_try",
    "collect_answers",
    "detect",
    "find_others",
    "narrow_down",
    "nearest_models",
    "probe",
    "read_power",
    "search",
]
