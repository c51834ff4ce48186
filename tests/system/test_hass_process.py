import asyncio
import json

from custom_components.lg_rs232.protocol.simulator import Bridge, Cable, SimulatedTv
from devtools.hass_config import free_port

from ..waiting import until
from .api import has, run_flow

PLAYER = "media_player.lg_tv"


async def test_a_set_is_added_changed_and_read(home, terminal):
    (sim,) = terminal.cable.tvs
    form = {"device": terminal.port, "baudrate": "9600", "set_id": 1, "model": "tv_2010"}
    entry_id = (await run_flow(home, "flow", "lg_rs232", form))["result"]["entry_id"]
    await until(lambda: has(home, PLAYER, state="on", source="HDMI 1"))

    await home.api(
        "/api/services/media_player/volume_set", {"entity_id": PLAYER, "volume_level": 0.1}
    )
    assert "kf 01 0a" in terminal.cable.requests
    sim.values["xb"] = 0x91
    await until(lambda: has(home, PLAYER, source="HDMI 2", volume_level=0.1))

    raw = {"entity_id": PLAYER, "command": "kg", "data": "1a"}
    response = await home.api("/api/services/lg_rs232/send_command?return_response", raw)
    assert response["service_response"] == {PLAYER: {"ok": True, "data": "1a"}}
    assert await has(home, "number.lg_tv_contrast", state="26")
    diagnostics = await home.api(f"/api/diagnostics/config_entry/{entry_id}")
    assert diagnostics["data"]["safe_reads"]["kg"] == "g 01 OK1ax"

    added = {"next_step_id": "add_input"}, {"code": "42", "name": "Front"}
    await run_flow(home, "options/flow", entry_id, *added)
    sim.values["xb"] = 0x42
    await until(lambda: has(home, PLAYER, source="Front"))


async def test_an_esphome_host_that_does_not_answer_is_named_in_plain_words(home):
    port = f"esphome://127.0.0.1:{free_port()}/?port_name=tv"
    form = {"device": port, "baudrate": "9600", "set_id": 1, "model": "auto"}

    result = await run_flow(home, "flow", "lg_rs232", form, ends_in="form")

    assert result["errors"] == {"base": "port_unreachable"}


async def test_the_turn_on_trigger_of_a_set_behind_a_bridge(stack, home, config):
    bridge = await stack.enter_async_context(Bridge(Cable(SimulatedTv("tv_2010"))))
    form = {"device": bridge.port, "baudrate": "9600", "set_id": 1, "model": "tv_2010"}
    await run_flow(home, "flow", "lg_rs232", form)
    wake = {
        "alias": "wake",
        "triggers": {"trigger": "lg_rs232.turn_on", "entity_id": PLAYER},
        "actions": {"action": "automation.turn_off", "target": {"entity_id": "automation.wake"}},
    }
    settings = config / "configuration.yaml"
    text = await asyncio.to_thread(settings.read_text)
    await asyncio.to_thread(
        settings.write_text, text.replace("automation: []", f"automation: {json.dumps([wake])}")
    )
    await home.api("/api/services/automation/reload", {})
    assert await has(home, "automation.wake", state="on")

    for action in ("turn_off", "turn_on"):
        await home.api(f"/api/services/media_player/{action}", {"entity_id": PLAYER})

    await until(lambda: has(home, "automation.wake", state="off"))
