"""A run that is killed, stopped or extended goes on as if it had never been broken."""

import os
import random
import shutil
import signal
import time
import xml.etree.ElementTree as xml

import h5py
import numpy as np
import pytest

from harness import assert_identical
from running import Running
from small_decks import endless, explosion, impact, laser


def momentum_scale(run, material):
    names = [material] if material else run.final.materials
    return sum(np.sqrt(2 * run.history[f"{name}.mass"] * run.history[f"{name}.kinetic_energy"]).max()
               for name in names)


def assert_same_run(broken, whole):
    for first, second in zip(broken.snapshots, whole.snapshots, strict=True):
        assert_identical(first, second)
    for path in [*whole.folder.glob("line_*"), whole.folder / "probes.csv",
                 whole.folder / "solution.xdmf"]:
        assert (broken.folder / path.name).read_bytes() == path.read_bytes(), path.name
    assert not list(broken.folder.glob("*.partial"))
    for column, values in whole.history.items():
        # Sums over the ranks differ in their last bits, which are all that opposite momenta leave.
        name, _, quantity = column.rpartition(".")
        noise = 1e-11 * momentum_scale(whole, name) if quantity.startswith("momentum") else 0
        np.testing.assert_allclose(broken.history[column], values, rtol=1e-11, atol=noise,
                                   err_msg=column)
    assert broken.summary["repairs"] == whole.summary["repairs"]


def assert_readable(folder):
    for item in xml.parse(folder / "solution.xdmf").iter("DataItem"):
        if item.get("Format") == "HDF":
            name, dataset = item.text.split(":")
            with h5py.File(folder / name) as file:
                assert file[dataset][()].size > 0


