"""ESPHome's host build as a serial proxy, with a simulated set on its UART."""

import asyncio
from contextlib import suppress
import os
from pathlib import Path
import socket
import subprocess
from uuid import uuid4

from homeassistant.util.yaml import dump
import pytest

from devtools import python_of
from devtools.hass_config import LOOPBACK

from ..waiting import until

API_PORT = 6053


def is_listening():
    with socket.socket() as client:
        return client.connect_ex((LOOPBACK, API_PORT)) == 0


class Proxy:
    def __init__(self, program):
        self.program = program
        self.process = None

    async def start(self):
        self.process = await asyncio.create_subprocess_exec(
            self.program,
            env={**os.environ, "ESPHOME_PREFDIR": str(self.program.parent)},
            stdout=subprocess.DEVNULL,
        )
        await until(is_listening)

    async def cut_power(self):
        with suppress(ProcessLookupError):
            self.process.kill()
        await self.process.wait()


@pytest.fixture(scope="session")
def uart():
    """Name the UART. ESPHome takes only an absolute path of two parts, and compiles it in."""
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        pytest.skip("ESPHome listens on every interface, so it needs a network namespace")
    return Path("/tmp", f"lg-rs232-{uuid4().hex[:8]}")


@pytest.fixture(scope="session")
def program(uart, tmp_path_factory):
    folder = tmp_path_factory.mktemp("esphome")
    config = {
        "esphome": {"name": "proxy"},
        "host": {"mac_address": "06:00:00:00:02:32"},
        "api": {"port": API_PORT, "reboot_timeout": "0s"},
        "mdns": {"disabled": True},
        "uart": {"id": "tv_uart", "port": str(uart), "baud_rate": 9600},
        "serial_proxy": [{"name": "TV", "uart_id": "tv_uart", "port_type": "RS232"}],
    }
    (folder / "proxy.yaml").write_text(dump(config))
    command = [python_of("esphome"), "-m", "esphome", "compile", "proxy.yaml"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return next(folder.rglob("program"))


@pytest.fixture
async def proxy(program, uart, terminal):
    uart.symlink_to(terminal.port)
    proxy = Proxy(program)
    await proxy.start()
    yield proxy
    await proxy.cut_power()
    uart.unlink()
