"""What a person asks of one set, as requests on its line."""

from contextlib import suppress

from ..errors import InputError, NoReplyError, RefusedError
from ..line import PLAIN, Kind, Line, Manner, ReadBack
from ..models import STANDBY_KEYS, Control, Value
from ..wire import KEY_COMMAND, Reply, Request
from .power import Power
from .readings import Readings


class Commands:
    """Reads, writes and key presses that go ahead of polls, and raise on NG."""

    def __init__(self, line: Line, set_id: int, readings: Readings, power: Power) -> None:
        """Serve one set."""
        self._line = line
        self._set_id = set_id
        self._readings = readings
        self._power = power

    async def read(self, key: str) -> Value | None:
        """Ask the set for a value, trying a control's rows in turn."""
        *better_rows, last_row = self._readings.possible(key)
        for row in better_rows:
            with suppress(RefusedError, NoReplyError):
                return await self._read_row(row)
        return await self._read_row(last_row)

    async def try_to_read(self, key: str) -> None:
        """Bring a control's reading up to date, which may be that the set gives no value."""
        if not self._power.is_assumed:
            with suppress(RefusedError, NoReplyError):
                await self.read(key)

    async def write(self, key: str, value: Value | float) -> None:
        """Set a value. The newest of several waiting writes is the one that goes."""
        if len(self._readings.possible(key)) > 1:
            self._check_any_row_takes(key, value)
            # The same value has other codes on other rows, so none is guessed.
            await self.try_to_read(key)
        control = self._readings.active(key)
        request = control.register.request(self._set_id, control.encode(value))
        await self.ask(request, Kind.SETTING, self._manner(control, request))

    async def press(self, code: int) -> None:
        """Press a key of the remote control."""
        request = Request(KEY_COMMAND, self._set_id, bytes([code]))
        if code in STANDBY_KEYS and not self._power.state.is_on:
            # A set that wakes may do so without a word.
            with suppress(NoReplyError):
                await self._ask(request, Kind.ACTION)
        else:
            await self.ask(request, Kind.ACTION)

    async def ask(
        self, request: Request, kind: Kind = Kind.SETTING, manner: Manner = PLAIN
    ) -> Reply:
        """Return the OK of a set that is on, or that will be."""
        await self._power.require_on()
        return await self._ask(request, kind, manner)

    def _manner(self, control: Control, write: Request) -> Manner:
        if not control.is_slow:
            return PLAIN
        wanted = control.decode(write.data.hex())
        read = control.register.request(self._set_id)
        return Manner(
            is_slow=True,
            read_back=ReadBack(read, lambda reply: control.decode(reply.data) == wanted),
        )

    async def _read_row(self, row: Control) -> Value | None:
        return row.decode((await self.ask(row.register.request(self._set_id))).data)

    async def _ask(self, request: Request, kind: Kind, manner: Manner = PLAIN) -> Reply:
        reply = await self._line.ask(request, kind, manner)
        if not reply.ok:
            raise request.refusal(reply)
        return reply

    def _check_any_row_takes(self, key: str, value: Value | float) -> None:
        best_row, *other_rows = self._readings.possible(key)
        for row in other_rows:
            with suppress(InputError):
                row.encode(value)
                return
        best_row.encode(value)
