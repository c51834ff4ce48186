"""Home Assistant's own entry point, less its mDNS socket and two packages for microphones."""

import sys
from types import ModuleType
from typing import NoReturn

from aiohttp import ThreadedResolver
from homeassistant.__main__ import main
from homeassistant.helpers import aiohttp_client


class _Resolver(ThreadedResolver):
    async def real_close(self) -> None:
        await self.close()


def resolve_without_mdns() -> None:
    """Replace the HTTP client's resolver. No setting keeps the usual one to loopback."""
    vars(aiohttp_client)["_async_make_resolver"] = lambda _hass: _Resolver()


def start_without_microphones() -> None:
    """Let Assist be imported without two packages that would have to be compiled."""

    def refuse(*_: object) -> NoReturn:
        raise RuntimeError("This Home Assistant was set up without the packages for microphones")

    for module, name in (("pymicro_vad", "MicroVad"), ("pyspeex_noise", "AudioProcessor")):
        sys.modules[module] = ModuleType(module)
        setattr(sys.modules[module], name, type(name, (), {"__init__": refuse}))


if __name__ == "__main__":
    start_without_microphones()
    resolve_without_mdns()
    sys.exit(main())
