"""Every table, by its name."""

from typing import Final

from .monitor_table import MONITOR_43UD79
from .projector_table import PROJECTOR
from .signage_tables import SIGNAGE_TABLES
from .tv_tables import TV_TABLES

MODELS: Final = {
    model.key: model for model in (*TV_TABLES, *SIGNAGE_TABLES, PROJECTOR, MONITOR_43UD79)
}
