"""One table for each generation of signage: data only."""

from typing import Final

from ..wire import MAX_SET_ID
from . import catalog as c, signage as s
from .keys import SIGNAGE_KEYS
from .model import Model

SIGNAGE_TABLES: Final = (
    Model(
        key="signage",
        name="Signage display",
        label="Signage displays: LS55, LS75, SH7, SL5E, EF5C, VL10",
        documented=(
            c.inputs(
                "AV 1", "Component 1", "RGB-PC", "DVI", "DVI (PC)", "HDMI 1",
                "HDMI 1 (PC)", "HDMI 2", "HDMI 2 (PC)", "HDMI 3", "HDMI 3 (PC)", "OPS",
                "OPS (PC)", "DisplayPort", "DisplayPort (PC)",
                is_signage=True,
            ),
            s.PICTURE_MODE, s.SOUND_MODE, s.TEMPERATURE, s.HOURS_USED, s.SIGNAL,
            s.SERIAL_NUMBER, s.FIRMWARE,
            c.aspect_ratios(
                "4_3", "16_9", "zoom", "original", "just_scan", *c.CINEMA_ZOOMS, "58_9",
                "vertical_zoom", "all_direction_zoom",
            ),
        ),
        inferred=(*c.SINCE_2010, c.sharpness(50)),
        # Recent displays give xu in kelvin codes above this scale, and so get none.
        if_answered=(c.COLOR_TEMPERATURE_SCALE,),
        keys=SIGNAGE_KEYS,
        regions=(),
        max_set_id=MAX_SET_ID,
        tcp_port=9761,
    ),
)  # fmt: skip
