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
from .safety import (
    KEY_COMMAND,
    READ,
    READS_FOR_TVS_ONLY,
    SAFE_READS,
    SIGNS_OF_A_TV,
    STRICT_GUARD,
    Guard,
    is_read,
    refuse_hazards,
)

__all__ = [
    "BROADCAST",
    "KEY_COMMAND",
    "MAX_SET_ID",
    "READ",
    "READS_FOR_TVS_ONLY",
    "SAFE_READS",
    "SIGNS_OF_A_TV",
    "STRICT_GUARD",
    "FrameScanner",
    "Guard",
    "Reply",
    "Request",
    "check_set_id",
    "is_read",
    "parse_data",
    "parse_number",
    "refuse_hazards",
]
