"""The rows that model tables are made of. Each control is stated here once."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Final

from . import model
from .codecs import Choice, Flag, Press, Scale
from .controls import Control, Role

VOLUME_CONTROL: Final = Control(model.VOLUME, "kf", Scale(), Role.PLAYER)
MUTE_CONTROL: Final = Control(model.MUTE, "ke", Flag(on=0x00, off=0x01), Role.PLAYER)
SCREEN_MUTE: Final = Control(
    "screen_mute", "kd", Flag(also_off=0x10), Role.EVERYDAY, blank_values=(True,)
)
VIDEO_MUTE: Final = Control(
    "video_mute", "kd", Flag(on=0x10, also_off=0x01), Role.EVERYDAY, blank_values=(True,)
)
CONTRAST: Final = Control("contrast", "kg", Scale(), is_picture=True)
BRIGHTNESS: Final = Control("brightness", "kh", Scale(), is_picture=True)
COLOR: Final = Control("color", "ki", Scale(), locked_by=model.SOURCE, is_picture=True)
TINT: Final = Control("tint", "kj", Scale(), locked_by=model.SOURCE, is_picture=True)
BACKLIGHT: Final = Control(
    "backlight", "mg", Scale(), Role.EVERYDAY, locked_by="energy_saving", is_picture=True
)
COLOR_TEMPERATURE_SCALE: Final = Control("color_temperature", "xu", Scale(), is_picture=True)
TREBLE: Final = Control("treble", "kr", Scale())
BASS: Final = Control("bass", "ks", Scale())
BALANCE: Final = Control("balance", "kt", Scale())
OSD: Final = Control("osd", "kl", Flag())
REMOTE_LOCK: Final = Control("remote_lock", "km", Flag())
LOW_POWER: Final = Control("low_power", "jq", Flag())
ENERGY_SAVING: Final = Control(
    "energy_saving",
    "jq",
    Choice({"off": 0, "minimum": 1, "medium": 2, "maximum": 3, "auto": 4, "screen_off": 5}),
    changes_others=True,
    blank_values=("screen_off",),
)

AUTO_CONFIGURE: Final = Control("auto_configure", "ju", Press(), is_slow=True, is_readable=False)
# One byte: the band in its upper three bits, and the step in the rest.
EQUALIZER: Final = tuple(
    Control(f"equalizer_{band + 1}", "jv", Scale(-10, 10, first_code=band << 5), is_readable=False)
    for band in range(5)
)
POWER_OFF_REASON: Final = Control(
    "power_off_reason",
    "kz",
    Choice(
        {
            "on": 0x00,
            "on_without_signal": 0x01,
            "remote": 0x02,
            "sleep_timer": 0x03,
            "serial": 0x04,
            "supply_fault": 0x05,
            "mains_cut": 0x06,
            "fan_alarm": 0x07,
            "off_timer": 0x08,
            "auto_off": 0x09,
            "av_board": 0x0A,
        }
    ),
    Role.SENSOR,
    is_read_in_standby=True,
    is_optional=True,
)

BASICS: Final = (VOLUME_CONTROL, MUTE_CONTROL, SCREEN_MUTE, CONTRAST, BRIGHTNESS)
SINCE_2010: Final = (
    *BASICS, VIDEO_MUTE, COLOR, TINT, BACKLIGHT, BALANCE, OSD, REMOTE_LOCK, ENERGY_SAVING,
)  # fmt: skip

CINEMA_ZOOMS: Final = tuple(f"cinema_zoom_{step}" for step in range(1, 17))
_ASPECT_RATIOS: Final = {
    "4_3": 0x01,
    "16_9": 0x02,
    "full_screen": 0x02,
    "horizon": 0x03,
    "zoom": 0x04,
    "zoom_1": 0x04,
    "zoom_2": 0x05,
    "original": 0x06,
    "set_by_program": 0x06,
    "14_9": 0x07,
    "full": 0x08,
    "just_scan": 0x09,
    "top": 0x0A,
    "bottom": 0x0B,
    "full_wide": 0x0B,
    "21_9": 0x0C,
    "stretch": 0x0C,
    **{name: code for code, name in enumerate(CINEMA_ZOOMS, start=0x10)},
    "58_9": 0x21,
    "vertical_zoom": 0x30,
    "all_direction_zoom": 0x31,
}
_ISM_METHODS: Final = {
    "inversion": 0x01,
    "orbiter": 0x02,
    "white_wash": 0x04,
    "normal": 0x08,
    "color_wash": 0x20,
}
# Four bytes: the mode, the pattern, the order of the eyes, and the depth from 00 to 14.
_3D_MODES: Final = {
    "off": 0x01_00_00_00,
    "top_and_bottom": 0x00_00_00_00,
    "side_by_side": 0x00_01_00_00,
    "checkerboard": 0x00_02_00_00,
    "frame_sequential": 0x00_03_00_00,
    "3d_to_2d": 0x02_00_00_00,
    "2d_to_3d": 0x03_00_00_0A,
}
_INTERLEAVED_3D_MODES: Final = {"column_interleave": 0x00_04_00_00, "row_interleave": 0x00_05_00_00}
_INPUTS: Final = {
    "DTV (Antenna)": 0x00,
    "DTV (Cable)": 0x01,
    "Satellite": 0x02,
    "CS1": 0x03,
    "CS2": 0x04,
    "Analog (Antenna)": 0x10,
    "Analog (Cable)": 0x11,
    "AV 1": 0x20,
    "AV 2": 0x21,
    "AV 3": 0x22,
    "AV 4": 0x23,
    "S-Video": 0x30,
    "Component 1": 0x40,
    "Component 2": 0x41,
    "RGB-PC": 0x60,
    "DVI (PC)": 0x70,
    "DVI": 0x80,
    "HDMI 1": 0x90,
    "HDMI 2": 0x91,
    "HDMI 3": 0x92,
    "HDMI 4": 0x93,
    "OPS/DVI": 0x95,
    "OPS": 0x98,
    "HDMI 1 (PC)": 0xA0,
    "HDMI 2 (PC)": 0xA1,
    "HDMI 3 (PC)": 0xA2,
    "OPS/DVI (PC)": 0xA5,
    "OPS (PC)": 0xA8,
    "DisplayPort": 0xC0,
    "DisplayPort/USB-C": 0xC1,
    "HDBaseT": 0xC3,
    "DisplayPort (PC)": 0xD0,
    "DisplayPort/USB-C (PC)": 0xD1,
    "HDBaseT (PC)": 0xD3,
    "Media player": 0xE0,
    "Other": 0xE1,
    "Multi-screen": 0xE2,
    "URL": 0xE3,
}
# TV manuals list all of 7x, 8x, 9x and Ax as HDMI, and a read may return any.
_HDMI_ALIASES: Final = {
    kind + index: _INPUTS["HDMI 1"] + index for kind in (0x70, 0x80, 0xA0) for index in range(4)
}
# On a display with a DVI socket, 7x and 8x may be that socket.
HDMI_PC_ALIASES: Final = {code: hdmi for code, hdmi in _HDMI_ALIASES.items() if code > hdmi}
# HDMI 3 on signage that refuses 92.
# 91 and 97 may be HDMI 2, and 95 the OPS slot, so they are never tried.
_SIGNAGE_FALLBACKS: Final = {"HDMI 3": (0x96, 0xA6, 0xC2, 0xD2), "HDMI 3 (PC)": (0xA6, 0xD2)}
ANALOG_TUNERS: Final = ("Analog (Antenna)", "Analog (Cable)")
TUNERS: Final = ("DTV (Antenna)", "DTV (Cable)", *ANALOG_TUNERS)
ANALOG_SOCKETS: Final = ("AV 1", "AV 2", "Component 1", "Component 2", "RGB-PC")


def hdmi(sockets: int) -> tuple[str, ...]:
    """Return the names of so many HDMI inputs."""
    return tuple(f"HDMI {number}" for number in range(1, sockets + 1))


def inputs(
    *names: str,
    is_signage: bool = False,
    own_codes: Mapping[str, int] | None = None,
    aliases: Mapping[int, int] = _HDMI_ALIASES,
) -> Control:
    """Return the xb input control with these inputs."""
    options = Choice.of({**_INPUTS, **(own_codes or {})}, names).options
    fallbacks = {name: codes for name, codes in _SIGNAGE_FALLBACKS.items() if name in options}
    codec = Choice(options, fallbacks=fallbacks) if is_signage else Choice(options, aliases)
    return Control(model.SOURCE, "xb", codec, Role.PLAYER, changes_others=True, is_slow=True)


def old_inputs(codes: Mapping[str, int]) -> Control:
    """Return the kb input control, whose codes differ from model to model."""
    return Control(
        model.SOURCE, "kb", Choice(codes), Role.PLAYER, changes_others=True, is_slow=True
    )


def aspect_ratios(*names: str) -> Control:
    """Return the aspect ratio control with these options."""
    return Control(
        "aspect_ratio",
        "kc",
        Choice.of(_ASPECT_RATIOS, names),
        Role.EVERYDAY,
        is_slow=True,
        is_picture=True,
    )


def ism_methods(*names: str) -> Control:
    """Return a plasma's burn-in protection control with these options."""
    return Control(
        "ism_method",
        "jp",
        Choice.of(_ISM_METHODS, names),
        blank_values=("white_wash", "color_wash"),
    )


def mode_3d(*, interleaved: bool) -> Control:
    """Return the 3D control, which gained two patterns in 2014."""
    options = _3D_MODES | (_INTERLEAVED_3D_MODES if interleaved else {})
    return Control("3d_mode", "xt", Choice(options), is_slow=True, is_readable=False, width=4)


def sharpness(maximum: int = 100) -> Control:
    """Return the sharpness control, whose range shrank in 2012."""
    return Control("sharpness", "kk", Scale(0, maximum), is_picture=True)


def color_temperatures(*, user: bool) -> Control:
    """Return the presets. TVs with red, green and blue have a fourth, for those."""
    options = {"medium": 0, "cool": 1, "warm": 2} | ({"user": 3} if user else {})
    return Control("color_temperature", "ku", Choice(options), changes_others=user, is_picture=True)


def red_green_blue(minimum: int, maximum: int) -> tuple[Control, ...]:
    """Return the three color adjustments, whose range differs from model to model."""
    return tuple(
        Control(key, command, Scale(minimum, maximum), is_picture=True)
        for key, command in (("red", "kv"), ("green", "kw"), ("blue", "k$"))
    )


def optional(control: Control) -> Control:
    """Return a row as one that few owners of a model want."""
    return replace(control, is_optional=True)
