"""Rigid bodies against exact solutions. No wall lies on a face unless a test says so."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from harness import assert_identical
from measures import crossing, drift

GAMMA = 1.4
AIR = {"eos": {"type": "ideal_gas", "gamma": GAMMA}}
WATER = {"eos": {"type": "stiffened_gas", "gamma": 7.15, "p_c": 3.309e8}}
STILL = {"material": "air", "density": GAMMA, "pressure": 1}  # Its sound speed is 1.
SEA = {"material": "water", "density": 1000, "pressure": 1e5}


def mesh(*axes, geometry="cartesian"):
    return {"geometry": geometry, **{name: {"range": [low, high], "cells": cells}
                                     for name, (low, high, cells) in zip("xyz", axes)}}


def deck(grid, bodies, end, initial=(STILL,), **sections):
    materials = {"air": AIR, "water": WATER}
    return {"mesh": grid, "materials": {r["material"]: materials[r["material"]] for r in initial},
            "initial": list(initial), "bodies": bodies, "boundaries": {"default": "wall"},
            "time": {"end": end}, **sections}


def halfspace(point, normal):
    return {"type": "halfspace", "point": point, "normal": normal}


def ball(center, radius):
    return {"type": "sphere", "center": center, "radius": radius}


def box(low, high):
    return {"type": "box", "min": low, "max": high}


def assert_balanced(run):
    assert run.summary["balance"]["largest_error"] < 1e-10


def shock_pressure(mach):
    return 1 + 2 * GAMMA / (GAMMA + 1) * (mach**2 - 1)


def piston_mach(speed):
    half = (GAMMA + 1) / 4 * speed
    return half + np.hypot(half, 1)


@pytest.mark.parametrize("speed", [0.3, 2, 10])
def test_a_piston_drives_its_shock(starstate, speed):
    mach = piston_mach(speed)
    end = 0.8 / mach
    piston = {"shape": halfspace([0.0512], [-1]), "velocity": [speed]}
    run = starstate.run(deck(mesh((0, 1, 400)), {"piston": piston}, end))
    final, pressure = run.final, shock_pressure(mach)
    fluid = final["fraction_piston"] < 1
    [front] = crossing(final.x[fluid], final["pressure"][fluid], (1 + pressure) / 2)
    assert front - 0.0512 == pytest.approx(0.8, rel=0.002)
    assert run.history["piston.force_x"][-20:].mean() == pytest.approx(-pressure, rel=0.002)
    assert run.history["piston.position_x"][-1] == pytest.approx(speed * end, rel=1e-12)
    assert run.summary["balance"]["energy"]["bodies"] == pytest.approx(pressure * speed * end,
                                                                       0.005)
    assert drift(run, "air.mass") < 1e-12
    assert_balanced(run)


@pytest.mark.parametrize("velocity", [[[0, 0], [0.1, 1], [0.1, -0.5], [0.2, 0]],
                                      [{"table": [[0, 0], [0.1, 1], [0.1, -0.5], [0.2, 0]]}]])
def test_a_body_follows_its_table(starstate, velocity):
    piston = {"shape": halfspace([0.2], [-1]), "velocity": velocity}
    run = starstate.run(deck(mesh((0, 1, 100)), {"piston": piston}, 0.3))
    assert run.history["piston.position_x"][-1] == pytest.approx(0.05 - 0.025, abs=1e-14)
    assert run.history["air.volume"][-1] == pytest.approx(0.8 - 0.025, abs=1e-12)


def test_a_growing_sphere_compresses_a_shell_of_gas_on_its_isentrope(starstate):
    sphere = {"shape": halfspace([0.303], [-1]), "velocity": [[0, 0], [20, 0.02], [40, 0]]}
    run = starstate.run(deck(mesh((0, 1, 40), geometry="spherical"), {"sphere": sphere}, 40))
    pressure = ((1 - 0.303**3) / (1 - 0.703**3))**GAMMA
    assert run.history["sphere.force_x"][-1] == pytest.approx(-4 * np.pi * 0.703**2 * pressure,
                                                              3e-3)
    assert_balanced(run)


def test_a_wedge_makes_its_oblique_shock(starstate):
    mach, turn = 3, np.radians(17)

    def turning(angle):
        return (2 / np.tan(angle) * ((mach * np.sin(angle))**2 - 1)
                / (mach**2 * (GAMMA + np.cos(2 * angle)) + 2))

    angle = brentq(lambda b: turning(b) - np.tan(turn), np.arcsin(1 / mach), 1)
    pressure = shock_pressure(mach * np.sin(angle))
    stream = {**STILL, "velocity": [mach, 0]}
    wedge = {"shape": halfspace([0.103, 0], [np.sin(turn), -np.cos(turn)])}
    run = starstate.run(deck(
        mesh((0, 1.1, 132), (0, 0.8, 96)), {"wedge": wedge}, 0.8, [stream],
        boundaries={"default": "outflow", "x_min": stream, "y_min": "symmetry"},
        output={"probes": {"face": [0.803, 0.7 * np.tan(turn)]}}))
    final = run.final
    heights = [crossing(final.y, final["pressure"][:, i], (1 + pressure) / 2)[-1] for i in (50,
                                                                                            120)]
    assert np.arctan2(np.diff(heights), final.x[120] - final.x[50]) == pytest.approx(angle, 0.003)
    assert run.history["wedge.force_y"][-1] == pytest.approx(-0.997 * pressure, rel=0.01)
    assert run.probes["face.pressure"][-1] == pytest.approx(pressure, rel=0.01)
    assert_balanced(run)


@pytest.mark.parametrize("mach", [2, 6])
def test_a_sphere_feels_the_pitot_pressure(starstate, mach):
    pitot = ((GAMMA + 1) / 2 * mach**2)**(GAMMA
                                          / (GAMMA - 1)) / shock_pressure(mach)**(1 / (GAMMA - 1))
    stream = {**STILL, "velocity": [mach, 0]}
    run = starstate.run(deck(
        mesh((-1.6, 0, 64), (0, 2.4, 96), geometry="axisymmetric"),
        {"sphere": {"shape": ball([0.007, 0], 1)}}, 14 / mach, [stream],
        boundaries={"default": "outflow", "x_min": stream},
        output={"probes": {"nose": [-0.993, 0]}}))
    np.testing.assert_allclose(run.probes["nose.pressure"][-200:], pitot, rtol=0.02)


@pytest.mark.parametrize("grid, center, volume", [
    (mesh((-1, 1, 31), (-1, 1, 33)), [0.03, -0.02], np.pi * 0.4**2),
    (mesh((-1, 1, 31), (0, 1, 17), geometry="axisymmetric"), [0.03, 0], 4 / 3 * np.pi * 0.4**3),
    (mesh(*[(-1, 1, 19)] * 3), [0.03, -0.02, 0.01], 4 / 3 * np.pi * 0.4**3)])
def test_still_water_bears_a_body_and_stays_still(starstate, grid, center, volume):
    rest = [0] * len(center)
    run = starstate.run(deck(grid, {"ball": {"shape": ball(center, 0.4)}}, 0.004,
                             [{**SEA, "hydrostatic": rest}], gravity=[-9.81, *rest[1:]]))
    np.testing.assert_allclose(run.history["ball.force_x"], 9810 * volume, rtol=0.005)
    assert np.abs(run.final["velocity"]).max() < 1e-4
    assert_balanced(run)


@pytest.mark.parametrize("density", [200, 10, 1e-4])
def test_gas_drives_a_free_plate(starstate, density):
    """A simple wave leaves each side, so each pressure follows from the plate's velocity."""
    high, thickness, end = 1.5, 0.05, 0.35

    def acceleration(_, velocity):
        behind = high * (1 - (GAMMA - 1) / 2 * velocity / np.sqrt(high))**(2 * GAMMA / (GAMMA - 1))
        ahead = (1 + (GAMMA - 1) / 2 * velocity)**(2 * GAMMA / (GAMMA - 1))
        return (behind - ahead) / (density * thickness)

    exact = solve_ivp(acceleration, [0, end], [0], method="Radau", rtol=1e-8).y[0, -1]
    plate = {"shape": box([0.4813], [0.4813 + thickness]), "density": density}
    driver = {**STILL, "pressure": high, "shape": halfspace([0.4813], [-1])}
    run = starstate.run(deck(mesh((0, 1, 200)), {"plate": plate}, end, [STILL, driver]))
    assert run.history["plate.velocity_x"][-1] == pytest.approx(exact, rel=0.003)
    assert_balanced(run)


