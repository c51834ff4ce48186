"""What an owner can choose about a set. No I/O."""

from dataclasses import dataclass

from ..models import Region
from ..timing import START_TIME
from .volume import FULL_VOLUME


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """Any of these can change while the set is in use."""

    max_volume: int = FULL_VOLUME
    region: Region | None = None  # needed to tune a model that was sold in several
    start_seconds: int = START_TIME
    assumed_state: bool = False  # the set is never read, and its state is what was last sent
