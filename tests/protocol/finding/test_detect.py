import pytest

from custom_components.lg_rs232.protocol import MODELS, Line, detect
from custom_components.lg_rs232.protocol.simulator import Faults, SimulatedTv

READABLE = [key for key, model in MODELS.items() if model.answers_reads]


async def nearest(bridge_to, sim):
    bridge = await bridge_to(sim)
    async with Line(bridge.port) as line:
        return [model.key for model in await detect(line, 1)]


@pytest.mark.parametrize("model", READABLE)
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


@pytest.mark.parametrize("model", READABLE)
async def test_only_signage_is_asked_for_its_name(bridge_to, model):
    bridge = await bridge_to(SimulatedTv(model))

    async with Line(bridge.port) as line:
        await detect(line, 1)

    assert ("fv 01 ff" in bridge.cable.requests) == model.startswith("signage")


async def test_a_display_that_gives_its_name_is_recent_whatever_else_it_refuses(bridge_to):
    sim = SimulatedTv("signage_webos", faults=Faults(refused=["xu", "mg", "ki", "kj"]))

    assert await nearest(bridge_to, sim) == ["signage_webos"]


async def test_a_set_without_xb_is_first_taken_for_one_whose_table_has_none(bridge_to):
    assert await nearest(bridge_to, SimulatedTv("32lb4d")) == ["32lb4d", "47ly3d"]
