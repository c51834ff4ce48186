"""Whatever was written against a release of the protocol package keeps working."""

import asyncio
import gc
from importlib import import_module
import json

import pytest

from custom_components.lg_rs232.protocol.simulator import SimulatedTv
from devtools import ROOT

from .public_api import describe

RELEASES = sorted((ROOT / "tests" / "data" / "api").glob("*.json"))


def still_fits(released, present):
    """Return whether every call that fitted the released parameters fits the present ones."""
    positional = [each.rstrip("=") for each in released if "keyword_only" not in each]
    return (
        [each.rstrip("=") for each in present[: len(positional)]] == positional
        and all(each in present or f"{each}=" in present for each in released)
        and all(each in released or each.endswith("=") for each in present)
    )


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
async def test_no_name_member_or_parameter_is_missing(release):
    released, present = json.loads(release.read_text()), await describe(with_inner_members=True)

    assert released.keys() - present.keys() == set()
    assert [name for name in released if not still_fits(released[name], present[name])] == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
async def test_a_program_for_the_release_runs_with_no_error_in_the_background(release, bridge_to):
    program = import_module(f".programs.release_{release.stem.replace('.', '_')}", __package__)
    errors = []
    asyncio.get_running_loop().set_exception_handler(lambda _, error: errors.append(error))
    bridge = await bridge_to(SimulatedTv("webos", is_on=False))

    await program.main(bridge.port)
    gc.collect()  # a failed task reports its error when it is collected

    assert errors == []


async def test_a_new_snapshot_promises_no_inner_members():
    names = await describe()

    assert "Tv.power" in names
    assert [name for name in names if name.startswith(("Tv.power.", "Line.link."))] == []


@pytest.mark.parametrize(
    ("present", "fits"),
    [
        (["a:positional_or_keyword=", "b:keyword_only=", "c:keyword_only="], True),
        (["a:positional_or_keyword"], False),
        (["z:positional_or_keyword", "b:keyword_only="], False),
        (["a:positional_or_keyword", "b:keyword_only"], False),
        (["a:positional_or_keyword", "b:keyword_only=", "c:keyword_only"], False),
    ],
)
def test_only_additions_fit(present, fits):
    assert still_fits(["a:positional_or_keyword", "b:keyword_only="], present) == fits
