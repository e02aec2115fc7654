"""Copper on glass, with neon around and between them."""

import numpy as np
import pytest
from scipy.optimize import brentq

from harness import load_deck
from measures import crossing, drift
from random_impacts import random_impact

NEON, GLASS, COPPER = range(3)


@pytest.mark.parametrize("gap", [0, 1.03e-3])
@pytest.mark.both_methods
def test_a_planar_impact_reaches_the_exact_state(starstate, gap):
    deck = load_deck("impact")
    deck["initial"][1]["shape"] = {"type": "halfspace", "point": [0], "normal": [1]}
    deck["initial"][2]["shape"] = {"type": "halfspace", "point": [-gap], "normal": [-1]}
    run = starstate.run({**deck, "mesh": {"x": {"range": [-0.02, 0.02], "cells": 400}},
                         "boundaries": {}, "time": {"end": 2e-6}, "output": {}})
    final = run.final
    assert not (final["material"] == NEON).any()
    contact = np.argmax(final["material"] == GLASS)
    near = slice(contact - 20, contact + 20)
    print("planar", gap, np.abs(final["pressure"][near] / 51.16e9 - 1).max(),
          np.abs(final["velocity"][near, 0] / 2959.9 - 1).max())
    np.testing.assert_allclose(final["pressure"][near], 51.16e9, rtol=5e-3)
    np.testing.assert_allclose(final["velocity"][near, 0], 2959.9, rtol=5e-3)


def fronts(snapshot):
    """On the axis, in mm: the copper's front, and the middle and the foot of the glass's shock."""
    pressure = snapshot["pressure"][0]
    shocked = pressure[snapshot["material"][0] == GLASS].max()
    return (1e3 * crossing(snapshot.x, snapshot["level_set_copper"][0])[-1],
            *(1e3 * crossing(snapshot.x, pressure, level)[-1] for level in (shocked / 2, 1e6)))


@pytest.mark.both_methods
def test_the_coarse_impact(starstate):
    run = starstate.run("impact")
    print("impact", run.summary["steps"], drift(run, "copper.mass"), drift(run, "glass.mass"),
          fronts(run.nearest(2e-6)))
    assert run.summary["riemann"]["failures"] == 0
    if starstate.interface == "conservative":
        assert run.summary["steps"] <= 590 and run.summary["balance"]["largest_error"] < 1e-12
    else:
        assert run.summary["steps"] <= 620
        assert max(drift(run, "copper.mass"), drift(run, "glass.mass")) < 0.01
    for snapshot in run.snapshots[1:]:
        for row in snapshot["material"][snapshot.y < 3e-3]:
            assert row[np.flatnonzero(row == COPPER)[-1] + 1] == GLASS
    middle = 9.21 if starstate.interface == "conservative" else 9.1
    assert fronts(run.nearest(2e-6))[:2] == pytest.approx([5.38, middle], abs=0.06)


@pytest.mark.validation
@pytest.mark.both_methods
def test_the_fronts_converge(starstate):
    found = np.array([fronts(starstate.run("impact", {
        "mesh.x": {"range": [-0.012, 0.012], "cells": 96 * fineness},
        "mesh.y": {"range": [0, 0.012], "cells": 48 * fineness}, "time.end": 2e-6}, ranks=2).final)
        for fineness in (1, 2, 4, 8)])
    print("fronts", found)
    copper, middle, foot = found.T
    # The fronts lie within one of the deck's cells of their limits, and the foot closes in.
    assert np.ptp(copper) < 0.25 and np.ptp(middle) < 0.25
    assert (np.diff(foot - middle) < 0).all() and foot[-1] - middle[-1] < (
        0.1 if starstate.interface == "level_set" else 0.12)


def planar_pressure(speed):
    """Where the Hugoniots of copper and glass meet."""
    def in_glass(velocity):
        half = (3.9 + 1) / 4 * velocity
        return 2204 * velocity * (half + np.sqrt(half**2 + 3.9 * 2.62e9 / 2204))

    def in_copper(change):
        return 8960 * change * (3930 + 1.5 * change)

    return in_glass(brentq(lambda u: in_glass(u) - in_copper(speed - u), 0, speed))


