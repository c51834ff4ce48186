"""What an owner can choose about a set. No I/O."""

from dataclasses import dataclass

from ..models import VOLUME, Model, Region
from ..timing import START_TIME
from .volume import FULL_VOLUME


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """Any of these can change while the set is in use."""

    max_volume: int = FULL_VOLUME
    region: Region | None = None  # needed to tune a model that was sold in several
    start_seconds: int = START_TIME
    assumed_state: bool = False  # the set is never read, and its state is what was last sent
    poll_volume: bool = True  # some sets flash their volume bar at each read
    added_inputs: tuple[int, ...] = ()  # codes that the model's table lacks

    def unread(self, model: Model) -> frozenset[str]:
        """Return the controls that no poll may read."""
        if self.assumed_state:
            return frozenset(model.rows)
        return frozenset(() if self.poll_volume else [VOLUME])
