"""Plays a series of random stories. `scripts/stories` plays more of them, from another seed."""

import gc
import os

import pytest

from .drawing import draw_story, shrink
from .house import play

COUNT = int(os.environ.get("STORIES", "510"))
SEED = os.environ.get("STORIES_SEED", "232")
BATCH = 17


@pytest.fixture(autouse=True)
def frozen_imports():
    """Spare the garbage collector all of Home Assistant's modules, as each story leaves much."""
    gc.freeze()
    yield
    gc.unfreeze()


def complaint(story):
    try:
        play(story)
    except AssertionError as error:
        return str(error)
    return None


@pytest.mark.timeout(1800)  # shrinking a story of ten TVs takes minutes
@pytest.mark.parametrize("first", range(0, COUNT, BATCH))
def test_an_owner_gets_what_they_expect(first):
    for number in range(first, min(first + BATCH, COUNT)):
        if complaint(story := draw_story(SEED, number)) is not None:
            story = shrink(story, lambda each: complaint(each) is not None)
            pytest.fail(
                f"Story {number} of seed {SEED}: {complaint(story)}\n{story}", pytrace=False
            )


def test_the_seed_counts():
    assert draw_story(1, 0) == draw_story(1, 0) != draw_story(2, 0)
