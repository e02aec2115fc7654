"""The numbers of probes and bubbles, thinned probes, and snapshots at listed times."""

import numpy as np
import pytest

from harness import load_deck

STRENGTH = 1e-3


def top_hat():
    """A slab of gas at rest splits into two sound waves, each of half its overpressure."""
    return {"mesh": {"x": {"range": [0, 1], "cells": 500}},
            "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
            "initial": [{"material": "gas", "density": 1.4, "pressure": 1},
                        {"material": "gas", "density": 1.4 + STRENGTH, "pressure": 1 + STRENGTH,
                         "shape": {"type": "box", "min": [0.2], "max": [0.4]}}],
            "boundaries": {"x_min": "outflow", "x_max": "wall"}, "time": {"end": 0.55},
            "output": {"probes": {"near": [0.6], "far": [0.9], "wall": [1]}}}


def small_charge():
    deck = load_deck("charge")
    deck["mesh"]["x"] = {"spacing": [[0, 4e-3], [0.5, 6e-3], [10, 0.3]]}
    deck["initial"][0]["pressure"] = 1e7
    return {**deck, "time": {"end": 0.01}, "output": {"probes": {"gauge": [0.6], "outer": [1.5]}}}


@pytest.fixture(scope="module")
def charge(module_starstate):
    return module_starstate.run(small_charge())


def test_a_sound_pulse_has_the_numbers_of_acoustics(starstate):
    run = starstate.run(top_hat())
    near, far, wall = (run.summary["probes"][name] for name in ("near", "far", "wall"))
    assert near["arrival_time"] == pytest.approx(0.2, abs=1e-3)
    assert near["peak_overpressure"] == pytest.approx(STRENGTH / 2, rel=0.005)
    assert near["impulse"] == pytest.approx(0.2 * STRENGTH / 2, rel=0.005)
    assert far["arrival_time"] == pytest.approx(0.5, abs=1e-3) and not far["complete"]
    assert far["impulse"] == pytest.approx(0.05 * STRENGTH / 2, rel=0.02)
    assert (wall["arrival_time"], wall["peak_overpressure"]) == (None, 0) or wall[
        "peak_overpressure"] < 1e-9
    assert f"Probe near: arrival {near['arrival_time']:.4g}," in run.stdout
    assert "the pulse has not ended" in run.stdout
    assert "Probe near: no pulse." in starstate.run(top_hat(), {"time.end": 0.05}).stdout


def test_the_first_pulse_is_that_of_the_table(charge):
    time, pressure = charge.probes["time"], charge.probes["gauge.pressure"] - 1e7
    top = pressure.argmax()
    end = top + np.argmax(pressure[top:] < 0)
    gauge = charge.summary["probes"]["gauge"]
    assert gauge["complete"] and gauge["peak_overpressure"] == pytest.approx(pressure[top])
    assert time[end - 1] <= gauge["arrival_time"] + gauge["duration"] <= time[end]
    impulse = np.diff(time[:end]) @ (pressure[1:end] + pressure[:end - 1]) / 2
    assert gauge["impulse"] == pytest.approx(impulse, rel=1e-4)
    assert pressure[end:].max() > 0.05 * pressure[top]  # The bubble's pulse is left out.


def test_a_bubbles_numbers_are_those_of_the_radial_solution(starstate):
    run = starstate.run("tnt_deep", {"mesh.x.spacing": [[0, 2e-3], [0.5, 2e-3], [15, 0.2]]})
    bubble = run.summary["bubbles"]["products"]
    assert bubble["largest_radius"] == pytest.approx(0.2836, rel=0.005)
    assert bubble["period"] == pytest.approx(5.648e-3, rel=0.005)
    assert "Bubble products: largest radius 0.28" in run.stdout


@pytest.mark.parametrize("geometry, axes", [("cartesian", "xy"), ("axisymmetric", "xy"),
                                            ("cartesian", "xyz")])
def test_a_carried_bubble_keeps_its_radius_and_its_image_counts(starstate, geometry, axes):
    center = [0.4, 0, 0.5][:len(axes)]
    state = {"velocity": [50, 0, 0]}
    deck = {"mesh": {"geometry": geometry, **dict.fromkeys(axes, {"range": [0, 1], "cells": 20})},
            "materials": {"water": {"library": "water"}, "air": {"library": "air"}},
            "initial": [{"material": "water", **state},
                        {"material": "air", **state,
                         "shape": {"type": "sphere", "center": center, "radius": 0.25}}],
            "boundaries": {"y_min": "symmetry"}, "time": {"end": 4e-4}}
    history = starstate.run(deck).history
    assert history["air.radius"] == pytest.approx(0.25, rel=1e-4)
    assert history["air.centroid_x"] == pytest.approx(0.4 + 50 * history["time"], abs=1e-3)
    assert ("air.centroid_y" in history) == (geometry == "cartesian")
    assert np.all(history.get("air.centroid_y", 0) == 0) and "water.radius" not in history


