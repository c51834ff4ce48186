"""Runs scripts/demo."""

import asyncio

from devtools import ROOT


async def start_demo(stack, *arguments):
    """Return the process, and the address that it prints."""
    demo = await asyncio.create_subprocess_exec(
        ROOT / "scripts" / "demo", *arguments, stdout=asyncio.subprocess.PIPE
    )
    stack.push_async_callback(demo.communicate)
    stack.callback(lambda: demo.returncode is None and demo.terminate())
    return demo, await next_address(demo)


async def next_address(demo):
    async for line in demo.stdout:
        if line.startswith(b"Open "):
            return line.split()[1].decode()
    raise AssertionError("the demo ended without an address")
