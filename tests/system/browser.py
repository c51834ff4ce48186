"""Chromium, driven by Playwright. Screenshots go to build/screenshots."""

from contextlib import asynccontextmanager

from playwright.async_api import async_playwright, expect

from devtools import ROOT

from ..programs import find_program

expect.set_options(timeout=30_000)


@asynccontextmanager
async def open_page(url, locale="en-US"):
    program = find_program("chromium", "google-chrome")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=program)
        page = await browser.new_page(viewport={"width": 1280, "height": 900}, locale=locale)
        await page.goto(url)
        try:
            yield page
        finally:
            await screenshot(page, "last")
            await browser.close()


async def screenshot(page, name):
    await page.wait_for_timeout(800)  # dialogs fade in
    await page.screenshot(path=ROOT / "build" / "screenshots" / f"{name}.png")


async def websocket(page, **message):
    """Send a message over the page's own connection, and return the result."""
    await page.wait_for_function("document.querySelector('home-assistant')?.hass?.connected")
    return await page.evaluate(
        "message => document.querySelector('home-assistant').hass.callWS(message)", message
    )
