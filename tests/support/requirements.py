"""What a test needs from the machine."""

import os

import pytest


def in_ci():
    return os.environ.get("CI", "").lower() == "true"


def require(found, what):
    """Returns `found`. If there is none, skips the test, or fails it in CI."""
    if found:
        return found
    if in_ci():
        pytest.fail(f"{what} is not installed, and CI must run the tests that need it")
    pytest.skip(f"{what} is not installed")
