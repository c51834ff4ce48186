"""Installs from a repository's archive with the Marketplace's own steps, less the download.

Usage, with Home Assistant's Python: marketplace_install.py ARCHIVE CONFIG_FOLDER
"""

import json
from pathlib import Path
import sys

import homeassistant.bootstrap  # noqa: F401  (the order of imports that Home Assistant needs)
from homeassistant.components.marketplace.repositories.base import (
    RepositoryArchive,
    RepositoryManifest,
)
from homeassistant.components.marketplace.repositories.integration import _check_loadable_manifest
from homeassistant.components.marketplace.utils.filters import get_first_directory_in_directory

archive = RepositoryArchive(Path(sys.argv[1]).read_bytes())
hacs = json.loads(archive.read("hacs.json"))
manifest = RepositoryManifest.from_dict(hacs)
assert manifest.manifest == hacs, "the Marketplace drops a value of hacs.json"
assert not manifest.zip_release, "nothing could be installed until a release exists"

folder = f"custom_components/{get_first_directory_in_directory(archive.tree, 'custom_components')}"
archive.extract_directory(folder, f"{sys.argv[2]}/{folder}")
_check_loadable_manifest(Path(sys.argv[2], folder), "lg_rs232")
