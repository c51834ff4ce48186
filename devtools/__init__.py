"""The programs behind scripts/: the demo, the benchmark and generated files."""

import json
from pathlib import Path
from typing import Final

ROOT: Final = Path(__file__).parent.parent
INTEGRATION: Final = ROOT / "custom_components" / "lg_rs232"


def python_of(environment: str) -> Path:
    """Return the Python that scripts/environment builds under a name."""
    return ROOT / ".venv" / environment / "bin" / "python"


def version() -> str:
    """Return the integration's version."""
    return str(json.loads((INTEGRATION / "manifest.json").read_bytes())["version"])
