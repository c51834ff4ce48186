"""Named channels: reading a pasted list, and finding a channel by its name."""

from .named import Channels, as_text
from .pasted import PastedList

__all__ = ["Channels", "PastedList", "as_text"]
