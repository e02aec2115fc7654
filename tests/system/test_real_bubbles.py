"""Bubbles and charges in real water, against measurements."""

import numpy as np
import pytest

from harness import load_deck
from test_phases import balanced, supersaturation

long = pytest.mark.validation


def cycles_of(run):
    """The largest radii, and the periods."""
    cycles = run.summary["bubbles"]["vapour"]["cycles"]
    return [np.array([own[key] for own in cycles]) for key in ("largest_radius", "period")]


@pytest.mark.parametrize("overrides", [
    {}, pytest.param({"time.long_steps": False}, marks=long)])
def test_a_sparks_bubble_has_wens_period_and_rebound(starstate, overrides):
    run = balanced(starstate, "laser_spark", overrides)
    radii, periods = cycles_of(run)
    print("spark", radii, periods, periods[0] / radii[0] / (222.31 / 1216.6))
    assert periods[0] / radii[0] == pytest.approx(222.31 / 1216.6, rel=0.01)
    assert radii[0] == pytest.approx(1216.6e-6, rel=0.05)
    assert radii[1:3] / radii[0] == pytest.approx([0.37, 0.11], abs=0.02)
    assert (run.summary["long_steps"] > 0) == (not overrides)


@pytest.mark.parametrize("pressure, start, rest, first, second, ratio", [
    pytest.param(0.1, 20, 400.4, 201.1, 63.10, 1.2, marks=long),
    (2, 18, 166.5, 14.41, 6.078, 0.8), pytest.param(10, 17, 117.7, 4.002, 2.273, 1.1, marks=long),
    (50, 16.2, 75.5, 1.106, 1.010, 0.9)])
def test_a_spark_under_pressure_has_tians_periods(starstate, pressure, start, rest, first, second,
                                                  ratio):
    """In MPa and microns, and microseconds. `ratio` is the manual's, of ours to theirs."""
    _, periods = cycles_of(balanced(starstate, "laser_spark", {
        "initial.0.pressure": 1e6 * pressure, "initial.0.temperature": 293.15,
        "initial.1.shape.radius": 1e-6 * start, "time.end": 1.2e-6 * (first + second),
        "initial.1.pressure": 1e6 * pressure * (rest / start)**4}))
    found = periods[1] / periods[0] / (second / first)
    print("tian", pressure, periods[0] / (1e-6 * first), found)
    assert found == pytest.approx(1, abs=0.25) and found == pytest.approx(ratio, abs=0.05)


@long
@pytest.mark.parametrize("mass, speed, travel", [(2.8e-3, 106, 5.61e-3), (5.5e-3, 153, 10.66e-3)])
def test_a_charge_swells_a_tube_of_water_as_wardlaw_measured(starstate, mass, speed, travel):
    skin = starstate.run("water_tube", {"initial.3.mass": mass}).tracers
    found = [skin["skin.velocity_y"].max(),
             np.interp(140e-6, skin["time"], skin["skin.y"]) - 0.0504]
    print("tube", found, np.array(found) / [speed, travel])
    assert found == pytest.approx([speed, travel], rel=0.1)


@long
def test_a_holmium_bubble_condenses_and_collapses(starstate):
    run = balanced(starstate, load_deck("holmium"), ranks=2)
    bubble = run.summary["bubbles"]["vapour"]
    worst = max(supersaturation(snapshot) for snapshot in run.snapshots)
    print("holmium", bubble, worst)
    assert [bubble["largest_radius"], bubble["period"]] == pytest.approx(
        [1.56e-3, 4.16e-4], rel=0.03)
    after = run.history["time"] > bubble["period"] / 2
    assert run.history["vapour.radius"][after].min() < 0.15 * bubble["largest_radius"]
    assert worst < 1.13  # 2.5 K, in a few cells at a few times.
    assert np.median([supersaturation(snapshot) for snapshot in run.snapshots]) < 1.01
