"""The commands and their flags."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
import json
from pathlib import Path
from typing import Any, Final, NoReturn

from ..errors import InputError, shorten
from ..limits import LONGEST_TEXT
from ..models import MODELS, Model, Unsupported, find_name, identify
from ..ports import BAUD_RATES, DEFAULT_BAUD_RATE, clean_port
from ..simulator import FAULTS
from ..wire import MAX_SET_ID
from . import control
from .doctor import doctor
from .identify import print_tables
from .simulate import simulate

_MAX_TCP_PORT: Final = 0xFFFF
_SLOWEST_REPLY_MS: Final = 10_000
_USAGE_ERROR: Final = 2
_MODEL_HELP: Final = "the number on the TV's label, or a name that `identify` prints"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        words = (shorten(word) for word in shorten(message, LONGEST_TEXT).split())
        self.exit(_USAGE_ERROR, f"{self.prog}: {' '.join(words)}. See --help.\n")


def _number_up_to(maximum: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and int(text) <= maximum):
            raise ArgumentTypeError(f"{text} is not a whole number from 0 to {maximum}")
        return int(text)

    return convert


def _version() -> str:
    """Return the version of the integration around the package, or else the distribution's."""
    with suppress(OSError, KeyError):
        return str(
            json.loads((Path(__file__).parents[2] / "manifest.json").read_bytes())["version"]
        )
    try:
        return version("lg-rs232")
    except PackageNotFoundError:  # a bare copy of the package must still run
        return "unknown"


def _port(text: str) -> str:
    try:
        return clean_port(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def _models(text: str) -> tuple[Model, ...]:
    """Return the table that is named, or those that fit a model number."""
    if key := find_name(text[:LONGEST_TEXT], MODELS):
        return (MODELS[key],)
    found = identify(text[:LONGEST_TEXT])
    if found.unsupported is Unsupported.NOT_RECOGNIZED:
        raise ArgumentTypeError(f"{text} is neither a model number nor one of {', '.join(MODELS)}")
    if found.error:
        raise ArgumentTypeError(str(found.error).rstrip("."))
    return found.models


def parse(argv: Sequence[str] | None) -> Namespace:
    """Return the arguments. `run` is the coroutine function of the command."""
    parser = _Parser(prog="lg-rs232", description="Control and test an LG TV over RS-232.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    model_flag: dict[str, Any] = {"type": _models, "dest": "models", "metavar": "MODEL"}

    def add(
        name: str, run: Callable[[Namespace], Coroutine[None, None, None]], summary: str
    ) -> ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary)
        command.set_defaults(run=run)
        command.add_argument(
            "--baudrate",
            "--baud",
            type=int,
            choices=BAUD_RATES,
            default=DEFAULT_BAUD_RATE,
            help="default: %(default)s",
        )
        command.add_argument(
            "--set-id", type=_number_up_to(MAX_SET_ID), default=1, help="default: %(default)s"
        )
        command.add_argument("-v", "--verbose", action="store_true", help="show every frame")
        if run is not simulate:
            command.add_argument(
                "port", type=_port, help="such as /dev/ttyUSB0 or socket://bridge:4001"
            )
        if run not in (simulate, doctor):
            command.add_argument("--model", help=f"{_MODEL_HELP}; default: detect it", **model_flag)
        return command

    status = add("status", control.status, "print every value")
    status.add_argument("--json", action="store_true", help="print JSON")

    get = add("get", control.get, "print one value")
    get.add_argument("control", help="such as power, volume or source")

    set_ = add("set", control.set_, "change one value")
    set_.add_argument("control", help="such as power, volume or source")
    set_.add_argument("value", help='such as on, 20 or "HDMI 2"')

    key = add("key", control.key, "press a key of the remote control")
    key.add_argument("key", help="a name such as menu, or a code such as 0x43")

    summary = "print the models that fit the number on a TV's label"
    look_up = commands.add_parser("identify", help=summary, description=summary)
    look_up.set_defaults(run=print_tables, verbose=False)
    look_up.add_argument("number", nargs="+", help="such as 55UJ630V")
    look_up.add_argument("--country", type=str.upper, help="where it was sold, such as US or DE")

    check = add("doctor", doctor, "find out why a cable is silent, with reads only")
    check.add_argument("--all-ids", action="store_true", help="look for more TVs after the first")

    run = add("simulate", simulate, "start a simulated TV, and print its port")
    run.add_argument(
        "--model", default="47ly3d", help=f"{_MODEL_HELP}; default: 47ly3d", **model_flag
    )
    run.add_argument(
        "--replay",
        type=Path,
        metavar="FILE",
        help="answer as the TV in a diagnostics file did, with its model, Set ID and baud rate",
    )
    run.add_argument(
        "--reply-ms",
        type=_number_up_to(_SLOWEST_REPLY_MS),
        metavar="MS",
        help="how long the TV takes to answer; default: 20",
    )
    run.add_argument("--standby", action="store_true", help="start in standby")
    run.add_argument("--fault", choices=FAULTS, action="append", default=[], help="repeatable")
    run.add_argument(
        "--tcp",
        type=_number_up_to(_MAX_TCP_PORT),
        nargs="?",
        const=0,
        metavar="PORT",
        help="listen on loopback instead of a pseudo-terminal",
    )
    return parser.parse_args(argv)