def test_a_charge_that_is_shaken_before_it_fires_has_had_no_cycle(starstate):
    run = starstate.run({
        "mesh": {"x": {"range": [0, 2], "cells": 1000}},
        "materials": {"sea": {"library": "seawater"}, "first": {"library": "tnt"},
                      "second": {"library": "c4"}},
        "initial": [{"material": "sea"},
                    {"material": "first", "shape": {"type": "box", "min": 0.2, "max": 0.3}},
                    {"material": "second", "shape": {"type": "box", "min": 1.7, "max": 1.8}}],
        "detonators": [{"point": [0.25]}, {"point": [1.75], "time": 4e-4}],
        "boundaries": {"default": "farfield"}, "time": {"end": 4.5e-4}})
    bubble = run.summary["bubbles"]["second"]
    assert bubble["period"] is None
    assert bubble["largest_radius"] == pytest.approx(run.history["second.radius"][-1])


def test_a_collapsing_bubble_has_rayleighs_time_and_no_period(starstate):
    deck = load_deck("wall_jet")
    deck["mesh"] = {"geometry": "spherical",
                    "x": {"spacing": [[0, 2e-5], [1e-3, 2e-5], [0.05, 2e-3]]}}
    deck["initial"][1]["shape"]["center"] = [0]
    deck.update(boundaries={"default": "farfield"}, output={})
    bubble = starstate.run(deck).summary["bubbles"]["air"]
    assert bubble["period"] is None and bubble["largest_radius"] == pytest.approx(1e-3)
    assert bubble["time_of_smallest"] == pytest.approx(0.915e-3 * np.sqrt(1000 / 9.9e6), rel=0.1)


def test_thinned_probes_keep_their_peaks_and_their_numbers(starstate, charge):
    thin = starstate.run(small_charge(), {"output.probe_interval": 5e-4})
    assert len(thin.probes["time"]) < len(charge.probes["time"]) / 20
    assert thin.summary["probes"] == charge.summary["probes"]
    assert thin.probes["time"][[0, -1]].tolist() == [0, 0.01]
    for column in ("gauge.pressure", "outer.pressure"):
        for start in (0, 4e-3):  # The shock, and the bubble's pulse.
            kept, full = (table[column][table["time"] >= start]
                          for table in (thin.probes, charge.probes))
            assert (kept.max(), kept.min()) == (full.max(), full.min())


def test_the_numbers_survive_a_restart_within_the_pulse(starstate, charge):
    steps = int(np.argmax(charge.probes["gauge.pressure"])) - 2
    starstate.run(small_charge(), {"time.max_steps": steps}, output="parts")
    rest = starstate.run(small_charge(), {"output.probes.outer": [1.4]}, output="parts",
                         flags=["--restart"])
    # The long steps wait for the shock at the outer gauge, so moving it changes the later steps.
    gauge, whole = (dict(run.summary["probes"]["gauge"]) for run in (rest, charge))
    assert gauge.pop("pulses") == [pytest.approx(own, rel=0.01) for own in whole.pop("pulses")]
    assert gauge == whole
    assert rest.summary["bubbles"]["charge"] == pytest.approx(charge.summary["bubbles"]["charge"],
                                                              rel=0.01)
    assert "Probe outer (since t = " in rest.stdout


def test_later_pulses_survive_a_restart(starstate, charge):
    starstate.run(small_charge(), {"time.max_steps": charge.summary["steps"] // 2}, output="parts")
    rest = starstate.run(small_charge(), output="parts", flags=["--restart"])
    assert len(rest.summary["probes"]["gauge"]["pulses"]) > 1
    assert rest.summary["probes"] == charge.summary["probes"]


def test_snapshots_at_listed_times(starstate):
    run = starstate.run(top_hat(), {"output.times": [0.31, 0.013, 0.2, 7], "output.interval": 0.2})
    assert [snapshot.time for snapshot in run.snapshots] == [0, 0.013, 0.2, 0.31, 0.4, 0.55]
    assert "the run ends at 0.55, before 7" in run.stderr
