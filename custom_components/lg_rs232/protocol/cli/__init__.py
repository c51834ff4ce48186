"""The `lg-rs232` command."""

import asyncio
from collections.abc import Sequence
import logging
import sys
from typing import Final

from ..errors import LgError
from ..simulator import ReplayError
from .arguments import parse

_INTERRUPTED: Final = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    arguments = parse(argv)
    # A port's library may log a traceback for what is reported below in one line.
    logging.basicConfig(level=logging.CRITICAL, format="%(message)s")
    if arguments.verbose:
        logging.getLogger(__name__.removesuffix(".cli")).setLevel(logging.DEBUG)
    try:
        asyncio.run(arguments.run(arguments))
    except (LgError, OSError, ReplayError) as error:
        print(f"lg-rs232: {' '.join(str(error).split())}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 0
