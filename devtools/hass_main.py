"""Home Assistant's own entry point, kept to loopback, and less two packages for microphones."""

import os
import sys
from types import ModuleType
from typing import NoReturn

from aiohttp import ThreadedResolver
from homeassistant.__main__ import main
from homeassistant.core import HomeAssistant
from homeassistant.helpers import aiohttp_client
from homeassistant.helpers.typing import ConfigType


class _Resolver(ThreadedResolver):
    async def real_close(self) -> None:
        await self.close()


class _NoMicrophone:
    """Assist makes one of these for typed text too, and uses it only for sound."""

    def __init__(self, *_: object) -> None:
        pass

    def __getattr__(self, _name: str) -> NoReturn:
        raise RuntimeError("This Home Assistant was set up without the packages for microphones")


def resolve_without_mdns() -> None:
    """Replace the HTTP client's resolver. No setting keeps the usual one to loopback."""
    vars(aiohttp_client)["_async_make_resolver"] = lambda _hass: _Resolver()


def start_without_microphones() -> None:
    """Let Assist be imported without two packages that would have to be compiled."""
    for module, name in (("pymicro_vad", "MicroVad"), ("pyspeex_noise", "AudioProcessor")):
        sys.modules[module] = ModuleType(module)
        setattr(sys.modules[module], name, _NoMicrophone)


def stop_instead_of_recovering() -> None:
    """End the process in place of recovery mode, which may listen on every interface."""
    from homeassistant import bootstrap  # noqa: PLC0415 - it imports what is replaced above

    set_up = bootstrap.async_from_config_dict

    async def set_up_unless_recovering(config: ConfigType, hass: HomeAssistant) -> object:
        if hass.config.recovery_mode:
            print("Home Assistant could not start, and recovery mode is not allowed.", flush=True)
            os._exit(1)  # its threads would keep it alive
        return await set_up(config, hass)

    vars(bootstrap)["async_from_config_dict"] = set_up_unless_recovering


if __name__ == "__main__":
    start_without_microphones()
    resolve_without_mdns()
    stop_instead_of_recovering()
    sys.exit(main())
