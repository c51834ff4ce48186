"""Builds the zip that HACS unpacks into custom_components/lg_rs232."""

import json
from pathlib import Path
import sys
from zipfile import ZIP_DEFLATED, ZipFile

from . import INTEGRATION, ROOT


def build(folder: Path) -> Path:
    """Write the zip into a folder, and return its path."""
    folder.mkdir(exist_ok=True)
    path = folder / str(json.loads((ROOT / "hacs.json").read_bytes())["filename"])
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for file in sorted(INTEGRATION.rglob("*")):
            if file.is_file() and "__pycache__" not in file.parts:
                archive.write(file, file.relative_to(INTEGRATION))
    return path


if __name__ == "__main__":
    version = json.loads((INTEGRATION / "manifest.json").read_bytes())["version"]
    if sys.argv[1:] not in ([], [f"v{version}"]):
        sys.exit(f"The manifest says {version}, so the tag must be v{version}.")
    print(build(ROOT / "dist"))
