"""The known failures of upwind schemes in strong shocks, each against its exact solution."""

import numpy as np
import pytest

from harness import assert_identical
from measures import crossing, drift

each_flux = pytest.mark.parametrize("flux", ["hllc", "roe"])


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.validation)


def gas(density, pressure, velocity=0, **keys):
    return {"material": "gas", "density": density, "pressure": pressure, "velocity": velocity,
            **keys}


def deck(gamma, mesh, initial, **sections):
    return {"mesh": mesh, "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": gamma}}},
            "initial": initial, "checkpoint": False, **sections}


def axis(length, cells):
    return {"range": [0, length], "cells": cells}


def pitot_ratio(mach, gamma):
    """Rayleigh's formula for the stagnation pressure behind a shock, over that of the stream."""
    behind = (2 * gamma * mach**2 - gamma + 1) / (gamma + 1)
    return behind * ((gamma + 1) * mach**2 / (2 * behind)) ** (gamma / (gamma - 1))


@each_flux
@pytest.mark.parametrize("mach, gamma", [(10, 1.4), slow(3, 1.4), slow(20, 1.4), slow(10, 1.15)])
def test_a_bow_shock_has_no_carbuncle(starstate, flux, mach, gamma):
    wind = gas(0.012, 1e3, [mach * np.sqrt(gamma * 1e3 / 0.012), 0])
    ball = {"material": "tungsten", "density": 19200, "pressure": 1e3,
            "shape": {"type": "sphere", "center": [0, 0], "radius": 0.0125}}
    mesh = {"geometry": "axisymmetric", "x": {"range": [-0.02, 0], "cells": 80},
            "y": axis(0.025, 100)}
    problem = deck(gamma, mesh, [wind, ball], boundaries={"x_min": wind}, scheme={"flux": flux},
                   time={"end": 5e-4 / mach}, output={"probes": {"nose": [-0.0127, 0]}})
    problem["materials"]["tungsten"] = {
        "eos": {"type": "mie_gruneisen", "rho0": 19200, "c0": 4030, "s": 1.24, "gamma0": 1.67}}
    probes = starstate.run(problem).probes
    # The thin shock layer of a soft gas rings until then, after the sudden start.
    nose = probes["nose.pressure"][probes["time"] > 2.5e-4 / mach] / 1e3 / pitot_ratio(mach, gamma)
    print("nose", flux, mach, gamma, nose.min(), nose.max())
    assert np.abs(nose - 1).max() < 0.04


