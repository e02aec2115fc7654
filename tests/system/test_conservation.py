"""The conservative interface makes and loses nothing, however tangled it becomes."""

import numpy as np
import pytest

from harness import DECKS, assert_identical
from measures import crossing, drift
from random_decks import random_deck


def total_energy(run):
    return sum(run.history[f"{name}.energy"] for name in run.final.materials)


def assert_closed_box_holds(run):
    """From the history, and so independently of the summary's own balance."""
    assert run.summary["status"] == "end_time" and run.summary["riemann"]["failures"] == 0
    for name in run.final.materials:
        mass = run.history[f"{name}.mass"]
        np.testing.assert_allclose(mass, mass[0], rtol=1e-12, err_msg=name)
    np.testing.assert_allclose(total_energy(run), total_energy(run)[0], rtol=1e-11)
    assert run.summary["balance"]["largest_error"] < 1e-11


def coarser(cells):
    return {f"mesh.{axis}.cells": count for axis, count in zip("xy", cells)}


def front_radii(snapshot):
    """Of the blast's front: along the axis, across it and on the diagonal."""
    pressure = snapshot["pressure"]
    return [scale * crossing(snapshot.x, line, 5e5)[-1]
            for scale, line in ((1, pressure[0]), (1, pressure[:, 0]),
                                (np.sqrt(2), pressure.diagonal()))]


@pytest.mark.parametrize("cells, roundness", [
    (100, 0.05), pytest.param(200, 0.02, marks=pytest.mark.validation)])
def test_a_blast_in_a_closed_vessel(starstate, cells, roundness):
    run = starstate.run(DECKS / "closed_blast.yaml", coarser([cells, cells]))
    radii = front_radii(run.nearest(1e-4))
    print("closed blast", run.summary["steps"], radii, run.summary["balance"]["largest_error"])
    assert_closed_box_holds(run)
    assert run.summary["steps"] <= 1200 * cells / 200
    assert np.ptp(radii) < roundness * np.mean(radii)


@pytest.mark.parametrize("cells", [
    (90, 40), pytest.param((450, 200), marks=pytest.mark.validation)])
def test_a_ball_through_a_plate(starstate, cells):
    run = starstate.run(DECKS / "bumper.yaml", {**coarser(cells), "output.peak_pressure": True,
                                                "output.interval": 8e-6}, ranks=2)
    # Where the two Hugoniots meet, the plate moves at 3.38 km/s.
    planar = 2703 * 3380 * (5240 + 1.4 * 3380)
    pressure = run.final["peak_pressure"].max() / planar
    print("bumper", run.summary["steps"], pressure, run.summary["balance"]["largest_error"])
    assert_closed_box_holds(run)
    assert run.summary["steps"] <= 3000 * cells[0] / 450


def test_a_charge_in_air_keeps_its_products(starstate):
    run = starstate.run(DECKS / "air_charge_mass.yaml")
    assert drift(run, "products.mass") < 1e-12
    assert run.summary["balance"]["largest_error"] < 1e-11


def test_a_heavy_finger_stays_symmetric(starstate):
    run = starstate.run(DECKS / "rt_symmetry.yaml", coarser([20, 60]))
    heavy = run.final["fraction_heavy"]
    assert np.abs(heavy - run.initial["fraction_heavy"]).mean() > 0.05
    assert np.abs(heavy - heavy[:, ::-1]).max() < 1e-6
    assert max(drift(run, "light.mass"), drift(run, "heavy.mass")) < 1e-12
    assert run.summary["balance"]["energy"]["gravity"] > 0
    assert run.summary["balance"]["largest_error"] < 1e-11


def test_metal_with_no_least_pressure_tears(starstate):
    run = starstate.run(DECKS / "no_min_pressure.yaml")
    assert run.summary["status"] == "end_time" and run.summary["riemann"]["failures"] == 0
    assert run.summary["balance"]["largest_error"] < 1e-11
    # No tension exceeds the theoretical strength, rho0 c0^2 / (4 s).
    assert min(shot["pressure"].min() for shot in run.snapshots) > -1.001 * 2700 * 5350**2 / 5.36


@pytest.mark.parametrize("seeds", [
    [0, 1, 2, 3, 130], *(pytest.param(range(n, n + 50), marks=pytest.mark.validation)
                         for n in range(0, 200, 50))], ids=str)
def test_random_decks_finish_and_hold(starstate, seeds):
    for seed in seeds:
        print("seed", seed)
        assert_closed_box_holds(starstate.run({**random_deck(seed), "checkpoint": False}))


@pytest.mark.parametrize("side", ["outflow", "farfield"])
def test_the_balance_counts_what_crosses_the_sides(starstate, side):
    deck = {**random_deck(3), "boundaries": {"default": side}}
    deck["time"]["end"] *= 1.5
    run = starstate.run(deck)
    balance = run.summary["balance"]
    target = balance["mass"]["target"]
    assert abs(target["sides"]) > 1e-4 * target["initial"]
    assert target["final"] == pytest.approx(run.history["target.mass"][-1], rel=1e-12)
    assert balance["largest_error"] < 1e-11


@pytest.mark.parametrize("seed, counts", [
    (2, (2, 3, 4)), (5, (8,)),
    *(pytest.param(seed, (2 + seed % 3, 8), marks=pytest.mark.validation)
      for seed in range(6, 16))])
def test_debris_is_bit_identical_across_ranks_and_restarts(starstate, seed, counts):
    deck = random_deck(seed)
    alone = starstate.run(deck)
    for ranks in counts:
        assert_identical(starstate.run(deck, ranks=ranks).final, alone.final)
    starstate.run(deck, {"time.max_steps": alone.final.step // 2}, output="split", ranks=2)
    assert_identical(starstate.run(deck, output="split", flags=["--restart"]).final, alone.final)


@pytest.mark.parametrize("mesh, part", [
    ({"geometry": "spherical", "x": {"range": [0, 1], "cells": 37}}, 1),
    ({"geometry": "axisymmetric", "x": {"range": [-1, 1], "cells": 41},
      "y": {"range": [0, 1], "cells": 19}}, 1),
    ({axis: {"range": [0, 1], "cells": 14} for axis in "xyz"}, 1 / 8)])
def test_seeding_keeps_each_mass_and_the_energy(starstate, mesh, part):
    """The ball of gas has expanded into a void, so all that there is lies within each new mesh."""
    state = {"pressure": 1e8, "shape": {"type": "sphere", "center": [0], "radius": 0.3}}
    deck = {"mesh": {"geometry": "spherical", "x": {"range": [0, 2], "cells": 400}},
            "materials": {"vacuum": {"eos": {"type": "void"}}, "water": {"library": "water"},
                          "gas": {"library": "air"}},
            "initial": [{"material": "vacuum"}, {"material": "water", **state},
                        {"material": "gas", "density": 300, "pressure": 5e8,
                         "shape": {**state["shape"], "radius": 0.1}}], "time": {"end": 1.5e-4}}
    first = starstate.run(deck)
    second = starstate.run({**deck, "mesh": mesh, "initial": [{"snapshot": first.final.path}],
                            "time": {"max_steps": 1}})
    for columns in (["gas.mass"], ["water.mass"], ["gas.energy", "water.energy"]):
        assert sum(second.history[name][0] for name in columns) == pytest.approx(
            part * sum(first.history[name][-1] for name in columns), rel=1e-10)
