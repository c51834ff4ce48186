"""Tunes one TV."""

from ..errors import InputError
from ..line import SendOptions
from ..models import SOURCE, TUNE_COMMAND, other_forms, tune_data
from ..wire import Request
from .commands import Commands
from .config import Config
from .readings import Readings


class Tuner:
    """A model that was sold in several regions needs the option that names one."""

    def __init__(self, set_id: int, commands: Commands, readings: Readings, config: Config) -> None:
        """Tune one Set ID."""
        self._config = config
        self._set_id = set_id
        self._commands = commands
        self._readings = readings

    async def tune(self, channel: str) -> None:
        """Tune a channel, on the tuner that the current input uses."""
        regions = self._readings.model.possible_regions(self._config.options.region)
        if len(regions) != 1:
            raise InputError("no_region" if regions else "no_tuner")
        if self._source is None or not self._config.options.poll_source:
            await self._commands.try_to_read(SOURCE)
        data = tune_data(regions[0], channel, str(self._source))
        requests = [
            Request(TUNE_COMMAND, self._set_id, each) for each in (data, *other_forms(data))
        ]
        await self._commands.send_first_accepted(requests, lambda _: SendOptions(is_slow=True))

    @property
    def _source(self) -> object:
        return self._readings.value(self._readings.active(SOURCE))