@pytest.mark.parametrize("density", [2500, 300, 1])
def test_a_free_sphere_rises_with_its_added_mass(starstate, density):
    """The cut cells add a drag, which falls as the mesh is refined. Long steps have less."""
    lags = []
    for width, long_steps in ((0.1, False), (0.05, False), (0.1, True), (0.05, True)):
        grid = {"geometry": "axisymmetric",
                "x": {"spacing": [[-8, 1], [-1.3, width], [1.3, width], [8, 1]]},
                "y": {"spacing": [[0, width], [1.3, width], [8, 1]]}}
        run = starstate.run(deck(
            grid, {"ball": {"shape": ball([0.02, 0], 1), "density": density}}, 0.02,
            [{**SEA, "pressure": 1e6, "hydrostatic": [0, 0]}], gravity=[-9.81, 0],
            boundaries={"default": "farfield"}), {"time.long_steps": long_steps})
        rise = np.polyfit(run.history["time"], run.history["ball.velocity_x"], 1)[0]
        lags.append(1 - rise * (density + 500) / (9.81 * (1000 - density)))
    assert abs(lags[1]) < lags[0] / 2 and lags[0] < 0.25
    assert abs(lags[3]) < abs(lags[2]) < 0.06


@pytest.mark.parametrize("grid, shape, velocity", [
    (mesh((0, 1, 30), (0, 1, 33)), ball([0.8, 0.7], 0.22), [400, 230]),
    (mesh((0, 1, 30), (0, 1, 30)), box([0.2, 0.2], [0.5, 0.6]), [-400, 0]),
    (mesh(*[(0, 1, 14)] * 3), ball([0.5, 0.5, 0.5], 0.27), [400, 230, -110]),
    (mesh((0, 1, 30), (0, 0.5, 16), geometry="axisymmetric"),
     {"type": "cone", "from": [0.3, 0], "to": [0.7, 0], "radius": 0.27}, [400, 0])])
