"""A set behind a real proxy, through the port that Home Assistant's ESPHome integration offers."""

import asyncio
import signal

from aiohttp import ClientResponseError
import pytest

from devtools import python_of
from devtools.hass_config import LOOPBACK, link_integration, write_config
from devtools.hass_process import run_hass

from ..system.api import has, records_about, run_flow
from ..waiting import until
from .conftest import API_PORT

PLAYER = "media_player.lg_tv"
# Before 2026.12 the stored port is ignored. In a namespace of our own, the default is free.
HTTP_PORT = 8123


@pytest.fixture(params=["hass", "hass_oldest"])
async def home(request, proxy, tmp_path):
    write_config(tmp_path, HTTP_PORT)
    link_integration(tmp_path)
    async with run_hass(tmp_path, HTTP_PORT, python_of(request.param)) as hass:
        yield hass
    # The REST API of 2026.5 logs the traceback of any action that fails.
    ours = [each for each in records_about(hass, "lg_rs232|serialx") if "[aiohttp" not in each]
    assert [each for each in ours if "Traceback" in each] == []


async def set_volume(home, level):
    data = {"entity_id": PLAYER, "volume_level": level}
    await home.api("/api/services/media_player/volume_set", data)


async def states_until(home, last):
    """Return the states that the player passes through on its way to one."""
    states = []

    async def is_there():
        if (state := (await home.api(f"/api/states/{PLAYER}"))["state"]) not in states[-1:]:
            states.append(state)
        return state == last

    await until(is_there, 60)
    return states


async def add_the_tv(home, proxy_entry):
    path = "/api/config/config_entries/flow"
    port = f"esphome-hass://esphome/{proxy_entry}?port_name=TV"
    form = {"device": port, "baudrate": "9600", "set_id": 1, "model": "tv_2010"}
    flow_id = (await home.api(path, {"handler": "lg_rs232"}))["flow_id"]

    async def is_added():  # the ESPHome integration connects in the background
        return (await home.api(f"{path}/{flow_id}", form))["type"] == "create_entry"

    await until(is_added)


async def test_a_proxy_that_reboots_reloads_and_freezes(home, proxy, terminal):
    (sim,), requests = terminal.cable.tvs, terminal.cable.requests
    added = await run_flow(home, "flow", "esphome", {"host": LOOPBACK, "port": API_PORT})
    proxy_entry = added["result"]["entry_id"]
    await add_the_tv(home, proxy_entry)
    await until(lambda: has(home, PLAYER, state="on", source="HDMI 1"))
    await set_volume(home, 0.1)
    assert "kf 01 0a" in requests

    await proxy.cut_power()
    assert "off" not in await states_until(home, "unavailable")
    await proxy.start()
    assert "off" not in await states_until(home, "on")
    await set_volume(home, 0.2)
    assert "kf 01 14" in requests

    await home.api(f"/api/config/config_entries/entry/{proxy_entry}/reload", {})
    sim.values["kf"] = 30
    await until(lambda: has(home, PLAYER, state="on", volume_level=0.3))

    proxy.process.send_signal(signal.SIGSTOP)
    command = asyncio.create_task(set_volume(home, 0.4))
    assert await states_until(home, "unavailable") == ["on", "unavailable"]
    with pytest.raises(ClientResponseError):
        await command
    proxy.process.send_signal(signal.SIGCONT)
    assert "off" not in await states_until(home, "on")
    assert requests.count("kf 01 28") <= 1
