"""The one place where the parts of a TV find its model and its options. No I/O."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from ..models import Model
from .options import Options


@dataclass(slots=True)
class Config:
    """`Tv.configure` sets `options`. No part keeps a copy of one."""

    model: Model
    options: Options
    configure: Callable[[Options], None]

    @property
    def is_assumed(self) -> bool:
        """Whether the TV is never read."""
        return self.options.is_assumed(self.model)

    def change(self, **options: Any) -> None:
        """Change some options, and leave the rest."""
        self.configure(replace(self.options, **options))
