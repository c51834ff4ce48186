"""Whatever was written against a release of the protocol package keeps working."""

import json

import pytest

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
    released, present = json.loads(release.read_text()), await describe()

    assert released.keys() - present.keys() == set()
    assert [name for name in released if not still_fits(released[name], present[name])] == []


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
