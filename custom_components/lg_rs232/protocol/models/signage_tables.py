"""One table for each generation of signage: data only."""

from dataclasses import replace
from typing import Final

from ..wire import MAX_SET_ID
from . import catalog as c, signage as s
from .keys import SIGNAGE_KEYS
from .model import DeviceKind, Model

_LAN_PORT: Final = 9761
_INPUTS: Final = (
    "AV 1", "Component 1", "RGB-PC", "DVI", "DVI (PC)", "HDMI 1", "HDMI 1 (PC)", "HDMI 2",
    "HDMI 2 (PC)", "HDMI 3", "HDMI 3 (PC)", "OPS", "OPS (PC)", "DisplayPort", "DisplayPort (PC)",
    "OPS/DVI", "OPS/DVI (PC)", "Media player", "Other", "Multi-screen", "URL",
)  # fmt: skip
_PICTURES: Final = ("vivid", "standard", "cinema", "sport", "game")
_SOUNDS: Final = ("standard", "music", "cinema", "sport", "game")
_PICTURE_AND_SOUND: Final = (
    c.VOLUME_CONTROL, c.MUTE_CONTROL, c.BRIGHTNESS, c.COLOR, c.TINT, c.OSD, c.REMOTE_LOCK,
)  # fmt: skip
_M_SERIES: Final = Model(
    key="signage_m",
    name="Signage display (M series)",
    label="2006–2011 signage display: M3201C, M4210L",
    documented=(
        c.old_inputs({
            "AV 1": 2, "Component 1": 4, "Component 2": 5, "RGB-DTV": 6, "RGB-PC": 7,
            "HDMI 1": 8, "HDMI 1 (PC)": 9,
        }),
        c.SCREEN_MUTE, c.BALANCE, c.color_temperatures(user=True),
        c.aspect_ratios(
            "4_3", "16_9", "zoom", "zoom_2", "original", "14_9", "just_scan", "full_wide",
            *c.CINEMA_ZOOMS, "horizon", "full",
        ),
        c.ism_methods("inversion", "orbiter", "white_wash", "normal"),
        s.SPEAKER, s.LAMP_FAULT, s.SERIAL_NUMBER, c.POWER_OFF_REASON,
    ),
    inferred=(
        c.inputs("AV 1", "Component 1", "RGB-PC", "HDMI 1", "HDMI 1 (PC)", is_signage=True),
        *_PICTURE_AND_SOUND, c.CONTRAST, c.sharpness(),
        s.picture_modes(*_PICTURES, "user_1", "user_2"),
        s.sound_modes("clear_voice", *_SOUNDS, "user"),
        s.NO_SIGNAL_OFF, s.FIRMWARE, c.AUTO_CONFIGURE,
    ),
    if_answered=(s.FAN_FAULT, s.TEMPERATURE, s.HOURS_USED),
    keys=SIGNAGE_KEYS,
    regions=(),
    kind=DeviceKind.SIGNAGE,
)  # fmt: skip
# The last three are from its manual, and the others are inferred from the M series.
_STRETCH_RATIOS: Final = c.aspect_ratios("4_3", "16_9", "just_scan", "top", "bottom", "stretch")

SIGNAGE_TABLES: Final = (
    _M_SERIES,
    replace(
        _M_SERIES,
        key="signage_stretch",
        name="M2901S",
        label="Stretch signage display: M2901S, M3801S",
        documented=(_STRETCH_RATIOS,),
        inferred=tuple(
            row for row in _M_SERIES.documented + _M_SERIES.inferred if row.command != "kc"
        ),
    ),
    Model(
        key="signage",
        name="Signage display",
        label="2011–2017 signage display: 47VL10, 49LS75A, 55SM5KC",
        documented=(
            c.inputs(*_INPUTS, is_signage=True),
            s.picture_modes(*_PICTURES, "expert_1", "expert_2", "aps", "calibration"),
            s.sound_modes("clear_voice", *_SOUNDS, "user", "news"),
            s.TEMPERATURE, s.HOURS_USED, s.SIGNAL, s.SERIAL_NUMBER, s.FIRMWARE,
            c.aspect_ratios(
                "4_3", "16_9", "zoom", "original", "just_scan", *c.CINEMA_ZOOMS, "58_9",
                "vertical_zoom", "all_direction_zoom",
            ),
            c.CONTRAST, c.ENERGY_SAVING,
            *map(c.optional, (s.SPEAKER, s.NO_SIGNAL_OFF, s.FAN_FAULT)),
        ),
        inferred=(
            *_PICTURE_AND_SOUND, c.SCREEN_MUTE, c.VIDEO_MUTE, c.BACKLIGHT, c.BALANCE,
            c.sharpness(50),
        ),
        if_answered=(c.COLOR_TEMPERATURE_SCALE,),
        keys=SIGNAGE_KEYS,
        regions=(),
        kind=DeviceKind.SIGNAGE,
        max_set_id=MAX_SET_ID,
        tcp_port=_LAN_PORT,
    ),
    Model(
        key="signage_webos",
        name="Signage display (webOS)",
        label="2018 or later signage display: 43SL5E, 75UH5F",
        documented=(
            c.inputs(
                *_INPUTS, "DisplayPort/USB-C", "DisplayPort/USB-C (PC)", "HDBaseT", "HDBaseT (PC)",
                is_signage=True,
            ),
            s.picture_modes(
                "mall_qsr", "general", "gov_corp", "transportation", "education", "expert_1",
                "expert_2", "aps", "calibration", "hospital",
            ),
            c.aspect_ratios("full_screen", "original"), c.CONTRAST, c.ENERGY_SAVING,
        ),
        inferred=(
            *_PICTURE_AND_SOUND, c.SCREEN_MUTE, c.BACKLIGHT, c.BALANCE, c.sharpness(50),
            s.COLOR_TEMPERATURE_KELVIN, s.sound_modes(*_SOUNDS, "news"),
            s.PM_MODE, s.DPM, s.WAKE_ON_LAN, s.NO_SIGNAL_OFF, s.POWER_ON_STATE,
            s.TEMPERATURE, s.HOURS_USED, s.SIGNAL, s.SERIAL_NUMBER, s.FIRMWARE, s.MODEL_NAME,
        ),
        if_answered=(s.FAN_FAULT,),
        keys=SIGNAGE_KEYS,
        regions=(),
        kind=DeviceKind.SIGNAGE,
        max_set_id=MAX_SET_ID,
        tcp_port=_LAN_PORT,
    ),
)  # fmt: skip