def duct(mach, gamma, cells, along):
    """A plane shock passes one cell that is 0.1% too dense. Sound has unit speed ahead of it."""
    forward = np.eye(len(cells))[along]
    compression = (gamma + 1) * mach**2 / ((gamma - 1) * mach**2 + 2)
    behind = gas(gamma * compression, (2 * gamma * mach**2 - gamma + 1) / (gamma + 1),
                 mach * (1 - 1 / compression) * forward)
    corner = np.where(forward, 15, np.array(cells) // 2)
    initial = [gas(gamma, 1, 0 * forward),
               {**behind, "shape": {"type": "halfspace", "point": 10 * forward,
                                    "normal": -forward}},
               gas(1.001 * gamma, 1, 0 * forward,
                   shape={"type": "box", "min": corner, "max": corner + 1})]
    name = "xyz"[along]
    return deck(gamma, {a: axis(n, n) for a, n in zip("xyz", cells)}, initial,
                boundaries={"default": "symmetry", f"{name}_min": behind, f"{name}_max": "outflow"},
                time={"end": 0.9 * cells[along] / mach})


def spread_across(run, along):
    density = np.moveaxis(run.final["density"].T, along, 0)
    sections = density.reshape(len(density), -1)
    return (np.ptp(sections, axis=1) / sections.mean(axis=1)).max()


@each_flux
@pytest.mark.parametrize("mach, gamma, cfl, cells", [
    (6, 1.4, 0.5, (400, 20)), slow(6, 1.4, 0.2, (400, 20)), slow(2, 1.4, 0.7, (20, 400)),
    slow(10, 1.1, 0.5, (400, 20)), slow(100, 1.4, 0.5, (8, 8, 300))])
def test_a_plane_shock_stays_plane(starstate, flux, mach, gamma, cfl, cells):
    along = np.argmax(cells)
    run = starstate.run(duct(mach, gamma, cells, along), {"scheme.flux": flux, "time.cfl": cfl})
    print("across the duct", flux, mach, gamma, cfl, spread_across(run, along))
    assert spread_across(run, along) < 1e-3


@pytest.mark.validation
@pytest.mark.parametrize("integrator, bound", [("hancock", 1e-3), ("rk2", 0.015), ("rk3", 1e-3)])
def test_a_long_step_leaves_little_pattern_in_a_shock(starstate, integrator, bound):
    run = starstate.run(duct(3, 1.4, (400, 20), 0),
                        {"scheme.integrator": integrator, "time.cfl": 0.9})
    print("across the duct", integrator, spread_across(run, 0))
    assert spread_across(run, 0) < bound


@each_flux
@pytest.mark.parametrize("gamma, speed, cfl", [(1.01, 30, 0.5), (1.001, 10, 0.1), (1.05, 1e3, 0.9)])
def test_a_nearly_isothermal_shock_leaves_a_wall(starstate, flux, gamma, speed, cfl):
    half = (gamma + 1) / 4 * speed
    inflow = half + np.sqrt(half**2 + gamma)  # Relative to the shock.
    density = inflow / (inflow - speed)
    final = starstate.run(deck(gamma, {"x": axis(1, 40)}, [gas(1, 1, -speed)],
                               boundaries={"x_min": "wall"}, scheme={"flux": flux},
                               time={"end": 0.5 / (inflow - speed), "cfl": cfl})).final
    [front] = crossing(final.x, final["density"], density / 2)
    behind = [np.median(final[name][:20]) for name in ("density", "pressure")]
    print("wall", flux, gamma, front, behind)
    assert front == pytest.approx(0.5, abs=1 / 40)
    assert behind == pytest.approx([density, 1 + inflow * speed], rel=0.02)


@each_flux
@pytest.mark.parametrize("geometry, gamma, cells", [
    ("spherical", 5 / 3, 100), ("spherical", 5 / 3, 400), ("spherical", 1.2, 200),
    ("axisymmetric", 5 / 3, 100)])
def test_nohs_implosion_has_no_spike_at_its_centre(starstate, flux, geometry, gamma, cells):
    mesh, inward, dimension = {"x": axis(1.2, cells)}, [-1], 3
    if geometry == "axisymmetric":
        mesh, inward, dimension = {"x": axis(100, 1), "y": mesh["x"]}, [0, -1], 2
    final = starstate.run(deck(gamma, {"geometry": geometry, **mesh}, [gas(1, 1e-6, inward)],
                               scheme={"flux": flux}, time={"end": 0.6})).final
    density = final["density"].ravel() / ((gamma + 1) / (gamma - 1)) ** dimension
    shocked = density[final.centres[-1] < 0.9 * 0.3 * (gamma - 1)]
    print("noh", flux, geometry, gamma, cells, density[0], density.max(), shocked.mean())
    assert density.max() < 1.1 and shocked.mean() > 0.85


@each_flux
def test_a_supersonic_shear_layer_on_a_contact_stays_sharp(starstate, flux):
    upper = {"type": "halfspace", "point": [0, 0.5], "normal": [0, 1]}
    run = starstate.run(deck(1.4, {"x": axis(1, 8), "y": axis(1, 16)},
                             [gas(1, 1, [5, 0]), gas(10, 1, [-5, 0], shape=upper)],
                             boundaries={"default": "periodic"}, scheme={"flux": flux},
                             time={"max_steps": 50}))
    for name in ("density", "velocity"):
        np.testing.assert_allclose(run.final[name], run.initial[name], atol=1e-10)


def blast(dimension, cells, end):
    """Sedov's cylindrical explosion reaches 0.75 at time 1 (Kamm and Timmes's energy)."""
    rest, radius = [0] * dimension, 5 / cells
    charge = gas(1, 0.4 * 0.311357 / (np.pi * radius**2), rest,
                 shape={"type": "sphere", "center": rest, "radius": radius})
    return deck(1.4, {name: axis(1, cells) for name in "xyz"[:dimension]},
                [gas(1, 1e-5, rest), charge], boundaries={"default": "symmetry"}, time={"end": end})


def test_a_blast_is_as_strong_along_the_axes_as_between_them(starstate):
    run = starstate.run(blast(2, 100, 1))
    density, x = run.final["density"], run.final.x
    fronts = crossing(x, density[0], 2.5)[-1], crossing(np.sqrt(2) * x, np.diag(density), 2.5)[-1]
    print("blast", fronts, density[0].max(), np.diag(density).max())
    assert x[density[0].argmax()] == pytest.approx(0.75, abs=0.01)
    assert fronts[0] == pytest.approx(fronts[1], abs=0.01)
    assert np.diag(density).max() == pytest.approx(density[0].max(), rel=0.05)
    assert max(drift(run, "gas.mass"), drift(run, "gas.energy")) < 1e-11


@pytest.mark.parametrize("dimension, cells, ranks", [(2, 30, 4), (3, 15, 8)])
def test_a_blast_does_not_depend_on_the_ranks(starstate, dimension, cells, ranks):
    problem = blast(dimension, cells, 2.5)  # By then the shock has met the far corner.
    assert_identical(starstate.run(problem, ranks=ranks).final, starstate.run(problem).final)
