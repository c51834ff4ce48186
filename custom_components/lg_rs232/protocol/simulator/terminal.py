"""A simulated cable on a pseudo-terminal."""

import asyncio
from contextlib import suppress
import os
from pathlib import Path
import sys
from tempfile import TemporaryDirectory
from typing import Self

from .cable import Cable

if sys.platform != "win32":
    import termios
    import tty


class PseudoTerminal:
    """A USB adapter. Its name is a link, which stays the same when it is replugged."""

    def __init__(self, cable: Cable) -> None:
        """Prepare the adapter. `port` is the name to open."""
        self.cable = cable
        cable.on_data = self.send
        self._folder = TemporaryDirectory(prefix="lg-rs232-")
        self._link = Path(self._folder.name, "tv")
        self.port = str(self._link)
        self._ends: tuple[int, int] | None = None

    async def __aenter__(self) -> Self:
        """Plug the adapter in."""
        await self.plug_in()
        return self

    async def __aexit__(self, *_: object) -> None:
        """Unplug the adapter, and remove its name."""
        await self.unplug()
        self._folder.cleanup()

    async def plug_in(self) -> None:
        """Make the device appear."""
        # Holding the device's end open keeps the pair alive between its users.
        ours, device = self._ends = os.openpty()
        tty.setraw(device)
        os.set_blocking(ours, False)
        self._link.symlink_to(os.ttyname(device))
        asyncio.get_running_loop().add_reader(ours, self._receive, ours, device)

    async def unplug(self) -> None:
        """Make the device vanish."""
        if self._ends is not None:
            ends, self._ends = self._ends, None
            asyncio.get_running_loop().remove_reader(ends[0])
            self.cable.close()
            self._link.unlink()
            for end in ends:
                os.close(end)

    def send(self, data: bytes) -> None:
        """Give bytes to the computer. What overflows its buffer is lost."""
        if self._ends is not None:
            with suppress(BlockingIOError):
                os.write(self._ends[0], data)

    def _receive(self, ours: int, device: int) -> None:
        *_, speed, _ = termios.tcgetattr(device)
        self.cable.wrong_baudrate = speed != getattr(termios, f"B{self.cable.baudrate}")
        with suppress(BlockingIOError):
            self.cable.write(os.read(ours, 4096))
