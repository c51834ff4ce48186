"""Prints what the installed Home Assistant needs for the integrations that we start.

Usage: python -m devtools.requirements NAME_OF_ENVIRONMENT
"""

import ast
from collections.abc import Iterable
import json
from pathlib import Path
import sys
from typing import Final

import homeassistant
from homeassistant.const import Platform

_PACKAGE: Final = Path(homeassistant.__file__).parent
# They clean up a microphone's sound, and hass_main.py starts Home Assistant without them.
_NEED_A_COMPILER: Final = ("pymicro-vad", "pyspeex-noise")


def _started_by_default() -> list[str]:
    # bootstrap.py cannot be imported until what it lists is installed.
    module = ast.parse((_PACKAGE / "bootstrap.py").read_text(encoding="utf-8"))
    return [*Platform] + [
        str(constant.value)
        for statement in module.body
        if isinstance(statement, ast.Assign)
        and ast.unparse(statement.targets[0]) == "DEFAULT_INTEGRATIONS"
        for constant in ast.walk(statement.value)
        if isinstance(constant, ast.Constant)
    ]


def requirements(domains: Iterable[str]) -> set[str]:
    """Return the requirements of integrations and of all that they depend on."""
    waiting, seen, found = set(domains), set(), set()
    while waiting:
        seen.add(domain := waiting.pop())
        manifest = json.loads((_PACKAGE / "components" / domain / "manifest.json").read_bytes())
        found.update(manifest.get("requirements", ()))
        waiting.update(set(manifest.get("dependencies", ())) - seen)
    return found


if __name__ == "__main__":
    # usb imports hassio, and the assistants import camera and stream.
    wanted = ["usb", "hassio", "conversation", "homekit", "camera", "stream"]
    if sys.argv[1].startswith("hass"):
        wanted += [*_started_by_default(), "esphome", "isal", "recorder", "zeroconf"]
        wanted += ["assist_pipeline", "history", "logbook"]
    if sys.argv[1] == "hass":
        wanted.append("lg_tv_rs232")
    needed = (each for each in requirements(wanted) if not each.startswith(_NEED_A_COMPILER))
    print(*sorted(needed), sep="\n")
    print(f"--constraint {_PACKAGE / 'package_constraints.txt'}")
