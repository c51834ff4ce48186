"""A real `hass` process, and its REST API."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Final

from aiohttp import ClientError, ClientSession

from . import python_of
from .hass_config import LOOPBACK

HASS_PYTHON: Final = python_of("hass")
_MAIN: Final = Path(__file__).with_name("hass_main.py")
_START_TIMEOUT: Final = 180
_STOP_TIMEOUT: Final = 30


@dataclass
class Hass:
    """A running Home Assistant."""

    url: str
    log: Path
    process: asyncio.subprocess.Process
    session: ClientSession

    async def api(self, path: str, body: Any = None) -> Any:
        """Get a path, or post a body to it, and return the answer."""
        async with self.session.request(
            "GET" if body is None else "POST", path, json=body
        ) as reply:
            reply.raise_for_status()
            return await reply.json()

    async def wait_until_running(self) -> None:
        """Log in, and return once every integration has been set up."""
        while self.process.returncode is None:
            with suppress(ClientError):
                if "Authorization" not in self.session.headers:
                    await self._log_in()
                config = await self.api("/api/config")
                if Path(config["config_dir"]) != self.log.parent:
                    raise RuntimeError(f"Another Home Assistant has taken {self.url}")
                if config["state"] == "RUNNING":
                    return
            await asyncio.sleep(0.3)
        raise RuntimeError(f"Home Assistant stopped while it started:\n{self.log.read_text()}")

    async def _log_in(self) -> None:
        client = {"client_id": self.url}
        flow = {**client, "handler": ["trusted_networks", None], "redirect_uri": self.url}
        code = (await self.api("/auth/login_flow", flow))["result"]
        grant = {**client, "grant_type": "authorization_code", "code": code}
        async with self.session.post("/auth/token", data=grant, raise_for_status=True) as reply:
            self.session.headers["Authorization"] = f"Bearer {(await reply.json())['access_token']}"


@asynccontextmanager
async def run_hass(folder: Path, http_port: int, python: Path = HASS_PYTHON) -> AsyncIterator[Hass]:
    """Run Home Assistant on a configuration folder, and stop it afterwards."""
    url, log = f"http://{LOOPBACK}:{http_port}/", folder / "output.log"
    with log.open("a") as output:
        # In its own session, so that a Ctrl-C reaches it once, through us.
        process = await asyncio.create_subprocess_exec(
            *(python, "-P", _MAIN, "--skip-pip", "--config", folder),
            stdout=output,
            stderr=output,
            cwd=folder,
            start_new_session=True,
        )
    try:
        async with ClientSession(url) as session:
            hass = Hass(url, log, process, session)
            await asyncio.wait_for(hass.wait_until_running(), _START_TIMEOUT)
            yield hass
    finally:
        with suppress(ProcessLookupError):
            process.terminate()
            try:
                await asyncio.wait_for(process.wait(), _STOP_TIMEOUT)
            except TimeoutError, asyncio.CancelledError:
                process.kill()
