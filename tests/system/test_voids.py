"""True vacuum: it has no mass, resists nothing and does not limit the step."""

import numpy as np
import pytest

from measures import crossing

VOID = {"eos": {"type": "void"}}
COPPER = {"eos": {"type": "mie_gruneisen", "rho0": 8960, "c0": 3930, "s": 1.5, "gamma0": 2.12}}
WATER = {"eos": {"type": "stiffened_gas", "gamma": 7.15, "p_c": 3.309e8}}


def in_a_void(material, regions, mesh, end):
    return {"mesh": mesh, "materials": {"void": VOID, "matter": material},
            "initial": [{"material": "void"}, *({"material": "matter", **own} for own in regions)],
            "time": {"end": end}}


def slab(low, high):
    return {"type": "box", "min": [low], "max": [high]}


def test_a_gas_expands_into_a_void_as_the_exact_fan(starstate):
    errors = []
    for cells in (200, 800):
        final = starstate.run(in_a_void(
            {"eos": {"type": "ideal_gas", "gamma": 1.4}},
            [{"density": 1.4, "pressure": 1, "shape": slab(-2, 0)}],
            {"x": {"range": [-1.5, 6.5], "cells": cells}}, 1)).final
        exact = 1.4 * np.clip((5 - final.x) / 6, 0, 1)**5
        errors.append(np.abs(final["density"] - exact).mean() / exact.mean())
    print("fan", errors)
    assert errors[1] < min(0.01, errors[0] / 2.5)


def test_a_disc_flies_through_a_void_unchanged(starstate):
    axis = {"range": [0, 40], "cells": 40}
    disc = {"type": "sphere", "center": [10, 11], "radius": 7}
    run = starstate.run(in_a_void(
        COPPER, [{"density": 8960, "pressure": 0, "velocity": [4000, 3000], "shape": disc}],
        {"x": axis, "y": axis}, 5e-3))
    final = run.final
    x, y = final.coordinates()
    distance = np.hypot(x - 30, y - 26) - 7
    near = np.abs(distance) < 1
    print("disc", np.abs(final["level_set_matter"] - distance)[near].max())
    assert np.abs(final["level_set_matter"] - distance)[near].max() < 0.25
    assert np.abs(final["pressure"]).max() < 1e-8 * 8960 * 3930**2
    assert run.history["void.mass"].max() == 0
    assert run.summary["steps"] == np.ceil(5e-3 * (7000 + 3930) / 0.5)


def test_a_gap_closes_and_the_plates_meet_at_half_their_speed(starstate):
    state = {"density": 8960, "pressure": 0}
    final = starstate.run(in_a_void(
        COPPER, [{**state, "velocity": [2000], "shape": slab(-2, -0.0513)},
                 {**state, "shape": slab(0, 2)}],
        {"x": {"range": [-1, 1], "cells": 400}}, 1.5e-4)).final
    assert final["fraction_void"].max() == 0
    shocked = np.abs(final.x - 0.125) < 0.3
    np.testing.assert_allclose(final["pressure"][shocked], 8960 * 1000 * 5430, rtol=5e-3)
    front = crossing(final.x, final["velocity"][:, 0], 500)[-1]
    assert front == pytest.approx(5430 * (1.5e-4 - 0.0513 / 2000), abs=0.005)


@pytest.mark.parametrize("least", [None, 0, 2300])
def test_water_that_is_pulled_apart_opens(starstate, least):
    water = WATER if least is None else {**WATER, "min_pressure": least}
    state = {"density": 1000, "pressure": 1e5}
    run = starstate.run(in_a_void(
        water, [{**state, "velocity": [-1000], "shape": slab(-0.2, 0)},
                {**state, "velocity": [1000], "shape": slab(0, 0.2)}],
        {"x": {"range": [-1, 1], "cells": 400}}, 5e-4))
    assert run.final["density"][np.abs(run.final.x) < 0.1].max() < 10
    assert run.summary["steps"] < 1000 and run.summary["balance"]["largest_error"] < 1e-12


def test_the_level_set_refuses_a_void(starstate):
    deck = in_a_void(COPPER, [{"density": 8960, "pressure": 0, "shape": slab(0, 1)}],
                     {"x": {"range": [-1, 1], "cells": 20}}, 1e-5)
    assert "conservative" in starstate.check(deck, {"scheme.interface": "level_set"},
                                             status=2).stderr
