import os

from hypothesis import given, settings

from .house import play
from .stories import STORIES


@settings(max_examples=int(os.environ.get("STORIES", "100")), report_multiple_bugs=False)
@given(STORIES)
def test_an_owner_gets_what_they_expect(story):
    play(story)