def fastest_solid(run):
    return max(np.linalg.norm(shot["velocity"], axis=-1)[shot["density"] > 100].max()
               for shot in run.snapshots)


def assert_no_burst(run, speed, mass_error):
    """A spurious burst shows in the pressure, the speeds and the steps."""
    pressure = max(shot["pressure"].max() for shot in run.snapshots) / planar_pressure(speed)
    masses = drift(run, "copper.mass"), drift(run, "glass.mass")
    print(speed, run.summary["steps"], masses, pressure, fastest_solid(run) / speed)
    assert run.summary["status"] == "end_time" and run.summary["riemann"]["failures"] == 0
    assert run.summary["steps"] < 350 + 0.15 * speed
    # A rounded nose meets the glass obliquely, which can give a little more.
    assert pressure < 1.25
    assert fastest_solid(run) < 3 * speed
    assert max(masses) < mass_error
    if run.summary["deck"]["scheme"]["interface"] == "conservative":
        assert run.summary["balance"]["largest_error"] < 1e-10 and pressure < 1.1


@pytest.mark.validation
@pytest.mark.parametrize("flux", ["llf", "hllc", "roe"])
@pytest.mark.parametrize("speed", [1000, 4000, 8000, 12000])
@pytest.mark.both_methods
def test_other_impacts_finish_with_the_same_settings(starstate, speed, flux):
    changes = {"initial.2.velocity": [speed, 0], "scheme.flux": flux, "output.interval": 1e-7}
    run = starstate.run("impact", changes, ranks=2)
    assert_no_burst(run, speed, 0.01 if speed <= 4000 else 0.05)


@pytest.mark.both_methods
def test_the_oblique_impact(starstate):
    run = starstate.run("impact_oblique", {"output.interval": 1e-7})
    # By the level set the copper gains 0.9%, give or take 0.1 with any small change of the input.
    assert_no_burst(run, 4000, 0.015)
    assert run.summary["steps"] < (165 if starstate.interface == "conservative" else 350)


@pytest.mark.validation
@pytest.mark.level_set
def test_random_impacts_finish_and_keep_their_mass_and_energy(starstate):
    errors = []
    for seed in range(40):
        deck = random_impact(seed)
        run = starstate.run({**deck, "output": {}}, ranks=2)
        assert run.summary["status"] == "end_time", seed
        assert run.summary["riemann"]["failures"] == 0, seed
        energy = sum(run.history[f"{name}.energy"] for name in deck["materials"])
        speed = np.linalg.norm(deck["initial"][2]["velocity"])
        kinetic = 0.5 * run.history["projectile.mass"][0] * speed**2
        errors.append([drift(run, "projectile.mass"), drift(run, "target.mass"),
                       np.abs(energy - energy[0]).max() / kinetic])
    print("random", np.median(errors, axis=0), np.max(errors, axis=0))
    assert (np.median(errors, axis=0) < [0.03, 0.01, 0.04]).all()
    assert np.max(errors) < 0.3


@pytest.mark.validation
def test_the_rod_flies_undeformed_behind_its_bow_shock(starstate):
    run = starstate.run("flight", ranks=2)
    final = run.final
    x, y = final.coordinates()
    centre = np.clip(x - 1000 * final.time, -0.03, -0.006) + 1000 * final.time
    capsule = np.hypot(x - centre, y) - 0.005
    near = np.abs(capsule) < 2.5e-4
    shape_error = np.abs(final["level_set_copper"] - capsule)[near].max()
    # Rayleigh's pitot formula.
    gamma, mach_squared = 1.667, 1000**2 * 0.82 / 1.667e5
    pitot = 1e5 * ((gamma + 1) / 2 * mach_squared) ** (gamma / (gamma - 1)) / (
        (2 * gamma * mach_squared - gamma + 1) / (gamma + 1)) ** (1 / (gamma - 1))
    nose = final["pressure"][0, np.flatnonzero(final["material"][0] == 1)[-1] + 1]
    print("flight", shape_error, nose / pitot)
    assert shape_error < 1.25e-4 and nose == pytest.approx(pitot, rel=0.03)
