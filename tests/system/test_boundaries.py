"""What the sides of the domain reflect, let out and let in."""

import numpy as np
import pytest

from harness import assert_identical, load_deck

WATER = {"eos": {"type": "stiffened_gas", "gamma": 7.15, "p_c": 3.309e8}}


def pulse(rise, side):
    """A slab of high pressure, whose two halves reach the ends and come back."""
    return {"mesh": {"x": {"range": [-1, 1], "cells": 400}}, "materials": {"water": WATER},
            "initial": [{"material": "water", "density": 1000, "pressure": 1e5},
                        {"material": "water", "pressure": 1e5 + 2 * rise,
                         "density": 1000 * (1 + 2 * rise / 3.31e8) ** (1 / 7.15),
                         "shape": {"type": "box", "min": [-0.15], "max": [0.15]}}],
            "boundaries": {"default": side}, "time": {"end": 1e-3}}


@pytest.mark.parametrize("rise", [1e3, 1e8])
def test_a_pulse_leaves_through_the_far_field(starstate, rise):
    left = np.abs(starstate.run(pulse(rise, "farfield")).final["pressure"] - 1e5).max()
    print("reflected", rise, left / rise)
    assert left < 0.01 * rise


def test_a_wall_sends_a_pulse_back_whole(starstate):
    final = starstate.run(pulse(1e3, "wall")).final
    rise = final["pressure"] - 1e5
    assert np.median(rise[rise > 500]) == pytest.approx(1e3, rel=1e-3)
    assert np.mean(rise > 500) == pytest.approx(0.3, abs=0.01)


@pytest.mark.both_methods
def test_a_rod_enters_through_a_side(starstate):
    deck = load_deck("flight")
    rod = deck["initial"].pop()
    rod["shape"] = {"type": "cylinder", "from": [-1, 0], "to": [1, 0], "radius": 0.005}
    deck["mesh"] = {"geometry": "axisymmetric", "x": {"range": [0, 0.02], "cells": 40},
                    "y": {"range": [0, 0.01], "cells": 20}}
    deck["boundaries"]["x_min"] = rod
    run = starstate.run(deck, {"time.end": 1.5e-5})
    fed = 8960 * np.pi * 0.005**2 * 1000 * 1.5e-5
    print("fed", run.history["copper.mass"][-1] / fed)
    assert run.history["copper.mass"][-1] == pytest.approx(fed, rel=0.005)
    copper = run.final["material"] == 1
    if "fraction_copper" in run.final:
        copper = run.final["fraction_copper"] == 1
    np.testing.assert_allclose(run.final["velocity"][copper][:, 0], 1000, rtol=1e-3)


def jet(centre, radius, velocity):
    """Copper entering neon through a round patch, for 20 cells of travel."""
    side = "x_min" if velocity[0] > 0 else "x_max"
    cells = (24, 24, 16)[:len(centre)]
    return {"mesh": {axis: {"range": [0, n], "cells": n} for axis, n in zip("xyz", cells)},
            "materials": load_deck("flight")["materials"],
            "initial": [{"material": "neon", "density": 0.82, "pressure": 1e5}],
            "boundaries": {"default": "outflow", side: {
                "material": "copper", "density": 8960, "pressure": 1e5, "velocity": velocity,
                "shape": {"type": "sphere", "center": centre, "radius": radius}}},
            "time": {"end": 20 / abs(velocity[0])}}


@pytest.mark.parametrize("tilt, cells", [(0, 0.1), (0.1, 0.1), (0.4, 0.4)])
@pytest.mark.both_methods
def test_a_jet_is_as_wide_as_its_patch(starstate, tilt, cells):
    random = np.random.default_rng(5)
    for start, speed in [(0, 4000), (24, -4000)] * 3:
        radius = random.uniform(1.5, 4)
        run = starstate.run(jet([start, random.uniform(7, 8)], radius, [speed, 4000 * tilt]))
        width = run.history["copper.volume"][-1] / 20
        print("jet", tilt, width - 2 * radius)
        assert width == pytest.approx(2 * radius, abs=cells)


@pytest.mark.both_methods
def test_a_round_jet_does_not_depend_on_the_ranks(starstate):
    deck = jet([0, 9.3, 7.6], 4.2, [4000, 800, 0])
    run = starstate.run(deck)
    assert run.history["copper.volume"][-1] == pytest.approx(20 * np.pi * 4.2**2, rel=0.03)
    assert_identical(run.final, starstate.run(deck, ranks=8).final)


def test_a_fast_inflow_sets_the_first_step(starstate):
    """Two equal streams meet at their mean velocity, behind shocks of Mach 5.5."""
    air = {"material": "air", "density": 1.2, "pressure": 1e5}
    run = starstate.run({"mesh": {"x": {"range": [0, 1], "cells": 200}},
                         "materials": {"air": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
                         "initial": [air], "boundaries": {"x_min": {**air, "velocity": 3000}},
                         "time": {"end": 4e-4}})
    assert not any(run.summary["repairs"].values())
    assert run.final["velocity"][120, 0] == pytest.approx(1500, rel=0.01)


def test_a_restart_may_open_a_side(starstate):
    mesh = {"mesh.x.cells": 20, "mesh.y.cells": 20}
    starstate.run("undex", {**mesh, "time.max_steps": 3}, output="run")
    run = starstate.run("undex", {**mesh, "boundaries.default": "farfield"}, output="run",
                        flags=["--restart"])
    assert run.summary["status"] == "end_time"
