"""Programmed burn against the Chapman-Jouguet state, the Taylor wave and the stated energy."""

import numpy as np
import pytest

from explosives import EXPLOSIVES
from harness import assert_identical

TNT = EXPLOSIVES["tnt"]


def slab(name, cells=1000):
    """A metre of explosive between walls, lit at one."""
    return {"mesh": {"x": {"range": [0, 1], "cells": cells}},
            "materials": {"charge": {"library": name}},
            "initial": [{"material": "charge"}],
            "detonators": [{"point": [0]}],
            "boundaries": {"default": "wall"},
            "time": {"end": 0.9 / EXPLOSIVES[name].speed}}


def disc_in_water():
    axis = {"range": [-0.1, 0.1], "cells": 48}
    return {"mesh": {"x": axis, "y": axis},
            "materials": {"sea": {"library": "seawater"}, "charge": {"library": "tnt"}},
            "initial": [{"material": "sea"},
                        {"material": "charge",
                         "shape": {"type": "sphere", "center": [0, 0], "radius": 0.07}}],
            "detonators": [{"point": [-0.05, 0.01]}, {"point": [0.05, -0.03], "time": 2e-6}],
            "boundaries": {"default": "wall"},
            "time": {"end": 1.6e-5},
            "output": {"times": [7e-6]}}


@pytest.mark.parametrize("name", EXPLOSIVES)
def test_a_plane_front_reaches_chapman_jouguet_and_follows_taylor(starstate, name):
    explosive, final = EXPLOSIVES[name], starstate.run(slab(name)).final
    exact = explosive.taylor_pressure(final.x / final.time)
    peak = final["pressure"].max() / explosive.pressure - 1
    error = np.abs(final["pressure"] - exact).mean() / exact.mean()
    print(name, peak, error)
    assert abs(peak) < 0.05 and error < 0.01
    front = final.x[final["pressure"] > explosive.pressure / 2][-1]
    assert front == pytest.approx(0.9, abs=0.002)


@pytest.mark.parametrize("name", EXPLOSIVES)
def test_the_products_hold_exactly_the_stated_energy(starstate, name):
    explosive = EXPLOSIVES[name]
    run = starstate.run(slab(name, 100), {"time.end": 1.5 / explosive.speed})
    final = run.final
    v = explosive.density / final["density"]
    internal = (final["pressure"] - explosive.cold_pressure(v)) / explosive.omega
    kinetic = final["density"] * final["velocity"][:, 0]**2 / 2
    assert (internal + kinetic).mean() == pytest.approx(explosive.energy, rel=1e-12)
    assert run.history["charge.energy"] == pytest.approx(explosive.energy, rel=1e-12)
    assert run.history["charge.unburnt_mass"][[0, -1]] == pytest.approx([explosive.density, 0])


def test_each_point_is_lit_by_the_first_front_to_reach_it(starstate):
    run = starstate.run(disc_in_water())
    assert run.initial["pressure"] == pytest.approx(101325, rel=1e-6)
    moment = run.nearest(7e-6)
    x, y = moment.coordinates()
    ahead = np.minimum(np.hypot(x + 0.05, y - 0.01) - TNT.speed * 7e-6,
                       np.hypot(x - 0.05, y + 0.03) - TNT.speed * 5e-6)
    inside, cell = np.hypot(x, y) < 0.06, 0.2 / 48
    assert moment["unburnt"][inside & (ahead > cell)] == pytest.approx(1, abs=1e-6)
    assert moment["unburnt"][inside & (ahead < -3 * cell)] == pytest.approx(0, abs=1e-6)
    assert run.history["charge.energy"][0] == pytest.approx(np.pi * 0.07**2 * TNT.energy, rel=1e-6)
    assert run.summary["balance"]["largest_error"] < 1e-11


def test_a_burn_is_the_same_on_any_ranks_and_after_a_restart(starstate):
    whole = starstate.run(disc_in_water())
    first = starstate.run(disc_in_water(), {"time.end": 7e-6}, ranks=2, output="parts")
    assert 0 < first.history["charge.unburnt_mass"][-1] < first.history["charge.mass"][-1]
    rest = starstate.run(disc_in_water(), ranks=3, output="parts", flags=["--restart"])
    assert_identical(whole.final, rest.final)


def test_a_front_changes_speed_in_another_explosive(starstate):
    deck = slab("petn", 400)
    deck["materials"]["main"] = {"library": "tnt"}
    deck["initial"].append({"material": "main",
                            "shape": {"type": "halfspace", "point": [0.5], "normal": [1]}})
    final = starstate.run(deck, {"time.end": 0.5 / 8300 + 0.4 / 6930}).final
    assert final.x[final["unburnt"] < 0.5][-1] == pytest.approx(0.9, abs=0.005)


def test_without_a_detonator_the_charge_goes_off_at_once(starstate):
    run = starstate.run(slab("tnt", 10), {"detonators": None})
    assert run.initial["pressure"] == pytest.approx(TNT.hugoniot(1.0), rel=1e-12)


@pytest.mark.parametrize("change, message", [
    ({"detonators.0.point": [0.09, 0.09]}, "lies in no explosive"),
    ({"materials.charge.detonation_speed": None}, "lies in no explosive"),
    ({"detonators.1.time": -1}, "detonators[1].time"),
    ({"scheme.interface": "level_set"}, "needs 'scheme.interface: conservative'")])
def test_mistakes_are_explained(starstate, change, message):
    assert message in starstate.check(disc_in_water(), change, status=2).stderr


def test_a_charge_that_no_detonator_reaches_draws_a_warning(starstate):
    apart = {"material": "charge", "shape": {"type": "box", "min": [0.074, -1], "max": [1, 1]}}
    assert "goes off all at once" in starstate.check(disc_in_water(), {"initial.2": apart}).stderr
