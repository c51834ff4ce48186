"""Named channels: reading a pasted list, and finding a channel by its name."""

from .named import Channels

__all__ = ["Channels"]
