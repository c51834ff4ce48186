"""Addresses, opening a port, RFC 2217, and keeping the port open."""

from .address import clean_port, identity, redact, scheme, tcp_endpoint
from .bridge_messages import readable_text
from .link import Link
from .port import BAUD_RATES, DEFAULT_BAUD_RATE

__all__ = [
    "BAUD_RATES",
    "DEFAULT_BAUD_RATE",
    "Link",
    "clean_port",
    "identity",
    "readable_text",
    "redact",
    "scheme",
    "tcp_endpoint",
]
