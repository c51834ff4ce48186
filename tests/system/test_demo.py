import asyncio
from pathlib import Path
import re
import signal

from playwright.async_api import expect
import psutil

from devtools import ROOT

from ..waiting import until
from .browser import open_page, screenshot


async def start_demo(stack, *arguments):
    """Return the process, and the address that it prints."""
    demo = await asyncio.create_subprocess_exec(
        ROOT / "scripts" / "demo", *arguments, stdout=asyncio.subprocess.PIPE
    )
    stack.push_async_callback(demo.communicate)
    stack.callback(lambda: demo.returncode is None and demo.terminate())
    async for line in demo.stdout:
        if line.startswith(b"Open "):
            return demo, line.split()[1].decode()
    raise AssertionError("the demo ended without an address")


async def test_the_demo_shows_a_tv_on_loopback_until_ctrl_c(stack):
    demo, url = await start_demo(stack)
    (hass,) = psutil.Process(demo.pid).children()
    folder = Path(hass.cwd())

    async with open_page(url) as page:
        await expect(page.get_by_text("HDMI 1").first).to_be_visible()
        await expect(page.get_by_text("Sharpness")).to_be_visible()
        await expect(page.locator("hui-warning, hui-error-card")).to_have_count(0)
        await screenshot(page, "demo")
    listening = [each for each in hass.net_connections() if not each.raddr]
    demo.send_signal(signal.SIGINT)

    assert {each.laddr.ip for each in listening} == {"127.0.0.1"}
    assert await demo.wait() == 0
    assert not hass.is_running()
    assert not await asyncio.to_thread(folder.exists)


async def test_the_demo_drives_the_tv_on_a_port(stack, terminal):
    _, url = await start_demo(stack, terminal.port)

    async with open_page(url) as page:
        await page.get_by_text("Menu", exact=True).click()
        await until(lambda: "mc 01 43" in terminal.cable.requests)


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
