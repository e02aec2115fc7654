"""The files of a run: their names, shapes and times, and their values against Sod's solution."""

import csv
import os
import pty
import subprocess
import xml.etree.ElementTree as xml

import numpy as np
import pytest

from harness import launch, load_deck
from small_decks import explosion, sod
from starstate_tools.results import Results, read_table

# Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, test 1.
STAR_PRESSURE, STAR_VELOCITY, STAR_DENSITIES = 0.30313, 0.92745, (0.42632, 0.26557)
SHOCK_SPEED = STAR_DENSITIES[1] * STAR_VELOCITY / (STAR_DENSITIES[1] - 0.125)


@pytest.fixture(scope="module")
def tube(module_starstate):
    return module_starstate.run(sod(
        time={"end": 0.21, "cfl": 0.1},
        output={"interval": 0.07, "probes": {"gauge": [0.6]}, "peak_pressure": True,
                "impulse": True, "lines": {"axis": {"from": [0], "to": [1], "points": 5001}}}))


def test_snapshots_land_on_the_requested_times(tube):
    assert [snapshot.time for snapshot in tube.snapshots] == [0, 0.07, 0.14, 0.21]
    listed = xml.parse(tube.folder / "solution.xdmf").iter("Time")
    assert [float(time.get("Value")) for time in listed] == [0, 0.07, 0.14, 0.21]
    assert tube.history["dt"][1:].min() > 1e-3 * tube.history["dt"].max()


def test_history_has_its_rows_but_not_every_step(tube):
    history, steps = tube.history, tube.summary["steps"]
    assert list(history)[:6] == ["step", "time", "dt", "driver.volume", "driver.mass",
                                 "driver.energy"]
    assert 200 <= len(history["step"]) < steps / 2
    assert (history["step"][0], history["step"][-1], history["time"][-1]) == (0, steps, 0.21)
    assert np.all(np.diff(history["time"]) > 0)
    assert history["driver.volume"][-1] == pytest.approx(0.5 + 0.21 * STAR_VELOCITY, abs=0.005)


@pytest.mark.level_set
def test_a_probe_sees_the_shock_and_a_sharp_contact(starstate):
    tube = starstate.run(sod(time={"end": 0.21, "cfl": 0.1}, output={"probes": {"gauge": [0.6]}}))
    probes = tube.probes
    assert len(probes["time"]) == tube.summary["steps"] + 1
    arrival = probes["time"][np.argmax(probes["gauge.pressure"] > 0.2)]
    assert arrival == pytest.approx(0.1 / SHOCK_SPEED, rel=0.04)
    late = probes["time"] > 0.08
    exact = np.take(STAR_DENSITIES, probes["gauge.material"][late].astype(int))
    assert set(exact) == set(STAR_DENSITIES)
    np.testing.assert_allclose(probes["gauge.density"][late], exact, rtol=0.12)
    np.testing.assert_allclose(probes["gauge.velocity_x"][late], STAR_VELOCITY, rtol=0.02)


def test_a_line_out_interpolates_its_snapshot(tube):
    line, final = read_table(tube.folder / "line_axis_00003.csv"), tube.final
    np.testing.assert_allclose(line["x"], np.linspace(0, 1, 5001), atol=1e-15)
    away = np.abs(line["x"] - (0.5 + 0.21 * STAR_VELOCITY)) > 0.015
    expected = np.interp(line["x"], final.x, final["density"])
    np.testing.assert_allclose(line["density"][away], expected[away], rtol=1e-12)


def test_peak_pressure_and_impulse(tube):
    final = tube.final
    shocked = (final.x > 0.6) & (final.x < 0.8)
    np.testing.assert_allclose(final["peak_pressure"][shocked], STAR_PRESSURE, rtol=0.02)
    exact = (STAR_PRESSURE - 0.1) * (0.21 - (final.x - 0.5) / SHOCK_SPEED)
    np.testing.assert_allclose(final["impulse"][shocked], exact[shocked], atol=5e-4)
    expanded = (final.x > 0.3) & (final.x < 0.5)
    np.testing.assert_allclose(final["peak_pressure"][expanded], 1, rtol=1e-2)
    assert final["impulse"][expanded].max() < 1e-4


def test_summary(tube):
    summary, seconds = tube.summary, tube.summary["seconds"]
    assert (summary["status"], summary["cells"], summary["ranks"], summary["stages"]) == (
        "end_time", 200, 1, 1)
    assert {"flux", "riemann", "level_set", "halo"} < set(seconds)
    assert 0 < seconds["stepping"] + seconds["output"] < seconds["total"]
    assert summary["riemann"]["solves"] >= summary["steps"]
    assert summary["deck"]["time"]["end"] == 0.21
    assert "Repairs:" in tube.stdout


