"""The rows that only signage has."""

from typing import Final

from .codecs import Choice, Flag, HexText, Scale, Text, Version
from .controls import Control, Role

TEMPERATURE: Final = Control("temperature", "dn", Scale(0, 0xFE, "°C"), Role.SENSOR)
HOURS_USED: Final = Control("hours_used", "dl", Scale(0, 0xFFFFFF, "h"), Role.SENSOR)
SIGNAL: Final = Control(
    "signal", "sv", Choice({"absent": 0, "present": 1}), Role.SENSOR, sub_code=b"\x02"
)
# A display with no fan gives 02 or NG, which is no value.
FAN_FAULT: Final = Control("fan_fault", "dw", Flag(on=0x00, off=0x01), Role.SENSOR)
LAMP_FAULT: Final = Control("lamp_fault", "dp", Flag(on=0x00, off=0x01), Role.SENSOR)
SERIAL_NUMBER: Final = Control("serial_number", "fy", Text(), Role.IDENTITY)
FIRMWARE: Final = Control("firmware", "fz", Version(), Role.IDENTITY)
MODEL_NAME: Final = Control("model_name", "fv", HexText(), Role.IDENTITY)

COLOR_TEMPERATURE_KELVIN: Final = Control(
    "color_temperature", "xu", Scale(3200, 13000, "K", first_code=0x70, step=100), is_picture=True
)
SPEAKER: Final = Control("speaker", "dv", Flag())
WAKE_ON_LAN: Final = Control("wake_on_lan", "fw", Flag())
NO_SIGNAL_OFF: Final = Control("no_signal_off", "fg", Flag())
DPM: Final = Control(
    "dpm",
    "fj",
    Choice(
        {"off": 0, "10_seconds": 2, "1_minute": 4, "3_minutes": 5, "5_minutes": 6, "10_minutes": 7}
    ),
)
POWER_ON_STATE: Final = Control("power_on_state", "tr", Choice({"last": 0, "standby": 1, "on": 2}))
PM_MODE: Final = Control(
    "pm_mode",
    "sn",
    Choice(
        {
            "power_off": 0x00,
            "sustain_aspect_ratio": 0x01,
            "screen_off": 0x02,
            "screen_off_always": 0x03,
            "screen_off_backlight_on": 0x04,
            "network_ready": 0x05,
        }
    ),
    sub_code=b"\x0c",
)

# Each generation has other names for the same codes.
_PICTURE_MODES: Final = {
    "vivid": 0,
    "standard": 1,
    "cinema": 2,
    "sport": 3,
    "game": 4,
    "user_1": 5,
    "user_2": 6,
    "mall_qsr": 0,
    "general": 1,
    "gov_corp": 2,
    "transportation": 3,
    "education": 4,
    "expert_1": 0x05,
    "expert_2": 0x06,
    "aps": 0x08,
    "calibration": 0x11,
    "hospital": 0x12,
}
_SOUND_MODES: Final = {
    "clear_voice": 0x00,
    "standard": 0x01,
    "music": 0x02,
    "cinema": 0x03,
    "sport": 0x04,
    "game": 0x05,
    "user": 0x06,
    "news": 0x07,
}


def picture_modes(*names: str) -> Control:
    """Return the picture mode control with these options."""
    codec = Choice.of(_PICTURE_MODES, names)
    return Control(
        "picture_mode",
        "dx",
        codec,
        Role.EVERYDAY,
        changes_others=True,
        is_slow=True,
        is_picture=True,
    )


def sound_modes(*names: str) -> Control:
    """Return the sound mode control with these options."""
    return Control("sound_mode", "dy", Choice.of(_SOUND_MODES, names), Role.EVERYDAY)
