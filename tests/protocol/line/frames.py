"""Jobs and replies, written as the manuals print them."""

import asyncio

from custom_components.lg_rs232.protocol import FrameScanner, Kind, Request
from custom_components.lg_rs232.protocol.line import Job


def request(text):
    command, set_id, data = text.split(" ", 2)
    return Request(command, int(set_id, 16), bytes.fromhex(data))


def reply(text):
    (found,) = FrameScanner().feed(text.encode())
    return found


def job(text, kind=Kind.SETTING, **fields):
    return Job(request(text), kind, [asyncio.get_running_loop().create_future()], **fields)
