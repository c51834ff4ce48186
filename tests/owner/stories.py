"""Random TVs, and random things that happen to them, all within the documented limits."""

from dataclasses import dataclass, fields

from hypothesis import strategies as st


class Brief:
    def __repr__(self):
        """Leave out the defaults, so that a failing story can be pasted into a test."""
        shown = (each for each in fields(self) if getattr(self, each.name) != each.default)
        arguments = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in shown)
        return f"{type(self).__name__}({arguments})"

    def _repr_pretty_(self, printer, _cycle):
        printer.text(repr(self))


@dataclass(frozen=True, repr=False)
class Habits(Brief):
    reply_time: float = 0.02
    is_on: bool = True
    silent_in_standby: bool = False
    deaf_after_on: float = 0
    warm_up: float = 0
    cool_down: float = 0
    shutdown_time: float = 0
    deaf_after_slow_write: float = 0
    soundbar: bool = False
    needs_pause: float = 0


@dataclass(frozen=True, repr=False)
class Event(Brief):
    what: str
    value: object = None
    after: float = 0  # seconds since the event before it
    tv: int = 0


@dataclass(frozen=True, repr=False)
class Story(Brief):
    """Each episode is a burst of events. Things calm down between two episodes."""

    episodes: list[list[Event]]
    habits: tuple[Habits, ...] = (Habits(),)  # the TVs take these in turn
    tvs: int = 1
    is_local: bool = False


def mostly(usual, *others):
    return st.sampled_from([usual] * max(len(others) - 1, 2) + list(others))


def event(what, value=None):
    return st.builds(
        Event,
        st.just(what),
        st.none() if value is None else value,
        after=st.sampled_from([0, 0, 0, 0, 0.05, 0.3, 0.7, 1, 2, 3.5, 6, 14]),
        tv=mostly(0, 1, 11),
    )


LEVELS = st.integers(5, 90)
INPUTS = st.integers(1, 4)
DIRECTIONS = st.sampled_from([1, -1])
TURN_ON, TURN_OFF = event("power", st.just(True)), event("power", st.just(False))
POWER_KEY = event("remote_power")
POWER = st.one_of(TURN_ON, TURN_OFF, POWER_KEY)
OUR_SOUND = st.one_of(
    event("volume", LEVELS),
    event("steps", st.sampled_from([-1, 1, -3, 3])),
    event("mute", st.booleans()),
)
OTHER_SOUND = st.one_of(
    event("volume_key", DIRECTIONS),
    event("remote_volume", LEVELS),
    event("remote_mute", st.booleans()),
    event("max_volume", st.sampled_from([30, 60, 100])),
    event("polling", st.tuples(st.sampled_from(["volume", "mute", "source"]), st.booleans())),
)
SLOW_WRITE = st.one_of(
    event("source", INPUTS),
    event("aspect_ratio", st.sampled_from(["4_3", "16_9"])),
    event("scene", st.tuples(INPUTS, LEVELS)),
)
COMMAND = st.one_of(OUR_SOUND, SLOW_WRITE, event("contrast", LEVELS), event("key"))
TROUBLE = st.one_of(
    event("stall", st.sampled_from([1, 3, 6])),
    event("unplug", st.sampled_from([1, 15])),
    event("reload"),
    event("media", st.booleans()),
)
ANY = st.one_of(POWER, COMMAND, OTHER_SOUND, event("remote_source", INPUTS), TROUBLE)


def in_turn(*events):
    return st.tuples(*events).map(list)


# Faults hide where two events concern the same thing, which a uniform draw seldom gives.
EPISODES = st.one_of(
    st.lists(ANY, min_size=1, max_size=6),
    st.lists(POWER, min_size=2, max_size=3),
    in_turn(OTHER_SOUND, OUR_SOUND, OTHER_SOUND, OUR_SOUND),
    in_turn(SLOW_WRITE, COMMAND, COMMAND),
    in_turn(TURN_ON, COMMAND, ANY),
    in_turn(COMMAND, TURN_ON),
    in_turn(POWER_KEY, st.just(Event("wait_until_shown_on")), COMMAND),
    in_turn(TROUBLE, COMMAND, ANY),
)
HABITS = st.builds(
    Habits,
    reply_time=st.sampled_from([0.02, 0.1, 0.19, 0.3, 0.45, 0.6]),
    is_on=mostly(True, False),
    silent_in_standby=st.booleans(),
    deaf_after_on=mostly(0, 3, 12),
    warm_up=mostly(0, 3, 6, 12),
    cool_down=mostly(0, 2, 6),
    shutdown_time=mostly(0, 3, 8, 40),
    deaf_after_slow_write=mostly(0, 1, 4, 9.4),
    soundbar=mostly(False, False, True),
    needs_pause=mostly(0, 0, 0.1, 0.25, 0.5),
)
STORIES = st.builds(
    Story,
    episodes=st.lists(EPISODES, min_size=3, max_size=6),
    habits=st.lists(HABITS, min_size=1, max_size=2).map(tuple),
    tvs=st.sampled_from([1] * 18 + [2, 2, 3, 5, 10, 12]),
    is_local=mostly(False, True),
)
