"""Passes on `Kind`, which release 1.0.0 offered by this path."""

from .line import Kind

__all__ = ["Kind"]
