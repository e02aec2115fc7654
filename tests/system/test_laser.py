"""The laser and boiling, in whole runs."""

import numpy as np
import pytest

from harness import assert_identical, load_deck

# The laser deck's beam on a small mesh, strong enough to boil the water in some 200 steps.
QUICK = {
    "mesh.x": {"range": [-2e-4, 6e-4], "cells": 40},
    "mesh.y": {"range": [0, 4e-4], "cells": 20},
    "laser.power": [[0, 0], [1e-7, 4e4], [2e-6, 4e4]],
    "time": {"end": 1.2e-6},
    "output.interval": 4e-7,
}


def total_energy(run):
    return run.history["water.energy"] + run.history["vapor.energy"]


def onset(run):
    """The middle of the history's interval in which the first vapour appears."""
    row = np.argmax(run.history["vapor.volume"] > 0)
    assert row > 0
    return run.history["time"][row - 1:row + 1].mean()


@pytest.mark.both_methods
def test_a_closed_box_gains_what_it_absorbs(starstate):
    (starstate.folder / "power.csv").write_text("time,power\n0,0\n1e-7,8e3\n6e-7,8e3\n7e-7,0\n")
    run = starstate.run(load_deck("laser"), {
        **QUICK, "laser.power": {"file": "power.csv"}, "boundaries.default": "wall",
        "materials.water.absorption": {"coefficient": 2420, "slope": -5, "temperature": 293.15}})
    emitted, absorbed, escaped = (
        run.history[f"laser.{name}"] for name in ("emitted", "absorbed", "escaped"))
    assert emitted[-1] == pytest.approx(4.8e-3, rel=1e-12)
    np.testing.assert_allclose(absorbed + escaped, emitted, rtol=1e-10)
    energy = total_energy(run)
    np.testing.assert_allclose(energy - energy[0], absorbed, rtol=0, atol=1e-10 * absorbed[-1])
    assert run.nearest(8e-7)["latent_heat"].max() > 0
    assert run.final["radiance"].max() == 0


@pytest.mark.both_methods
def test_an_evenly_heated_sample_boils_when_its_energy_says(starstate):
    heating, step = 1e16, 1e-9  # W/m^3, s
    deck = load_deck("laser")
    deck["mesh"] = {"x": {"range": [0, 1e-4], "cells": 8}}
    deck["materials"]["water"]["absorption"] = 1e-3
    deck["materials"]["vapor"]["absorption"] = 1e-3
    deck["laser"] = {"origin": [0], "direction": [1], "radius": 1, "power": heating / 1e-3}
    deck["boundaries"] = {"default": "wall"}
    deck["time"] = {"end": 3e-7, "step": step}
    deck["output"] = {"interval": 1e-7}
    run = starstate.run(deck)

    to_boil = 4200 * (373.15 - 293.15)
    for time in (1e-7, 2e-7):
        sample = run.nearest(time)
        np.testing.assert_allclose(sample["temperature"], 373.15, rtol=1e-12)
        stored = heating * time / 1000 - to_boil
        np.testing.assert_allclose(sample["latent_heat"], stored, rtol=1e-6)
    assert onset(run) == pytest.approx(1000 * (to_boil + 2.2564e6) / heating, abs=2 * step)
    assert (run.final["material"] == 1).all()
    energy = total_energy(run)
    np.testing.assert_allclose(energy - energy[0], run.history["laser.absorbed"], rtol=1e-10)


@pytest.fixture(scope="module")
def boiled(module_starstate):
    return module_starstate.run("laser", QUICK)


def test_a_bubble_is_born_and_the_beam_shines_through_it(boiled):
    assert boiled.history["vapor.volume"][0] == 0
    final = boiled.final
    vapour = (final["material"][:2] == 1).all(axis=0)
    assert ((final["level_set_vapor"] < 0) == (final["material"] == 1)).all()
    # Along the axis the radiance falls by the cone's spreading alone; water would take half.
    ahead = np.flatnonzero(final.x > 0)
    # Where the bubble is one cell wide, it shares its tubes of light with the water beside it.
    lit = ahead[:np.argmin(vapour[ahead]) - 1]
    assert len(lit) > 10
    widening = 1 + final.x[lit] * np.tan(np.radians(7.5)) / 1.825e-4
    waist, cell = 1.2e-4 * widening, 2e-5
    within_cell = 4e4 * np.expm1(-2 * (cell / waist) ** 2) / np.expm1(-2 * (1.825 / 1.2) ** 2)
    np.testing.assert_allclose(final["radiance"][0, lit], within_cell / (np.pi * cell ** 2),
                               rtol=2e-3)


def test_boiling_ignores_ranks_and_restarts(starstate, boiled):
    steps = (boiled.snapshots[-2].step + boiled.final.step) // 2
    first = starstate.run("laser", {**QUICK, "time.max_steps": steps}, ranks=2, output="split")
    assert first.final["latent_heat"].max() > 0
    second = starstate.run("laser", QUICK, ranks=3, output="split", flags=["--restart"])
    assert_identical(second.final, boiled.final)
    assert second.history["laser.absorbed"][-1] == boiled.history["laser.absorbed"][-1]


@pytest.mark.parametrize("overrides, message", [
    ({"laser.origin": [1, 0]}, "misses the mesh"),
    ({"laser.origin": [0, 1e-4]}, "axis"),
    ({"laser.power": [[1e-6, 1], [0, 1]]}, "backwards"),
    ({"laser.power": [[0, 1], [1e-6, -1]]}, "negative"),
])
def test_a_bad_beam_is_refused(starstate, overrides, message):
    assert message in starstate.run("laser", overrides, status=2).stderr


@pytest.mark.validation
@pytest.mark.both_methods
def test_the_coarse_deck_agrees_with_m2c(starstate):
    run = starstate.run("laser", ranks=2)
    assert onset(run) == pytest.approx(5.7e-6, abs=1e-6)
    assert 1 / 3 < run.history["vapor.volume"][-1] / 0.056e-9 < 3


@pytest.mark.validation
@pytest.mark.both_methods
def test_the_onset_converges(starstate):
    mesh, onsets = load_deck("laser")["mesh"], []
    for factor, end in ((2, 1e-5), (1, 6e-6), (0.5, 5.4e-6), (0.25, 5.2e-6)):
        spacing = {f"mesh.{axis}.spacing": [[float(at), factor * float(width)]
                                            for at, width in mesh[axis]["spacing"]]
                   for axis in "xy"}
        onsets.append(onset(starstate.run("laser", {**spacing, "time.end": end}, ranks=2)))
    print("onsets", onsets)
    changes = np.abs(np.diff(onsets))
    assert (changes[1:] < 0.7 * changes[:-1]).all()
