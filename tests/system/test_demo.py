import asyncio
from contextlib import suppress
from pathlib import Path
import re
import signal
import socket

from playwright.async_api import Error, expect
import psutil
import pytest

from devtools.hass_config import LOOPBACK, write_config
from devtools.hass_process import run_hass

from ..waiting import until
from .browser import open_page, screenshot, websocket
from .demo import next_address, start_demo


async def test_the_demo_shows_a_tv_on_loopback_until_ctrl_c(stack):
    demo, url = await start_demo(stack)
    (hass,) = psutil.Process(demo.pid).children()
    folder = Path(hass.cwd())

    async with open_page(url) as page:
        await expect(page.get_by_text("HDMI 1").first).to_be_visible()
        await expect(page.get_by_text("Sharpness")).to_be_visible()
        await expect(page.locator("hui-warning, hui-error-card")).to_have_count(0)
        await expect(page.get_by_role("button", name="PlayStation")).to_be_visible()
        for panel in ("History", "Activity"):
            await expect(page.locator("ha-sidebar").get_by_text(panel)).to_be_visible()
        await screenshot(page, "demo")
    listening = [each for each in hass.net_connections() if not each.raddr]
    demo.send_signal(signal.SIGINT)

    assert {each.laddr.ip for each in listening} == {"127.0.0.1"}
    assert await demo.wait() == 0
    assert not hass.is_running()
    assert not await asyncio.to_thread(folder.exists)


async def test_assist_takes_typed_commands_and_a_restart_keeps_a_scene(stack):
    demo, url = await start_demo(stack)
    scene = {"name": "Film", "entities": {"media_player.lg_tv": "on"}}

    async with open_page(url) as page:
        await page.get_by_role("button", name="Assist (A)").click()
        await page.locator("ha-assist-chat input").fill("play Xbox on the LG TV")
        await page.keyboard.press("Enter")  # which runs assist_pipeline/run
        await expect(page.get_by_text("On · Xbox")).to_be_visible()
        await screenshot(page, "demo-assist")
        await page.evaluate(
            "it => document.querySelector('home-assistant').hass"
            ".callApi('POST', 'config/scene/config/1', it)",
            scene,
        )
        with suppress(Error):  # the connection may close before the answer
            await websocket(page, type="call_service", domain="homeassistant", service="restart")

    assert await next_address(demo) == url
    async with open_page(url) as page:
        assert "scene.film" in [it["entity_id"] for it in await websocket(page, type="get_states")]


async def test_two_demos_that_start_together_get_two_ports(stack):
    demos = await asyncio.gather(start_demo(stack), start_demo(stack))

    for demo, url in demos:
        (hass,) = psutil.Process(demo.pid).children()
        (listening,) = (each.laddr for each in hass.net_connections() if not each.raddr)
        assert url.startswith(f"http://127.0.0.1:{listening.port}/")


async def test_a_taken_port_does_not_lead_to_recovery_mode(tmp_path):
    with socket.socket() as taken:
        taken.bind((LOOPBACK, 0))
        write_config(tmp_path, port := taken.getsockname()[1])

        with pytest.raises(RuntimeError, match="recovery mode is not allowed") as caught:
            async with run_hass(tmp_path, port):
                pass

    assert "falling back" not in str(caught.value)


async def test_a_blueprint_runs_once_it_is_saved_in_the_browser(stack, terminal):
    (sim,) = terminal.cable.tvs
    sim.is_on, sim.answer_time, sim.faults.refuses_after_on = False, 0.3, 2
    _, url = await start_demo(stack, terminal.port, "--model", "tv_2010")

    async with open_page(url.replace("lg-tv", "config/blueprint/dashboard")) as page:
        await page.get_by_text("LG TV input and volume at start-up").click()
        await page.get_by_role("button", name="Select an entity").click()
        await page.get_by_role("option", name="LG TV").first.click()
        await page.wait_for_timeout(500)  # the form redraws once the TV is chosen
        await page.locator("ha-selector-text input").press_sequentially("HDMI 3")
        await screenshot(page, "demo-blueprint")
        await page.get_by_role("button", name="Save").last.click()
        await page.wait_for_url(re.compile(r"/edit/\d+"))
        await page.wait_for_timeout(1000)  # automations reload after the save

        sim.switch(on=True, now=asyncio.get_running_loop().time())

        await until(lambda: sim.values["xb"] == 0x92)
