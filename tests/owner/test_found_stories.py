"""Stories that once failed, as the random test shrank them."""

import pytest

from .house import play
from .stories import Event, Habits, Story

FOUND = {
    "half rounds alternate on a shared cable": Story(
        [[Event("remote_mute", True, tv=1)]], (Habits(reply_time=0.6),), tvs=2
    ),
    "full reads end on a cable of slow TVs": Story(
        [[Event("contrast", 51)]], (Habits(reply_time=0.45),), tvs=10
    ),
    "a second turn_on wins over the remote": Story(
        [[Event("power", True, 2), Event("remote_power", after=2), Event("power", True)]],
        (Habits(reply_time=0.6),),
        tvs=2,
    ),
    "a key outlasts a stall in which the TV is asked to turn on": Story(
        [[Event("stall", 3), Event("key"), Event("power", True, after=0.3)]]
    ),
}


@pytest.mark.parametrize("name", FOUND)
def test_a_story_that_once_failed(name):
    play(FOUND[name])
