"""Long steps, against theory and against explicit steps. slow_decks.py has the decks."""

import re

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from harness import assert_identical, load_deck, peak_bytes
from slow_decks import (AIR, GRAVITY, WATER, ball, box, gresho, random_slow_deck, ripple,
                        rising_sphere, splash, swelling_bubble, tank)

EXPLICIT = {"time.long_steps": False}


def run_long(starstate, deck, overrides=(), **options):
    """Asserts that long steps have covered most of the time, and that the books balance."""
    run = starstate.run(deck, overrides, **options)
    summary = run.summary
    assert summary["substeps"] > 2 * (summary["steps"] - summary["long_steps"])
    assert summary["balance"]["largest_error"] < 1e-10
    return run


def top_speed(snapshot):
    return np.linalg.norm(snapshot["velocity"], axis=-1).max()


def keller_miksis():
    """The largest radius and the period of swelling_bubble()."""
    sound = np.sqrt(7.15 * (3.309e8 + 1e5) / 1000)

    def rates(_, state):
        radius, speed = state
        gas = 2e6 * (0.2 / radius) ** 4.2
        mach = speed / sound
        push = ((1 + mach) * (gas - 1e5) - 4.2 * gas * mach) / 1000
        return speed, (push - 1.5 * (1 - mach / 3) * speed**2) / ((1 - mach) * radius)

    turns = solve_ivp(rates, [0, 0.16], [0.2, 1e-9], events=lambda _, state: state[1], rtol=1e-9,
                      atol=1e-12)
    return turns.y_events[0][0][0], turns.t_events[0][1]


@pytest.mark.parametrize("dimension", [1, 2])
def test_a_bubbles_cycle_is_keller_and_miksiss(starstate, dimension):
    run = run_long(starstate, swelling_bubble(dimension, 12.3), {"output.times": [0.12]})
    found = run.summary["bubbles"]["air"]
    print("cycle", found, keller_miksis(), run.summary["steps"])
    np.testing.assert_allclose([found["largest_radius"], found["period"]], keller_miksis(),
                               rtol=0.003)
    assert run.summary["steps"] < 700 and "long ones" in run.stdout
    assert found["largest_radius"] > run.history["air.radius"].max()
    if dimension == 2:
        air = run.snapshots[1]["fraction_air"]
        radii = [air[0].sum(), air[:, 0].sum(), np.sqrt(2) * np.trace(air)]
        print("roundness", radii)
        assert np.ptp(radii) < 0.015 * np.mean(radii)


def test_a_gauge_reads_the_shock_and_the_pulse_of_explicit_steps(starstate):
    runs = [starstate.run(swelling_bubble(1, 12.3), {**settings, "output.peak_pressure": True})
            for settings in ({}, EXPLICIT)]

    def numbers(run):
        time, pressure = run.probes["time"], run.probes["gauge.pressure"] - 1e5
        late = np.where(time > 0.1, np.maximum(pressure, 0), 0)
        shock = run.summary["probes"]["gauge"]
        return [shock["peak_overpressure"], shock["impulse"], late.max(),
                0.5 * np.diff(time) @ (late[1:] + late[:-1])]

    print("gauge", *map(numbers, runs))
    np.testing.assert_allclose(*map(numbers, runs), rtol=0.02)
    assert np.diff(runs[0].probes["time"]).max() < 0.3 * runs[0].history["dt"].max()
    assert (np.diff(runs[0].probes["time"]) > 0).all()
    # Beyond the gauge the cells grow, and the ripples behind the front add to its 1 / r.
    far = (runs[0].final.x > 0.9) & (runs[0].final.x < 10)
    peaks = [(run.final["peak_pressure"] - 1e5)[far] for run in runs]
    assert (0.95 * peaks[1] < peaks[0]).all()
    excess = (peaks[0] * runs[0].final.x[far] / (1.9e6 * 0.2)).max()
    print("peaks", excess)
    assert excess < 1.25


def test_a_vortex_keeps_its_energy_at_any_mach_number(starstate):
    def kept(mach):
        energy = starstate.run(gresho(mach)).history["kinetic_energy"]
        return energy[-1] / energy[0]

    found = [kept(mach) for mach in (0.1, 0.01, 0.001)]
    print("gresho", found)
    assert min(found) > 0.94 and max(found) < 1 and np.ptp(found) < 0.015


@pytest.mark.parametrize("density", [10, 500, 7850])
def test_a_free_sphere_has_half_the_waters_mass_added(starstate, density):
    run = run_long(starstate, rising_sphere(density))
    found = np.polyfit(run.history["time"], run.history["ball.velocity_x"], 1)[0]
    theory = GRAVITY * (1000 - density) / (density + 500)
    print("sphere", found / theory, run.summary["steps"])
    assert found == pytest.approx(theory, rel=0.03)


