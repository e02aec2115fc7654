"""Viscosity and conduction across an interface, in whole runs of two layers of gas."""

import numpy as np
import pytest

from harness import assert_identical

INTERFACE = 0.37
LOWER, UPPER = 0.25, 1.0  # The layers' viscosities, and their conductivities.


def layers(cells, bottom, top):
    def gas(coefficient):
        return {"eos": {"type": "ideal_gas", "gamma": 1.4}, "temperature": {"cv": 1},
                "viscosity": coefficient, "conductivity": coefficient}

    state = {"density": 1, "pressure": 0.4}  # T = 1.
    return {
        "mesh": {"x": {"range": [0, 3], "cells": 3}, "y": {"range": [0, 1], "cells": cells}},
        "materials": {"lower": gas(LOWER), "upper": gas(UPPER)},
        "initial": [
            {"material": "lower", **state},
            {"material": "upper", **state,
             "shape": {"type": "halfspace", "point": [0, INTERFACE], "normal": [0, 1]}}],
        "boundaries": {"default": "periodic", "y_min": {"type": "wall", **bottom},
                       "y_max": {"type": "wall", **top}},
        "time": {"end": 5},
    }


def resistance(y, snapshot):
    """The integral of dy / coefficient. The layers' expansion has moved their interface."""
    interface = np.interp(0, -snapshot["level_set_upper"][:, 0], snapshot.y)
    return np.minimum(y, interface) / LOWER + np.maximum(y - interface, 0) / UPPER


@pytest.mark.both_methods
def test_couette_flow_and_its_frictional_heating_converge(starstate):
    """With k = mu, T + u^2 / 2 is linear in u, as Crocco and Busemann found for one fluid."""
    speed, errors = 0.2, []
    for cells in (8, 32):
        deck = layers(cells, {"temperature": 1}, {"temperature": 1, "velocity": [speed, 0]})
        final = starstate.run(deck).final
        u = speed * resistance(final.y, final) / resistance(1, final)
        np.testing.assert_allclose(final["velocity"][:, 0, 0], u, atol=1e-4 * speed)
        heating = u * (speed - u) / 2
        errors.append(np.abs(final["temperature"][:, 0] - 1 - heating).max() / heating.max())
    print("errors of the heating:", errors)
    assert errors[1] < min(0.01, errors[0] / 8)


@pytest.mark.both_methods
def test_conduction_reaches_its_steady_profile(starstate):
    final = starstate.run(layers(12, {"temperature": 1}, {"temperature": 1.2})).final
    exact = 1 + 0.2 * resistance(final.y, final) / resistance(1, final)
    assert final["temperature"][:, 0] == pytest.approx(exact, abs=1e-4)


@pytest.mark.both_methods
def test_diffusion_ignores_the_rank_count(starstate):
    deck = layers(12, {"temperature": 1.5}, {"velocity": [0.3, 0]})
    deck["mesh"]["x"] = {"range": [0, 1], "cells": 12}
    deck["initial"].append({"material": "lower", "density": 3, "pressure": 0.6,
                            "shape": {"type": "sphere", "center": [0.4, 0.7], "radius": 0.2}})
    deck["time"]["end"] = 0.1
    assert_identical(starstate.run(deck).final, starstate.run(deck, ranks=4).final)


@pytest.mark.parametrize("side, ranks", [("periodic", 1), ("symmetry", 4)])
def test_substeps_around_a_moving_drop_keep_the_balance(starstate, side, ranks):
    deck = layers(12, {}, {})
    deck["mesh"]["x"] = {"range": [0, 1], "cells": 12}
    deck["initial"][1].update(density=3, pressure=0.6, velocity=[0.3, 0.1],
                              shape={"type": "sphere", "center": [0.7, 0.5], "radius": 0.27})
    run = starstate.run({**deck, "boundaries": {"default": side},
                         "time": {"end": 0.2, "step": 5e-3}}, ranks=ranks)
    assert run.summary["balance"]["largest_error"] < 1e-12
