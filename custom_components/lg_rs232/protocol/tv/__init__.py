"""One TV: its power, its readings, what to poll, and what a person asks of it.

`Tv` is the way in. Every reply reaches it before the caller, whoever asked.
"""

from .memory import Memory
from .options import FULL_VOLUME, Options
from .power_reader import POWER, POWER_CONTROL, says_on
from .power_states import PowerState
from .state import State
from .survey import Progress, Survey, survey
from .tv import Tv, is_own_network_port

__all__ = [
    "FULL_VOLUME",
    "POWER",
    "POWER_CONTROL",
    "Memory",
    "Options",
    "PowerState",
    "Progress",
    "State",
    "Survey",
    "Tv",
    "is_own_network_port",
    "says_on",
    "survey",
]
