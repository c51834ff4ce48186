"""The rows that only signage has."""

from typing import Final

from .codecs import Choice, Scale, Text
from .controls import Control, Role

PICTURE_MODE: Final = Control(
    "picture_mode",
    "dx",
    Choice(
        {
            "vivid": 0x00,
            "standard": 0x01,
            "cinema": 0x02,
            "sport": 0x03,
            "game": 0x04,
            "expert_1": 0x05,
            "expert_2": 0x06,
            "aps": 0x08,
            "calibration": 0x11,
        }
    ),
    Role.EVERYDAY,
    changes_others=True,
    is_slow=True,
)
SOUND_MODE: Final = Control(
    "sound_mode",
    "dy",
    Choice(
        {
            "clear_voice": 0x00,
            "standard": 0x01,
            "music": 0x02,
            "cinema": 0x03,
            "sport": 0x04,
            "game": 0x05,
            "user": 0x06,
            "news": 0x07,
        }
    ),
    Role.EVERYDAY,
)
TEMPERATURE: Final = Control("temperature", "dn", Scale(0, 0xFE, "°C"), Role.SENSOR)
HOURS_USED: Final = Control("hours_used", "dl", Scale(0, 0xFFFFFF, "h"), Role.SENSOR)
SIGNAL: Final = Control(
    "signal", "sv", Choice({"absent": 0, "present": 1}), Role.SENSOR, sub_code=b"\x02"
)
SERIAL_NUMBER: Final = Control("serial_number", "fy", Text(), Role.IDENTITY)
FIRMWARE: Final = Control("firmware", "fz", Text(), Role.IDENTITY)
