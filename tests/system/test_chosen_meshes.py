"""Meshes that the run chooses, the errors of its numbers, and its report."""

import re

import numpy as np
import pytest
import yaml

from harness import INPUTS, ROOT, assert_identical, load_deck
from slow_decks import ball, box, swelling_bubble
from starstate import check, converge
from starstate_tools import report
from test_long_steps import keller_miksis

long = pytest.mark.validation
[HULL] = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text("utf-8"),
                    re.DOTALL)


def without_cells(deck):
    deck = {key: value for key, value in deck.items() if key != "earlier_meshes"}
    for name, axis in deck["mesh"].items():
        if name in "xyz":
            ends = axis.get("range") or [axis["spacing"][n][0] for n in (0, -1)]
            deck["mesh"][name] = {"range": ends}
    return deck


@long
@pytest.mark.parametrize("mass", [1e-3, 0.3, 1000])
def test_a_charge_under_a_hull_has_its_loads_at_any_size(starstate, mass):
    """Those of meshes made by hand, for 300 g. Gravity shrinks as the charge grows."""
    size = (mass / 0.3) ** (1 / 3)
    run = starstate.run(yaml.safe_load(HULL), {
        "mesh.x.range": [-30 * size, 0.735 * size], "mesh.y.range": [0, 30 * size],
        "gravity": [-9.81 / size, 0], "initial.0.depth": 91.4 * size, "initial.1.mass": mass,
        "time.end": 0.036 * size, "output": {"probes": {"hull": [0.735 * size, 0]}}}, ranks=2)
    shock, *later = run.summary["probes"]["hull"]["pulses"]
    pulse = max(later, key=lambda own: own["impulse"])
    [cycle] = run.summary["bubbles"]["charge"]["cycles"]
    print("hull", mass, shock, pulse, cycle)
    assert shock["peak_overpressure"] == pytest.approx(96e6, rel=0.03)
    assert cycle["period"] == pytest.approx(0.0324 * size, rel=0.03)
    assert pulse["peak_overpressure"] == pytest.approx(17e6, rel=0.1)
    assert pulse["impulse"] > shock["impulse"] and run.summary["warnings"] == []


def numbers_of(summary):
    found = [own["peak_overpressure"] for own in summary["probes"].values()]
    found += [own[key] or 0 for own in summary["bubbles"].values()
              for key in ("largest_radius", "period")]
    return found


@pytest.mark.parametrize("name", [
    "charge", *(pytest.param(name, marks=long) for name in ("free_surface", "laser_fibre"))])
def test_an_example_without_its_cells_gives_its_numbers(starstate, name):
    by_hand, chosen = (starstate.run(deck).summary
                       for deck in (name, without_cells(load_deck(name))))
    assert numbers_of(chosen) == pytest.approx(numbers_of(by_hand), rel=0.05)


def test_a_bubble_on_chosen_meshes_follows_keller_and_miksis(starstate):
    found = starstate.run(without_cells(swelling_bubble(2, output={}))).summary["bubbles"]["air"]
    assert [found["largest_radius"], found["period"]] == pytest.approx(keller_miksis(), rel=0.01)


