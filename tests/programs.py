"""Programs outside Python that some tests need."""

import os
import shutil

import pytest


def find_program(*names):
    """Return the first that is installed. Without one, skip the test, or fail it in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
