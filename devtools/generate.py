"""Writes what the protocol package already states: messages, labels and the model pages."""

from collections.abc import Iterable
import json
from pathlib import Path
from typing import Final

from custom_components.lg_rs232.protocol import (
    MODELS,
    Control,
    DeviceKind,
    Model,
    Role,
    Scale,
)
from custom_components.lg_rs232.protocol.errors import MESSAGES

from . import INTEGRATION, ROOT

_TRANSLATIONS: Final = INTEGRATION / "translations" / "en.json"
_MODELS_PAGE: Final = ROOT / "docs" / "model-details.md"
_MARK: Final = "<!-- scripts/generate writes the rest of this page from the tables. -->"
_FORM_HINTS: Final = {
    "link_silent": " Then submit again to search for the TV.",
    "link_silent_at_every_id": " Set IDs 1 to 99 were tried.",
    "link_garbage": " Submit again to try the other baud rates.",
}


def generated_files() -> dict[Path, str]:
    """Return what each file should hold."""
    return {_TRANSLATIONS: _translations(), _MODELS_PAGE: _models_page()}


def _translations() -> str:
    texts = json.loads(_TRANSLATIONS.read_text(encoding="utf-8"))
    texts["exceptions"] |= {key: {"message": text} for key, text in MESSAGES.items()}
    for errors in (texts["config"]["error"], texts["options"]["error"]):
        errors |= {
            key: MESSAGES[key] + _FORM_HINTS.get(key, "") for key in errors.keys() & MESSAGES
        }
    texts["selector"]["model"]["options"] |= {key: model.label for key, model in MODELS.items()}
    return json.dumps(texts, indent=2, ensure_ascii=False, sort_keys=True) + "\n"


def _models_page() -> str:
    introduction, _, _ = _MODELS_PAGE.read_text(encoding="utf-8").partition(_MARK)
    models = MODELS.values()
    sections = {
        "Model families": _table(
            ["Family", "Label in the form", "Set IDs", "Tuner regions"],
            (
                [f"`{m.key}`", m.label, f"1–{m.max_set_id}", ", ".join(m.regions) or "no tuner"]
                for m in models
            ),
        ),
        "Controls": "\n\n".join(
            _controls([model for model in models if (model.kind is DeviceKind.TV) is is_tv])
            for is_tv in (True, False)
        ),
        "Inputs and options": _choices(),
        "Keys": _keys(),
    }
    return introduction + _MARK + "".join(f"\n\n## {k}\n\n{v}" for k, v in sections.items()) + "\n"


def _controls(models: list[Model]) -> str:
    keys = dict.fromkeys(key for model in models for key in model.rows)
    return _table(
        ["Control", *(f"`{model.key}`" for model in models)],
        ([f"`{key}`", *(_cell(model, key) for model in models)] for key in keys),
    )


def _cell(model: Model, key: str) -> str:
    def describe(row: Control) -> str:
        mark = "M" if row in model.documented else "I" if row in model.inferred else "A"
        mark += "°" if key in model.optional else ""
        codec = row.codec
        if isinstance(codec, Scale) and codec != Scale() and row.role is not Role.SENSOR:
            return f"{mark} `{row.command}` {codec.minimum}…{codec.maximum}"
        return f"{mark} `{row.command}`"

    return ", ".join(map(describe, model.rows.get(key, ())))


def _choices() -> str:
    groups: dict[tuple[str, str], list[str]] = {}
    for model in MODELS.values():
        for row in (row for row in model.all_rows if row.options):
            groups.setdefault((f"`{row.key}` ({row.command})", _options(row)), []).append(model.key)
    rows = ([control, _codes(owners), values] for (control, values), owners in groups.items())
    return _table(["Control", "Models", "Values"], sorted(rows))


def _options(row: Control) -> str:
    zooms = [name for name in row.options if name.startswith("cinema_zoom")]
    names = [name for name in row.options if name not in zooms]
    return ", ".join([*names, f"{zooms[0]} to {zooms[-1]}"] if zooms else names)


def _keys() -> str:
    with_keys = sum(bool(model.keys) for model in MODELS.values())
    groups: dict[tuple[str, ...], list[str]] = {}
    for name in dict.fromkeys(name for model in MODELS.values() for name in model.keys):
        owners = tuple(key for key, model in MODELS.items() if name in model.keys)
        groups.setdefault(owners, []).append(name)
    return _table(
        ["Models", "Keys"],
        (
            ["all with keys" if len(owners) == with_keys else _codes(owners), _codes(names)]
            for owners, names in groups.items()
        ),
    )


def _codes(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _table(header: list[str], rows: Iterable[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    for path, text in generated_files().items():
        path.write_text(text, encoding="utf-8")
