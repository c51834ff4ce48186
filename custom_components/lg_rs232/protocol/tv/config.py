"""The one place where the parts of a TV find its model and its options. No I/O."""

from dataclasses import dataclass

from ..models import Model
from .options import Options


@dataclass(slots=True)
class Config:
    """`Tv.configure` sets `options`. No part keeps a copy of one."""

    model: Model
    options: Options
    port_closes_in_standby: bool

    @property
    def is_assumed(self) -> bool:
        """Whether the TV is never read."""
        return self.options.is_assumed(self.model)
