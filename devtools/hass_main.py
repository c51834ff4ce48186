"""Home Assistant's own entry point, less the mDNS socket that it opens on every interface."""

import sys

from aiohttp import ThreadedResolver
from homeassistant.__main__ import main
from homeassistant.helpers import aiohttp_client


class _Resolver(ThreadedResolver):
    async def real_close(self) -> None:
        await self.close()


def resolve_without_mdns() -> None:
    """Replace the HTTP client's resolver. No setting keeps the usual one to loopback."""
    vars(aiohttp_client)["_async_make_resolver"] = lambda _hass: _Resolver()


if __name__ == "__main__":
    resolve_without_mdns()
    sys.exit(main())
