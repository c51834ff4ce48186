"""The programs behind scripts/: the demo, the benchmark, the release and generated files."""

from pathlib import Path
from typing import Final

ROOT: Final = Path(__file__).parent.parent
INTEGRATION: Final = ROOT / "custom_components" / "lg_rs232"
