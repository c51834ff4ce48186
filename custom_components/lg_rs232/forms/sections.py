"""Forms whose rarely used fields are in collapsed sections. The options stay flat."""

from collections.abc import Mapping
from typing import Any

from homeassistant.data_entry_flow import section
import voluptuous as vol

type Fields = dict[Any, Any]


def collapsed(name: str, fields: Fields) -> Fields:
    """Return fields as one collapsed section, or nothing if there are none."""
    return {vol.Required(name): section(vol.Schema(fields), {"collapsed": True})} if fields else {}


def nested(fields: Fields, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return values with each moved into the section that has its field."""
    result = dict(values)
    for name, field in fields.items():
        if isinstance(field, section):
            moved = {str(key): result.pop(key) for key in field.schema.schema if key in result}
            inner = result.get(str(name), {})
            result[str(name)] = inner | moved if isinstance(inner, dict) else inner
    return result


def flattened(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return a form's values without their sections."""
    result: dict[str, Any] = {}
    for key, value in values.items():
        result |= value if isinstance(value, dict) else {key: value}
    return result


class SectionedSchema(vol.Schema):
    """Also takes flat values, which scripts sent before the forms had sections."""

    def __call__(self, data: Any, **options: Any) -> Any:
        """Validate a form's values."""
        return super().__call__(nested(self.schema, data), **options)