def test_files_are_the_same_on_any_number_of_ranks(starstate):
    one, four = (starstate.run(explosion(), {"time.max_steps": 30}, ranks=n) for n in (1, 4))
    assert (four.final.step, four.summary["status"]) == (30, "max_steps")
    assert four.final["density"].shape == (37, 41)
    assert four.final["velocity"].shape == (37, 41, 3)
    for name in ("probes.csv", "line_across_00001.csv", "solution.xdmf"):
        assert (one.folder / name).read_bytes() == (four.folder / name).read_bytes()
    assert four.stdout.count("Reached time.max_steps") == 1


def test_single_precision_rounds_the_fields_alone(starstate):
    double, single = (starstate.run(sod(output={"precision": precision})).final
                      for precision in ("double", "single"))
    assert (single["density"].dtype, single.faces[0].dtype) == (np.float32, np.float64)
    np.testing.assert_array_equal(single["density"], double["density"].astype(np.float32))
    assert "impulse" not in single and "peak_pressure" not in single


def test_the_default_folder_is_named_after_the_deck(starstate):
    starstate.command("run", starstate.deck_file("shock_tube"), "--set", "time.max_steps=2")
    assert Results(starstate.folder / "shock_tube").final.step == 2


def test_names_stay_text(starstate):
    name = '..<a>, "b": &é'
    deck = sod(output={"probes": {name: [0.5]}, "lines": {name: {"from": [0], "to": [1]}}})
    deck["materials"][name] = deck["materials"].pop("driven")
    deck["initial"][1]["material"] = name
    run = starstate.run(deck, output="inner/run")
    assert os.listdir(starstate.folder / "inner") == ["run"]
    assert len(list(run.folder.glob("line_*.csv"))) == 2
    with open(run.folder / "history.csv", encoding="utf-8") as file:
        assert f"{name}.mass" in next(csv.reader(file))
    assert f"{name}.pressure" in run.probes
    assert name in run.summary["deck"]["materials"]
    fields = xml.parse(run.folder / "solution.xdmf").iter("Attribute")
    assert f"level_set_{name}" in [field.get("Name") for field in fields]


def test_a_region_that_covers_no_cell_gets_a_warning(starstate):
    deck = sod()
    deck["initial"].append({"material": "driver", "density": 1, "pressure": 1,
                            "shape": {"type": "sphere", "center": [1.8], "radius": 1e-4}})
    assert starstate.run(deck).stderr.count("covers no cell") == 1


def test_a_snapshot_seeds_a_run_that_continues_sods_solution(starstate, tube):
    deck = sod(mesh={"x": {"range": [0, 1], "cells": 333}}, time={"end": 0.13},
               initial=[{"snapshot": tube.snapshots[1].path}])
    deck["materials"] = dict(reversed(deck["materials"].items()))
    run = starstate.run(deck, ranks=2)
    assert run.history["driver.volume"][0] == pytest.approx(
        np.interp(0.07, tube.history["time"], tube.history["driver.volume"]), abs=1e-4)
    final = run.final
    shock, contact = final.x[final["pressure"] > 0.2].max(), final.x[final["material"] == 1].max()
    assert shock == pytest.approx(0.5 + 0.2 * SHOCK_SPEED, abs=0.006)
    assert contact == pytest.approx(0.5 + 0.2 * STAR_VELOCITY, abs=0.006)
    refusal = starstate.run(deck, output=tube.folder, status=2)
    assert "lies in the output folder" in refusal.stderr


@pytest.mark.parametrize("ranks", [1, 2])
def test_progress_is_a_bar_on_a_terminal_and_lines_in_a_log(starstate, ranks):
    deck = starstate.deck_file(load_deck("shock_tube"))
    log = starstate.run(deck, ranks=ranks).stdout
    assert "100%" in log and "\r" not in log and "\x1b" not in log
    screen, terminal = pty.openpty()
    try:
        subprocess.run([*launch.launcher(ranks), launch.program(), "run", deck], check=True,
                       stdin=subprocess.DEVNULL, stdout=terminal, cwd=starstate.folder,
                       env={**starstate.environment, "TERM": "xterm"}, timeout=120)
        assert "\r[#" in os.read(screen, 4096).decode()
    finally:
        os.close(screen)
        os.close(terminal)
