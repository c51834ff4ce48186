"""Tests a link and proposes a model, with reads only."""

from .detect import detect, survey
from .probe import probe, read_power

__all__ = ["detect", "probe", "read_power", "survey"]
