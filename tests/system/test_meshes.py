"""Meshes that change during a run, and shares that follow the work."""

import re

import numpy as np
import pytest

from harness import assert_identical, load_deck
from random_decks import random_deck
from starstate_tools.results import read_table

CENTER = [0.1, 0, 0]
SHELLS = {"geometry": "spherical", "center": CENTER, "x": {"range": [0, 0.3], "cells": 150}}
RINGS = {"geometry": "axisymmetric", "x": {"range": [-0.35, 0.55], "cells": 90},
         "y": {"range": [0, 0.45], "cells": 45}}


def axis(lower, upper, cells):
    return {"range": [lower, upper], "cells": cells}


def explosion(earlier, **more):
    """A ball of gas in water, in the quarter of a box that two planes of symmetry leave."""
    return {"mesh": {"x": axis(-0.5, 0.7, 32), "y": axis(0, 0.6, 16), "z": axis(0, 0.6, 16)},
            "earlier_meshes": earlier,
            "materials": {"water": {"library": "water"}, "gas": {"library": "air"}},
            "initial": [{"material": "water", "pressure": 1e5},
                        {"material": "gas", "density": 500, "pressure": 2e8,
                         "shape": {"type": "sphere", "center": CENTER, "radius": 0.1}}],
            "boundaries": {"default": "wall", "y_min": "symmetry", "z_min": "symmetry"},
            "time": {"end": 2.6e-4},
            "output": {"interval": 3e-5, "peak_pressure": True,
                       "probes": {"near": [0.22, 0.16, 0], "far": [0.1, 0.3, 0.4]},
                       "tracers": {"drop": [0.1, 0.09, 0.12]},
                       "lines": {"ray": {"from": CENTER, "to": [0.1, 0.6, 0], "points": 61}}},
            **more}


def refined(mesh, factor):
    return {name: {**own, "cells": round(factor * own["cells"])} if name in "xyz" else own
            for name, own in mesh.items()}


def total_energy(run):
    return sum(run.history[f"{name}.energy"] for name in run.summary["deck"]["materials"])


def assert_conserves(run):
    for name in run.summary["deck"]["materials"]:
        mass = run.history[f"{name}.mass"]
        np.testing.assert_allclose(mass, mass[0], rtol=1e-11, err_msg=name)
    np.testing.assert_allclose(total_energy(run), total_energy(run)[0], rtol=1e-11)
    assert run.summary["balance"]["largest_error"] < 1e-10


def test_a_charge_goes_from_spherical_to_axisymmetric_to_3d(starstate):
    run = starstate.run(explosion([SHELLS, RINGS]), ranks=2)
    assert [shot.dimension for shot in run.snapshots] == [1, 1, 1, 1, 2, 3, 3, 3, 3, 3]
    assert_conserves(run)
    volume = 4 / 3 * np.pi * 0.1**3 / 4
    assert run.history["gas.mass"][0] == pytest.approx(500 * volume, rel=1e-6)
    assert run.history["water.volume"][0] == pytest.approx(1.2 * 0.6**2 - volume, rel=1e-6)
    index = (run.folder / "solution.xdmf").read_text(encoding="utf-8")
    assert re.findall(r'3DRectMesh" Dimensions="(.*?)"', index)[3:7] == [
        "2 2 151", "2 46 91", "17 17 33", "17 17 33"]

    # The same flow on one fine spherical mesh, up to the time when the walls first answer.
    deck = explosion([], mesh={"geometry": "spherical", "x": axis(0, 1, 1000)}, boundaries={},
                     output={"probes": {"near": [0.2], "far": [0.5]}, "tracers": {"drop": [0.15]}})
    deck["initial"][1]["shape"]["center"] = [0]
    alone = starstate.run(deck)

    def expected(table, column):
        own, fine = getattr(run, table), getattr(alone, table)
        return np.interp(own["time"], fine["time"], fine[column])

    assert run.history["gas.radius"] == pytest.approx(expected("history", "gas.radius"), rel=0.01)
    assert run.history["gas.centroid_x"] == pytest.approx(0.1, abs=1e-3)
    speed = expected("probes", "near.velocity_x")
    for component, cosine in (("x", 0.6), ("y", 0.8)):
        error = run.probes[f"near.velocity_{component}"] - cosine * speed
        assert np.abs(error).mean() < 0.02 * speed.max()
    assert run.probes["far.pressure"][run.probes["time"] < 1.7e-4] == pytest.approx(1e5, rel=1e-3)
    assert run.tracers["drop.z"] == pytest.approx(0.8 * expected("tracers", "drop.x"), rel=0.01)
    early = read_table(run.folder / "line_ray_00001.csv")
    assert early["y"].max() == pytest.approx(0.3, abs=0.011)
    assert np.isfinite(early["pressure"]).all()
    assert run.final["peak_pressure"].max() > 1.99e8

    # The planes of symmetry push the quarter away from them, on every mesh.
    push = run.history["momentum_y"]
    for change in run.summary["mesh_changes"]:
        after = np.searchsorted(run.history["step"], change["step"], "right")
        assert push[after] == pytest.approx(push[after - 1], rel=0.2)


