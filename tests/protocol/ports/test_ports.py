"""Real devices and sockets, in real time, with each library that opens them."""

import asyncio
import os
from pathlib import Path

import pytest
import serial
import serial_asyncio

from custom_components.lg_rs232.protocol import (
    MODELS,
    Line,
    LinePool,
    NoReplyError,
    PortError,
    Tv,
    clean_port,
    probe,
)
from custom_components.lg_rs232.protocol.ports import port
from custom_components.lg_rs232.protocol.simulator import Bridge, Cable, PseudoTerminal, SimulatedTv

from ...waiting import until

NOBODY = 65534


@pytest.fixture(autouse=True, params=["serialx", "pyserial-asyncio"])
def opener(request, monkeypatch):
    if request.param != "serialx":
        # As the module finds things where serialx is not installed.
        monkeypatch.setattr(port, "HAS_SERIALX", False)
        monkeypatch.setattr(port, "serial", serial, raising=False)
        monkeypatch.setattr(port, "serial_asyncio", serial_asyncio, raising=False)


async def failure_to_open(name):
    with pytest.raises(PortError) as caught:
        await Line(name).link.open()
    return caught.value.key


@pytest.mark.parametrize("kind", [PseudoTerminal, Bridge])
async def test_a_set_is_controlled_before_and_after_replugging(kind):
    sim = SimulatedTv()
    async with kind(Cable(sim)) as plug, Line(plug.port) as line, Tv(line, MODELS["47ly3d"]) as tv:
        await tv.poll()
        await tv.write("volume", 10)
        await plug.unplug()
        await until(lambda: not tv.state.is_connected)
        await plug.plug_in()
        await until(lambda: tv.state.is_connected)
        await tv.write("volume", 11)

    assert [each for each in plug.cable.requests if "ff" not in each] == ["kf 01 0a", "kf 01 0b"]


async def test_the_wrong_baud_rate_is_garbage(terminal):
    async with Line(terminal.port, 19200) as line:
        with pytest.raises(NoReplyError, match="baud rate is probably wrong"):
            await probe(line, 1)


async def test_a_port_in_use_is_free_again_once_closed(terminal):
    async with Line(terminal.port):
        assert await failure_to_open(terminal.port) == "port_busy"
    async with Line(terminal.port) as line:
        assert (await probe(line, 1)).ok


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("/dev/lg-rs232-absent", "port_missing"),
        ("socket://127.0.0.1", "port_incomplete_url"),
        ("telepathy://tv", "port_unknown_scheme"),
    ],
)
async def test_a_bad_name(name, key):
    assert await failure_to_open(name) == key


async def test_no_permission(terminal):
    await asyncio.to_thread(Path(terminal.port).chmod, 0)
    user = os.geteuid()
    os.seteuid(user or NOBODY)  # root may open anything
    try:
        assert await failure_to_open(terminal.port) == "port_denied"
    finally:
        os.seteuid(user)


async def test_two_names_of_one_adapter_are_one_line(terminal):
    device, pool = await asyncio.to_thread(os.path.realpath, terminal.port), LinePool()

    async with pool.use(terminal.port, 9600) as by_id, pool.use(device, 9600) as by_number:
        assert by_id is by_number


@pytest.mark.parametrize(
    ("typed", "port"),
    [
        ("bridge.local:4001", "socket://bridge.local:4001"),
        ("[fd00::1]:4001", "socket://[fd00::1]:4001"),
        ("'/dev/serial/by-path/pci-0:14.0-usb-0:1'", "/dev/serial/by-path/pci-0:14.0-usb-0:1"),
        ("COM3", "COM3"),
        ("ESPHome://Proxy/?key=AbC=", "esphome://Proxy/?key=AbC="),
    ],
)
def test_what_was_typed_becomes_a_port(typed, port):
    assert clean_port(typed) == port
