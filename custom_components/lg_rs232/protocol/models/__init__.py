"""Controls, keys, tuning, and one table for each model. No I/O."""

from .codecs import Choice, Flag, Press, Scale, Text, Value
from .controls import Control, Register, Role
from .identify import Identification, identify
from .keys import CORE_KEYS, KEYS_2010, TOGGLE_KEY_NAMES, key_code, key_name
from .model import MUTE, PICTURE_MODE, SOURCE, VOLUME, DeviceKind, Model, added_input_name
from .names import find_name, fold
from .number_patterns import Unsupported
from .power import POWER, POWER_CONTROL, asks_for_on, says_on
from .signage import MODEL_NAME
from .tables import MODELS
from .tuning import TUNE_COMMAND, Region, is_channel, is_tuner, other_forms, region_of, tune_data

__all__ = [
    "CORE_KEYS",
    "KEYS_2010",
    "MODELS",
    "MODEL_NAME",
    "MUTE",
    "PICTURE_MODE",
    "POWER",
    "POWER_CONTROL",
    "SOURCE",
    "TOGGLE_KEY_NAMES",
    "TUNE_COMMAND",
    "VOLUME",
    "Choice",
    "Control",
    "DeviceKind",
    "Flag",
    "Identification",
    "Model",
    "Press",
    "Region",
    "Register",
    "Role",
    "Scale",
    "Text",
    "Unsupported",
    "Value",
    "added_input_name",
    "asks_for_on",
    "find_name",
    "fold",
    "identify",
    "is_channel",
    "is_tuner",
    "key_code",
    "key_name",
    "other_forms",
    "region_of",
    "says_on",
    "tune_data",
]
