"""The material library against published values, its units, and the other ways to give a state."""

import json

import numpy as np
import pytest
import yaml
from scipy.optimize import brentq

from explosives import EXPLOSIVES
from harness import INPUTS, load_deck
from starstate import State, check, riemann

LIBRARY = yaml.safe_load((INPUTS / "library" / "materials.yaml").read_text("utf-8"))["materials"]

# The temperature, and the handbook's sound speed at it and one atmosphere, with our tolerance.
FLUIDS = {"air": (288.15, 340.3, 1e-3), "helium": (273.15, 972, 2e-3), "neon": (273.15, 433, 2e-3),
          "argon": (273.15, 308, 2e-3), "water": (None, 1482.3, 1e-3),
          "seawater": (None, 1521.5, 1e-3), "hot_water": (373.15, 1543, 0.05),
          "steam": (373.15, 472, 0.06), "real_water": (293.15, 1482.3, 1e-3),
          "real_seawater": (293.15, 1521.5, 1e-3), "water_vapour": (373.15, 472, 0.02)}
# Density, and c0 and s of the shock speed c0 + s u, after Steinberg (1996).
METALS = {"aluminium_1100": (2707, 5386, 1.339), "aluminium_2024": (2785, 5328, 1.338),
          "aluminium_6061": (2703, 5240, 1.4), "copper": (8930, 3940, 1.489),
          "steel_4340": (7900, 4570, 1.49), "titanium_6al_4v": (4419, 5130, 1.028),
          "tantalum": (16690, 3410, 1.2), "tungsten": (19300, 4030, 1.237),
          "aluminium_5083": (2660, 5240, 1.4), "hull_steel": (7746, 4570, 1.49)}

# Density, and the A, B, a, b and e0 of Melosh (1989), Benz and Asphaug (1999) and Allen (1967).
TILLOTSON = {"tillotson_aluminium": (2700, 7.52e10, 6.5e10, 0.5, 1.63, 5e6),
             "iron": (7800, 1.28e11, 1.05e11, 0.5, 1.5, 9.5e6),
             "basalt": (2700, 2.67e10, 2.67e10, 0.5, 1.5, 4.87e8),
             "granite": (2680, 1.8e10, 1.8e10, 0.5, 1.3, 1.6e7),
             "ice": (917, 9.47e9, 9.47e9, 0.3, 0.1, 1e7)}
TILLOTSON.update(rock=TILLOTSON["basalt"], cold_ice=TILLOTSON["ice"])


def box_of(material, **state):
    material = {"library": material} if isinstance(material, str) else material
    return {"mesh": {"x": {"range": [0, 1], "cells": 8}}, "materials": {"it": material},
            "initial": [{"material": "it", **state}], "time": {"max_steps": 1}}


def state_of(material, **state):
    region = check(box_of(material, **state))["initial"][0]
    return region["density"], region["pressure"]


def shock_speed(name, density, pressure, piston):
    """From the pressure with which two halves collide. A slow piston gives the sound speed."""
    star = riemann(State(name, density, piston, pressure), State(name, density, -piston, pressure))
    return (star.pressure - pressure) / (density * piston)


def test_every_entry_is_tested_listed_and_credited(starstate):
    assert sorted(LIBRARY) == sorted([*FLUIDS, *METALS, *TILLOTSON, *EXPLOSIVES, "regolith"])
    listed = starstate.command("materials").stdout.split("\n\n")[0].splitlines()
    assert [line.split()[0] for line in listed] == list(LIBRARY)
    assert all(entry["source"] and entry["valid_to"] for entry in LIBRARY.values())
    assert yaml.safe_load(starstate.command("materials", "TNT").stdout) == {"tnt": LIBRARY["tnt"]}
    assert "did you mean 'copper'" in starstate.command("materials", "coper", status=2).stderr


@pytest.mark.parametrize("name", FLUIDS)
def test_a_fluids_sound_speed(name):
    temperature, speed, tolerance = FLUIDS[name]
    state = state_of(name, **({"temperature": temperature} if temperature else {}))
    print(name, state, shock_speed(name, *state, 1e-3))
    assert shock_speed(name, *state, 1e-3) == pytest.approx(speed, rel=tolerance)


def test_waters_hugoniot_up_to_a_gigapascal():
    """The measured fit is 1450 + 1.99 u (Nagayama et al. 2002). Tait's water is too stiff."""
    piston = np.array([100, 250, 420])
    excess = shock_speed("water", *state_of("water"), piston) / (1450 + 1.99 * piston) - 1
    assert excess == pytest.approx([0.03, 0.07, 0.12], abs=0.01)


