"""Sheets, gaps and triple points in uniform motion, which should carry them along unchanged.

Lengths are in cells.
"""

import numpy as np
import pytest

from harness import load_deck
from measures import crossing, drift

pytestmark = pytest.mark.both_methods

NEON, GLASS, COPPER = range(3)
DENSITY = {"neon": 0.82, "glass": 2204, "copper": 8960}
SPEED = 4000
TRAVEL = 20


def carried(bodies, direction, cells=(70, 70)):
    """A deck of (material, shape) pairs in neon, all moving together."""
    state = {"pressure": 1e5, "velocity": SPEED * np.array(direction)}
    return {"mesh": {axis: {"range": [0, n], "cells": n} for axis, n in zip("xyz", cells)},
            "materials": load_deck("impact")["materials"],
            "initial": [{"material": "neon", "density": DENSITY["neon"], **state},
                        *({"material": name, "density": DENSITY[name], "shape": shape, **state}
                          for name, shape in bodies)],
            "boundaries": {"default": "outflow"}, "time": {"end": TRAVEL / SPEED}}


def box(low, high):
    return {"type": "box", "min": low, "max": high}


def capsule(start, end, radius):
    return {"type": "capsule", "from": start, "to": end, "radius": radius}


@pytest.mark.parametrize("thickness", [1.2, 1.4, 1.9, 2.3, 2.8, 3.5])
def test_a_sheet_keeps_its_thickness(starstate, thickness):
    sheet = box([10.1], [10.1 + thickness])
    run = starstate.run(carried([("copper", sheet)], [1], cells=[40]))
    print("sheet", thickness, run.history["copper.volume"][-1])
    assert run.history["copper.volume"][-1] == pytest.approx(thickness, abs=0.05)


def test_a_sheet_keeps_its_distance_from_a_block(starstate):
    random = np.random.default_rng(2)
    errors = []
    for direction in [1, -1] * 8:
        faces = [*np.cumsum([30.1, *random.uniform(1.5, 4, 2)]), 45]
        bodies = [("glass", box(faces[:1], faces[1:2])), ("copper", box(faces[2:3], faces[3:]))]
        final = starstate.run(carried(bodies, [direction], cells=[70])).final
        found = crossing(final.x, final["level_set_neon"]) - direction * TRAVEL
        assert len(found) == len(faces)
        errors.append(np.abs(found - faces).max())
    print("sheet and block", np.mean(errors), max(errors))
    assert np.mean(errors) < 0.2 and max(errors) < 0.6


@pytest.mark.parametrize("start", [10.1, 10.35, 10.6, 10.85])
@pytest.mark.parametrize("thickness", [1.5, 2.1, 2.7])
def test_a_thin_flyer_reaches_its_target(starstate, thickness, start):
    deck = carried([("copper", box([start], [start + thickness])), ("glass", box([20.35], [99]))],
                   [1], cells=[60])
    deck["initial"][2]["velocity"] = [0]
    run = starstate.run(deck)
    kinetic = 0.5 * run.history["copper.mass"][0] * SPEED**2
    received = (run.history["glass.energy"][-1] - run.history["glass.energy"][0]) / kinetic
    print("flyer", drift(run, "copper.mass"), received)
    most_drift, least = (1e-12, 0.84) if starstate.interface == "conservative" else (0.165, 0.58)
    assert drift(run, "copper.mass") < most_drift and received > least


def test_motion_along_a_contact_line_does_not_move_it(starstate):
    bodies = [("copper", box([-5, -5, -5], [55, 5.8, 20])),
              ("glass", box([8, 5.8, -5], [24, 11, 20]))]
    final = starstate.run(carried(bodies, [1, 0, 1], cells=(50, 16, 6))).final
    for row in final["material"][:, 6]:
        np.testing.assert_allclose(final.x[row == GLASS][[0, -1]], [28.5, 43.5], atol=1)


@pytest.mark.parametrize("height", [20.05, 20.2, 20.45, 20.55, 20.8])
def test_a_layer_stays_on_the_wall_that_it_moves_with(starstate, height):
    bodies = [("copper", box([-5, -5], [75, height])), ("glass", box([5, height], [25, 23.2]))]
    run = starstate.run(carried(bodies, [1, 0], cells=(60, 30)))
    final = run.final
    print("layer", height, drift(run, "copper.mass"), drift(run, "glass.mass"))
    inside = (np.abs(final.x - 15 - TRAVEL) < 8) & (final.y < 23)[:, None]
    assert not (final["material"][inside] == NEON).any()
    if starstate.interface == "level_set":
        np.testing.assert_array_equal(final["material"] == COPPER,
                                      run.initial["material"] == COPPER)
    else:
        # Where three materials meet in a cell, their planes round the corner.
        np.testing.assert_allclose(final["fraction_copper"].sum(axis=0), height, atol=0.55)
    assert drift(run, "glass.mass") < 0.06


def test_contact_lines_keep_their_places_at_any_angle(starstate):
    random = np.random.default_rng(4)
    errors = []
    for _ in range(12):
        along, direction = (np.array([np.cos(a), np.sin(a)]) for a in random.uniform(0, 7, 2))
        across = np.array([along[1], -along[0]])
        centre = 35 - TRAVEL / 2 * direction
        rod = centre + 5 * across
        run = starstate.run(carried(
            [("glass", capsule(centre - 8 * along, centre + 8 * along, random.uniform(3, 6))),
             ("copper", capsule(rod - 16 * along, rod + 16 * along, 5))], direction))
        place = np.stack(run.final.coordinates(), axis=-1) - centre - TRAVEL * direction
        contact = (np.abs(place @ along) < 6) & (np.abs(place @ across) < 1)
        assert not (run.final["material"][contact] == NEON).any()
        errors.append([abs(mass[-1] / mass[0] - 1)
                       for mass in (run.history["copper.mass"], run.history["glass.mass"])])
    print("contact lines", np.mean(errors, axis=0))
    assert (np.mean(errors, axis=0) < [0.006, 0.03]).all()
