"""Both forms of `starstate riemann`, against the oracle and closed forms."""

import csv
import io

import numpy as np
import pytest

from harness import ROOT, load_deck

REFERENCE = ROOT / "tests" / "riemann" / "reference"
HEADER = ",".join(f"{side}_{name}" for side in ("left", "right")
                  for name in ("material", "density", "velocity", "pressure"))
SOD = "air,1,0,1,air,0.125,0,0.1"


def solve_cases(starstate, cases, *flags, materials=REFERENCE / "materials.yaml", **options):
    if isinstance(cases, list):
        (starstate.folder / "cases.csv").write_text("\n".join([HEADER, *cases]), encoding="utf-8")
        cases = "cases.csv"
    return starstate.command("riemann", "--materials", materials, "--cases", cases, *flags,
                             **options)


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def solve_deck(starstate, deck, *flags):
    lines = starstate.command("riemann", starstate.deck_file(deck), *flags).stdout.splitlines()
    star = dict(line[2:].split(": ") for line in lines if line.startswith("#"))
    return star, np.genfromtxt(lines[len(star):], delimiter=",", names=True)


def gas_tube(left, right):
    return {"mesh": {"x": {"range": [-1, 1], "cells": 100}},
            "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
            "initial": [{"material": "gas", **right},
                        {"material": "gas", **left,
                         "shape": {"type": "halfspace", "point": [0], "normal": [-1]}}],
            "boundaries": {"default": "outflow"}, "time": {"end": 0.1}}


@pytest.mark.parametrize("flags, bound", [
    ([], 1e-9), (["--method", "adaptive"], 1e-6), (["--method", "rtree"], 1e-6),
    (["--method", "baseline"], 1e-5),
    (["--method", "trajectory", "--steps", "4000", "--tolerance", "1e-12"], 1e-8)])
def test_reference_cases_match_the_oracle(starstate, flags, bound):
    cases = REFERENCE / "riemann_cases.csv"
    found = rows(solve_cases(starstate, cases, *flags).stdout)
    assert list(found[0]) == ["status", "pressure", "velocity", "left_density", "right_density"]
    for row, exact in zip(found, rows(cases.read_text(encoding="utf-8")), strict=True):
        assert row["status"] == "ok"
        for name in ("pressure", "left_density", "right_density"):
            assert float(row[name]) == pytest.approx(float(exact[f"exact_{name}"]), rel=bound)
        assert float(row["velocity"]) == pytest.approx(float(exact["exact_velocity"]),
                                                       abs=1e4 * bound)


def test_a_vacuum_is_a_result_and_ranks_print_once(starstate):
    run = solve_cases(starstate, ["air,1.4,-6,1,air,1.4,8,1", SOD], ranks=2)
    parted, sod = rows(run.stdout)
    assert (parted["status"], sod["status"]) == ("vacuum", "ok")
    assert [float(value) for value in list(parted.values())[1:]] == pytest.approx([0, 1, 0, 0])


def test_a_whole_deck_serves_as_materials_with_its_min_pressure(starstate):
    deck = ROOT / "inputs" / "impact.yaml"
    run = solve_cases(starstate, ["copper,8960,-1,0,glass,2204,1,0"], materials=deck)
    assert run.stdout.splitlines()[1] == "vacuum,0,0,8960,2204"
    run = solve_cases(starstate, ["copper,8960,0,-5,glass,2204,0,0"], materials=deck, status=2)
    assert "min_pressure" in run.stderr


def test_every_bad_row_is_named_and_nothing_is_printed(starstate):
    run = solve_cases(starstate, [SOD, "aer,1,0,1,air,1,0,1", "air,1,0,1,copper,3e4,0,1",
                                  "air,1,fast,1,air,1,0,1"], status=2)
    assert run.stdout == ""
    for line, cause in zip(run.stderr.splitlines(),
                           ["3: left_material: unknown material 'aer'; did you mean 'air'",
                            "4: the right state (copper): density 30000", "5:"], strict=True):
        assert f"cases.csv:{cause}" in line


def test_a_problem_without_a_solution_fails_and_keeps_the_other_rows(starstate):
    # Products far below their cold curve have a Hugoniot that folds back.
    run = solve_cases(starstate, ["tnt_products,2500,8e3,1e8,water,1000,0,1e5", SOD], status=1)
    assert [row["status"] for row in rows(run.stdout)] == ["failed", "ok"]
    assert "cases.csv:2" in run.stderr


@pytest.mark.parametrize("flags, message", [
    (["--method", "adaptiv"], "did you mean 'adaptive'"), (["--tolerance", "0"], "tolerance"),
    (["--tolerance", "nan"], "tolerance"), (["--steps", "0"], "steps")])
def test_bad_options_are_refused(starstate, flags, message):
    assert message in solve_cases(starstate, [SOD], *flags, status=2).stderr


def test_the_two_forms_do_not_mix(starstate):
    assert "--materials" in starstate.command("riemann", status=2).stderr
    assert "excludes" in solve_cases(starstate, [SOD], "deck.yaml", status=2).stderr


def test_the_papers_shock_tube(starstate):
    star, profile = solve_deck(starstate, "shock_tube")
    assert (star["status"], star["left_wave"], star["right_wave"]) == (
        "ok", "rarefaction", "rarefaction")
    assert float(star["pressure"]) == pytest.approx(15444.865, abs=1e-3)
    assert float(star["diaphragm"]) == 2e-4
    speed = (profile["x"] - 2e-4) / 1.5e-7
    assert len(speed) == 200
    assert list(profile["material"]) == list(speed > float(star["velocity"]))
    fan = (speed > float(star["left_head_speed"])) & (speed < float(star["left_tail_speed"]))
    sound = np.sqrt(1.4e5 / 1.2)
    assert fan.sum() > 10
    np.testing.assert_allclose(profile["velocity"][fan], (sound + speed[fan]) / 1.2, rtol=1e-10)


def test_sods_shock_stands_where_it_should(starstate):
    deck = gas_tube({"density": 1, "pressure": 1}, {"density": 0.125, "pressure": 0.1})
    star, profile = solve_deck(starstate, deck, "--set", "time.end=0.4")
    speed = np.sqrt(1.12 * (1 + 6 / 7 * (0.30313 / 0.1 - 1)))
    assert star["right_wave"] == "shock"
    assert float(star["right_head_speed"]) == pytest.approx(speed, rel=1e-5)
    assert list(profile["pressure"] == 0.1) == list(profile["x"] > 0.4 * speed)


def test_a_cavity_belongs_to_no_material(starstate):
    state = {"density": 1.4, "pressure": 1}
    star, profile = solve_deck(
        starstate, gas_tube({**state, "velocity": [-7]}, {**state, "velocity": [7]}))
    assert star["status"] == "vacuum"
    assert list(profile["material"] == -1) == list(abs(profile["x"]) < 0.2)


def test_other_decks_are_refused(starstate):
    slab = load_deck("shock_tube")
    slab["initial"][1]["shape"] = {"type": "box", "min": [2e-4], "max": [4e-4]}
    for deck, message in [(slab, "two states along x, not 3"), ("undex", "only an x axis")]:
        assert message in starstate.command("riemann", starstate.deck_file(deck), status=2).stderr
