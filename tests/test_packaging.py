"""The `lg-rs232` command as pip installs it, on the oldest Python at hand."""

import json
import shutil
import subprocess

import pytest

from devtools import ROOT, version

from .programs import find_program


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, capture_output=True, text=True).stdout


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Copy the working tree, so that no build leaves files in it."""
    copy = tmp_path_factory.mktemp("project")
    shutil.copytree(ROOT / "custom_components", copy / "custom_components")
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.com")
    run("git", *identity, "commit", "--no-gpg-sign", "--message", "Copy", cwd=copy)
    return copy


@pytest.mark.parametrize("source", ["folder", "wheel", "git"])
def test_the_command_works_without_home_assistant(project, tmp_path, source):
    run(find_program("python3.11", "python3.12", "python3"), "-m", "venv", "venv", cwd=tmp_path)
    pip, command = tmp_path / "venv/bin/pip", tmp_path / "venv/bin/lg-rs232"
    requirement = f"git+{project.as_uri()}" if source == "git" else project
    if source == "wheel":
        run(pip, "wheel", "--no-deps", project, cwd=tmp_path)
        (requirement,) = tmp_path.glob("*.whl")
    run(pip, "install", requirement, cwd=tmp_path)

    installed = {
        each["name"] for each in json.loads(run(pip, "list", "--format=json", cwd=tmp_path))
    }
    assert not {"homeassistant", "serialx"} & installed
    assert run(command, "--version", cwd=tmp_path) == f"lg-rs232 {version()}\n"
    with subprocess.Popen(
        [command, "simulate", "--model", "signage"], stdout=subprocess.PIPE, text=True
    ) as simulator:
        try:
            port = simulator.stdout.readline().strip()
            run(command, "set", port, "volume", "42", "--model", "signage", cwd=tmp_path)
            status = json.loads(run(command, "status", port, "--json", cwd=tmp_path))
        finally:
            simulator.terminate()
    assert (status["model"], status["volume"], simulator.returncode) == ("signage", 42, 0)

    failure = subprocess.run([command, "status", port], capture_output=True, text=True, check=False)
    assert failure.returncode == 1
    assert failure.stderr.startswith("lg-rs232: The port")
    assert failure.stderr.count("\n") == 1