@pytest.mark.parametrize("free", [{}, {"density": 700}])
def test_a_body_carried_by_the_flow_does_not_disturb_it(starstate, grid, shape, velocity, free):
    radial = {"y_max": "wall"} if grid["geometry"] == "axisymmetric" else {}
    run = starstate.run(deck(grid, {"body": {"shape": shape, "velocity": velocity, **free}},
                             4e-3 / len(velocity)**2, [{**SEA, "velocity": velocity}],
                             boundaries={"default": "periodic", **radial}))
    np.testing.assert_allclose(run.final["pressure"], 1e5, atol=1e-8 * 2.4e9)
    assert np.abs(run.final["velocity"][..., :len(velocity)] - velocity).max() < 1e-5
    assert drift(run, "water.mass") < 1e-12


def splash(**sections):
    """A free disc plunges through a surface, past a fixed post, and across the box's middle."""
    water = {**SEA, "shape": halfspace([0, 0.61], [0, -1])}
    return deck(mesh((0, 1, 40), (0, 1, 44)),
                {"disc": {"shape": ball([0.42, 0.75], 0.12), "velocity": [90, -220],
                          "density": 8000},
                 "post": {"shape": box([0.8, -1], [0.91, 0.7])}},
                1.6e-3, [{"material": "air", "density": 1.2, "pressure": 1e5}, water],
                gravity=[0, -9.81], **sections)


def test_a_free_body_conserves_on_any_ranks_and_across_a_restart(starstate):
    whole = starstate.run(splash(output={"interval": 8e-4}))
    assert 0.75 + whole.history["disc.position_y"][-1] < 0.5
    assert 0.5 < 0.42 + whole.history["disc.position_x"][-1]
    assert max(drift(whole, "water.mass"), drift(whole, "air.mass")) < 1e-12
    assert_balanced(whole)
    for ranks in (3, 4):
        assert_identical(whole.final,
                         starstate.run(splash(output={"interval": 8e-4}), ranks=ranks).final)
    starstate.run(splash(output={"interval": 8e-4}), {"time.max_steps": 77}, output="twice",
                  ranks=2)
    twice = starstate.run(splash(output={"interval": 8e-4}), output="twice", flags=["--restart"])
    assert_identical(whole.final, twice.final)
    assert twice.history["disc.velocity_y"][-1] == whole.history["disc.velocity_y"][-1]


def test_a_free_body_gains_the_momentum_that_the_fluid_loses(starstate):
    disc = {"shape": ball([0.5, 0.5], 0.2), "velocity": [0.8, 0.3], "density": 3}
    run = starstate.run(deck(mesh((0, 1, 40), (0, 1, 40)), {"disc": disc}, 1,
                             boundaries={"default": "periodic"}))
    whole = run.history["momentum_x"] + 3 * np.pi * 0.04 * run.history["disc.velocity_x"]
    assert run.history["disc.velocity_x"][-1] < 0.6
    np.testing.assert_allclose(whole, whole[0], rtol=1e-4)