@long
@pytest.mark.parametrize("path", sorted(INPUTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_starts_without_its_cells(starstate, path):
    axes = {f"mesh.{name}": axis for name, axis in without_cells(load_deck(path))["mesh"].items()}
    if "earlier_meshes" in load_deck(path):
        axes["earlier_meshes"] = None
    run = starstate.run(path, {**axes, "time.max_steps": 3, "checkpoint": False})
    assert run.summary["steps"] == 3 and run.summary["cells"] < 1.6e6
    for file in run.folder.glob("*.h5"):
        file.unlink()


def test_the_plan_depends_on_neither_the_ranks_nor_the_end(starstate):
    deck = {**yaml.safe_load(HULL), "time": {"end": 7e-4}}
    coarse = {"mesh.resolution": "coarse", "mesh.refinement": 0.5, "output.times": [5e-4]}
    whole = starstate.run(deck, coarse)
    starstate.run(deck, {**coarse, "time.end": 5e-4}, ranks=2, output="parts")
    parts = starstate.run(deck, coarse, output="parts", flags=["--restart"])
    again = starstate.run(whole.summary["deck"])
    assert [own["geometry"] for own in whole.summary["deck"]["earlier_meshes"]] == [
        "spherical", "axisymmetric"]
    assert len(whole.summary["mesh_changes"]) == 2
    assert_identical(whole.final, parts.final)
    assert_identical(whole.final, again.final)


def test_a_charge_too_coarse_for_its_gauge_draws_a_warning(starstate):
    def warnings(cells):
        mesh = {"mesh.x": {"range": [-0.735, 0.735], "cells": 2 * cells},
                "mesh.y": {"range": [0, 0.735], "cells": cells}}
        return starstate.check(yaml.safe_load(HULL), mesh).stderr

    assert "only 3.5 cells to its radius" in warnings(73)
    assert "to its radius" not in warnings(200)


def blast_wave(geometry):
    """Sedov's, of radius 0.5, 0.75 or 1 at the time 1. A gauge lies at 0.8 of that."""
    power, energy, radius, measure = {"planar": (1, 0.0673185, 0.5, 1),
                                      "spherical": (3, 0.851072, 1, 4 * np.pi / 3)}[geometry]
    deck = {"mesh": {"geometry": "spherical" if power == 3 else "cartesian", **box([240], [1.2])},
            "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
            "initial": [{"material": "gas", "density": 1, "pressure": 1e-7},
                        {"material": "gas", "density": 1, "shape": ball([0], 0.02),
                         "pressure": 0.4 * energy / (measure * 0.02**power)}],
            "boundaries": {"x_min": "symmetry"}, "time": {"end": 1},
            "output": {"probes": {"at": [0.8 * radius]}}}
    time = 0.8 ** ((power + 2) / 2)
    speed = 2 / (power + 2) * 0.8 * radius / time
    return deck, {"probes.at.arrival_time": time, "probes.at.peak_overpressure": speed**2 / 1.2}


def sound_pulse(geometry):
    """A weak Gaussian in a gas whose sound speed is 1. Half of it runs each way."""
    deck = {"mesh": {"geometry": geometry, **box([150], [1.5])},
            "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
            "initial": [{"material": "gas", "density": 1.4,
                         "pressure": {"formula": "1 + 1e-6 * exp(-(x / 0.08)^2)"}}],
            "boundaries": {"x_min": "symmetry"}, "time": {"end": 1.4},
            "output": {"probes": {"at": [1]}}}
    if geometry == "spherical":
        return deck, {"probes.at.peak_overpressure": 0.5e-6 * 0.08 / np.sqrt(2 * np.e),
                      "probes.at.impulse": 0.25e-6 * 0.08**2}
    return deck, {"probes.at.peak_overpressure": 0.5e-6,
                  "probes.at.impulse": 0.5e-6 * 0.08 * np.sqrt(np.pi),
                  "probes.at.arrival_time": 1 - 0.08 * np.sqrt(np.log(2))}


def sod():
    deck = {"mesh": box([180]), "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
            "initial": [{"material": "gas", "density": 0.125, "pressure": 0.1},
                        {"material": "gas", "density": 1, "pressure": 1, "shape": ball([0], 0.5)}],
            "time": {"end": 0.25}, "output": {"probes": {"at": [0.8]}}}
    return deck, {"probes.at.arrival_time": 0.3 / 1.7521557,
                  "probes.at.peak_overpressure": 0.2031302}


def test_the_true_errors_lie_within_the_estimates(starstate):
    radius, period = keller_miksis()
    bubble = {"bubbles.air.largest_radius": radius, "bubbles.air.period": period}
    within = []
    for n, (deck, exact) in enumerate([
            sod(), blast_wave("planar"), blast_wave("spherical"), sound_pulse("cartesian"),
            sound_pulse("spherical"), (swelling_bubble(1, 12), bubble)]):
        numbers = converge(deck, output=starstate.folder / str(n))
        for name, value in exact.items():
            own = numbers[name]
            print(n, name, own, abs(own["values"][2] - value))
            within.append(abs(own["values"][2] - value) <= (own["error"] or 0))
            assert own["error"] is None or own["error"] < 0.5 * value
    assert np.mean(within) >= 0.9


def test_a_number_that_wanders_is_said_not_to_have_converged(starstate):
    deck, _ = sound_pulse("cartesian")
    run = starstate.command("converge", starstate.deck_file(deck), "--set", "mesh.x.cells=18")
    assert re.search(r"peak_overpressure .* has not converged", run.stdout)
    del deck["output"]
    assert "no number to compare" in starstate.command(
        "converge", starstate.deck_file(deck), status=2).stderr


def test_every_cycle_and_pulse_of_a_ringing_bubble_is_listed(starstate):
    """A small swing has Minnaert's period."""
    period = 2 * np.pi * 0.2 * np.sqrt(1000 / (3 * 1.4 * 1e5))
    run = starstate.run(swelling_bubble(1), {"initial.1.pressure": 1.1e5, "time.end": 4.5 * period})
    cycles = run.summary["bubbles"]["air"]["cycles"]
    pulses = run.summary["probes"]["gauge"]["pulses"]
    assert [own["period"] for own in cycles] == pytest.approx([1.025 * period] * 4, rel=0.015)
    assert np.diff([own["arrival_time"] for own in pulses[-4:]]) == pytest.approx(
        [1.025 * period] * 3, rel=0.02)


def test_a_material_by_the_constants_of_a_handbook(starstate):
    """A bar in plane strain, and a liquid, each strike a wall at 1 cm/s."""
    def pressure_of(material, field):
        deck = {"mesh": box([40]), "materials": {"it": material}, "boundaries": {"x_min": "wall"},
                "initial": [{"material": "it", "velocity": [-0.01]}], "time": {"end": 1.5e-4}}
        assert not {"youngs_modulus", "sound_speed"} & set(check(deck)["materials"]["it"])
        return starstate.run(deck).final[field][1]

    steel = {"youngs_modulus": 2e11, "poissons_ratio": 0.3,
             "state": {"density": 7800, "pressure": 0}}
    stress = -0.01 * np.sqrt(7800 * 2e11 * 0.7 / (1.3 * 0.4))
    assert pressure_of(steel, "stress_xx") == pytest.approx(stress, rel=0.005)
    steel["strength"] = {"type": "elastic_plastic", "yield_stress": 3e8}
    assert pressure_of(steel, "stress_xx") == pytest.approx(stress, rel=0.005)
    oil = {"sound_speed": 1400, "state": {"density": 870, "pressure": 1e5}}
    assert pressure_of(oil, "pressure") - 1e5 == pytest.approx(870 * 1400 * 0.01, rel=0.005)


def test_a_report_stands_alone_and_keeps_names_as_text(starstate):
    name = "<img src=x onerror=alert(1)>"
    deck = swelling_bubble(1, output={"probes": {name: [0.9]}})
    deck["initial"].append({**deck["initial"][1], "shape": ball([900], 1)})
    run = starstate.run(deck)
    assert report.main([str(run.folder)]) == 0
    page = (run.folder / "report.html").read_text(encoding="utf-8")
    assert name not in page and "&lt;img src=x" in page and "covers no cell" in page
    sources = re.findall(r'<img alt="\w+" src="(.{22})', page)
    assert sources == ["data:image/png;base64,"] * 4
    assert f"{run.summary['bubbles']['air']['period']:.4g}" in page
