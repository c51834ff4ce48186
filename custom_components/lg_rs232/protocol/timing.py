"""The times, in seconds, that hold only because of each other."""

from typing import Final

# What sets and bridges are allowed. The rest follows from these.
QUIET_TIME: Final = 8.0  # a set that is on may say nothing for so long
QUIET_TIME_IF_STANDBY_ANSWERS: Final = 25.0  # its silence is then a stall or a mains cut
SLOW_WRITE_TIME: Final = 10.0  # an input, a channel, a picture mode or an aspect ratio
START_TIME: Final = 30  # from a power request until the set listens
USUAL_START_TIME: Final = 12  # the wait for a set that cannot say when it listens
USUAL_INPUT_TIME: Final = 2  # the same after a change of input

# One exchange. A reply is overdue after a time that follows the set's round trips.
FIRST_TIMEOUT: Final = 0.3
OVERDUE_TIME: Final = 0.8  # how much longer the request then stays open
LOST_EXCHANGE: Final = FIRST_TIMEOUT + OVERDUE_TIME
TRIES: Final = 3
RETRY_PAUSE: Final = 0.4
# What is sent only once gets most of the time of a setting's tries, and more during a silence.
ONE_TRY_TIME: Final = 2.5 * OVERDUE_TIME
LONGEST_ONE_TRY_TIME: Final = max(SLOW_WRITE_TIME, QUIET_TIME) + OVERDUE_TIME
# A reply may come at the very end of a silence.
LATE_WINDOW: Final = QUIET_TIME + LOST_EXCHANGE
# Silence ends in "off" if a read that was sent this long after the allowed time is lost too.
# A poll, that margin and two lost reads then add up to less than 12 s.
OFF_MARGIN: Final = FIRST_TIMEOUT

# A dead network link looks like a silent set. It is reopened once more than two requests in a
# row are lost. No read goes meanwhile, so a bridge that is gone never ends in "off".
SILENCE_BEFORE_REOPENING: Final = 2 * LOST_EXCHANGE + FIRST_TIMEOUT
# A stall that hinders the reopening must not count as a lost port either.
SILENCE_BEFORE_PORT_LOST: Final = QUIET_TIME + 2 * OVERDUE_TIME

# A power request is repeated until the set confirms it.
REPEAT_INTERVAL: Final = 5.0
# So that each repeat to a silent set can have a fresh link.
SILENCE_BEFORE_REOPENING_FOR_COMMANDS: Final = REPEAT_INTERVAL
# A set that says "on" and refuses the rest for this long is playing media.
WARM_UP_TIME: Final = START_TIME / 2

# On a full cable, power should show within 20 s and the player's other values within 40 s.
LONGEST_POLL: Final = 13.0  # a poll then returns, so that the next can read the power
# A smaller cable gets its share of that, or power would wait while other sets are read in full.
LONGEST_POLL_FOR_EACH_SET: Final = LONGEST_POLL / 99
LONGEST_WAIT_BEHIND_SWEEPS: Final = 2.5 * LONGEST_POLL
