"""The far field finds the point from which waves spread, whatever sends them out."""

import re

import numpy as np
import pytest

from measures import bubble_radius
from small_decks import ball, deep_charge

SQUAT = {"type": "cylinder", "from": [-0.04368, 0], "to": [0.04368, 0], "radius": 0.04368}


def source_in(output):
    return [float(x) for x in re.search(r"ave source: \((.*?)\)", output).group(1).split(",")]


def quadrant(shape, width):
    axis = {"spacing": [[0, width], [0.16, width], [0.6, 0.04]]}
    return deep_charge(shape, mesh={"geometry": "axisymmetric", "x": axis, "y": axis},
                       boundaries={"default": "farfield", "x_min": "symmetry"})


def in_a_cube(*shapes):
    axis = {"range": [-1, 1], "cells": 200}
    return deep_charge(*shapes, mesh={"x": axis, "y": axis, "z": axis})


def peak(run, part):
    radius = bubble_radius(run, "air", part)
    return radius.max(), run.history["time"][radius.argmax()]


@pytest.fixture(scope="module")
def reference(module_starstate):
    """A ball of the same volume as SQUAT, within a wall that is too far away to be heard."""
    radius = {"spacing": [[0, 1e-3], [0.3, 1e-3], [10, 0.2]]}
    return module_starstate.run(deep_charge(
        ball([0]), mesh={"geometry": "spherical", "x": radius}, boundaries={"x_max": "wall"},
        output={"interval": 1e-4}))


def test_a_cylinders_bubble_peaks_when_a_balls_does(starstate, reference):
    run = starstate.run(quadrant(SQUAT, 0.005))
    print("cylinder", peak(run, 2), peak(reference, 1))
    assert source_in(run.stdout) == [0, 0] and run.stderr == ""
    assert peak(run, 2) == pytest.approx(peak(reference, 1), rel=0.025)


def test_so_does_that_of_a_run_seeded_from_a_spherical_one(starstate, reference):
    seed = reference.snapshots[1]
    run = starstate.run({**quadrant(SQUAT, 0.008), "initial": [{"snapshot": seed.path}]}, ranks=2)
    radius, time = peak(run, 2)
    print("seeded", radius, seed.time + time)
    assert source_in(run.stdout) == [0, 0] and run.stderr == ""
    assert (radius, seed.time + time) == pytest.approx(peak(reference, 1), rel=0.025)


@pytest.mark.parametrize("shape, centroid", [
    ({"type": "box", "min": [0.1, 0.2, -0.3], "max": [0.2, 0.4, -0.2]}, [0.15, 0.3, -0.25]),
    ({"type": "capsule", "from": [0, 0, 0], "to": [0.1, 0.1, 0], "radius": 0.05}, [0.05, 0.05, 0]),
    ({"type": "cone", "from": [0, 0.1, 0], "to": [0.2, 0.1, 0], "radius": 0.1}, [0.05, 0.1, 0])])
def test_the_source_is_the_centroid_of_any_shape(starstate, shape, centroid):
    check = starstate.check(in_a_cube(shape))
    np.testing.assert_allclose(source_in(check.stdout), centroid, atol=0.003)
    assert check.stderr == ""


def test_a_snapshot_brings_its_source_with_its_offset(starstate):
    axis = {"range": [-1, 1], "cells": 100}
    deck = deep_charge(ball([0.2, -0.1], 0.1), mesh={"x": axis, "y": axis}, time={"end": 1e-4})
    water = deck["initial"][0]
    deck["initial"] = [{**water, "snapshot": starstate.run(deck).final.path, "offset": [0.1, 0]}]
    np.testing.assert_allclose(source_in(starstate.check(deck).stdout), [0.3, -0.1], atol=0.01)


def test_a_projectile_in_a_snapshot_is_no_source(starstate):
    flight = starstate.run("flight", {"time.max_steps": 20})
    check = starstate.check("flight", {"initial": [{"snapshot": str(flight.final.path)}]})
    assert "wave source: none" in check.stdout and check.stderr == ""


def test_the_decks_own_point_is_taken(starstate):
    check = starstate.check(in_a_cube(ball([0, 0, 0])), {"boundaries.wave_source": [0.5, 0, 0]})
    assert "(0.5, 0, 0), given by the deck" in check.stdout
