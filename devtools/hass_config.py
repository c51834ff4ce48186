"""A configuration folder for a Home Assistant on loopback, with no onboarding and no login."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import chain
import json
from pathlib import Path
import socket
from typing import Any, Final

from homeassistant.util.yaml import dump

from . import INTEGRATION

LOOPBACK: Final = "127.0.0.1"
_OWNER: Final = {
    "id": "owner",
    "name": "Demo",
    "group_ids": ["system-admin"],
    "is_owner": True,
    "is_active": True,
    "system_generated": False,
}


def free_port(preferred: int = 0) -> int:
    """Return the preferred TCP port, or any other if that is taken."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((LOOPBACK, preferred))
        except OSError:
            probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


@contextmanager
def claim_port(preferred: int) -> Iterator[int]:
    """Provide a free port that no other demo takes, though Home Assistant opens it only later."""
    with socket.socket(socket.AF_UNIX) as claim:
        for port in chain([free_port(preferred)], iter(free_port, None)):
            with suppress(OSError):
                claim.bind(f"\0lg-rs232-demo-{port}")  # such a name ends with the process
                break
        yield port


def write_config(
    folder: Path, http_port: int, extra: Mapping[str, Any] | None = None, language: str = "en"
) -> None:
    """Write configuration.yaml and the stores that a first start would ask about."""
    provider = {
        "type": "trusted_networks",
        "trusted_networks": [LOOPBACK],
        "allow_bypass_login": True,
    }
    core = {"name": "Demo", "auth_providers": [provider], "country": "US", "time_zone": "UTC"}
    core["language"] = language
    (folder / "configuration.yaml").write_text(dump({"homeassistant": core, **(extra or {})}))
    # An http block in YAML would be undone after five minutes, to listen on every interface.
    _store(folder, "http", 1, {"server_host": [LOOPBACK], "server_port": http_port})
    _store(folder, "onboarding", 4, {"done": ["user", "core_config", "analytics", "integration"]})
    groups = [{"id": "system-admin", "name": "Administrators"}]
    auth = {"users": [_OWNER], "groups": groups, "credentials": [], "refresh_tokens": []}
    _store(folder, "auth", 1, auth)


def include_editable_files(folder: Path) -> None:
    """Load the files in which the frontend saves automations, scenes and scripts."""
    with (folder / "configuration.yaml").open("a") as configuration:
        for domain, empty in (("automation", "[]"), ("scene", "[]"), ("script", "{}")):
            (folder / f"{domain}s.yaml").write_text(empty)
            configuration.write(f"{domain}: !include {domain}s.yaml\n")


def link_integration(folder: Path) -> None:
    """Make the checkout's integration part of a configuration."""
    (folder / "custom_components").symlink_to(INTEGRATION.parent)


def write_entry(
    folder: Path, title: str, data: Mapping[str, Any], options: Mapping[str, Any]
) -> None:
    """Store one config entry of ours."""
    entry = {"entry_id": "demo", "domain": INTEGRATION.name, "version": 1, "source": "user"}
    entry |= {"title": title, "data": data, "options": options}
    _store(folder, "core.config_entries", 1, {"entries": [entry]})


def write_dashboard(folder: Path, path: str, title: str, cards: list[dict[str, Any]]) -> None:
    """Store a dashboard that can be edited in the browser, with a section for each card."""
    board = {"id": "demo", "url_path": path, "title": title, "icon": "mdi:remote-tv"}
    shown = {"mode": "storage", "show_in_sidebar": True, "require_admin": False}
    _store(folder, "lovelace_dashboards", 1, {"items": [board | shown]})
    sections = [{"type": "grid", "cards": [card]} for card in cards]
    view = {"type": "sections", "title": title, "sections": sections}
    _store(folder, "lovelace.demo", 1, {"config": {"views": [view]}})


def _store(folder: Path, key: str, version: int, data: Mapping[str, Any]) -> None:
    (folder / ".storage").mkdir(exist_ok=True)
    content = {"key": key, "version": version, "minor_version": 1, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(content))