@pytest.mark.parametrize("offset", [0, 1e-7, 0.003, 0.0125, 0.024])
def test_a_wall_leaks_nothing_and_does_not_shorten_the_step(starstate, offset):
    shape = {"type": "polygon", "points": [[0.5 + offset, -1], [0.55 + offset, -1],
                                           [0.55 + 9 * offset, 2], [0.5 + 9 * offset, 2]]}
    high = {**STILL, "density": 50 * GAMMA, "pressure": 50,
            "shape": halfspace([0.52 + offset, -1], [-3, 8 * offset])}
    grid = mesh((0, 1, 40), (0, 1, 20))
    run = starstate.run(deck(grid, {"wall": {"shape": shape}}, 0.5, [STILL, high]))
    assert np.abs(run.final["velocity"]).max() < 1e-9
    assert run.summary["steps"] == starstate.run(deck(grid, {}, 0.5)).summary["steps"]


@pytest.mark.parametrize("height", [0.21, 0.24])
def test_a_viscous_fluid_sticks_to_a_body(starstate, height):
    sliding = {"shape": halfspace([0, height], [0, -1]), "velocity": [0.01, 0]}
    couette = deck(mesh((0, 1, 4), (0, 1, 20)), {"plate": sliding}, 12,
                   boundaries={"default": "wall", "x_min": "periodic", "x_max": "periodic"})
    couette["materials"]["air"] = {**AIR, "viscosity": 0.1}
    run = starstate.run(couette)
    assert run.history["plate.force_x"][-1] == pytest.approx(-0.001 / (1 - height), rel=0.005)
    assert_balanced(run)


def test_a_body_passes_through_open_sides_and_into_a_wall(starstate):
    block = {"shape": box([-0.3, -1], [-0.02, 0.33]), "velocity": [0.5, 0]}
    run = starstate.run(deck(mesh((0, 1, 40), (0, 1, 30)), {"block": block}, 3,
                             boundaries={"default": "wall", "x_min": "farfield"}))
    assert run.final["fraction_block"].max() == 0
    assert run.final["pressure"].max() < 10
    assert_balanced(run)


def test_a_body_blocks_the_laser(starstate):
    beam = {"origin": [0, 0], "direction": [1, 0], "radius": 0.3, "power": 1e-3}
    lit = deck(mesh((0, 1, 40), (0, 0.5, 20), geometry="axisymmetric"),
               {"stop": {"shape": box([0.5, -1], [0.61, 0.15])}}, 0.1, laser=beam)
    lit["materials"]["air"] = {**AIR, "absorption": 1}
    run = starstate.run(lit)
    assert run.final["radiance"][:6, 25:].max() == 0 < run.final["radiance"][7:11, 25:].min()
    assert run.history["laser.blocked"][-1] == pytest.approx(1e-4 / 4 * np.exp(-0.5), rel=0.01)
    assert_balanced(run)


@pytest.mark.parametrize("tip", [0.1, 0.105, 0.12])
def test_a_beam_leaves_the_tip_of_a_fibre_wherever_that_lies_in_its_cell(starstate, tip):
    beam = {"origin": [tip, 0], "direction": [1, 0], "radius": 0.2, "power": 1e-3}
    lit = deck(mesh((0, 1, 40), (0, 0.5, 20), geometry="axisymmetric"),
               {"fibre": {"shape": box([-1, -1], [tip, 0.25])}}, 0.1, laser=beam)
    lit["materials"]["air"] = {**AIR, "absorption": 1}
    run = starstate.run(lit)
    assert run.history["laser.absorbed"][-1] == pytest.approx(1e-4 * (1 - np.exp(tip - 1)), 0.01)
    assert_balanced(run)


def test_a_snapshot_with_a_body_seeds_a_run(starstate):
    first = starstate.run(splash(), {"time.end": 4e-4, "bodies.disc.velocity": [0, 0]})
    seeded = splash(time={"max_steps": 1})
    seeded["initial"] = [{"snapshot": first.final.path}]
    assert starstate.run(seeded).history["water.mass"][0] == pytest.approx(
        first.history["water.mass"][-1], rel=1e-3)


