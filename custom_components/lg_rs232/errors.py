"""The protocol's errors as Home Assistant's translated ones."""

from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .protocol import InputError, LgError, shorten


class FormError(Exception):
    """What was typed into a form cannot be used. It has the fields of an LgError."""

    def __init__(self, key: str, /, **details: str) -> None:
        """Name the translation, and fill it in."""
        super().__init__(key)
        self.key = key
        self.details = {name: shorten(text) for name, text in details.items()}


def translated[ErrorT: HomeAssistantError](kind: type[ErrorT], error: LgError) -> ErrorT:
    """Return the error as one of Home Assistant's."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=error.details,
    )


def translate_errors[**P, R](
    action: Callable[P, Coroutine[Any, Any, R]],
) -> Callable[P, Coroutine[Any, Any, R]]:
    """Make an action raise translated errors."""

    @wraps(action)
    async def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return await action(*args, **kwargs)
        except InputError as error:
            raise translated(ServiceValidationError, error) from error
        except LgError as error:
            raise translated(HomeAssistantError, error) from error

    return wrapper
