"""The one place where the parts of a TV find its model and its options. No I/O."""

from dataclasses import dataclass

from ..models import Model
from .options import Options


@dataclass(slots=True)
class Config:
    """`Tv.configure` sets `options`. No part keeps a copy of one."""

    model: Model
    options: Options
    is_own_network_port: bool

    @property
    def is_assumed(self) -> bool:
        """Whether the TV is never read."""
        return self.options.is_assumed(self.model)

    @property
    def port_closes_in_standby(self) -> bool:
        """Whether a lost port means that the TV is off."""
        return self.is_own_network_port or self.options.adapter_powered_by_tv
