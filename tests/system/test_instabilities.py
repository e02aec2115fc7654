"""A ripple that a formula draws grows as linear theory says."""

import numpy as np
import pytest
from scipy.optimize import brentq

from harness import load_deck
from measures import crossing
from small_shapes import GAS


def ripple(snapshot, material, axis):
    """The amplitude of the half cosine in the surface of a material that lies up the axis."""
    along, across = snapshot.faces[axis], snapshot.centres[1 - axis]
    if f"fraction_{material}" in snapshot:
        heights = -np.moveaxis(snapshot[f"fraction_{material}"], 1 - axis, 1) @ np.diff(along)
    else:
        rows = np.moveaxis(snapshot[f"level_set_{material}"], 1 - axis, 1)
        heights = np.array([crossing(snapshot.centres[axis], row)[0] for row in rows])
    return 2 * np.mean(heights * np.cos(np.pi * across / snapshot.faces[1 - axis][-1]))


def rayleigh_taylor(cells, rate):
    """Half a wave of length 1 in its growing mode, with g = 1 and sound near to incompressible."""
    height, k = 0.002, 2 * np.pi

    def layer(material, density, up):
        decay = f"exp({-up * k} * y)"
        return {"material": material, "density": density, "hydrostatic": [0, 0],
                "velocity": [{"formula": f"{up * rate * height} * sin(2 * pi * x) * {decay}"},
                             {"formula": f"{rate * height} * cos(2 * pi * x) * {decay}"}],
                "pressure": {"formula": f"50 + {up * density * rate**2 * height / k}"
                                        f" * cos(2 * pi * x) * {decay}"}}

    return {"mesh": {"x": {"range": [0, 0.5], "cells": cells // 2},
                     "y": {"range": [-0.75, 0.75], "cells": 3 * cells // 2}},
            "materials": {"light": GAS, "heavy": GAS}, "gravity": [0, -1],
            "initial": [layer("light", 1, -1),
                        {**layer("heavy", 3, 1),
                         "shape": {"formula": f"y > {height} * cos(2 * pi * x)"}}],
            "boundaries": "wall", "time": {"end": 1.2}, "output": {"interval": 0.2}}


@pytest.mark.parametrize("cells, error", [
    (32, 0.08), pytest.param(96, 0.025, marks=pytest.mark.validation)])
@pytest.mark.both_methods
def test_rayleigh_taylor_growth(starstate, cells, error):
    """The rate is sqrt(A g k), with an Atwood number A of 1/2."""
    rate = np.sqrt(np.pi)
    snapshots = starstate.run(rayleigh_taylor(cells, rate)).snapshots[2:]
    found = np.polyfit([shot.time for shot in snapshots],
                       np.log([ripple(shot, "heavy", 1) for shot in snapshots]), 1)[0]
    print("Rayleigh-Taylor", cells, found / rate - 1)
    assert found == pytest.approx(rate, rel=error)


def shock(gamma, density, ahead, behind):
    """From two pressures: the speed through the gas ahead, the jump of velocity, the density."""
    flux = np.sqrt(density * ((gamma + 1) * behind + (gamma - 1) * ahead) / 2)
    jump = (behind - ahead) / flux
    return flux / density, jump, flux / (flux / density - jump)


def richtmyer_meshkov_rate(height):
    """Of inputs/richtmyer_meshkov.yaml. Each rippled shock leaves a velocity along the surface.

    No pressure acts on the difference of the two gases' momenta along it, so that difference fixes
    the late, incompressible flow. The vorticity within the gases is negligible at Mach 1.2.
    """
    incident, wind, air = shock(1.4, 1.2, 1e5, 151333.3)
    star = brentq(lambda p: wind - shock(1.4, air, 151333.3, p)[1] - shock(1.09, 6, 1e5, p)[1],
                  151333.3, 1e6)
    reflected, slowing, light = shock(1.4, air, 151333.3, star)
    transmitted, drift, heavy = shock(1.09, 6, 1e5, star)
    momentum = (heavy * drift * (1 - transmitted / incident)
                + light * slowing * (1 + (reflected - wind) / incident))
    return 2 * np.pi / 0.06 * height * momentum / (heavy + light)


@pytest.mark.parametrize("cells, error", [
    (32, 0.26), pytest.param(128, 0.11, marks=pytest.mark.validation),
    pytest.param(384, 0.07, marks=pytest.mark.validation)])
def test_richtmyer_meshkov_growth(starstate, cells, error):
    """The ripple is lowered so that it stays linear, and is measured once its ringing has faded.

    The sheet of vorticity that drives it spreads over a few cells, so it converges from below.
    """
    height, width = 2e-4, 0.06 / cells
    deck = load_deck("richtmyer_meshkov")
    deck["initial"][2]["shape"]["formula"] = f"x > {height} * cos(2 * pi * y / 0.06)"
    deck["mesh"] = {"x": {"spacing": [[-0.4, 0.01], [-0.02, width], [0.15, width], [0.4, 0.01]]},
                    "y": {"range": [0, 0.03], "cells": cells // 2}}
    snapshots = starstate.run(deck, {"time.end": 1.6e-3}, ranks=2).snapshots[6:]
    found = np.polyfit([shot.time for shot in snapshots],
                       [ripple(shot, "sf6", 0) for shot in snapshots], 1)[0]
    print("Richtmyer-Meshkov", cells, found / richtmyer_meshkov_rate(height) - 1)
    assert found == pytest.approx(richtmyer_meshkov_rate(height), rel=error)
