import asyncio
from contextlib import AsyncExitStack
import random

from hypothesis import HealthCheck, settings
import pytest

from custom_components.lg_rs232.protocol.simulator import Bridge, Cable, PseudoTerminal, SimulatedTv
from devtools.clock import skip_idle_time

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def loopback(socket_enabled):
    """Allow sockets, as simulated sets listen on loopback."""


@pytest.fixture
async def clock():
    """Return the loop's time, which now skips whatever a test waits for."""
    loop = asyncio.get_running_loop()
    skip_idle_time(loop)
    random.seed(232)  # Home Assistant picks the phase of its polls at random
    loop.set_debug(False)  # a stack trace for each timer would take most of the run
    return loop.time


@pytest.fixture
async def stack():
    async with AsyncExitStack() as stack:
        yield stack


@pytest.fixture
async def terminal(stack):
    """Put a simulated set on a pseudo-terminal."""
    return await stack.enter_async_context(PseudoTerminal(Cable(SimulatedTv("tv_2010"))))


@pytest.fixture
def bridge_to(clock, stack):
    """Put simulated sets on one cable, behind a bridge."""
    return lambda *sims, **cable: stack.enter_async_context(Bridge(Cable(*sims, **cable)))
