"""Fixtures of the whole-program tests; harness.py shows how they are used."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))

from harness import Starstate  # noqa: E402

METHODS = ("conservative", "level_set")


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_methods"):
        metafunc.parametrize("interface", METHODS)


@pytest.fixture
def interface(request):
    return next((name for name in METHODS if request.node.get_closest_marker(name)), None)


@pytest.fixture
def starstate(tmp_path, interface):
    program = Starstate(tmp_path, interface)
    yield program
    program.close()


@pytest.fixture(scope="module")
def module_starstate(tmp_path_factory):
    """For a module's own fixtures, so that several tests can examine one run."""
    program = Starstate(tmp_path_factory.mktemp("module"))
    yield program
    program.close()
