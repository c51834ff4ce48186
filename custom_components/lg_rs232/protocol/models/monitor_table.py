"""The table for the 43UD79 monitor: data only.

It has no key command. On it mc is super resolution, mg the response time, ma swaps the windows,
and mb is brightness stabilization. So none of a TV's rows with those letters may be used.
"""

from dataclasses import replace
from typing import Final

from . import catalog as c
from .codecs import Choice
from .controls import Control, Role
from .model import SOURCE, DeviceKind, Model

_INPUTS: Final = {
    "HDMI 1": 0x90, "HDMI 2": 0x91, "HDMI 3": 0x92, "HDMI 4": 0x93, "DisplayPort": 0xC0,
    "USB-C": 0xE0,
}  # fmt: skip
_LAYOUTS: Final = {
    "single": 0x00, "side_by_side": 0x01, "stacked": 0x02, "pip_top_left": 0x03,
    "pip_top_right": 0x04, "pip_bottom_left": 0x05, "pip_bottom_right": 0x06, "four_way": 0x09,
}  # fmt: skip
# Those in the monitor's own menu. Its manual lists more, which an owner did not find there.
_PICTURE_MODES: Final = {
    "custom": 0x00, "reader": 0x02, "photo": 0x04, "cinema": 0x05, "color_weakness": 0x07,
    "game": 0x08, "fps_1": 0x09, "fps_2": 0x0A, "rts": 0x0B, "custom_game": 0x0C,
    "dark_room_1": 0x13, "dark_room_2": 0x14,
}  # fmt: skip
# A select's options have to be lower-case keys.
_WINDOW_INPUTS: Final = Choice(
    {name.lower().replace(" ", "_").replace("-", "_"): code for name, code in _INPUTS.items()}
)

# Turning a split on copies the main input to the second window. So the stages are: the layout,
# the main input, the other windows, the picture mode, and the settings that a mode overwrites.
MONITOR_43UD79: Final = Model(
    key="43ud79",
    name="43UD79",
    label="Computer monitor: 43UD79",
    kind=DeviceKind.MONITOR,
    documented=(
        Control("layout", "kn", Choice(_LAYOUTS), Role.EVERYDAY, changes_others=True, own_stage=0),
        Control(SOURCE, "xb", Choice(_INPUTS), Role.PLAYER, changes_others=True, own_stage=1),
        *(
            Control(
                f"window_{window}_input", command, _WINDOW_INPUTS, Role.EVERYDAY,
                own_stage=2, lost_at=("layout", "single"),
            )
            for window, command in ((2, "xc"), (3, "xd"), (4, "xe"))
        ),
        Control(
            "picture_mode", "dx", Choice(_PICTURE_MODES), Role.EVERYDAY,
            changes_others=True, own_stage=3,
        ),
        *(replace(row, own_stage=4) for row in (c.BRIGHTNESS, c.CONTRAST)),
        c.VOLUME_CONTROL, c.MUTE_CONTROL,
    ),
    keys={},
    regions=(),
    max_set_id=10,
    safe_reads=("ka",),
    answers_reads=False,
)  # fmt: skip
