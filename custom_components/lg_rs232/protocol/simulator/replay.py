"""A simulated TV that answers as an owner's TV did, built from their diagnostics file."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
import json
from pathlib import Path
from typing import Any, Final

from ..errors import InputError, LgError
from ..models import POWER, Control, Flag, Model, Register, Text, Value
from ..models.codecs import HexText
from ..ports import BAUD_RATES
from ..wire import READ, FrameScanner, Reply, check_set_id, parse_number
from .cable import BITS_PER_BYTE
from .faults import Faults
from .tv import ANSWER_TIME, SimulatedTv

LARGEST_FILE: Final = 10_000_000  # bytes; a usual file has 10,000
_EXCHANGE_BYTES: Final = len("ka 01 ff\ra 01 OK01x")
_SLOWEST_ANSWER: Final = 10.0
_REFUSAL: Final = "NG00"  # where a file has the fact of a refusal, and not its reply


class ReplayError(ValueError):
    """A file cannot be replayed. The message says why, in one line."""


class ReplayedTv(SimulatedTv):
    """Gives the recorded reply to each read, until a write or a key changes that value.

    A control whose read was refused or ignored treats a write the same way. Whatever the file
    does not show, the TV does as its model's table says.
    """

    def __init__(self, report: Mapping[str, Any]) -> None:
        """Build the TV from the `data` of a diagnostics file."""
        entry = report["data"]
        self.baudrate = BAUD_RATES[BAUD_RATES.index(entry["baudrate"])]
        super().__init__(
            entry["model"],
            check_set_id(entry["set_id"]) or 1,
            is_on=report["power"] not in ("off", "stopping"),
            faults=_habits(report),
            answer_time=_answer_time(report["round_trip_seconds"], self.baudrate),
        )
        # From OK or NG on, or None for silence, by register.
        self._results = dict(_results_of_polls(self.model, report)) | {
            command: _result_in(text) for command, text in (report["safe_reads"] or {}).items()
        }
        for command, result in self._results.items():
            code = parse_number(result[2:]) if result and result.startswith("OK") else None
            if command in self.values and code is not None:
                self.values[command] = code
        self._recorded_values = dict(self.values)

    def _act(self, command: str, data: bytes, now: float) -> str | None:
        register, is_read = str(Register(command, data[:-1])), data[-1] == READ
        is_power_write = command == POWER.command and not is_read
        if not self.is_on or is_power_write or register not in self._results:
            return super()._act(command, data, now)
        result = self._results[register]
        if result is None or result.startswith("NG"):
            return result
        if is_read:
            # Registers with a sub-code share one entry in `values`, and no key changes them.
            is_same = self.values.get(command) == self._recorded_values.get(command)
            return result if is_same or len(data) > 1 else super()._act(command, data, now)
        result = super()._act(command, data, now) if command in self.values else f"OK{data.hex()}"
        if result and result.startswith("OK"):
            self._results[register] = result
        return result


def load_replay(path: Path) -> ReplayedTv:
    """Return the TV in a diagnostics file, as Home Assistant downloads it."""
    with path.open("rb") as file:
        content = file.read(LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE:
        raise ReplayError(f"{path} is too large for a diagnostics file.")
    try:
        document = json.loads(content)
    except (ValueError, RecursionError):
        raise ReplayError(f"{path} is cut short, or is not JSON. Download it again.") from None
    try:
        return ReplayedTv(document["data"] if "home_assistant" in document else document)
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, LgError):
        raise ReplayError(
            f"{path} is not a diagnostics file of LG TV RS-232, or is for a model that this"
            " version lacks."
        ) from None


def _answer_time(round_trips: Mapping[str, float], baudrate: int) -> float:
    """Return the TV's own part of a round trip, as the simulated cable adds the rest."""
    if not round_trips["count"]:
        return ANSWER_TIME
    seconds = round_trips["usual"] - _EXCHANGE_BYTES * BITS_PER_BYTE / baudrate
    return min(max(0.0, seconds), _SLOWEST_ANSWER)


def _habits(report: Mapping[str, Any]) -> Faults:
    """Return the TV's habits. Only a file from standby shows how it behaves there."""
    counts = report["frame_counts"]
    pause = min(max(float(report.get("pause_seconds", 0)), 0.0), _SLOWEST_ANSWER)
    faults = Faults(cannot_wake=report["failed_wakes"] > 0, needs_pause=pause)
    if report["power"] != "off":
        faults.never_replies = not (counts.get("answered") or counts.get("refused"))
        return faults
    replies = [_reply_in(frame) for frame in report["last_frames"] if " sent: " not in frame]
    # Three, as one lost reply does not make a TV silent.
    heard = [reply for reply in replies[-3:] if reply and reply.letter == POWER.command[1]]
    faults.silent_in_standby = not heard
    if heard and not heard[-1].ok:
        faults.refuses_power_read_in_standby, faults.refusal_data = True, heard[-1].data
    return faults


def _results_of_polls(model: Model, report: Mapping[str, Any]) -> Iterator[tuple[str, str | None]]:
    """Yield what the polled registers gave, as the file has values for them and no replies."""
    for row in model.with_inputs(range(READ)).all_rows:
        register, value = str(row.register), report["values"].get(row.key)
        status = report["reads"].get(register)
        if status in ("refused", "ignored"):
            yield register, _REFUSAL if status == "refused" else None
        elif status == "answered" and value is not None:
            with suppress(InputError):  # a value of another row for the same control
                if data := _data_of(row, value):
                    yield register, f"OK{row.sub_code.hex()}{data}"


def _data_of(row: Control, value: Value) -> str | None:
    if isinstance(row.codec, Text):  # the serial number is redacted, and the firmware surveyed
        return str(value).encode().hex() if isinstance(row.codec, HexText) else None
    if isinstance(row.codec, Flag) and row.codec.also_off is not None and not value:
        return None  # the other flag in its register may be on
    return f"{row.codec.encode(value):02x}"


def _reply_in(text: str) -> Reply | None:
    return next(iter(FrameScanner().feed(text.encode())), None)


def _result_in(text: str | None) -> str | None:
    reply = _reply_in(text) if text else None
    return None if reply is None else f"{'OK' if reply.ok else 'NG'}{reply.data}"
