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
_ADD_ROUTE: Final = 0x890B
_UP: Final = 0x1
_VIA_GATEWAY: Final = 0x2


def _can_unshare() -> bool:
    try:
        return subprocess.run([*_UNSHARE, "true"], capture_output=True, check=False).returncode == 0
    except FileNotFoundError:
        return False


def _bring_loopback_up() -> None:
    # Multicast needs a route, or the mDNS that the ESPHome integration uses cannot start.
    multicast, gateway, mask = (
        struct.pack("H2x4s8x", socket.AF_INET, socket.inet_aton(address))
        for address in ("224.0.0.0", "127.0.0.1", "240.0.0.0")
    )
    route = struct.pack("L16s16s16sH70x", 0, multicast, gateway, mask, _UP | _VIA_GATEWAY)
    with socket.socket() as control:
        fcntl.ioctl(control, _SET_INTERFACE_FLAGS, struct.pack("16sH22x", b"lo", _UP))
        fcntl.ioctl(control, _ADD_ROUTE, route)


if __name__ == "__main__":
    command = sys.argv[1:]
    if command[0] == _INSIDE:
        _bring_loopback_up()
        del command[0]
    elif _can_unshare():
        command = [*_UNSHARE, sys.executable, __file__, _INSIDE, *command]
    os.execvp(command[0], command)
