"""Bytes to frames and back, and what must never be sent. No I/O."""

from .frames import (
    BROADCAST,
    MAX_SET_ID,
    FrameScanner,
    Reply,
    Request,
    check_set_id,
    parse_data,
    parse_number,
)
from .safety import KEY_COMMAND, READ, SAFE_READS, refuse_hazards

__all__ = [
    "BROADCAST",
    "KEY_COMMAND",
    "MAX_SET_ID",
    "READ",
    "SAFE_READS",
    "FrameScanner",
    "Reply",
    "Request",
    "check_set_id",
    "parse_data",
    "parse_number",
    "refuse_hazards",
]
