"""Bubbles against Rayleigh's formula and an experiment, and the decks that collapse into jets."""

import numpy as np
import pytest

from harness import load_deck
from measures import bubble_radius, drift, first_minimum
from starstate_tools.sizes import helium_speeds


@pytest.mark.both_methods
def test_a_cavity_collapses_in_rayleighs_time(starstate):
    deck = load_deck("wall_jet")
    deck["mesh"] = {"geometry": "spherical",
                    "x": {"spacing": [[0, 1e-5], [1e-3, 1e-5], [0.1, 3e-3]]}}
    deck["initial"][0]["pressure"] = 1e6
    deck["initial"][1].update(density=0.012, pressure=1e3,
                              shape={"type": "sphere", "center": [0], "radius": 1e-3})
    run = starstate.run({**deck, "boundaries": {"default": "farfield"}, "output": {},
                         "time": {"end": 3.1e-5}})
    radius = bubble_radius(run, "air")
    collapse = run.history["time"][radius.argmin()]
    print("collapse over Rayleigh's", collapse / (0.915e-3 * np.sqrt(1000 / (1e6 - 1e3))))
    assert collapse == pytest.approx(0.915e-3 * np.sqrt(1000 / (1e6 - 1e3)), rel=0.03)


@pytest.mark.level_set
def test_a_bubble_that_is_crushed_below_a_cell_is_reported(starstate):
    deck = load_deck("wall_jet")
    side = {"range": [-3e-3, 3e-3], "cells": 30}
    deck["initial"][0]["pressure"] = 1e8
    deck["initial"][1]["shape"]["center"] = [0, 0]
    run = starstate.run({**deck, "mesh": {"x": side, "y": side}, "boundaries": {}, "output": {}})
    assert run.history["air.mass"][-1] == 0
    # Its last four cells go together or in pairs, as round-off has it. A pair is a closing gap.
    assert "lost_fragment" in run.output or "trapped_gas" in run.output
    assert run.summary["removed"]["air"]["mass"] > 0


@pytest.mark.validation
@pytest.mark.both_methods
def test_the_helium_cylinders_speeds(starstate):
    """Haas and Sturtevant's measurements, each good to 10%. The shock arrives at 12 us."""
    run = starstate.run("helium_cylinder", {"mesh.x.cells": 400, "mesh.y.cells": 89,
                                            "output.interval": 1e-5, "time.end": 3e-4}, ranks=2)
    found = helium_speeds(run.snapshots)
    print("helium", found, drift(run, "helium.mass"))
    np.testing.assert_allclose(list(found.values()), [900, 393, 170, 145, 230], rtol=0.1)


def pierced(snapshot, gas):
    """Whether the bubble is still there, and has left the axis."""
    holds = snapshot["material"] == snapshot.materials.index(gas)
    return holds.any() and not holds[0].any()


@pytest.mark.validation
@pytest.mark.both_methods
def test_a_jet_pierces_the_bubble_and_strikes_the_wall(starstate):
    run = starstate.run("wall_jet", ranks=2)
    assert run.summary["riemann"]["failures"] == 0
    assert any(pierced(snapshot, "air") for snapshot in run.snapshots)
    # A wall delays the collapse by Rattray's factor.
    rayleigh = 0.915e-3 * np.sqrt(1000 / (1e7 - 1e5))
    assert first_minimum(run.history["time"], bubble_radius(run, "air")) == pytest.approx(
        rayleigh * (1 + 0.205 / 1.3), rel=0.05)
    assert run.probes["wall.pressure"].max() > 1e8
    assert starstate.interface == "level_set" or drift(run, "air.mass") < 1e-11


@pytest.mark.validation
def test_a_shallow_charge_runs_through_its_collapse(starstate):
    """By Blake's rule the surface repels the bubble more than buoyancy lifts it, but not by much:
    depth / radius x sqrt(rho g radius / pressure) is 0.35, against 0.442. So the jet is broad."""
    run = starstate.run("free_surface", ranks=2)
    volume = run.history["products.volume"]
    assert run.summary["riemann"]["failures"] == 0 and run.summary["repairs"]["tension_cutoff"] > 0
    assert volume[volume.argmax():].min() < 0.2 * volume.max()
    late = run.snapshots[15]  # 2 ms before the minimum.
    holds = late["fraction_products"] > 0.5
    assert late.x[holds[0]].max() < late.x[holds.any(axis=0)].max() - 0.08
    assert late.x[holds.any(axis=0)].max() < -1.2
    assert drift(run, "products.mass") < 1e-11