@pytest.mark.parametrize("change, words", [
    ({"scheme.interface": "level_set"}, "bodies need 'scheme.interface: conservative'"),
    ({"mesh.geometry": "axisymmetric"}, "bodies.disc.velocity: a rigid body can only move along"),
    ({"bodies.disc.density": 0}, "bodies.disc.density"),
    ({"bodies.disc.velocity": [[0, 1, 1], [1, 0, 0]]}, "takes only its first velocity"),
    ({"bodies.post.velocity": [[1, 1, 1], [0, 0, 0]]}, "the table runs backwards")])
def test_an_impossible_body_is_refused(starstate, change, words):
    assert words in starstate.check(splash(), change, status=2).output


def still_sea(bodies):
    return deck(mesh((0, 1, 40), (0, 1, 40)), bodies, 4e-3,
                [{**SEA, "pressure": 2e5, "hydrostatic": [0, 1]}], gravity=[0, -9.81])


@pytest.mark.parametrize("gap", [0.04, 0.2, 0.45])
@pytest.mark.parametrize("kind", ["box", "ball"])
def test_water_in_a_gap_under_a_body_stays_still_and_bears_it(starstate, kind, gap):
    """The gap is in cells. Its pressure is that at the cell's centre, which costs a few percent."""
    low = gap / 40
    shape, volume = ((box([0.31, low], [0.62, low + 0.3]), 0.31 * 0.3) if kind == "box" else
                     (ball([0.5, low + 0.3], 0.3), np.pi * 0.09))
    run = starstate.run(still_sea({"hull": {"shape": shape}}))
    assert np.abs(run.final["velocity"]).max() < 1e-8
    assert run.history["hull.force_y"][-1] == pytest.approx(9810 * volume, rel=0.05)


@pytest.mark.parametrize("bore, radius, margin", [(0.1, 0.1, 0.005), (0.107, 0.107, 0.03),
                                                  (0.107, 0.15, 0.04)])
def test_a_piston_in_a_barrel_drives_its_shock(starstate, bore, radius, margin):
    """The two bodies touch on a face of the mesh, touch within a cell, or overlap."""
    bodies = {"barrel": {"shape": box([-1, bore], [2, 0.2])},
              "piston": {"shape": box([0.2, -1], [0.3, radius]), "velocity": [0.3, 0]}}
    run = starstate.run(deck(mesh((0, 1, 80), (0, 0.25, 20), geometry="axisymmetric"), bodies, 0.4,
                             output={"probes": {"bore": [0.6, 0.02]}}))
    shock = 0.6 * 0.3 + np.sqrt(1 + (0.6 * 0.3)**2)
    assert run.probes["bore.pressure"][-1] - 1 == pytest.approx(GAMMA * shock * 0.3, rel=margin)
    assert_balanced(run)


def test_a_body_floats_beside_another_less_than_a_cell_away(starstate):
    bodies = {"float": {"shape": box([0.3, 0.3], [0.61, 0.5]), "density": 1000},
              "quay": {"shape": box([0.615, 0.3], [0.8, 0.5])}}
    run = starstate.run(still_sea(bodies))
    assert max(np.abs(run.history[f"float.velocity_{a}"]).max() for a in "xy") < 1e-3


@pytest.mark.parametrize("seed", range(6))
def test_a_body_passes_through_another(starstate, seed):
    random = np.random.default_rng(seed)
    center, reach = random.uniform(0.3, 0.7, (2, 2)), random.uniform(0.08, 0.25, 3)
    bodies = {"moving": {"shape": box(center[0] - reach[:2], center[0] + reach[:2]),
                         "velocity": random.uniform(-0.1, 0.1, 2)},
              "fixed": {"shape": ball(center[1], reach[2])}}
    run = starstate.run(deck(mesh((0, 1, 30), (0, 1, 30)), bodies, 1.5))
    assert drift(run, "air.mass") < 1e-8
    assert_balanced(run)


@pytest.mark.parametrize("end, warns", [(0.2, False), (0.6, True)])
def test_a_free_body_that_reaches_a_side_draws_a_warning(starstate, end, warns):
    disc = {"shape": ball([0.7, 0.5], 0.1), "density": 100, "velocity": [0.5, 0]}
    run = starstate.run(deck(mesh((0, 1, 30), (0, 1, 30)), {"disc": disc}, end,
                             boundaries={"default": "farfield"}))
    assert ("bodies.disc: it reaches through the side x_max" in run.stderr) == warns
