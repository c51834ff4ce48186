"""The codes of the remote control's keys, by generation."""

from collections.abc import Mapping
import re
from typing import Final

from ..errors import InputError
from ..wire import KEY_COMMAND, refuse_hazards
from .names import find_name

CORE_KEYS: Final = {
    "channel_up": 0x00,
    "channel_down": 0x01,
    "volume_up": 0x02,
    "volume_down": 0x03,
    "right": 0x06,
    "left": 0x07,
    "power": 0x08,
    "mute": 0x09,
    "sap": 0x0A,
    "input": 0x0B,
    "sleep": 0x0E,
    "tv": 0x0F,
    **{str(digit): 0x10 + digit for digit in range(10)},
    "previous_channel": 0x1A,
    "favorite": 0x1E,
    "captions": 0x39,
    "up": 0x40,
    "down": 0x41,
    "menu": 0x43,
    "ok": 0x44,
    "dash": 0x4C,
    "picture": 0x4D,
    "sound": 0x52,
    "exit": 0x5B,
    "adjust": 0xCB,
}

US_2007_KEYS: Final = {**CORE_KEYS, "back": CORE_KEYS["previous_channel"]}

COLOR_KEYS: Final = {
    **CORE_KEYS,
    "back": 0x28,
    "blue": 0x61,
    "yellow": 0x63,
    "green": 0x71,
    "red": 0x72,
    "aspect_ratio": 0x79,
}

_DISCRETE_KEYS: Final = {
    "power_on": 0xC4,
    "power_off": 0xC5,
    "hdmi_1": 0xCE,
    "hdmi_2": 0xCC,
    "hdmi_3": 0xE9,
    "hdmi_4": 0xDA,
    "av_1": 0x5A,
    "av_2": 0xD0,
    "component_1": 0xBF,
    "component_2": 0xD4,
    "component_3": 0xD9,
    "rgb_pc": 0xD5,
    "aspect_4_3": 0x76,
    "aspect_16_9": 0x77,
    "aspect_zoom": 0xAF,
}

KEYS_2010: Final = {
    **COLOR_KEYS,
    **_DISCRETE_KEYS,
    "teletext": 0x20,
    "text_options": 0x21,
    "av_mode": 0x30,
    "my_apps": 0x42,
    "quick_menu": 0x45,
    "s_video": 0x51,
    "list": 0x53,
    "premium": 0x59,
    "pip": 0x60,
    "pop": 0x70,
    "user_guide": 0x7A,
    "home": 0x7C,
    "simplink": 0x7E,
    "fast_forward": 0x8E,
    "rewind": 0x8F,
    "audio_description": 0x91,
    "energy_saving": 0x95,
    "auto_config": 0x99,
    "tv_pc": 0x9B,
    "live_menu": 0x9E,
    "app": 0x9F,
    "info": 0xAA,
    "guide": 0xAB,
    "play": 0xB0,
    "stop": 0xB1,
    "previous": 0xB2,
    "next": 0xB3,
    "recent": 0xB5,
    "pause": 0xBA,
    "soccer": 0xBB,
    "record": 0xBD,
    "tv_input": 0xD6,
    "3d": 0xDC,
}

WEBOS_KEYS: Final = {
    **KEYS_2010,
    "netflix": 0x56,
    "prime_video": 0x5C,
    "search": 0x78,
    "tv_radio": 0xF0,
}

SIGNAGE_KEYS: Final = {
    **COLOR_KEYS,
    **_DISCRETE_KEYS,
    "picture_mode": 0x6E,
    "av": 0x98,
    "hdmi_dvi": 0xC6,
    "rgb_dtv": 0xD7,
}

# The infrared codes of a PH300's remote. That mc takes the same codes is inferred from TVs.
PROJECTOR_KEYS: Final = {
    **{
        name: KEYS_2010[name]
        for name in (
            *("channel_up", "channel_down", "volume_up", "volume_down", "mute", "up", "down"),
            *("left", "right", "ok", "back", "menu", "quick_menu", "info", "favorite", "dash"),
            *("red", "green", "yellow", "blue", *map(str, range(10))),
        )
    },
    "power": 0xAD,
    "input": 0xEF,
    "blank": 0x84,
}

# A held key of these acts once, or each repeat would undo the last.
TOGGLE_KEY_NAMES: Final = ("power", "mute", "blank")
POWER_KEYS: Final = {name: KEYS_2010[name] for name in ("power", "power_on", "power_off")}

_OTHER_NAMES: Final = {
    # As Home Assistant's webostv names them
    "enter": "ok",
    "amazon": "prime_video",
    # As the custom integration lg_tv_serial names them
    **{f"number_{digit}": str(digit) for digit in range(10)},
    **{f"arrow_{side}": side for side in ("up", "down", "left", "right")},
    "ch_plus": "channel_up",
    "ch_minus": "channel_down",
    "volume_plus": "volume_up",
    "volume_minus": "volume_down",
    "ok_enter": "ok",
    "return_back": "back",
    "menu_settings": "menu",
    "q_menu": "quick_menu",
    "q_view_flashback": "previous_channel",
    "fav": "favorite",
    "teletext_options": "text_options",
    "caption_subtitle": "captions",
    "list_minus": "dash",
    "smart_home": "home",
    "forward": "fast_forward",
    "program_guide": "guide",
    "stop_filelist": "stop",
    "freeze_slowplay_pause": "pause",
    "rec": "record",
    "three_d": "3d",
}
_HEX_CODE: Final = re.compile(r"0x[0-9a-f]{1,2}|[0-9a-f]{2}")


def key_name(keys: Mapping[str, int], key: str) -> str:
    """Return a key's name as the model's table spells it."""
    if not keys:  # the same command then sets something else
        raise InputError("no_keys")
    names = {other: name for other, name in _OTHER_NAMES.items() if name in keys}
    if (name := find_name(key, [*keys, *names])) is None:
        raise InputError("unknown_key", key=key, known=", ".join(sorted(keys)))
    return names.get(name, name)


def key_code(keys: Mapping[str, int], key: str) -> int:
    """Return the code of a key's name, or of a hex code such as "0x43"."""
    try:
        return keys[key_name(keys, key)]
    except InputError as error:
        if error.key != "unknown_key" or not _HEX_CODE.fullmatch(typed := key.strip().lower()):
            raise
    refuse_hazards(KEY_COMMAND, bytes([code := int(typed, 16)]))
    return code
