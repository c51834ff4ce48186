"""LG's RS-232 protocol, for asyncio. Nothing here knows of Home Assistant."""

from .address import redact
from .controls import Choice, Control, Flag, Role, Scale, Text, Value, fold
from .detect import detect, survey
from .errors import InputError, LgError, NoReplyError, NotReadyError, PortError, RefusedError
from .frames import BROADCAST, MAX_SET_ID, FrameScanner, Reply, Request, check_set_id
from .keys import key_code
from .line import Line
from .models import MODELS, MUTE, SOURCE, VOLUME, Model, added_input_name
from .pool import LinePool, is_same_port
from .port import BAUD_RATES, DEFAULT_BAUD_RATE
from .power import PowerState
from .probe import probe
from .state import State
from .tuning import Region
from .tv import Tv, is_own_network_port
from .volume import FULL_VOLUME

__all__ = [
    "BAUD_RATES",
    "BROADCAST",
    "DEFAULT_BAUD_RATE",
    "FULL_VOLUME",
    "MAX_SET_ID",
    "MODELS",
    "MUTE",
    "SOURCE",
    "VOLUME",
    "Choice",
    "Control",
    "Flag",
    "FrameScanner",
    "InputError",
    "LgError",
    "Line",
    "LinePool",
    "Model",
    "NoReplyError",
    "NotReadyError",
    "PortError",
    "PowerState",
    "RefusedError",
    "Region",
    "Reply",
    "Request",
    "Role",
    "Scale",
    "State",
    "Text",
    "Tv",
    "Value",
    "added_input_name",
    "check_set_id",
    "detect",
    "fold",
    "is_own_network_port",
    "is_same_port",
    "key_code",
    "probe",
    "redact",
    "survey",
]
