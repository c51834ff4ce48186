"""A real `hass` process with the integration installed, and a set on a pseudo-terminal."""

from pathlib import Path
import shutil
import subprocess
from zipfile import ZipFile

import pytest

from devtools import INTEGRATION, ROOT
from devtools.hass_config import free_port, write_config
from devtools.hass_process import HASS_PYTHON, run_hass

from .api import records_about

UNTESTED_NOTICE = "We found a custom integration lg_rs232"


@pytest.fixture(autouse=True, scope="session")
def hass_environment():
    assert HASS_PYTHON.exists(), "run scripts/environment hass"


@pytest.fixture(scope="session")
def installed(hass_environment, tmp_path_factory):
    """Install from the repository's own tree, packed as GitHub serves it."""
    folder = tmp_path_factory.mktemp("marketplace")
    with ZipFile(folder / "tree.zip", "w") as archive:
        for file in (ROOT / "hacs.json", *sorted(INTEGRATION.parent.rglob("*"))):
            if file.is_file() and "__pycache__" not in file.parts:
                archive.write(file, f"lg-rs232-main/{file.relative_to(ROOT)}")
    installer = Path(__file__).with_name("marketplace_install.py")
    subprocess.run([HASS_PYTHON, installer, archive.filename, folder / "config"], check=True)
    return folder / "config"


@pytest.fixture
def config(installed, tmp_path):
    return shutil.copytree(installed, tmp_path / "config")


@pytest.fixture
def language():
    return "en"


@pytest.fixture
async def home(terminal, config, language):
    """Run Home Assistant, and then fail on anything that its log holds against us."""
    http_port = free_port()
    write_config(config, http_port, {"automation": []}, language)
    async with run_hass(config, http_port) as hass:
        yield hass
    ours = records_about(hass, "lg_rs232|serialx|blocking call")
    assert len(ours) == 1, ours
    assert UNTESTED_NOTICE in ours[0]
    assert "\n" not in ours[0].strip()
    assert hass.process.returncode == 0
