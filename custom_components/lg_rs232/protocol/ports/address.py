"""What the name of a port says: its kind, its identity, and its secrets."""

import os
import re
from typing import Final
from urllib.parse import unquote, unquote_plus, urlsplit

from ..errors import PortError
from ..limits import check_length

_TCP_SCHEMES: Final = frozenset({"socket", "tcp", "rfc2217"})
_QUOTES: Final = "\"'`\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb"
_HOST: Final = r"(?:[\w.-]+|\[[0-9a-fA-F:]+\])"
_HOST_AND_NUMBER: Final = re.compile(rf"{_HOST}:[0-9]+")
_DEVICE_NAME: Final = re.compile(r"tty|cu\.|com[0-9]", re.IGNORECASE)
_REDACTED: Final = "REDACTED"
_SECRET: Final = re.compile(
    r"(?:(?<=key=)|(?<=psk=)|(?<=password=))[^&]+|(?<=://)[^/?]+(?=@)", re.IGNORECASE
)


def clean_port(typed: str) -> str:
    """Return the port that a person means, who may have left out socket:// or added quotes."""
    port = check_length(typed).strip().strip(_QUOTES).strip()
    if _HOST_AND_NUMBER.fullmatch(port):
        return f"socket://{port}"
    return scheme(port) + port[len(scheme(port)) :]


def is_host_alone(port: str) -> bool:
    """Return whether what names no device looks like a host's name or address."""
    return bool(re.fullmatch(_HOST, port)) and not _DEVICE_NAME.match(port)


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
