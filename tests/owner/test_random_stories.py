import os

from hypothesis import given, settings
import pytest

from .house import play
from .stories import STORIES


@pytest.mark.xfail(reason="it finds faults that the next commits fix", strict=True)
@settings(max_examples=int(os.environ.get("STORIES", "60")), report_multiple_bugs=False)
@given(STORIES)
def test_an_owner_gets_what_they_expect(story):
    play(story)
