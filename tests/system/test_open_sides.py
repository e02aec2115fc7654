"""Open sides that would spoil the answer draw a warning, and its cure works."""

import pytest

from measures import bubble_radius, drift
from small_decks import ball, deep_charge

ROD = {"type": "cylinder", "from": [0, 0, -1], "to": [0, 0, 1], "radius": 0.15}
AXIS = {"range": [-0.5, 0.5], "cells": 40}


def test_a_bubble_within_outflow_sides(starstate):
    deck = deep_charge(ball([0]), boundaries={}, time={"end": 3.5e-3},
                       mesh={"geometry": "spherical", "x": {"range": [0, 0.9], "cells": 450}})
    stderr = starstate.run(deck).stderr
    assert "'outflow' at x_max" in stderr and "use 'farfield'" in stderr
    assert starstate.check(deck, {"time.end": 3e-4}).stderr == ""  # The wave is still inside.
    cured = starstate.run(deck, {"boundaries.x_max": "farfield"})
    radius = bubble_radius(cured, "air")
    assert cured.stderr == "" and radius[-1] < 0.5 * radius.max()


def test_a_mesh_one_cell_thick_within_far_fields(starstate):
    flat = deep_charge(ball([0, 0], 0.15), mesh={"x": AXIS, "y": AXIS}, time={"end": 6e-4})
    deck = deep_charge(ROD, mesh={"x": AXIS, "y": AXIS, "z": {"range": [0, 0.025], "cells": 1}},
                       time=flat["time"])
    stderr = starstate.check(deck).stderr
    assert "1 cell thick along z" in stderr and "z_min and z_max; set both to 'symmetry'" in stderr
    cured = starstate.run(deck, {"boundaries.z_min": "symmetry", "boundaries.z_max": "symmetry"})
    assert cured.stderr == "" and drift(cured, "air.mass") < 0.02
    assert cured.history["air.volume"][-1] / 0.025 == pytest.approx(
        starstate.run(flat).history["air.volume"][-1], rel=0.005)


@pytest.mark.parametrize("shapes, cause", [
    ([ball([-0.2, 0, 0], 0.1), ball([0.2, 0, 0], 0.1)], "initial[1] and initial[2] both send"),
    ([ROD], "initial[1] reaches across the mesh or through a side"),
    ([{"type": "box", "min": [0.3, 0.3, 0], "max": [1, 1, 0.2]}], "initial[1] reaches across"),
    ([{**ROD, "from": [0, 0, -0.4], "to": [0, 0, 0.4], "radius": 0.1}], "initial[1] is long")])
def test_waves_with_no_single_source(starstate, shapes, cause):
    deck = deep_charge(*shapes, mesh={"x": AXIS, "y": AXIS, "z": AXIS})
    stderr = starstate.check(deck).stderr
    assert cause in stderr and "give boundaries.wave_source" in stderr
    assert starstate.check(deck, {"boundaries.wave_source": [0, 0, 0]}).stderr == ""


@pytest.mark.parametrize("shape", [
    {"type": "halfspace", "point": [0, 0], "normal": [1, 2]},
    {"type": "box", "min": [-0.1, -1], "max": [0.1, 1]}])
def test_a_plane_wave_needs_no_source(starstate, shape):
    check = starstate.check(deep_charge(shape, mesh={"x": AXIS, "y": AXIS}))
    assert "wave source: none" in check.stdout and check.stderr == ""
