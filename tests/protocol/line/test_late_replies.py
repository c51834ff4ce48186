import asyncio
from contextlib import suppress

import pytest

from custom_components.lg_rs232.protocol import MODELS, Line, NoReplyError, Tv
from custom_components.lg_rs232.protocol.simulator import SimulatedTv


@pytest.mark.parametrize("lost", [1, 2, 3])
async def test_late_replies_to_a_repeated_request_do_not_confirm_each_other(bridge_to, lost):
    sim = SimulatedTv()
    sim.values |= {"kg": 10, "mg": 90}
    bridge = await bridge_to(sim)
    async with Line(bridge.port) as line, Tv(line, MODELS["47ly3d"]) as tv:
        await tv.poll()
        await asyncio.sleep(5)
        sim.faults.late, sim.faults.lost["kg"] = {"mg": 3}, lost
        with pytest.raises(NoReplyError):
            await tv.read("backlight")

        contrast = None
        while contrast is None:
            with suppress(NoReplyError):
                contrast = await tv.read("contrast")

    assert contrast == 10