def kill_and_resume(starstate, deck, whole, kills, seed):
    """Every other kill waits for a write to begin. Returns the number that met a live run."""
    chance, steps, landed = random.Random(seed), whole.summary["steps"], 0
    deck = {**deck, "checkpoint": {"steps": steps // 20 | 1}}
    for kill, step in enumerate(sorted(chance.sample(range(steps // 5, steps * 4 // 5), kills))):
        flags = ["--restart"] if kill else []
        with Running(starstate, deck, "broken", *flags, ranks=(2, 1, 3)[kill % 3]) as run:
            run.wait_until(lambda: run.step() >= step)
            if kill % 2 == 0:
                run.wait_until(lambda: any(run.folder.glob("*.h5.partial")))
            time.sleep(chance.uniform(0, 0.003))
            killed = run.kill()
        assert "error:" not in killed.stderr
        landed += killed.status != 0
        assert_readable(run.folder)
    assert_same_run(starstate.run(deck, output="broken", flags=["--restart"], ranks=3), whole)
    return landed


@pytest.mark.parametrize("kills", [2, pytest.param(12, marks=pytest.mark.validation)])
@pytest.mark.parametrize("problem", [explosion, impact, laser])
def test_a_killed_run_resumes_bit_for_bit(starstate, problem, kills):
    whole = starstate.run(problem())
    assert len(np.unique(whole.final["material"])) == len(problem()["materials"])
    assert kill_and_resume(starstate, problem(), whole, kills, seed=kills) > 0


def test_the_laser_resumes_at_each_step_around_nucleation(starstate):
    whole = starstate.run(laser())
    history = whole.history
    born = np.argmax(history["vapor.volume"] > 0)
    assert 1 < born < len(history["step"]) - 5
    flags = []
    for step in range(int(history["step"][born - 1]), int(history["step"][born]) + 4):
        starstate.run(laser(), {"time.max_steps": step}, output="broken", flags=flags)
        flags = ["--restart"]
    resumed = starstate.run(laser(), output="broken", flags=flags, ranks=2)
    assert_identical(resumed.final, whole.final)


def test_an_extended_run_equals_a_longer_one(starstate):
    whole = starstate.run(explosion())
    first = starstate.run(explosion(), {"time.end": 0.06}, output="parts").summary
    for _ in range(2):  # The second time there is nothing left to do.
        parts = starstate.run(explosion(), output="parts", flags=["--restart"])
        assert_same_run(parts, whole)
        assert parts.summary["riemann"]["solves"] == whole.summary["riemann"]["solves"]
    assert parts.summary["seconds"]["stepping"] > first["seconds"]["stepping"]


def assert_resumes(starstate, stopped):
    steps = stopped.summary["steps"]
    resumed = starstate.run(endless(), {"time.max_steps": steps + 5}, output=stopped.folder,
                            flags=["--restart"])
    assert f"Restarting at step {steps}," in resumed.stdout
    assert len(resumed.probes["time"]) == steps + 6
    assert np.all(np.diff(resumed.history["step"]) > 0)


def terminate_last_process(run):
    """As a scheduler does. A terminated mpirun would kill its ranks before they could finish."""
    os.kill([run.process.pid, *run.ranks()][-1], signal.SIGTERM)


def ask_launcher_to_stop(run):
    run.process.send_signal(signal.SIGUSR2)


@pytest.mark.parametrize("stop", [terminate_last_process, ask_launcher_to_stop])
@pytest.mark.parametrize("ranks", [1, 2])
def test_signals(starstate, ranks, stop):
    with Running(starstate, endless(), "run", ranks=ranks) as run:
        assert run.wait_until(lambda: run.step() > 0)
        assert not run.has("checkpoint.h5")
        run.process.send_signal(signal.SIGUSR1)
        assert run.wait_until(lambda: run.has("checkpoint.h5"))
        saved = run.step()
        assert run.wait_until(lambda: run.step() > saved)
        stop(run)
        stopped = run.result()
    assert stopped.summary["status"] == "signal"
    assert stopped.status == 0
    assert_resumes(starstate, stopped)


def test_the_wall_clock_writes_checkpoints_and_ends_a_run(starstate):
    with Running(starstate, endless(checkpoint={"minutes": 0.001}), "periodic") as run:
        assert run.wait_until(lambda: run.has("checkpoint.h5"))
    stopped = starstate.run(endless(checkpoint={"stop_after_minutes": 0.002}), ranks=2)
    assert stopped.summary["status"] == "wall_clock" and "--restart" in stopped.stdout
    assert_resumes(starstate, stopped)


@pytest.fixture(scope="module")
def halfway(module_starstate):
    return module_starstate.run(explosion(), {"time.end": 0.06, "output.impulse": False}).folder


def restart_copy(starstate, folder, overrides=(), **options):
    return starstate.run(explosion(), {"output.impulse": False, **dict(overrides)}, output=folder,
                         flags=["--restart"], **options)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("overrides, message", [
    ({"mesh.x.cells": 42}, "mesh.x has 41 cells in the checkpoint and 42 in the deck"),
    ({"boundaries.default": "periodic"}, "boundaries.x_min is not set in the checkpoint"),
    ({"materials.gas.eos.gamma": 1.3}, "materials.gas.eos.gamma is 1.4 in the checkpoint and 1.3"),
    ({"materials.air.eos": {"type": "ideal_gas", "gamma": 1.4}}, "[liquid, gas, air] in the deck"),
    ({"time.end": 0.05}, "has already reached 0.06"),
    ({"output.impulse": True}, "'impulse', which the earlier run did not keep"),
])
def test_another_problem_is_refused_and_nothing_is_touched(starstate, halfway, overrides, message):
    before = contents(halfway)
    assert message in restart_copy(starstate, halfway, overrides, status=2).stderr
    assert contents(halfway) == before


def truncate(path):
    path.write_bytes(path.read_bytes()[:-100])


def nudge_one_value(path):
    with h5py.File(path, "r+") as file:
        file["fields/density"][30, 40] = np.nextafter(file["fields/density"][30, 40], 0)


def date_from_the_future(path):
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 99


@pytest.mark.parametrize("spoil, ranks, message", [
    (truncate, 1, "is damaged"),
    (nudge_one_value, 2, "wrong checksum of /fields/density"),
    (date_from_the_future, 1, "it has format 99"),
    (lambda path: path.unlink(), 1, "there is no checkpoint"),
])
def test_a_spoilt_checkpoint_is_detected(starstate, halfway, spoil, ranks, message):
    folder = shutil.copytree(halfway, starstate.folder / "copy")
    spoil(folder / "checkpoint.h5")
    stderr = restart_copy(starstate, folder, ranks=ranks, status=2).stderr
    assert stderr.count(message) == 1 and "HDF5" not in stderr


def test_a_restart_copes_with_other_probes_and_deleted_snapshots(starstate, halfway):
    folder = shutil.copytree(halfway, starstate.folder / "copy")
    (folder / "solution_00001.h5").unlink()
    run = restart_copy(starstate, folder, {"output.probes.far": [0.9, 0.9]})
    assert "columns of probes.csv have changed" in run.stderr and "missing" in run.stderr
    assert (folder / "previous_1/probes.csv").read_bytes() == (halfway / "probes.csv").read_bytes()
    assert [snapshot.time for snapshot in run.snapshots] == [0, 0.06, 0.09, 0.12]
    assert_readable(folder)
