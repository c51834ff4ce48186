"""Everything that can go wrong, each with a key that a front end can translate."""

from typing import Final

MESSAGES: Final = {
    # The port
    "port_missing": (
        "There is no port {port}. Check the name, and that the adapter is plugged in."
    ),
    "port_host_alone": (
        "There is no device {port}. For a network bridge, write socket://HOST:PORT, such as"
        " socket://{port}:4001."
    ),
    "port_denied": (
        "No permission to open {port}. Add the user to the group that owns the port,"
        " usually dialout, or pass the device to the container."
    ),
    "port_busy": "{port} is in use. Stop the other program or integration that has it.",
    "port_incomplete_url": ("{port} needs a host and a port number, as in socket://HOST:4001."),
    "port_unknown_scheme": (
        "{port} is a kind of address that cannot be opened here. Use a device path, or"
        " a socket:// or rfc2217:// address. Others need serialx and its extra for that kind."
    ),
    "port_unreachable": (
        "Cannot reach {port}. Check the host and the port number, and that the bridge is running."
    ),
    "port_hung_up": (
        "{port} hung up at once. The bridge may serve another client already, or lack"
        " its own serial port."
    ),
    "port_failed": "Cannot open {port}: {reason}",
    "port_lost": "The connection to {port} was lost. Check the adapter or the bridge.",
    "port_closed": "The connection to the TV was closed before the command finished.",
    "port_other_baudrate": (
        "{port} is already open at {baudrate} baud for another TV. All TVs on one"
        " cable need the same baud rate."
    ),
    # A link test
    "link_silent": (
        "Nothing answered. Turn the TV on, as many are silent in standby. Check that"
        " the cable is a crossed (null-modem) one, that the plug is pushed fully home,"
        " that RS-232C control is on in the TV's menu, and the Set ID and baud rate."
    ),
    "link_echo": (
        "Only the request came back. The send and receive wires touch, often because"
        " a 3.5 mm plug is not pushed fully home, or the bridge has echo turned on."
    ),
    "link_garbage": (
        "Only unreadable bytes came back. The baud rate is probably wrong (most TVs"
        " use 9600), or the adapter has TTL levels instead of RS-232 levels."
    ),
    "link_text": "x {text}",
    "link_silent_at_every_id": "x",
    "link_other_set_id": "Set ID {asked} is silent, but Set ID {found} answered. Try that one.",
    # The TV
    "no_reply": "The TV did not answer the command {command}. Check the cable.",
    "refused": (
        "The TV refused the command {command}. It may not apply to the current input"
        " or sound output, or while the TV plays media."
    ),
    "refused_illegal": "The TV refused the command {command} as an illegal code.",
    "refused_unsupported": "The TV does not support the command {command}.",
    "refused_busy": "The TV stayed too busy for the command {command}. Try again.",
    "tv_off": "The TV is off. Turn it on first.",
    "wake_failed": (
        "The TV did not wake within {seconds} seconds. Some TVs cannot be turned on"
        " over the serial port."
    ),
    "options_changed": "The command was not sent, because the TV's options changed. Try again.",
    "queue_full": "{limit} commands are already waiting for the TV. Try again shortly.",
    "model_hidden": (
        "The TV is in standby or plays media, so its answers say nothing about its"
        " model. Turn it on and show an input, or name the model yourself."
    ),
    "model_unclear": "The TV could be any of {models}, which differ here. Name the model.",
    "model_unfit": ("The device answers, but not like any supported model. It may not be a TV."),
    "model_not_recognized": (
        "The model number {number} was not recognized. Check it against the label on the back of"
        " the TV. It looks like 55UJ630V or OLED65C7V. You can also choose a model from the list."
    ),
    "model_without_table": (
        "The commands of the {number} are not known, as for all TVs from before 2007. Power and"
        " volume will probably work with the nearest model, {nearest}."
    ),
    "model_is_monitor": (
        "The {number} is a computer monitor. A TV's commands would change other settings on it."
        " The only supported monitor is the 43UD79."
    ),
    "model_other_protocol": (
        "The {number} uses different commands from other LG devices, so it is not supported."
    ),
    "stayed_on": "The TV did not turn off.",
    # The caller's input
    "too_long": "{text} is longer than {limit} characters.",
    "over_limit": "{name} must be a number of at most {limit}.",
    "too_many_keys": "One action takes at most {keys} keys, and {presses} with its repeats.",
    "bad_set_id": "The Set ID must be a whole number from 0 to {maximum}.",
    "bad_command": "A command is two letters, such as kf.",
    "bad_data": "Data is 1 to {limit} hexadecimal bytes, such as 1a or 00 0a 10.",
    "unsafe_command": (
        "{command} is a factory, service or undocumented command that can harm the"
        " TV, so it is never sent."
    ),
    "unsafe_read": "{command} acts on the data ff instead of reading, so it is not sent.",
    "unknown_control": "This model has no control {control}. It has: {known}.",
    "read_only": "{control} can only be read.",
    "write_only": "{control} cannot be read.",
    "out_of_range": "{value} is not a whole number from {minimum} to {maximum}.",
    "unknown_option": "{value} is not one of: {known}.",
    "unknown_key": "This model has no key {key}. Give a code such as 0x43, or one of: {known}.",
    "bad_channel": "{channel} is not a channel on this input. Give one such as {example}.",
    "unknown_channel": "{channel} is neither a channel number nor a name in the TV's options.",
    "no_keys": "This model has no remote control buttons.",
    "volume_unknown": "The volume is not known yet. Set a volume first. Up and down then work.",
    "no_tuner": "This model has no tuner.",
    "no_region": (
        "This model was sold with different tuners. Choose the tuner region in the options, or"
        " set Home Assistant's country."
    ),
    "above_max_volume": "That could take the volume above the maximum of {maximum}.",
}


_LONGEST_QUOTE: Final = 200
_OUR_OWN_LISTS: Final = ("known", "models")


def shorten(text: str, length: int = _LONGEST_QUOTE) -> str:
    """Return the start of a text, to quote it."""
    return text if len(text) <= length else f"{text[:length]}…"


class LgError(Exception):
    """A failure that `key` names and `details` fills in."""

    def __init__(self, key: str, /, **details: object) -> None:
        """Build the English message."""
        self.key = key
        self.details = {
            name: str(value) if name in _OUR_OWN_LISTS else shorten(str(value))
            for name, value in details.items()
        }
        super().__init__(MESSAGES[key].format_map(self.details))


class InputError(LgError):
    """The caller asked for something invalid or unsafe, and it was not sent."""


class PortError(LgError):
    """The port cannot be opened, or is gone."""


class NoReplyError(LgError):
    """No usable reply came."""


class RefusedError(LgError):
    """The TV answered NG."""


class NotReadyError(LgError):
    """The TV or its line cannot take the request now."""
