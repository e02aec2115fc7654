"""A restart keeps the checkpoint's initial state, and says what else the deck has changed."""

import shutil

import pytest

from harness import assert_identical
from small_decks import ball, deep_charge, sod

DEEPER = {"initial.0.pressure": 1e7}
HALF = {"time.end": 5e-4}


def bubble():
    """In shallow water, unless DEEPER is set. The far field holds the water's pressure."""
    deck = deep_charge(ball([0]), time={"end": 2e-3}, output={"interval": 5e-4},
                       mesh={"geometry": "spherical", "x": {"range": [0, 0.5], "cells": 100}},
                       boundaries={"x_max": "farfield"})
    deck["initial"][0]["pressure"] = 1e5
    return deck


def restart(starstate, deck, overrides=(), **options):
    return starstate.run(deck, overrides, output="parts", flags=["--restart"], **options)


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_forgotten_override_of_the_initial_state_changes_nothing(starstate, ranks):
    whole = starstate.run(bubble(), DEEPER)
    starstate.run(bubble(), {**DEEPER, **HALF}, output="parts")
    restart(starstate, bubble(), {"time.end": 1e-3}, ranks=ranks)
    parts = restart(starstate, bubble(), ranks=ranks)
    assert_identical(parts.final, whole.final)
    assert parts.summary["deck"] == whole.summary["deck"]
    assert parts.stderr.count(
        "initial[0].pressure is 10000000 in the checkpoint and 100000 in the deck") == 1


def test_every_other_change_is_listed(starstate):
    starstate.run(bubble(), {**HALF, "scheme.flux": "roe", "checkpoint.steps": 50}, output="parts")
    run = restart(starstate, bubble(), {"boundaries.x_max": "symmetry"})
    listed = [line.split()[0] for line in run.stdout.splitlines() if "in the checkpoint" in line]
    assert listed == ["boundaries.x_max.type", "checkpoint.steps", "scheme.flux", "time.end"]
    assert "scheme.flux is roe in the checkpoint and hllc in the deck" in run.stdout
    assert run.stderr == ""
    again = restart(starstate, bubble(), {"boundaries.x_max": "symmetry"})
    assert "in the checkpoint" not in again.output


def test_a_checkpoint_holds_a_large_deck(starstate):
    deck = sod(time={"end": 0.01})
    deck["initial"] += [deck["initial"][1]] * 1000
    first = starstate.run(deck, output="parts").summary
    assert restart(starstate, sod()).summary["deck"]["initial"] == first["deck"]["initial"]


def test_a_seed_is_known_by_its_content(starstate):
    source = starstate.run(bubble(), {**DEEPER, **HALF})

    def seeded(path):
        return {**bubble(), "initial": [{"snapshot": path}]}

    seed = shutil.copy(source.initial.path, starstate.folder / "seed.h5")
    whole = starstate.run(seeded(seed))
    starstate.run(seeded(seed), HALF, output="parts")
    other = restart(starstate, seeded(source.final.path), {"time.end": 1e-3})
    assert "a restart keeps the checkpoint's values" in other.stderr
    moved = shutil.move(seed, starstate.folder / "moved.h5")
    parts = restart(starstate, seeded(moved))
    assert parts.stderr == ""
    assert_identical(parts.final, whole.final)
    shutil.copy(source.final.path, moved)
    assert "is not the file that the run began from" in restart(starstate, seeded(moved)).stderr