@pytest.mark.parametrize("level", [0.5, 0.513, 0.55])
def test_a_ripple_neither_grows_nor_stirs_the_air(starstate, level):
    deck, frequency = ripple(0.02, level)
    period = float(2 * np.pi / frequency)
    run = run_long(starstate, deck, {"time.end": 20 * period, "output.interval": period})
    time, energy = run.history["time"], run.history["kinetic_energy"]
    kept = np.sqrt(energy[time > 19 * period].max() / energy[0])
    first = (time > 0.6 * period) & (time < 0.9 * period)
    fastest = max(top_speed(shot) for shot in run.snapshots)
    print("ripple", kept, time[first][energy[first].argmin()] / period / 0.75, fastest)
    assert 0.3 < kept < 1.02 and fastest < 0.05
    assert time[first][energy[first].argmin()] == pytest.approx(0.75 * period, rel=0.03)


@pytest.mark.parametrize("changes", [
    {}, {"above": "nothing"}, {"level": 0.5}, {"cells": (6, 5, 12)},
    {"boundaries": {"default": "farfield"}}, {"boundaries": {"default": "outflow"}},
    {"bodies": {"stone": {"shape": ball([0.43, 0.21], 0.17)}}},
    {"bodies": {"pier": {"shape": {"type": "box", "min": [0.3, -1], "max": [0.61, 2]}}}}])
def test_still_water_stays_still(starstate, changes):
    final = run_long(starstate, tank(**changes), {"time.end": 0.2}).final
    print("still", top_speed(final))
    assert top_speed(final) < 1e-4 * GRAVITY * final.time


@pytest.mark.parametrize("around", ["air", "nothing"])
def test_a_drop_is_carried_unchanged(starstate, around):
    deck = tank(above=around, gravity=[0, 0], boundaries={"default": "periodic"})
    for region in deck["initial"]:
        if region.pop("hydrostatic", None) is not None:
            region["velocity"] = [4, -2]
    deck["initial"][1]["shape"] = ball([0.5, 0.5], 0.27)
    run = run_long(starstate, deck)
    water = run.final["fraction_water"]
    misplaced = np.abs(water - run.initial["fraction_water"]).sum() / water.sum()
    print("drop", misplaced)
    assert misplaced < 0.05
    assert np.abs(run.final["velocity"][water > 0.01][:, :2] - [4, -2]).max() < 1e-6


@pytest.mark.parametrize("seed", range(6))
def test_a_splash_has_no_more_energy_than_its_drop_brought(starstate, seed):
    deck, available = splash(seed)
    energy = run_long(starstate, deck).history["kinetic_energy"]
    print("splash", energy.max() / available)
    assert energy.max() < 0.8 * available


def test_a_stretched_drop_leaves_into_a_void_at_its_own_speed(starstate):
    deck = tank(above="nothing", gravity=[0, 0], boundaries={"default": "farfield"})
    deck["materials"]["water"] = {**WATER, "min_pressure": 0}
    deck["initial"][1] = {"material": "water", "density": 1000, "pressure": 0,
                          "velocity": [{"formula": "1 + 0.1 * x"}, 0],
                          "shape": ball([0.6, 0.5], 0.3)}
    final = run_long(starstate, deck, {"time.end": 0.4}).final
    assert final["fraction_water"][:, -1].max() > 0.9 and top_speed(final) < 1.1


def test_a_surface_at_a_far_field_stays_calm(starstate):
    deck = tank(0.52, boundaries={"default": "wall", "x_max": "farfield"}, time={"end": 2})
    deck["initial"].append({**deck["initial"][0], "velocity": [0, -0.3],
                            "shape": ball([0.5, 0.8], 0.1)})
    energy = run_long(starstate, deck).history["kinetic_energy"]
    assert energy.max() < 1.01 * energy[0]


@pytest.mark.parametrize("outlet", ["outflow", "farfield"])
def test_an_inflow_pushes_its_material_through(starstate, outlet):
    water = {"density": 1000, "pressure": 1e5, "velocity": [2, 0]}
    run = run_long(starstate, {
        "mesh": box([40, 4]), "materials": {"water": WATER, "dye": WATER},
        "initial": [{"material": "water", **water}], "time": {"end": 0.3},
        "boundaries": {"default": "wall", "x_max": outlet,
                       "x_min": {"type": "inflow", "material": "dye", **water}}})
    assert run.history["dye.volume"][-1] == pytest.approx(0.6, rel=1e-8)


