"""The Python package, and the manual's programs that use it."""

import fcntl
import os
import re
import signal
import subprocess
import sys
import time
import venv

import numpy as np
import pytest

import starstate as package
from harness import ROOT, launch
from small_decks import endless, sod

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


@pytest.mark.parametrize("ranks", [1, 2])
def test_an_interrupted_run_leaves_a_checkpoint(starstate, ranks):
    program = ("import signal, sys, starstate; "
               "signal.signal(signal.SIGINT, signal.default_int_handler); "
               f"starstate.run(sys.argv[1], output='run', ranks={ranks})")
    folder = starstate.folder / "run"
    with subprocess.Popen([sys.executable, "-c", program, starstate.deck_file(endless())],
                          cwd=starstate.folder, stderr=subprocess.PIPE, start_new_session=True,
                          env={**starstate.environment, "PYTHONPATH": ROOT / "scripts"}) as process:
        while not (folder / "solution.xdmf").exists():
            assert process.poll() is None
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGINT)  # As a terminal does.
        assert b"KeyboardInterrupt" in process.communicate(timeout=120)[1]
    assert package.Results(folder).summary["status"] == "signal"
    assert (folder / "checkpoint.h5").exists() and not (folder / "starstate.stop").exists()


def test_a_snapshot_is_read_where_no_lock_can_be_had(starstate):
    run = starstate.run(sod())
    with open(run.final.path, "rb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert run.final["density"].max() == pytest.approx(1)


@pytest.mark.parametrize("place", ["environment", "home", "elsewhere"])
def test_the_package_is_found_where_it_is_installed(tmp_path, place):
    build, prefix, python = launch.program().parent, tmp_path / ".local", sys.executable
    if not (build / "cmake_install.cmake").exists():
        pytest.skip("needs the program's build folder")
    environment = {"PATH": os.environ["PATH"], "HOME": tmp_path if place == "home" else "/nowhere"}
    if place == "environment":
        venv.create(prefix, system_site_packages=True)
        python = prefix / "bin" / "python3"
    install = ["cmake", "--install", build, "--component", "python", "--prefix", prefix]
    said = subprocess.run(install, env=environment, check=True, capture_output=True,
                          text=True).stderr
    advice = dict(re.findall(r"export (\w+)=(.*)", said))
    assert bool(advice) == (place == "elsewhere")
    found = subprocess.check_output([python, "-c", "import starstate; print(starstate.__file__)"],
                                    cwd="/", env={**environment, **advice}, text=True)
    assert found.startswith(str(prefix))
