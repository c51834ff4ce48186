"""The times, in seconds, that hold only because of each other."""

from typing import Final

# One exchange. A reply is overdue after a time that follows the set's round trips.
UNMEASURED_PATIENCE: Final = 0.3
OVERDUE_TIME: Final = 0.8  # how much longer the request then stays open
_LOST_EXCHANGE: Final = UNMEASURED_PATIENCE + OVERDUE_TIME
TRIES: Final = 3
# An action has one try, so it gets most of the time of a setting's.
ACTION_TIME: Final = 2.5 * OVERDUE_TIME
# A reply that was given up may still come while its request is tried again, and a little after.
LATE_WINDOW: Final = 5.0

# A dead TCP link looks like a silent set. It is reopened once more than two requests in a row
# are lost, which is before the last of the power reads that would make the set count as off.
SILENCE_BEFORE_REOPENING: Final = 2 * _LOST_EXCHANGE + UNMEASURED_PATIENCE
SILENCES_FOR_OFF: Final = 4
# A stall that hinders the reopening must not count as a lost port.
SILENCE_BEFORE_PORT_LOST: Final = 8 + 2 * OVERDUE_TIME

# A power request is repeated until the set confirms it.
START_TIME: Final = 30
REPEAT_INTERVAL: Final = 5.0
# So that each repeat to a silent set can have a fresh link.
SILENCE_BEFORE_REOPENING_FOR_COMMANDS: Final = REPEAT_INTERVAL
# A set that says "on" and refuses the rest for this long is playing media.
WARM_UP_TIME: Final = START_TIME / 2