def test_a_pulse_from_a_side_ends_the_long_steps(starstate):
    pulse = "1e5 + 100 * exp(-((t - 0.05) / 2e-4)^2)"
    deck = {"mesh": box([200]), "materials": {"air": AIR}, "time": {"end": 0.052},
            "initial": [{"material": "air", "density": 1.2, "pressure": 1e5}],
            "boundaries": {"x_max": "farfield",
                           "x_min": {"type": "inflow", "material": "air", "density": 1.2,
                                     "pressure": {"formula": pulse}}}}
    runs = run_long(starstate, deck), starstate.run(deck, EXPLICIT)
    np.testing.assert_allclose(*(run.final["pressure"] for run in runs), atol=0.5)
    assert runs[0].final["pressure"].max() > 1e5 + 45


@pytest.mark.parametrize("start", [0.05, 0.0501, 0.0502])
def test_a_pistons_brief_shake_is_not_passed_over(starstate, start):
    """Its mean is zero. The wave has rho c times its speed."""
    table = [[0, 0], [start, 0], [start + 1e-4, 0.01], [start + 3e-4, -0.01], [start + 4e-4, 0]]
    run = run_long(starstate, {
        "mesh": box([200]), "materials": {"water": WATER}, "time": {"end": 0.051},
        "initial": [{"material": "water", "density": 1000, "pressure": 1e5}],
        "bodies": {"piston": {"shape": {"type": "halfspace", "point": [0.102], "normal": [-1]},
                              "velocity": [{"table": table}]}},
        "boundaries": {"default": "farfield"}, "output": {"probes": {"gauge": [0.2]}}})
    assert np.ptp(run.probes["gauge.pressure"]) == pytest.approx(2 * 1.538e6 * 0.01, rel=0.05)


def test_a_thin_periodic_axis_costs_no_substeps(starstate):
    def substeps(side):
        deck = tank(cells=(8, 1, 8), boundaries={"default": "wall", "y_min": side, "y_max": side})
        return starstate.run(deck, {"mesh.y.range": [0, 1e-4]}).summary["substeps"]

    assert substeps("periodic") == substeps("wall") > 0


def test_viscosity_damps_a_shear_wave(starstate):
    deck = {"mesh": box([32, 4]), "materials": {"water": {**WATER, "viscosity": 50}},
            "initial": [{"material": "water", "density": 1000, "pressure": 1e5,
                         "velocity": [1, {"formula": "sin(2 * pi * x)"}]}],
            "boundaries": {"default": "periodic"}, "time": {"end": 0.5},
            "output": {"tracers": {"speck": [0.1, 0.5]}}}
    run = run_long(starstate, deck)
    exact = np.exp(-0.05 * 4 * np.pi**2 * 0.5) * np.sin(2 * np.pi * (run.final.x - 0.5))
    np.testing.assert_allclose(run.final["velocity"][0, :, 1], exact, atol=0.01)
    assert run.tracers["speck.x"][-1] == pytest.approx(0.6)


@pytest.mark.parametrize("seed", range(6))
def test_a_random_slow_deck_agrees_with_its_explicit_run(starstate, seed):
    deck = random_slow_deck(seed)
    runs = starstate.run(deck), starstate.run(deck, EXPLICIT)
    assert runs[0].summary["long_steps"] > 0 and runs[0].summary["balance"]["largest_error"] < 1e-10
    volumes = [np.interp(np.linspace(0, 0.012, 50), run.history["time"], run.history["air.volume"])
               for run in runs]
    print("random", np.abs(volumes[0] - volumes[1]).max() / np.ptp(volumes[1]),
          [run.summary["steps"] for run in runs])
    assert np.abs(volumes[0] - volumes[1]).max() < 0.06 * np.ptp(volumes[1])


@pytest.mark.parametrize("seed, ranks", [(1, 3), (2, 2), (3, 8), (4, 3)])
def test_the_ranks_and_a_restart_change_no_bit(starstate, seed, ranks):
    deck = random_slow_deck(seed)
    deck["output"] = {"peak_pressure": True, "probes": {"gauge": [0.8] * (len(deck["mesh"]) - 1)}}
    whole = starstate.run(deck)
    steps = whole.summary["steps"]
    assert whole.history["dt"][-4] > 3 * whole.history["dt"][1]
    for number, most in enumerate([20, steps - 3, steps + 1]):
        parts = starstate.run(deck, {"time.max_steps": most, "checkpoint.steps": most},
                              output="parts", flags=["--restart"] * (number > 0),
                              ranks=[1, ranks, 2][number])
    assert_identical(whole.final, parts.final)
    np.testing.assert_array_equal(whole.probes["gauge.pressure"], parts.probes["gauge.pressure"])
    assert parts.summary["long_steps"] == whole.summary["long_steps"]