@pytest.mark.parametrize("name", TILLOTSON)
def test_a_tillotson_materials_sound_speed_and_hugoniot(name):
    density, bulk, stiffening, a, b, e0 = TILLOTSON[name]

    def excess(eta, piston):
        energy = piston**2 / 2
        return ((a + b / (1 + energy / (e0 * eta**2))) * density * eta * energy + bulk * (eta - 1)
                + stiffening * (eta - 1)**2 - density * piston**2 * eta / (eta - 1))

    assert shock_speed(name, density, 0, 1e-2) == pytest.approx(np.sqrt(bulk / density), rel=1e-4)
    for piston in (500, 2500, 10000):
        eta = brentq(excess, 1.001, 5, args=piston)
        assert shock_speed(name, density, 0, piston) == pytest.approx(piston * eta / (eta - 1))


def test_regolith_has_its_density_and_its_sound_speed(starstate):
    deck = {**box_of("regolith", velocity=-1e-5), "boundaries": {"x_min": "wall"},
            "time": {"end": 5e-4}}
    final = starstate.run(deck, {"materials.it.strength": None, "mesh.x.cells": 200}).final
    assert final["pressure"][30] == pytest.approx(2700 / 1.72 * 950 * 1e-5, rel=0.02)


@pytest.mark.parametrize("name", METALS)
def test_a_metals_sound_speed_and_hugoniot(name):
    density, c0, s = METALS[name]
    assert state_of(name) == (density, 101325)
    piston = np.array([1e-3, 500, 2000])
    assert shock_speed(name, density, 101325, piston) == pytest.approx(c0 + s * piston, rel=1e-4)


@pytest.mark.parametrize("name", EXPLOSIVES)
def test_an_explosives_products_are_sonic_at_chapman_jouguet(name):
    explosive = EXPLOSIVES[name]
    v, pressure, speed = explosive.chapman_jouguet()
    assert (pressure, speed) == pytest.approx((explosive.pressure, explosive.speed), rel=0.01)
    energy = (explosive.energy + pressure * (1 - v) / 2) / explosive.density
    state = state_of(name, density=explosive.density / v, specific_energy=energy)
    assert state[1] == pytest.approx(pressure, rel=1e-12)
    assert shock_speed(name, *state, 1e-3) == pytest.approx(speed * v, rel=1e-5)
    assert LIBRARY[name]["detonation_speed"] == explosive.speed


def charge_in(units, length, mass, time):
    """A cased charge under water, given the sizes of the units in SI."""
    def ball(radius):
        return {"type": "sphere", "center": [0], "radius": radius / length}

    return {"units": units,
            "mesh": {"geometry": "spherical", "x": {"range": [0, 0.4 / length], "cells": 200}},
            "materials": {name: {"library": name} for name in ("seawater", "air", "copper", "c4")},
            "initial": [{"material": "seawater", "depth": 50 / length},
                        {"material": "air", "shape": ball(0.101), "temperature": 300},
                        {"material": "copper", "shape": ball(0.081)},
                        {"material": "c4", "shape": {"type": "sphere", "center": [0]},
                         "mass": 1 / mass}],
            "detonators": [{"point": [0]}], "time": {"end": 1.5e-4 / time},
            "output": {"probes": {"gauge": [0.2 / length]}}}


@pytest.mark.parametrize("changes, error", [
    ({"strength": None}, 1e-6), ({}, 2e-4)])
def test_a_problem_has_one_answer_in_any_units(starstate, changes, error):
    """With strength, rounding decides in which step the case first parts from its charge."""
    systems = [("SI", 1, 1, 1), ("cm-g-us", 1e-2, 1e-3, 1e-6), ("mm-g-s", 1e-3, 1e-3, 1),
               ({"length": "in", "mass": 175.1268, "time": "s"}, 0.0254, 175.1268, 1)]
    answers = []
    for units, length, mass, time in systems:
        deck = charge_in(units, length, mass, time)
        deck["materials"]["copper"].update(changes)
        run = starstate.run(deck)
        gauge, pascal = run.summary["probes"]["gauge"], mass / length / time**2
        answers.append([gauge["arrival_time"] * time, gauge["peak_overpressure"] * pascal,
                        gauge["impulse"] * pascal * time, run.history["c4.volume"][-1] * length**3,
                        run.initial["temperature"].max()])
    print(np.array(answers) / answers[0] - 1)
    assert np.array(answers) / answers[0] == pytest.approx(1, rel=error)


