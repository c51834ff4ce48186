"""A real `hass` process with the release zip installed, and a set on a pseudo-terminal."""

from zipfile import ZipFile

import pytest

from devtools import release
from devtools.hass_config import free_port, write_config
from devtools.hass_process import HASS_PYTHON, run_hass

from .api import records_about

UNTESTED_NOTICE = "We found a custom integration lg_rs232"


@pytest.fixture(autouse=True)
def hass_environment():
    assert HASS_PYTHON.exists(), "run scripts/environment hass"


@pytest.fixture
def config(tmp_path):
    """Unpack the zip into an empty configuration folder, as HACS does."""
    folder = tmp_path / "config"
    with ZipFile(release.build(tmp_path)) as archive:
        archive.extractall(folder / "custom_components" / "lg_rs232")
    return folder


@pytest.fixture
async def home(terminal, config):
    """Run Home Assistant, and then fail on anything that its log holds against us."""
    http_port = free_port()
    write_config(config, http_port, {"automation": []})
    async with run_hass(config, http_port) as hass:
        yield hass
    ours = records_about(hass, "lg_rs232|serialx|blocking call")
    assert len(ours) == 1, ours
    assert UNTESTED_NOTICE in ours[0]
    assert "\n" not in ours[0].strip()
    assert hass.process.returncode == 0
