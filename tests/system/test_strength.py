"""Elastic and plastic waves and motions against exact solutions."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from harness import assert_identical, load_deck
from measures import crossing, orders

VOID = {"eos": {"type": "void"}}
EMPTY = {"material": "vacuum"}


def metal(rho0, c0, shear_modulus, yield_stress, s=1.34):
    return {"eos": {"type": "mie_gruneisen", "rho0": rho0, "c0": c0, "s": s, "gamma0": 2},
            "strength": {"type": "elastic_plastic", "shear_modulus": shear_modulus,
                         "yield_stress": yield_stress}}


ALUMINIUM = metal(2790, 5330, 28.6e9, 2.6e8)
AT_REST = {"material": "metal", "density": 2790, "pressure": 0}


def axis(low, high, cells):
    return {"range": [low, high], "cells": cells}


def deck(mesh, initial, end, solid=ALUMINIUM, **sections):
    return {"mesh": mesh, "materials": {"metal": solid, "vacuum": VOID}, "initial": initial,
            "boundaries": {"default": "wall"}, "time": {"end": end}, **sections}


def ball(center, radius):
    return {"type": "sphere", "center": center, "radius": radius}


def assert_balanced(run):
    assert run.summary["balance"]["largest_error"] < 1e-10


@pytest.mark.parametrize("driver", ["wall", "body"])
def test_a_piston_drives_an_elastic_and_a_plastic_wave(starstate, driver):
    """The values are those of the jump conditions, for a piston at 100 m/s."""
    end, frame = 1.4e-4, 100 if driver == "wall" else 0
    piston = {"piston": {"shape": {"type": "halfspace", "point": [0], "normal": [-1]},
                         "velocity": 100}}
    run = starstate.run(deck({"x": axis(0, 1, 1000)}, [{**AT_REST, "velocity": -frame}], end,
                             bodies=piston if driver == "body" else {},
                             boundaries={"x_min": "wall", "x_max": "outflow"}))
    final = run.final
    x, velocity = final.x + frame * end, final["velocity"][:, 0] + frame
    assert crossing(x, velocity, 29.572 / 2)[-1] / end == pytest.approx(6520.7, rel=0.003)
    assert crossing(x, velocity, 129.572 / 2)[-1] / end == pytest.approx(5505.5, rel=0.003)
    elastic, plastic = np.abs(x - 0.83) < 0.02, np.abs(x - 0.45) < 0.2
    assert velocity[elastic].mean() == pytest.approx(29.572, rel=0.005)
    assert final["pressure"][elastic].mean() == pytest.approx(364.66e6, rel=0.005)
    np.testing.assert_allclose(final["pressure"][plastic], 1445.6e6, rtol=0.005)
    np.testing.assert_allclose(final["density"][plastic] - 2790, 49.23, rtol=0.005)
    np.testing.assert_allclose(final["equivalent_stress"][plastic], 2.6e8, rtol=0.005)
    assert_balanced(run)


@pytest.mark.parametrize("kind", [
    "longitudinal", pytest.param("shear", marks=pytest.mark.validation)])
@pytest.mark.parametrize("dimension", [2, pytest.param(3, marks=pytest.mark.validation)])
def test_an_elastic_wave_converges_at_second_order(starstate, kind, dimension):
    """A standing wave along the diagonal of the last two axes, as its velocity passes zero."""
    stiffness = 28.6e9 if kind == "shear" else 2790 * 5330**2 + 4 / 3 * 28.6e9
    end = 1.25 / np.sqrt(2 * stiffness / 2790)
    first, second = "xyz"[dimension - 2:dimension]
    wave = f"1e-3 * sin(2 * pi * ({first} + {second}))"
    velocity = [0, {"formula": wave}, {"formula": ("-" if kind == "shear" else "") + wave}]
    errors = []
    for cells in (48, 96, 192) if dimension == 2 else (48, 96):
        mesh = {"x": axis(0, 1, 4), first: axis(0, 1, cells), second: axis(0, 1, cells)}
        final = starstate.run(deck(mesh, [{**AT_REST, "velocity": velocity[-dimension:]}], end,
                                   boundaries={"default": "periodic"})).final
        errors.append(np.abs(final["velocity"]).mean())
    assert orders(errors).min() > 1.8


def test_a_spinning_disc_keeps_its_stress(starstate):
    """A quarter turn. Without an objective rate the stress would stay behind."""
    rate, shear, bulk = 1000, 28.6e9, 2790 * 5330**2
    spin = [{"formula": f"-{rate} * y"}, {"formula": f"{rate} * x"}]
    disc = {**AT_REST, "shape": ball([0, 0], 0.8), "velocity": spin}
    run = starstate.run(deck({"x": axis(-1, 1, 100), "y": axis(-1, 1, 100)}, [EMPTY, disc],
                             np.pi / rate / 2, metal(2790, 5330, shear, 1e10),
                             output={"interval": np.pi / rate / 160}), ranks=2)
    x, y = run.final.coordinates()
    inside = np.abs(np.hypot(x, y) - 0.35) < 0.1
    # In plane strain the hoop stress exceeds the radial one by this; the ringing averages out.
    exact = 2790 * rate**2 * (x**2 + y**2) * shear / (2 * (bulk + 4 / 3 * shear))
    found = np.mean([(s["stress_yy"] - s["stress_xx"]) * (x**2 - y**2) - 4 * s["stress_xy"] * x * y
                     for s in run.snapshots[40:]], axis=0) / (x**2 + y**2)
    assert found[inside].mean() == pytest.approx(exact[inside].mean(), rel=0.08)
    assert np.abs(found - exact)[inside].max() < 0.25 * exact[inside].mean()
    assert run.history["kinetic_energy"][-20:].mean() > 0.95 * run.history["kinetic_energy"][0]


@pytest.mark.parametrize("geometry, speed", [("axisymmetric", 490.3), ("spherical", 619.8)])
def test_verneys_shell_stops_at_its_radius(starstate, geometry, speed):
    is_ring = geometry == "axisymmetric"
    radius, power = ("y", 1) if is_ring else ("x", 2)
    mesh = {"geometry": geometry, "x": axis(0, 1, 1), radius: axis(0, 0.105, 210)}
    shell = {"material": "metal", "density": 1845, "pressure": 0,
             "shape": {"type": "box", "min": [-1] * is_ring + [0.08], "max": [2] * is_ring + [0.1]},
             "velocity": [0] * is_ring + [{"formula": f"-{speed} * (0.08 / {radius})^{power}"}]}
    run = starstate.run(deck(mesh, [EMPTY, shell], 1.6e-4, metal(1845, 12870, 151e9, 3.3e8, 1.124)))
    hollow = run.final["fraction_vacuum"].ravel()[:120] @ np.diff(np.linspace(0, 0.06,
                                                                              121)**(power + 1))
    assert hollow**(1 / (power + 1)) == pytest.approx(0.04, rel=0.03)
    assert_balanced(run)


@pytest.mark.parametrize("velocity", [[0, 0], [900, -500]])
def test_a_solid_in_flight_stays_unstressed_and_keeps_its_shape(starstate, velocity):
    disc = {**AT_REST, "shape": ball([0.31, 0.7], 0.2), "velocity": velocity}
    final = starstate.run(deck({"x": axis(0, 1, 50), "y": axis(0, 1, 50)}, [EMPTY, disc],
                               4e-4)).final
    assert final["equivalent_stress"].max() < 1e3 and final["plastic_strain"].max() == 0
    x, y = (place - start - 4e-4 * speed
            for place, start, speed in zip(final.coordinates(), [0.31, 0.7], velocity))
    assert final["fraction_metal"][np.hypot(x, y) < 0.18].min() > 0.999
    assert final["fraction_metal"][np.hypot(x, y) > 0.22].max() < 0.001


def test_two_bars_part_again(starstate):
    """Of two equal elastic bars, the one that strikes stops and the other takes its velocity."""
    bars = deck({"x": axis(0, 0.3, 300)},
                [EMPTY, {**AT_REST, "shape": {"type": "box", "min": 0.0203, "max": 0.1203},
                         "velocity": 20},
                 {**AT_REST, "material": "other",
                  "shape": {"type": "box", "min": 0.1203, "max": 0.2203}}],
                1.2e-4)
    bars["materials"]["other"] = ALUMINIUM
    history = starstate.run(bars).history
    assert history["other.momentum_x"][-1] / history["other.mass"][-1] == pytest.approx(20,
                                                                                        rel=0.03)
    assert np.ptp(history["other.momentum_x"][history["time"] > 5e-5]) < 0.01 * 20 * 279


def plate(low, high, velocity, material="metal"):
    return {**AT_REST, "material": material, "velocity": velocity,
            "shape": {"type": "box", "min": low, "max": high}}


ANVIL = {"anvil": {"shape": {"type": "halfspace", "point": [0], "normal": [-1]}}}


@pytest.mark.parametrize("covered", [None, 0, 0.3, 0.5, 0.95])
def test_an_elastic_plate_rebounds_from_what_it_strikes(starstate, covered):
    """From a side, or from a body that covers that part of a cell. It leaves a cell behind."""
    low = 0 if covered is None else -(5 + covered) * 1e-3
    run = starstate.run(deck({"x": axis(low, low + 0.2, 200)}, [EMPTY, plate(0, 0.1, -10)], 6e-5,
                             bodies={} if covered is None else ANVIL,
                             output={"times": [1e-5]}))
    pressed = run.snapshots[1]
    behind_wave = (pressed.x > 0) & (pressed.x < 0.04)
    np.testing.assert_allclose(pressed["pressure"][behind_wave], 2790 * 5330**2 * 10 / 6491, 0.02)
    assert run.history["metal.momentum_x"][-1] / 279 == pytest.approx(10, rel=0.03)
    assert_balanced(run)


def test_plates_that_touch_on_a_face_of_the_mesh_are_not_glued(starstate):
    plates = deck({"x": axis(-0.2, 0.2, 400)},
                  [EMPTY, plate(0, 0.1, 10), plate(-0.1, 0, -10, "other")], 6e-5)
    plates["materials"]["other"] = ALUMINIUM
    assert starstate.run(plates).history["metal.momentum_x"][-1] / 279 == pytest.approx(10, 0.03)


def test_a_plane_of_symmetry_holds_a_solid(starstate):
    """The plate is the half of one that is stretched, and so swings back."""
    run = starstate.run(deck({"x": axis(0, 0.2, 200)}, [EMPTY, plate(0, 0.1, 10)], 0.2 / 6491,
                             boundaries={"default": "symmetry"}))
    assert run.history["metal.momentum_x"][-1] / 279 == pytest.approx(-10, rel=0.05)


def test_a_solid_against_a_moving_body_does_not_depend_on_the_ranks_or_on_a_restart(starstate):
    punch = deck({"x": axis(0, 0.1, 40), "y": axis(0, 0.1, 40)},
                 [EMPTY, plate([0.04, 0], [0.09, 0.1], [0, 0])], 4e-5,
                 bodies={"punch": {"shape": ball([0.021, 0.052], 0.02),
                                   "velocity": [[0, 100, 0], [4e-5, 500, 50]]}})
    whole = starstate.run(punch)
    assert whole.final["plastic_strain"].max() > 0.1
    assert_balanced(whole)
    starstate.run(punch, {"time.max_steps": 131}, output="twice", ranks=4)
    assert_identical(whole.final,
                     starstate.run(punch, output="twice", flags=["--restart"], ranks=2).final)


def test_plastic_work_becomes_heat(starstate):
    """Between two planes, plastic flow in shear stops a layer, and leaves its energy as heat."""
    solid = {**ALUMINIUM, "temperature": {"cv": 900}}
    stream = {**AT_REST, "velocity": [0, {"formula": "300 * sin(2 * pi * x)"}]}
    run = starstate.run(deck({"x": axis(0, 1, 100), "y": axis(0, 1, 1)}, [stream], 2e-3, solid,
                             boundaries={"default": "periodic"}))
    work = 2.6e8 * run.final["plastic_strain"].mean()
    assert run.history["kinetic_energy"][-1] < 0.02 * run.history["kinetic_energy"][0]
    assert 900 * (run.final["density"]
                  * run.final["temperature"]).mean() == pytest.approx(2790 * 300**2 / 4, 0.02)
    assert work == pytest.approx(2790 * 300**2 / 4, rel=0.25)


def test_solids_do_not_depend_on_the_ranks_or_on_a_restart(starstate):
    small = {**load_deck("bumper_vacuum"), "time": {"end": 1.5e-6},
             "mesh": {"geometry": "axisymmetric", "x": axis(-0.012, 0.014, 53),
                      "y": axis(0, 0.014, 29)},
             "output": {"tracers": {"nose": [-0.001, 0.001]}}}
    whole = starstate.run(small)
    assert whole.final["damage"].max() > 0.99
    assert_balanced(whole)
    assert_identical(whole.final, starstate.run(small, ranks=4).final)
    starstate.run(small, {"time.max_steps": 31}, output="twice", ranks=3)
    twice = starstate.run(small, output="twice", flags=["--restart"], ranks=2)
    assert_identical(whole.final, twice.final)
    assert all(twice.tracers[name][-1] == whole.tracers[name][-1] for name in whole.tracers)


@pytest.mark.parametrize("change, words", [
    ({"scheme.interface": "level_set"}, "strength and spall need 'scheme.interface: conservative'"),
    ({"materials.metal.strength.shear_modulus": 0}, "materials.metal.strength.shear_modulus"),
    ({"materials.metal.strength.yield_stress": -1}, "materials.metal.strength.yield_stress"),
    ({"materials.metal.strength.hardening": -1}, "materials.metal.strength.hardening"),
    ({"materials.metal.spall_stress": -1e9}, "materials.metal.spall_stress"),
    ({"materials.metal.damage": {"D1": -1, "D2": 0.5, "D3": -1}}, "materials.metal.damage.D1"),
    ({"materials.vacuum.spall_stress": 1}, "a void has none")])
def test_impossible_constants_are_refused_by_name(starstate, change, words):
    assert words in starstate.check(deck({"x": axis(0, 1, 9)}, [AT_REST], 1), change,
                                    status=2).output


def sheared(rate, end, **keys):
    """Copper in simple shear, wide enough that no wave from its sides reaches the middle."""
    return deck({"x": axis(-1, 1, 100), "y": axis(0, 1, 1)},
                [{"material": "metal", "velocity": [0, {"formula": f"{rate} * x"}]}], end,
                {"library": "copper", **keys},
                boundaries={"default": "periodic", "x_min": "outflow", "x_max": "outflow"},
                output={"probes": {"middle": [0.01, 0.5]}})


def test_johnson_cook_hardens_with_strain_and_rate_and_softens_with_heat(starstate):
    rate = 2e4 / np.sqrt(3)

    def flow_stress(strain, heat):
        return ((9e7 + 2.92e8 * strain**0.31) * (1 + 0.025 * np.log(rate))
                * (1 - (max(heat, 0) / (1356 - 293.15))**1.09))

    probes = starstate.run(sheared(2e4, 1e-4)).probes
    strain = probes["middle.plastic_strain"][-1]
    heat = solve_ivp(lambda s, t: flow_stress(s, t[0]) / (8930 * 383), [0, strain], [0],
                     rtol=1e-8).y[0, -1]
    assert strain == pytest.approx(rate * 1e-4, rel=0.01)
    assert probes["middle.temperature"][-1] - 293.15 == pytest.approx(heat, rel=0.05)
    assert probes["middle.equivalent_stress"][-1] == pytest.approx(flow_stress(strain, heat), 0.01)


def test_damage_breaks_it_at_the_strain_of_fracture(starstate):
    probes = starstate.run(sheared(2e4, 6e-5, damage={"D1": 0.5, "D2": 0, "D3": 0})).probes
    whole = probes["middle.damage"] < 1
    np.testing.assert_allclose(probes["middle.damage"][whole],
                               probes["middle.plastic_strain"][whole] / 0.5, atol=1e-9)
    assert probes["middle.plastic_strain"][-1] == pytest.approx(0.5, rel=0.05)
    assert probes["middle.equivalent_stress"][-1] == 0
