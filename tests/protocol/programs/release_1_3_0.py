from functools import partial

from custom_components.lg_rs232.protocol import (
    MODELS,
    Line,
    Options,
    Tv,
    baud_rates_to_try,
    key_name,
    search,
)


async def main(port):
    options = Options(max_volume=10, enforce_max_volume=True, channel_input="DTV (Cable)")
    async with (
        search(partial(Line, port), baud_rates_to_try(port, 9600)) as (line, set_ids),
        Tv(line, MODELS["webos"], set_ids[0], options=options) as tv,
    ):
        await tv.turn_on()
        await tv.write_or_keep("contrast", 60)
        await tv.press(key_name(tv.model.keys, "ok_enter"))
        assert (tv.state.shown("contrast"), tv.state.problem) == (60, None)
