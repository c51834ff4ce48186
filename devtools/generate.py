"""Writes what the protocol package already states: messages, labels and the model pages."""

from collections.abc import Iterable
import json
from pathlib import Path
from typing import Final

from custom_components.lg_rs232.protocol import MODELS, Control, Model, Role, Scale
from custom_components.lg_rs232.protocol.errors import MESSAGES

from . import INTEGRATION, ROOT

_TRANSLATIONS: Final = INTEGRATION / "translations" / "en.json"
_MODELS_PAGE: Final = ROOT / "docs" / "models.md"
_MARK: Final = "<!-- scripts/generate writes the rest of this page from the tables. -->"
_FORM_ERRORS: Final = ("port_", "link_", "bad_set_id", "too_long")


def generated_files() -> dict[Path, str]:
    """Return what each file should hold."""
    return {_TRANSLATIONS: _translations(), _MODELS_PAGE: _models_page()}


def _translations() -> str:
    texts = json.loads(_TRANSLATIONS.read_text(encoding="utf-8"))
    texts["exceptions"] |= {key: {"message": text} for key, text in MESSAGES.items()}
    texts["config"]["error"] |= {
        key: text for key, text in MESSAGES.items() if key.startswith(_FORM_ERRORS)
    }
    texts["options"]["error"]["too_long"] = MESSAGES["too_long"]
    texts["selector"]["model"]["options"] |= {key: model.label for key, model in MODELS.items()}
    return json.dumps(texts, indent=2, ensure_ascii=False, sort_keys=True) + "\n"


def _models_page() -> str:
    introduction, _, _ = _MODELS_PAGE.read_text(encoding="utf-8").partition(_MARK)
    models = MODELS.values()
    sections = {
        "Which model to pick": _table(
            ["Model", "Label in the form", "Set IDs", "Tuner regions"],
            (
                [f"`{m.key}`", m.label, f"1–{m.max_set_id}", ", ".join(m.regions) or "no tuner"]
                for m in models
            ),
        ),
        "Controls": "\n\n".join(
            _controls([model for model in models if bool(model.regions) is is_tv])
            for is_tv in (True, False)
        ),
        "Inputs and options": _table(
            ["Model", "Control", "Values"],
            (
                [f"`{model.key}`", f"`{row.key}` ({row.command})", _options(row)]
                for model in models
                for row in model.all_rows
                if row.options
            ),
        ),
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


def _options(row: Control) -> str:
    zooms = [name for name in row.options if name.startswith("cinema_zoom")]
    names = [name for name in row.options if name not in zooms]
    return ", ".join([*names, f"{zooms[0]} to {zooms[-1]}"] if zooms else names)


def _keys() -> str:
    groups: dict[tuple[str, ...], list[str]] = {}
    for name in dict.fromkeys(name for model in MODELS.values() for name in model.keys):
        owners = tuple(key for key, model in MODELS.items() if name in model.keys)
        groups.setdefault(owners, []).append(name)
    return _table(
        ["Models", "Keys"],
        (
            ["all" if len(owners) == len(MODELS) else _codes(owners), _codes(names)]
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
