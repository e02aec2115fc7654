"""Fixtures of the whole-program tests; harness.py shows how they are used."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))

from harness import Starstate  # noqa: E402


@pytest.fixture
def starstate(tmp_path):
    program = Starstate(tmp_path)
    yield program
    program.close()


@pytest.fixture(scope="module")
def module_starstate(tmp_path_factory):
    """For a module's own fixtures, so that several tests can examine one run."""
    program = Starstate(tmp_path_factory.mktemp("module"))
    yield program
    program.close()
