"""The models, and the controls and values that each has."""

from typing import Final

from .model import MUTE, SOURCE, VOLUME, Model, added_input_name
from .tables import TABLES

MODELS: Final = {model.key: model for model in TABLES}

__all__ = ["MODELS", "MUTE", "SOURCE", "VOLUME", "Model", "added_input_name"]
