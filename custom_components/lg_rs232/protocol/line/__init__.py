"""One cable: which request goes next, and which reply answers it.

`Line` is the way in. It knows Set IDs and command letters, and nothing of what they mean.
"""

from .jobs import PLAIN, Job, Kind, Manner, Outcome, ReadBack
from .line import Line
from .pool import LinePool, is_same_port

__all__ = [
    "PLAIN",
    "Job",
    "Kind",
    "Line",
    "LinePool",
    "Manner",
    "Outcome",
    "ReadBack",
    "is_same_port",
]