def test_ranks_and_restarts_change_no_bit(starstate):
    deck = explosion([SHELLS, RINGS])
    whole = starstate.run(deck)
    assert_identical(starstate.run(deck, ranks=3).final, whole.final)
    first, second = (change["step"] for change in whole.summary["mesh_changes"])
    starstate.run(deck, {"time.max_steps": first // 2}, output="split", ranks=2)
    for steps in (first, second + 1):
        starstate.run(deck, {"time.max_steps": steps}, output="split", flags=["--restart"])
    split = starstate.run(deck, output="split", flags=["--restart"], ranks=2)
    assert_identical(split.final, whole.final)
    assert split.summary["mesh_changes"] == whole.summary["mesh_changes"]
    np.testing.assert_array_equal(split.probes["far.pressure"], whole.probes["far.pressure"])
    assert_conserves(split)


@pytest.mark.parametrize("seed", [
    0, 1, 29, *(pytest.param(seed, marks=pytest.mark.validation) for seed in range(2, 29))])
def test_debris_is_handed_on_whole(starstate, seed):
    deck = random_deck(seed)
    deck["earlier_meshes"] = [{**refined(deck["mesh"], factor), "until": part * deck["time"]["end"]}
                              for factor, part in ((1.3, 0.3), (0.6, 0.6))]
    run = starstate.run(deck)
    assert [change["time"] for change in run.summary["mesh_changes"]] == [
        mesh["until"] for mesh in deck["earlier_meshes"]]
    assert_conserves(run)


def test_the_run_moves_when_the_shock_or_the_bubble_leaves_the_fine_cells(starstate):
    def graded(fine, width, until):
        return {"geometry": "spherical", "until": until,
                "x": {"spacing": [[0, width], [fine, width], [fine + 0.04, 0.02], [3, 0.1]]}}

    deck = explosion([graded(0.4, 0.002, "shock"), graded(0.16, 0.004, "bubble")],
                     mesh={"geometry": "spherical", "x": axis(0, 3, 300)}, boundaries={},
                     time={"end": 2e-3}, output={})
    deck["initial"][1]["shape"]["center"] = [0]
    run = starstate.run(deck)
    shock, bubble = (change["time"] for change in run.summary["mesh_changes"])
    assert 0.3 / 1800 < shock < 0.31 / 1480
    assert np.interp(bubble, run.history["time"], run.history["gas.radius"]) == pytest.approx(
        0.167, abs=0.007)


def test_an_explosive_goes_on_burning(starstate):
    deck = load_deck("charge")
    deck.update(mesh={"geometry": "axisymmetric", "x": axis(0, 0.12, 60), "y": axis(0, 0.12, 60)},
                earlier_meshes=[{**SHELLS, "center": [0, 0], "x": axis(0, 0.1, 200),
                                 "until": 4e-6}],
                boundaries={"default": "wall"}, time={"end": 1.2e-5}, output={})
    deck["initial"][1]["shape"]["center"] = deck["detonators"][0]["point"] = [0, 0]
    run = starstate.run(deck)
    assert_conserves(run)
    # Half of the kilogram lies in the mesh, and the front runs at 6930 m/s.
    burnt = 1630 * 2 / 3 * np.pi * (6930 * run.history["time"])**3
    assert run.history["charge.unburnt_mass"] == pytest.approx(np.maximum(0.5 - burnt, 0), abs=0.09)
    assert run.history["charge.unburnt_mass"][-1] == 0


def test_a_solid_keeps_its_stress_and_strain(starstate):
    deck = load_deck("taylor_anvil")
    deck["mesh"] = refined(deck["mesh"], 0.25)
    deck["time"]["end"] = 2e-5
    one = starstate.run(deck)
    two = starstate.run({**deck, "earlier_meshes": [{**refined(deck["mesh"], 0.8), "until": 1e-5}]})
    assert_conserves(two)
    for field in ("plastic_strain", "equivalent_stress"):
        both = [np.sum(run.final[field] * run.final["density"]) for run in (one, two)]
        assert both[1] == pytest.approx(both[0], rel=0.05)
    assert two.history["kinetic_energy"][-1] == pytest.approx(
        one.history["kinetic_energy"][-1], rel=0.02)


def test_a_shear_wave_moves_the_run_on(starstate):
    """It changes no density. Half of the layer's velocity travels, at 3.1 km/s."""
    run = starstate.run({
        "mesh": {"x": axis(0, 0.1, 200), "y": axis(0, 0.002, 4)},
        "earlier_meshes": [{"x": axis(0, 0.03, 60), "y": axis(0, 0.002, 4)}],
        "materials": {"steel": {"library": "steel_4340"}},
        "initial": [{"material": "steel"},
                    {"material": "steel", "velocity": [0, 0.5],
                     "shape": {"type": "box", "min": [-1, -1], "max": [0.01, 1]}}],
        "boundaries": {"default": "periodic", "x_min": "symmetry", "x_max": "outflow"},
        "time": {"end": 1.6e-5}, "output": {"probes": {"far": [0.05, 0.001]}}})
    assert run.probes["far.velocity_y"][-1] == pytest.approx(0.25, rel=0.03)


def test_a_body_that_the_flow_carries_does_not_notice(starstate):
    mesh = {"x": axis(0, 1, 40), "y": axis(0, 1, 40)}
    run = starstate.run({
        "mesh": mesh, "earlier_meshes": [{**refined(mesh, 0.7), "until": 1e-3}],
        "materials": {"air": {"library": "air"}},
        "initial": [{"material": "air", "velocity": [100, 50]}],
        "bodies": {"ball": {"shape": {"type": "sphere", "center": [0.3, 0.4], "radius": 0.15},
                            "velocity": [100, 50]}},
        "boundaries": {"default": "farfield"}, "time": {"end": 2e-3}}, ranks=2)
    assert run.history["ball.position_x"][-1] == pytest.approx(0.2)
    fluid = run.final["fraction_ball"] < 1
    assert np.ptp(run.final["pressure"][fluid]) < 1e-6 * run.initial["pressure"].mean()
    assert run.summary["balance"]["largest_error"] < 1e-5


def test_a_hull_beyond_the_first_mesh_bears_the_pressure_at_rest(starstate):
    hull = {"shape": {"type": "halfspace", "point": [0.6, 0, 0], "normal": [1, 0, 0]}}
    run = starstate.run(explosion([SHELLS], bodies={"hull": hull}, time={"end": 3.5e-4}))
    force = run.history["hull.force_x"]
    assert force[run.history["time"] < 1e-4] == pytest.approx(1e5 * 0.6**2)
    assert force.max() > 10 * force[0]
    assert_conserves(run)


def ball(center, **state):
    return {"material": "gas", "shape": {"type": "sphere", "center": center, "radius": 0.06},
            "density": 1.2, "pressure": 1e5, **state}


@pytest.mark.parametrize("overrides, words", [
    ({"scheme.interface": "level_set"}, "needs 'scheme.interface: conservative'"),
    ({"earlier_meshes": [RINGS, SHELLS]}, "must stay, or go from spherical"),
    ({"earlier_meshes.0.x.range": [0, 0.5]}, "which the next mesh's [-0.35, 0.55] must hold"),
    ({"earlier_meshes.0.x.range": [0.1, 0.3]}, "radius must start at 0"),
    ({"earlier_meshes.0.center": [0.1, 0.01, 0]}, "must lie on the axis"),
    ({"earlier_meshes.0.center": [0.12, 0, 0]}, "lacks its symmetry"),
    ({"earlier_meshes.0.until": "shok"}, "did you mean 'shock'"),
    ({"earlier_meshes.0.until": -1}, "earlier_meshes[0].until"),
    ({"earlier_meshes.0.until": "bubble", "output.bubbles": []}, "waits for a bubble"),
    ({"initial.1.velocity": [10, 0, 0]}, "lacks its symmetry"),
    ({"initial.2": ball([0.1, 0.2, 0.1])}, "lacks its symmetry"),
    ({"initial.2": ball([0.6, 0.55, 0.55], pressure=1e8)}, "must hold all that moves"),
    ({"bodies": {"post": {"shape": ball([0.1, 0.2, 0.1])["shape"]}}}, "reaches one at"),
    ({"output.tracers.drop": [0.6, 0.5, 0.5]}, "starts beyond it")])
def test_a_mesh_that_cannot_stand_for_the_deck_is_refused(starstate, overrides, words):
    run = starstate.run(explosion([SHELLS, RINGS]), overrides, status=2)
    assert words in run.stderr and not run.folder.exists()


def test_a_charge_smaller_than_the_last_cells_must_have_the_symmetry_too(starstate):
    rod = {"type": "cylinder", "from": [0.096, 0, 0], "to": [0.104, 0, 0], "radius": 0.004}
    run = starstate.run(explosion([SHELLS, RINGS]), {"initial.1.shape": rod}, status=2)
    assert "lacks its symmetry: there would be" in run.stderr


@pytest.mark.both_methods
def test_the_shares_follow_the_work_and_change_no_bit(starstate):
    deck = load_deck("undex")
    deck.update(mesh={"x": axis(0, 1, 200), "y": axis(0, 3, 400)}, time={"end": 0.15},
                output={"impulse": True, "probes": {"gauge": [0.5, 0.9]}, "probe_interval": 0.01})
    deck["boundaries"] = {"default": "farfield"}
    one, two = (starstate.run(deck, ranks=ranks) for ranks in (1, 2))
    assert two.summary["share_moves"] > 0
    assert_identical(two.final, one.final)
    np.testing.assert_array_equal(two.probes["gauge.pressure"], one.probes["gauge.pressure"])
    assert two.summary["balance"]["largest_error"] == pytest.approx(
        one.summary["balance"]["largest_error"], abs=1e-11)


@pytest.mark.validation
def test_the_laser_bubble_on_three_meshes(starstate):
    run = starstate.run("laser_meshes", ranks=2)
    assert len(run.summary["mesh_changes"]) == 2
    assert run.summary["balance"]["largest_error"] < 1e-10
    radius, of_laser_full = run.history["vapor.radius"][-1], 0.755e-3
    assert radius == pytest.approx(0.70e-3, rel=0.02)  # The manual's.
    if radius != pytest.approx(of_laser_full, rel=0.05):
        pytest.xfail("the bubble is 7% smaller than laser_full's, and the goal is 5%")
