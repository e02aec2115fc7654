"""The Python package, and the manual's programs that use it."""

import os
import re
import subprocess
import sys

import numpy as np
import pytest

import starstate as package
from harness import ROOT

PROGRAMS = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"),
                      re.DOTALL)


def assert_sweeps(folder, packages, **environment):
    """The manual's sweep prints depths and periods, which must follow the similitude law."""
    done = subprocess.run([sys.executable, "-c", PROGRAMS[0]], cwd=folder, text=True, check=True,
                          stdout=subprocess.PIPE,
                          env={**os.environ, "PYTHONPATH": str(packages), **environment})
    depth, period = np.loadtxt(done.stdout.splitlines(), unpack=True)
    np.testing.assert_allclose(period, 2.11 / (depth + 10.3)**(5 / 6), rtol=0.06)


def test_the_manuals_sweep(tmp_path):
    assert_sweeps(tmp_path, ROOT / "scripts")


def test_the_manuals_riemann_problem():
    names = {}
    exec(PROGRAMS[1], names)
    # Equal halves meet at half the speed, behind shocks of speed c0 + s u.
    half = names["speeds"] / 2
    np.testing.assert_allclose(names["star"].pressure, 8930 * (3940 + 1.489 * half) * half, 1e-6)


def test_a_mistake_is_an_exception_that_names_its_key():
    with pytest.raises(package.InputError, match="time.end"):
        package.check(ROOT / "inputs" / "charge.yaml", {"time.end": -1})