def test_the_resolved_deck_holds_the_numbers_and_needs_no_library():
    deck = check(INPUTS / "charge.yaml")
    assert "library" not in json.dumps(deck["materials"])
    assert deck["materials"]["charge"]["eos"]["A1"] == 3.712e11
    radius = deck["initial"][1]["shape"]["radius"]
    assert 4 / 3 * np.pi * radius**3 * 1630 == pytest.approx(1, rel=1e-14)
    assert check(deck) == deck


def test_a_deck_overrides_and_removes_keys():
    material = {"library": "water", "eos": {"gamma": 7}, "min_pressure": None, "viscosity": 1e-3}
    found = check(box_of(material), {"materials.it.eos.p_c": 3e8})["materials"]["it"]
    assert (found["eos"]["gamma"], found["eos"]["p_c"], found["viscosity"]) == (7, 3e8, 1e-3)
    assert "min_pressure" not in found


def test_a_library_of_the_users_has_its_own_units(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "units: cm-g-us\nmaterials:\n  copper:\n    state: {density: 8.9, pressure: 1e-6}\n"
        "    eos: {type: mie_gruneisen, rho0: 8.9, c0: 0.39, s: 1.5, gamma0: 2}\n")
    deck = check({**box_of("copper"), "libraries": [tmp_path / "mine.yaml"]})
    assert deck["materials"]["it"]["eos"]["c0"] == 3900
    assert (deck["initial"][0]["density"], deck["initial"][0]["pressure"]) == (8900, 1e5)


def test_a_state_by_energy_or_temperature():
    gas = {"eos": {"type": "ideal_gas", "gamma": 1.4}, "temperature": {"cv": 700}}
    for state in ({"density": 2, "specific_energy": 2.1e5}, {"density": 2, "energy_density": 4.2e5},
                  {"density": 2, "temperature": 300}, {"pressure": 1.68e5, "temperature": 300}):
        assert state_of(gas, **state) == pytest.approx((2, 1.68e5), rel=1e-13)


def test_a_still_sea_from_its_depth(starstate):
    assert state_of("seawater", depth=50)[1] == pytest.approx(101325 + 1025 * 9.80665 * 50)
    column = {**box_of("seawater", depth=50), "gravity": [-9.8], "boundaries": {"default": "wall"}}
    final = starstate.run(column, {"time.max_steps": 50}).final
    assert final["pressure"] == pytest.approx(101325 + 1025 * 9.8 * (50 - final.x), rel=1e-6)


def test_the_stiffened_gases_own_temperature(starstate):
    """Le Metayer and Saurel (2016): T = (p + p_c) (v - b) / ((gamma - 1) cv)."""
    deck = {**box_of("hot_water", velocity=[-100]), "boundaries": {"x_min": "wall"}}
    run = starstate.run(deck, {"mesh.x.cells": 50, "time.max_steps": 40})
    assert run.initial["temperature"] == pytest.approx(373.15, rel=1e-12)
    assert run.initial["density"] == pytest.approx(958.4, rel=0.025)  # The steam tables'.
    final = run.final
    assert final["temperature"].max() > 380
    assert final["temperature"] == pytest.approx(
        (final["pressure"] + 7.028e8) * (1 / final["density"] - 6.61e-4) / (4285 - 3610), rel=1e-12)


@pytest.mark.parametrize("change, message", [
    ({"materials.sea.library": "sea_watr"}, "did you mean 'seawater'"),
    ({"units": "cm-g"}, "is not a system of units"),
    ({"units": {"mass": "m"}}, "is not a unit of mass"),
    ({"libraries": ["absent.yaml"]}, "absent.yaml"),
    ({"initial.1.mass": None}, "the radius, or a 'mass'"),
    ({"initial.1.shape": {"type": "box", "min": [0], "max": [1]}}, "needs that shape"),
    ({"initial.1.shape.outside": True}, "cannot fill its outside"),
    ({"initial.1.shape.center": [1]}, "must be centred"),
    ({"initial.0.temperature": 300}, "needs a temperature law"),
    ({"initial.0": {"material": "sea", "pressure": 1, "specific_energy": 1}}, "specific_energy"),
    ({"materials.charge.temperature": {"cv": 1, "law": "stiffened_gas"}}, "not a law for a jwl")])
def test_mistakes_are_explained(starstate, change, message):
    assert message in starstate.check(load_deck("charge"), change, status=2).stderr
