"""Two-material shock tubes against their exact solutions, with default settings."""

import numpy as np
import pytest

from harness import DECKS
from measures import crossing, orders
from starstate_tools import exact

AIR = {"type": "ideal_gas", "gamma": 1.4}
HELIUM = {"type": "ideal_gas", "gamma": 1.667}
WATER = {"type": "stiffened_gas", "gamma": 4.4, "p_c": 6e8}
TNT = {"type": "jwl", "omega": 0.28, "A1": 3.712e11, "A2": 3.23e9, "R1": 4.15, "R2": 0.95,
       "rho0": 1630}
COPPER = {"type": "mie_gruneisen", "rho0": 8960, "c0": 3930, "s": 1.5, "gamma0": 2.12}
GLASS = {"type": "mie_gruneisen", "rho0": 2204, "c0": 2220, "s": 1.61, "gamma0": 0.65}

# Each side's equation of state, density, velocity and pressure; then the end time.
TUBES = {
    "gas_gas": ((AIR, 1, 0, 500), (HELIUM, 1, 0, 0.2), 0.015),
    "water_air": ((WATER, 1000, 0, 1e9), (AIR, 50, 0, 1e5), 1.6e-4),
    "air_water": ((AIR, 1200, 0, 8e8), (WATER, 1000, 0, 1e5), 1.8e-4),
    "tnt_water": ((TNT, 1630, 0, 7.8e9), (WATER, 1000, 0, 1e5), 8e-5),
    "copper_glass": ((COPPER, 8960, 3000, 1e5), (GLASS, 2204, 0, 1e5), 6e-5),
    "glass_leaves_air": ((AIR, 1.2, 0, 1e5), (GLASS, 2204, 400, 1e5), 1.5e-4),
    "glass_outruns_air": ((AIR, 1.2, 0, 1e5), (GLASS, 2204, 1500, 1e5), 1.2e-4),
}


def tube(name, cells, axis=0, dimension=1):
    *sides, end = TUBES[name]
    along = np.eye(dimension)[axis]
    states = [{"material": side, "density": density, "velocity": speed * along,
               "pressure": pressure}
              for side, (_, density, speed, pressure) in zip(("left", "right"), sides)]
    states[1]["shape"] = {"type": "halfspace", "point": 0.5 * along, "normal": along}
    # Cells this wide add nothing to the Courant number.
    mesh = {"xyz"[a]: {"range": [0, 1], "cells": cells} if a == axis else
            {"range": [0, 1e20], "cells": 2} for a in range(dimension)}
    return {"mesh": mesh,
            "materials": {"left": {"eos": sides[0][0]}, "right": {"eos": sides[1][0]}},
            "initial": states, "time": {"end": end}, "checkpoint": False}


def errors(run, solution):
    """The mean error of each field, over the range of the exact one."""
    final = run.final
    found = {"density": final["density"], "velocity": final["velocity"][:, 0],
             "pressure": final["pressure"]}
    return [np.abs(values - np.interp(final.x, solution["x"], solution[name])).mean()
            / np.ptp(solution[name]) for name, values in found.items()]


@pytest.mark.parametrize("name", TUBES)
@pytest.mark.parametrize("flux", ["hllc", pytest.param("roe", marks=pytest.mark.validation),
                                  pytest.param("llf", marks=pytest.mark.validation)])
@pytest.mark.level_set
def test_a_tube_converges(starstate, name, flux):
    coarse, fine = (starstate.run(tube(name, cells), {"scheme.flux": flux})
                    for cells in (200, 1600))
    solution = exact.profile(fine, fine.final)
    found = [errors(run, solution) for run in (coarse, fine)]
    print(name, flux, found[1], orders(found) / 3)
    assert fine.summary["riemann"]["failures"] == 0
    assert max(found[1]) < 5e-3
    # A discontinuity allows first order at best. One cell's place decides the density's error.
    assert (orders(found)[0, 1:] / 3 > 0.6).all()


def cell_average_errors(run, solution):
    final = run.final
    within = final.faces[0][:-1, None] + np.outer(np.diff(final.faces[0]), np.arange(0.5, 32) / 32)
    found = {"density": final["density"], "velocity": final["velocity"][:, 0],
             "pressure": final["pressure"]}
    return [np.abs(values - np.interp(within, solution["x"], solution[name]).mean(axis=1)).mean()
            / np.ptp(solution[name]) for name, values in found.items()]


@pytest.mark.conservative
@pytest.mark.parametrize("name", TUBES)
@pytest.mark.parametrize("flux", ["hllc", pytest.param("roe", marks=pytest.mark.validation),
                                  pytest.param("llf", marks=pytest.mark.validation)])
def test_mixed_cells_converge_to_the_exact_averages(starstate, name, flux):
    runs = [starstate.run(tube(name, cells), {"scheme.flux": flux}) for cells in (200, 1600)]
    solution = exact.profile(runs[1], runs[1].final)
    found = [cell_average_errors(run, solution) for run in runs]
    print(name, flux, found[1], orders(found) / 3)
    assert runs[1].summary["riemann"]["failures"] == 0
    assert (orders(found)[0, 1:] / 3 > (0.55 if name == "glass_outruns_air" else 0.6)).all()
    assert max(found[1][:2]) < 5e-3
    # Glass that outruns its air drags the first cell of it along, and the jolt travels on as sound.
    assert found[1][2] < (0.02 if name == "glass_outruns_air" else 5e-3)


@pytest.mark.parametrize("scheme, shock", [({}, 0.38), ({"integrator": "rk2"}, 0.375),
                                           ({"interface": "level_set"}, 0.35)])
def test_a_burst_into_thin_air_runs_no_farther_ahead(starstate, scheme, shock):
    """A known limit: the exact shock is at 0.278."""
    final = starstate.run(DECKS / "thin_air_shock.yaml", {"scheme": scheme}).final
    print("thin air", scheme, crossing(final.x, final["pressure"], 1e4)[-1])
    assert 0.27 < crossing(final.x, final["pressure"], 1e4)[-1] < shock


@pytest.mark.parametrize("name, flux", [("gas_gas", "roe"), ("tnt_water", "llf"),
                                        ("copper_glass", "hllc")])
@pytest.mark.both_methods
def test_every_axis_gives_the_same(starstate, name, flux):
    """The limiter on a rim depends on the dimension, so a 1D run is close but not the same."""
    first, *others = (starstate.run(tube(name, 100, axis, 3), {"scheme.flux": flux})
                      for axis in range(3))
    for axis, run in enumerate(others, 1):
        for field in ("density", "pressure", "material"):
            np.testing.assert_allclose(np.swapaxes(run.final[field], 2, 2 - axis),
                                       first.final[field], rtol=1e-7)
    line = starstate.run(tube(name, 100), {"scheme.flux": flux}).final["pressure"]
    assert np.abs(first.final["pressure"][0, 0] - line).mean() < 5e-3 * line.max()


def test_the_papers_tube_has_its_star_densities(starstate):
    final = starstate.run("shock_tube", {"scheme.interface": "level_set"}).final
    glass = np.argmax(final["material"])
    # The start leaves an excess of entropy in the air's last cells, which refining only narrows.
    assert final["pressure"][glass - 1] == pytest.approx(15444.865, rel=0.02)
    assert final["density"][glass - 7:glass].mean() == pytest.approx(0.316039, rel=0.05)
    assert final["density"][glass + 3] == pytest.approx(2203.98284, abs=1e-3)
    assert final.faces[0][glass] == pytest.approx(2e-4 + 399.98 * 1.5e-7, abs=5e-6)
