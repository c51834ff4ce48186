"""Addresses, opening a port, RFC 2217, and keeping the port open."""

from .address import identity, redact, scheme, tcp_endpoint
from .link import Link
from .port import BAUD_RATES, DEFAULT_BAUD_RATE

__all__ = [
    "BAUD_RATES",
    "DEFAULT_BAUD_RATE",
    "Link",
    "identity",
    "redact",
    "scheme",
    "tcp_endpoint",
]
