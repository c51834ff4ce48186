"""A TV's channels by their owner's names for them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.components.media_player import BrowseMedia, MediaClass, MediaType

from ..const import CONF_CHANNELS
from ..protocol import InputError, Region, check_length, find_name, fold, is_channel
from ..translated_errors import FormError
from .list_reader import read_channel_list


@dataclass(frozen=True)
class Channels:
    """Names and their numbers, in the owner's order."""

    numbers: Mapping[str, str]

    @classmethod
    def from_options(cls, options: Mapping[str, Any]) -> Self:
        """Read an entry's options."""
        return cls({name: str(number) for name, number in options.get(CONF_CHANNELS, {}).items()})

    @classmethod
    def from_text(cls, text: str, regions: Iterable[Region]) -> Self:
        """Read a pasted list, if each name is new and each number can be tuned."""
        numbers: dict[str, str] = {}
        taken, regions = set(), tuple(regions)
        for line, name, number in read_channel_list(text):
            if not is_channel(number, regions):
                raise FormError("bad_channel_number", line=str(line), name=name)
            if fold(name) in taken:
                raise FormError("repeated_channel", line=str(line), name=name)
            taken.add(fold(name))
            numbers[name] = number
        return cls(numbers)

    def as_text(self) -> str:
        """Return what `from_text` reads."""
        return "\n".join(f"{name} = {number}" for name, number in self.numbers.items())

    def find(self, channel: str) -> str:
        """Return the number of a channel, given by its name or its number."""
        if check_length(channel) in self.numbers:
            return self.numbers[channel]
        # Before names are compared loosely, or 5-1 would find a channel that is named 51.
        if not self.numbers or is_channel(channel):
            return channel
        if (name := find_name(channel, self.numbers)) is None:
            raise InputError("unknown_channel", channel=channel)
        return self.numbers[name]

    def browse(self, title: str) -> BrowseMedia:
        """Return the media browser's one page."""
        return BrowseMedia(
            title=title,
            media_class=MediaClass.DIRECTORY,
            media_content_type=MediaType.CHANNELS,
            media_content_id="",
            can_play=False,
            can_expand=True,
            children=[
                BrowseMedia(
                    title=name,
                    media_class=MediaClass.CHANNEL,
                    media_content_type=MediaType.CHANNEL,
                    media_content_id=name,
                    can_play=True,
                    can_expand=False,
                )
                for name in self.numbers
            ],
        )
