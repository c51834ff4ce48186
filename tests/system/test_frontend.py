"""A new user's first minutes, in the real frontend."""

from playwright.async_api import expect

from .browser import open_page, screenshot


async def press(page, name):
    await page.get_by_role("button", name=name, exact=True).last.click()


async def test_add_mend_and_use_a_tv(home, terminal):
    (sim,) = terminal.cable.tvs
    sim.set_id = 2
    async with open_page(f"{home.url}config/integrations/dashboard") as page:
        await press(page, "Add integration")
        await page.keyboard.type("LG TV RS-232")
        await screenshot(page, "1-search")
        await page.get_by_text("LG TV RS-232", exact=True).last.click()
        await expect(page.get_by_text("Add an LG TV")).to_be_visible()
        await screenshot(page, "2-form")
