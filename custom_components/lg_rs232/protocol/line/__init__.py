"""One cable: which request goes next, and which reply answers it.

`Line` is the way in. It knows Set IDs and command letters, and nothing of what they mean.
"""

from .job import DEFAULT_OPTIONS, Job, Kind, Outcome, ReadBack, SendOptions
from .line import Line
from .pool import LinePool, is_same_port
from .station import Expect

__all__ = [
    "DEFAULT_OPTIONS",
    "Expect",
    "Job",
    "Kind",
    "Line",
    "LinePool",
    "Outcome",
    "ReadBack",
    "SendOptions",
    "is_same_port",
]
