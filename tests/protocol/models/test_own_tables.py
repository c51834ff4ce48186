"""Tables that are unlike a TV's, as a contributor might write them."""

import pytest

from custom_components.lg_rs232.protocol import (
    MODELS,
    Choice,
    Control,
    InputError,
    Line,
    Model,
    Scale,
    Tv,
)
from custom_components.lg_rs232.protocol.models.codecs import HexText
from custom_components.lg_rs232.protocol.simulator import SimulatedTv


def table(*rows):
    return Model(key="own", name="Own", label="Own", documented=rows, keys={}, regions=())


@pytest.mark.parametrize("command", ["ju", "nm", "mc"])
def test_a_readable_row_whose_read_is_unsafe_fails_at_once(command):
    with pytest.raises(InputError):
        table(Control("own", command, Scale()))


async def test_two_bytes_on_a_model_with_nothing_else(bridge_to, monkeypatch):
    model = table(Control("wide", "kq", Scale(0, 1000), width=2))
    monkeypatch.setitem(MODELS, "own", model)
    bridge = await bridge_to(SimulatedTv("own"))

    async with Line(bridge.port) as line, Tv(line, model, max_volume=50) as tv:
        await tv.poll()
        for value in (300, 255, 511):
            await tv.write("wide", value)
            assert tv.state.values == {"wide": value}
        assert await tv.read("wide") == 511
        for action in (tv.step_volume(up=True), tv.write("mute", True), tv.press("0x02")):
            with pytest.raises(InputError):
                await action

    assert "kq 01 00 ff" in bridge.cable.requests


@pytest.mark.parametrize("codec", [Scale(), Choice({"a": 1}), HexText()])
def test_data_that_is_no_number_is_no_value(codec):
    assert codec.decode("zz") is None
