import pytest

from custom_components.lg_rs232.protocol import MODELS, Line, Options, Tv
from custom_components.lg_rs232.protocol.simulator import Faults, SimulatedTv


@pytest.mark.parametrize("is_assumed", [True, False])
async def test_building_a_second_tv_for_a_set_id_leaves_the_first_alone(bridge_to, is_assumed):
    bridge = await bridge_to(SimulatedTv(faults=Faults(never_replies=is_assumed)))
    model, options = MODELS["47ly3d"], Options(assumed_state=is_assumed)
    async with Line(bridge.port) as line, Tv(line, model, options=options) as first:
        Tv(line, model, options=Options(assumed_state=not is_assumed))

        await first.write("volume", 7)

        assert (first.state.is_assumed, first.state.values["volume"]) == (is_assumed, 7)
