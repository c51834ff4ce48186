"""The protocol's errors as Home Assistant's translated ones."""

from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any, Protocol, cast

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .protocol import InputError, LgError, shorten


class FormError(Exception):
    """What was typed into a form cannot be used. It has the fields of an LgError."""

    def __init__(self, key: str, /, *, field: str = "base", **details: str) -> None:
        """Name the translation and the wrong field, if it is one field, and fill the text in."""
        super().__init__(key)
        self.key = key
        self.field = field
        self.details = {name: shorten(text) for name, text in details.items()}


class Describer(Protocol):
    """Knows the owner's words for a TV and its settings."""

    def describe(self, error: LgError) -> dict[str, str]:
        """Return the error's details in those words."""


def translated[ErrorT: HomeAssistantError](
    kind: type[ErrorT], error: LgError, describer: Describer | None = None
) -> ErrorT:
    """Return the error as one of Home Assistant's."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=describer.describe(error) if describer else error.details,
    )


def translate_errors[**P, R](
    action: Callable[P, Coroutine[Any, Any, R]],
) -> Callable[P, Coroutine[Any, Any, R]]:
    """Make an action raise translated errors. Its first argument is the entity."""

    @wraps(action)
    async def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return await action(*args, **kwargs)
        except LgError as error:
            kind = ServiceValidationError if isinstance(error, InputError) else HomeAssistantError
            raise translated(kind, error, cast("Describer", args[0])) from error

    return wrapper