@pytest.mark.parametrize("settings", [EXPLICIT, {"time.step": 1e-5},
                                      {"scheme.interface": "level_set"}])
def test_some_settings_keep_the_steps_explicit(starstate, settings):
    summary = starstate.run(tank(), {**settings, "time.end": 2e-3}).summary
    assert summary["long_steps"] == summary["substeps"] == 0


def test_a_solid_keeps_them_explicit_and_says_so(starstate):
    deck = tank(time={"end": 2e-3})
    deck["materials"]["water"] = {**WATER, "spall_stress": 1e7}
    run = starstate.run(deck)
    assert run.summary["long_steps"] == 0 and "a solid allows no long ones" in run.stdout
    assert "a solid allows no long ones" in starstate.check(deck).stdout


def test_check_foresees_the_long_steps_and_their_memory(starstate):
    deck = swelling_bubble(2, earlier_meshes=[
        {"geometry": "spherical", "center": [0, 0], "x": {"range": [0, 0.5], "cells": 100}}])
    foreseen = float(re.search(r"about (\d+) long ones", starstate.check(deck).stdout)[1])
    assert 1 / 3 < foreseen / run_long(starstate, deck).summary["long_steps"] < 3

    large, tiny = (starstate.deck_file({**tank(cells=(cells, cells)), "time": {
        "end": 10, "max_steps": 34}}) for cells in (500, 16))
    used = peak_bytes(starstate, "run", large) - peak_bytes(starstate, "run", tiny)
    megabytes = re.search(r"memory: about (\S+) MB", starstate.check(large).stdout)[1]
    assert 1e6 * float(megabytes) == pytest.approx(used, rel=0.3)


def test_water_that_gives_back_its_stored_heat_shows_no_spikes(starstate):
    """The bubble pushes a shell of water at its boiling point, which the mesh mixes with cold."""
    deck = swelling_bubble(1, 20, time={"end": 0.03}, output={})
    cold = {"temperature": 293.15, "density": 1000, "pressure": 1e5}
    deck["materials"] = {"water": {**WATER, "temperature": {"cv": 4200, "reference": cold}},
                         "air": {**AIR, "temperature": {"cv": 720}}}
    deck["phase_change"] = [{"from": "water", "to": "air", "temperature": 293.3,
                             "latent_heat": 2e6}]
    deck["initial"][0]["density"] = {"formula": "1000 - 10 * exp(-((x - 0.35) / 0.03)^2)"}
    runs = run_long(starstate, deck), starstate.run(deck, EXPLICIT)
    spikes = [np.abs(np.diff(run.final["pressure"][run.final.x < 1], 2)).max() for run in runs]
    print("spikes", spikes, [run.final["latent_heat"].max() for run in runs])
    assert runs[0].final["latent_heat"].max() > 100
    assert spikes[0] < 2e3


def test_plesset_and_chapmans_jet(starstate):
    """It is then about a cell from the far side."""
    final = starstate.run("plesset_chapman", {"time.end": 1.03e-4, "output": {}}).final
    air = final["fraction_air"][0]
    speed = -final["velocity"][0, air < 0.5, 0].min()
    print("jet", speed, air.sum())
    assert 0.5 < air.sum() < 3 and speed == pytest.approx(170, rel=0.03)


@pytest.mark.validation
def test_the_bubble_beside_a_hull_agrees_with_an_axisymmetric_one(starstate):
    deck = load_deck("hull_bubble_3d")
    deck.update(gravity=[0, 0, 0], time={"end": 0.105}, output={"bubbles": ["charge"]},
                initial=[{"material": "sea", "pressure": 1.365e5}, deck["initial"][2]])
    whole = starstate.run(deck, ranks=2).summary["bubbles"]["charge"]
    deck["mesh"] = {"geometry": "axisymmetric", "x": deck["mesh"]["x"], "y": deck["mesh"]["y"]}
    deck["gravity"] = [0, 0]
    deck["earlier_meshes"][0]["center"] = deck["initial"][1]["shape"]["center"] = [0.65, 0]
    ring = starstate.run(deck).summary["bubbles"]["charge"]
    print("hull", whole, ring)
    for number in ("largest_radius", "period"):
        assert whole[number] == pytest.approx(ring[number], rel=0.01)
