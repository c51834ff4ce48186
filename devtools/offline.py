"""Runs a command with loopback as its only network, where the system allows that.

Home Assistant and Chromium both call outside services when they start.
"""

import fcntl
import os
import socket
import struct
import subprocess
import sys
from typing import Final

_UNSHARE: Final = ("unshare", "--map-root-user", "--net")
_INSIDE: Final = "--inside"
_SET_INTERFACE_FLAGS: Final = 0x8914
_UP: Final = 0x1


def _can_unshare() -> bool:
    try:
        return subprocess.run([*_UNSHARE, "true"], capture_output=True, check=False).returncode == 0
    except FileNotFoundError:
        return False


if __name__ == "__main__":
    command = sys.argv[1:]
    if command[0] == _INSIDE:
        with socket.socket() as control:
            fcntl.ioctl(control, _SET_INTERFACE_FLAGS, struct.pack("16sH22x", b"lo", _UP))
        del command[0]
    elif _can_unshare():
        command = [*_UNSHARE, sys.executable, __file__, _INSIDE, *command]
    os.execvp(command[0], command)
