"""Flows in which nothing should happen."""

import numpy as np
import pytest

from measures import drift

WATER = {"eos": {"type": "stiffened_gas", "gamma": 7.15, "p_c": 3.309e8}}
AIR = {"eos": {"type": "ideal_gas", "gamma": 1.4}}
GRADED = {"spacing": [[0, 0.02], [0.4, 0.02], [1, 0.08]]}


def bubble(mesh, centre, velocity=0, **sections):
    state = {"pressure": 1e5, "velocity": velocity * np.array([1, -0.6, 0.3][:len(centre)])}
    return {"mesh": mesh, "materials": {"water": WATER, "air": AIR},
            "initial": [{"material": "water", "density": 1000, **state},
                        {"material": "air", "density": 1.2, **state,
                         "shape": {"type": "sphere", "center": centre, "radius": 0.3}}],
            **sections}


@pytest.mark.parametrize("flux, dimension", [("hllc", 2), ("roe", 2), ("llf", 3)])
@pytest.mark.both_methods
def test_a_uniform_flow_carries_a_bubble_without_a_ripple(starstate, flux, dimension):
    mesh = {axis: {"range": [0, 1], "cells": 41 if dimension == 2 else 21}
            for axis in "xyz"[:dimension]}
    run = starstate.run(bubble(mesh, [0.5] * dimension, 1000, boundaries={"default": "periodic"},
                               scheme={"flux": flux}, time={"end": 4e-4}))
    assert (run.final["material"] != run.initial["material"]).mean() > 0.1
    # Water's pressure is a difference of terms of 2e9.
    np.testing.assert_allclose(run.final["pressure"], 1e5, rtol=0, atol=1e-13 * 2e9)
    np.testing.assert_allclose(run.final["velocity"], run.initial["velocity"], atol=1e-9)
    assert drift(run, "air.mass") < 0.02


@pytest.mark.parametrize("mesh, centre", [
    ({"geometry": "spherical", "x": GRADED}, [0]),
    ({"geometry": "axisymmetric", "x": GRADED, "y": GRADED}, [0.45, 0])])
@pytest.mark.both_methods
def test_rest_is_kept_around_an_axis_or_a_centre(starstate, mesh, centre):
    deck = bubble(mesh, centre, boundaries={"default": "farfield"}, time={"max_steps": 300})
    final = starstate.run(deck).final
    assert np.abs(final["velocity"]).max() < 1e-10
    np.testing.assert_allclose(final["pressure"], 1e5, rtol=1e-10)


@pytest.mark.parametrize("flux, side", [("hllc", "farfield"), ("llf", "wall")])
@pytest.mark.both_methods
def test_still_water_stays_still_under_gravity(starstate, flux, side):
    surface = [0, 0.613]
    deck = {"mesh": {"x": {"range": [0, 1], "cells": 8}, "y": GRADED},
            "materials": {"air": AIR, "water": WATER}, "gravity": [0, -9.81],
            "initial": [{"material": "air", "density": 1.2, "pressure": 1e5,
                         "hydrostatic": surface},
                        {"material": "water", "density": 1000, "pressure": 1e5,
                         "hydrostatic": surface,
                         "shape": {"type": "halfspace", "point": surface, "normal": [0, -1]}}],
            "boundaries": {"default": side}, "scheme": {"flux": flux}, "time": {"max_steps": 5000}}
    run = starstate.run(deck)
    fastest = np.abs(run.final["velocity"]).max()
    print("fastest", fastest, "free fall", 9.81 * run.final.time)
    assert fastest < 1e-6 * 9.81 * run.final.time
    np.testing.assert_allclose(run.final["pressure"], run.initial["pressure"], rtol=1e-7)


def test_the_largest_courant_number_is_stable_at_a_centre(starstate):
    deck = bubble({"geometry": "spherical", "x": {"range": [0, 1], "cells": 50}}, [0],
                  boundaries={"default": "wall"}, scheme={"flux": "llf"},
                  time={"cfl": 1, "max_steps": 1500})
    deck["initial"][1].update(material="water", density=1000, pressure=1.01e5)
    np.testing.assert_allclose(starstate.run(deck).final["density"], 1000, rtol=1e-5)
