"""Open sides that would spoil the answer draw a warning, and its cure works."""

import numpy as np
import pytest

from harness import DECKS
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


def test_a_slug_near_a_far_field_draws_nothing_in(starstate):
    run = starstate.run(DECKS / "projectile_tail.yaml")
    assert run.stderr == "" and drift(run, "copper.mass") < 1e-12


def test_a_tilted_surface_flows_through_far_fields_unchanged(starstate):
    run = starstate.run(DECKS / "oblique_open_side.yaml")
    change = np.abs(run.final["fraction_water"] - run.initial["fraction_water"]).max()
    print("tilted", change)
    assert run.stderr == "" and change < 0.02


@pytest.mark.parametrize("name, changes", [
    ("projectile_tail", {"scheme.interface": "level_set"}),
    ("oblique_open_side", {"scheme.interface": "level_set"}),
    ("projectile_tail", {"initial.1.shape.from": [-0.1, 0]}),
    ("oblique_open_side", {"initial.0.velocity": [200, 0], "initial.1.velocity": [200, 0]})])
def test_a_side_that_will_feed_in_the_wrong_material(starstate, name, changes):
    stderr = starstate.check(DECKS / f"{name}.yaml", changes).stderr
    assert "'farfield' at x_min will go on feeding in" in stderr and "move the side" in stderr


@pytest.mark.both_methods
@pytest.mark.parametrize("centre", [[0, 0.5], [1.05, -0.02]])
def test_a_shape_wraps_around_periodic_sides(starstate, centre):
    run = starstate.run(DECKS / "periodic_shape.yaml", {"initial.1.shape.center": centre})
    assert run.stderr == ""
    assert run.history["water.volume"][0] == pytest.approx(np.pi * 0.2**2, rel=0.01)


@pytest.mark.both_methods
@pytest.mark.parametrize("side", ["wall", "periodic"])
def test_an_axis_of_one_closed_cell_does_not_set_the_step(starstate, side):
    flat = deep_charge(ball([0, 0], 0.15), mesh={"x": AXIS, "y": AXIS}, time={"end": 3e-4},
                       boundaries={"default": "wall"})
    slice_ = deep_charge(ROD, mesh={**flat["mesh"], "z": {"range": [0, 1e-4], "cells": 1}},
                         time=flat["time"],
                         boundaries={"default": "wall", "z_min": side, "z_max": side})
    runs = [starstate.run(deck) for deck in (flat, slice_)]
    assert runs[1].summary["steps"] == pytest.approx(runs[0].summary["steps"], abs=2)
    assert runs[1].history["air.volume"][-1] / 1e-4 == pytest.approx(
        runs[0].history["air.volume"][-1], rel=0.005)
    assert not runs[1].final["velocity"][..., 2].any()


@pytest.mark.parametrize("side, around",
                         [("outflow", "void"), ("farfield", "void"), ("outflow", "air")])
def test_a_rock_thrown_through_an_open_top_falls_back_without_what_left(starstate, side, around):
    air = {"materials.space": {"library": "air"}, "initial.0.hydrostatic": [0],
           "initial.1.pressure": 9e4} if around == "air" else {}
    run = starstate.run(DECKS / "thrown_rock.yaml",
                        {"boundaries.x_max": side, "time.end": 10, **air})
    mass = run.history["rock.mass"]
    speed = run.history["rock.momentum_x"][-1] / mass[-1]
    print("rock", mass[-1] / mass[0], speed)
    assert np.diff(mass).max() < 1e-12 * mass[0]
    # The closed column of air beneath it acts as a weak spring.
    error = 0.005 if air else 0.001
    assert mass[-1] / mass[0] == pytest.approx(1 - (33**2 / 19.62 - 50) / 100, abs=error)
    assert speed == pytest.approx(33 - 98.1, rel=error)


def test_periodic_sides_beside_a_far_field_keep_the_balance(starstate):
    axis = {"range": [0, 0.1], "cells": 32}
    deck = {"mesh": {"x": axis, "y": axis},
            "materials": {"air": {"library": "air"}, "charge": {"library": "c4"}},
            "initial": [{"material": "air"},
                        {"material": "charge", "shape": ball([0.035, 0.04417], 0.014)}],
            "boundaries": {"default": "farfield", "y_min": "periodic", "y_max": "periodic"},
            "time": {"max_steps": 150}}
    assert starstate.run(deck).summary["balance"]["largest_error"] < 1e-13


@pytest.mark.parametrize("pulse, width", [
    ({"table": [[0.1, 0], [0.1001, 1], [0.1002, 0]]}, 1e-4),
    ({"table": [[0.1, 0], [0.1, 1], [0.115, 1], [0.115, 0]]}, 0.015),
    ({"formula": "t > 0.1 && t < 0.1001"}, 1e-4),
    ({"formula": "exp(-((t - 0.1) / 1e-4)^2)"}, 1e-4 * np.pi**0.5)], ids=str)
def test_an_inflow_delivers_a_pulse_that_is_shorter_than_a_step(starstate, pulse, width):
    """Faster than sound, so all of it enters. A step lasts 0.01."""
    density = ({"formula": f"1 + ({pulse['formula']})"} if "formula" in pulse
               else {"table": [[time, 1 + value] for time, value in pulse["table"]]})
    wind = {"material": "gas", "density": 1, "velocity": 4, "pressure": 1 / 1.4}
    deck = {"mesh": {"x": {"range": [0, 4], "cells": 40}}, "initial": [wind],
            "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
            "boundaries": {"x_min": {**wind, "density": density}}, "time": {"end": 0.3}}
    run = starstate.run(deck)
    assert run.history["gas.mass"][-1] - 4 == pytest.approx(4 * width, rel=0.02)
    assert run.summary["steps"] < 120
