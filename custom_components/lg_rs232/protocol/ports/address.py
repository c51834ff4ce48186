"""What the name of a port says: its kind, its identity, and its secrets."""

import os
import re
from typing import Final
from urllib.parse import unquote, unquote_plus, urlsplit

from ..errors import PortError

_TCP_SCHEMES: Final = frozenset({"socket", "tcp", "rfc2217"})
_REDACTED: Final = "REDACTED"
_SECRET: Final = re.compile(
    r"(?:(?<=key=)|(?<=psk=)|(?<=password=))[^&]+|(?<=://)[^/?]+(?=@)", re.IGNORECASE
)


def scheme(port: str) -> str:
    """Return the scheme of a URL, or "" for a device path."""
    name, is_url, _ = port.partition("://")
    return name.lower() if is_url else ""


def tcp_endpoint(port: str) -> tuple[str, int] | None:
    """Return the host and port number, if the port is a plain TCP connection."""
    if scheme(port) not in _TCP_SCHEMES:
        return None
    try:
        url = urlsplit(port)
        host, number = url.hostname, url.port
    except ValueError:
        host = number = None
    if not host or not number:
        raise PortError("port_incomplete_url", port=redact(port))
    return host, number


def identity(port: str) -> object:
    """Return what is equal for two names of one port. This touches the disk."""
    if not scheme(port):
        return port if "\0" in port else os.path.realpath(port)
    return tcp_endpoint(port) or redact(port)


def redact(port: str) -> str:
    """Return the name of a port without its secrets."""
    return _SECRET.sub(_REDACTED, port)


def scrub(text: str, port: str) -> str:
    """Return a library's message without any secret of the port, however quoted."""
    for secret in _SECRET.findall(port):
        for form in (secret, unquote(secret), unquote_plus(secret)):
            text = text.replace(form, _REDACTED)
    return text
