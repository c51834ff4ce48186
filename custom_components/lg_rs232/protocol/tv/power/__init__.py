"""One TV's power: what is wanted, what was seen, and what to do next. Start at `machine.py`."""

from .driver import Handover, Power

__all__ = ["Handover", "Power"]
