import pytest

from custom_components.lg_rs232.protocol import MODELS, Line, detect
from custom_components.lg_rs232.protocol.simulator import Faults, SimulatedTv


async def nearest(bridge_to, sim):
    bridge = await bridge_to(sim)
    async with Line(bridge.port) as line:
        return [model.key for model in await detect(line, 1)]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("faults", [{}, {"external_sound": True, "doubles_replies": True}], ids=str)
async def test_each_model_is_among_its_own_nearest(bridge_to, model, faults):
    proposed = await nearest(bridge_to, SimulatedTv(model, faults=Faults(**faults)))

    assert model in proposed
    assert len(proposed) <= 3


async def test_a_value_beyond_a_models_range_rules_it_out(bridge_to):
    sim = SimulatedTv("tv_2010")
    assert "webos" in await nearest(bridge_to, sim)

    sim.values["kk"] = 70

    assert await nearest(bridge_to, sim) == ["tv_2010"]
