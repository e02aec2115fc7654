"""A detonation takes the quickest path through the explosives, and crosses nothing else."""

import h5py
import numpy as np
import pytest

from small_decks import ball

TNT, PETN = 6930, 8300


def block(cells, **sections):
    """TNT from 0 to 0.1 along each axis, with a detonator at the origin."""
    return {"mesh": {axis: {"range": [0, 0.1], "cells": n} for axis, n in zip("xyz", cells)},
            "materials": {"tnt": {"library": "tnt"}, "petn": {"library": "petn"},
                          "sea": {"library": "water"}},
            "initial": [{"material": "tnt"}], "detonators": [{"point": [0, 0, 0]}],
            "boundaries": {"default": "wall"}, "time": {"end": 0}, **sections}


def lighting_times(starstate, deck, material="tnt"):
    """Of the cells that the explosive fills, with their coordinates."""
    run = starstate.run(deck)
    first = run.initial
    with h5py.File(run.folder / "checkpoint.h5") as file:
        times = file[f"fields/lighting_time_{material}"][()] / first["density"]
    filled = first[f"fraction_{material}"] == 1
    return times[filled], [axis[filled] for axis in first.coordinates()], run.stderr


def wall(low, high, top):
    return {"type": "box", "min": [low, -1, -1], "max": [high, top, 1]}


@pytest.mark.parametrize("cells, thickness, is_body", [
    ([100, 100], 0.01, True), ([20, 20], 0.01, False), ([60, 60], 4e-4, False),
    ([24, 24, 24], 0.01, True)])
def test_a_front_goes_round_a_barrier(starstate, cells, thickness, is_body):
    shape = wall(0.02, 0.02 + thickness, 0.05)
    shape = {**shape, "min": shape["min"][:len(cells)], "max": shape["max"][:len(cells)]}
    deck = block(cells, bodies={"barrier": {"shape": shape}} if is_body else {})
    if not is_body:
        deck["initial"].append({"material": "sea", "shape": shape})
    times, (x, y, *z), _ = lighting_times(starstate, deck)
    far = 0.02 + thickness
    path = np.where((x > far) & (y < 0.05), thickness + np.hypot(x - far, y - 0.05),
                    np.hypot(x - 0.02, y - 0.05)) + np.hypot(0.02, 0.05)
    is_hidden = (x > 0.02) & (y < 2.5 * x)
    path = np.hypot(np.where(is_hidden, path, np.hypot(x, y)), z[0] if z else 0)
    error = np.abs(times * TNT / path - 1)
    print("barrier", error.max())
    assert error.max() < 0.01 and error[x < 0.02].max() < 1e-12


def test_a_front_follows_a_ring_and_does_not_cross_its_hole(starstate):
    deck = block([100, 100], detonators=[{"point": [0.09, 0.05]}])
    deck["initial"] = [{"material": "sea"}, {"material": "tnt", "shape": ball([0.05, 0.05], 0.044)},
                       {"material": "sea", "shape": ball([0.05, 0.05], 0.04)}]
    times, (x, y), _ = lighting_times(starstate, deck)
    radius, angle = np.hypot(x - 0.05, y - 0.05), np.abs(np.arctan2(y - 0.05, x - 0.05))
    path = 0.04 * (angle - np.arccos(0.04 / radius)) + np.sqrt(radius**2 - 0.04**2)
    assert times[angle > 0.5] * TNT == pytest.approx(path[angle > 0.5], rel=0.01)


def test_a_front_is_refracted_into_a_slower_explosive(starstate):
    deck = block([50, 50])
    deck["initial"].append({"material": "petn", "shape": {"formula": "y < 0.02"}})
    times, (x, y), _ = lighting_times(starstate, deck)
    entry = np.linspace(0, 0.1, 500)[:, None]
    fermat = (np.hypot(entry, 0.02) / PETN + np.hypot(x - entry, y - 0.02) / TNT).min(axis=0)
    assert times == pytest.approx(fermat, rel=0.01)


def test_a_front_crosses_a_periodic_side(starstate):
    deck = block([30, 30], boundaries={"default": "periodic"}, detonators=[{"point": [0.01, 0.03]}])
    times, (x, y), _ = lighting_times(starstate, deck)
    path = np.hypot((x + 0.04) % 0.1 - 0.05, (y + 0.02) % 0.1 - 0.05)
    assert times * TNT == pytest.approx(path, rel=0.01)


@pytest.mark.parametrize("gap, start", [(0.001, 1e-4), (-0.001, 0.02 / TNT)])
def test_a_neighbour_is_lit_only_if_it_touches(starstate, gap, start):
    centre = 0.03 + (0.04 + gap) / 2**0.5
    deck = block([50, 50], detonators=[{"point": [0.03, 0.03]},
                                       {"point": [centre, centre], "time": 1e-4}])
    deck["initial"] = [{"material": "sea"}, {"material": "tnt", "shape": ball([0.03, 0.03], 0.02)},
                       {"material": "petn", "shape": ball([centre, centre], 0.02)}]
    assert lighting_times(starstate, deck, "petn")[0].min() == pytest.approx(start, abs=3e-7)
    alone = starstate.check(deck, {"detonators.1": None}).stderr
    assert ("initial[2]: no detonator reaches" in alone) == (gap > 0)


def test_a_part_that_is_cut_off_never_burns_and_draws_a_warning(starstate):
    deck = block([50], time={"end": 2e-5},
                 bodies={"wall": {"shape": {"type": "box", "min": 0.05, "max": 0.06}}})
    run = starstate.run(deck)
    assert "that part will never burn" in run.stderr
    assert run.history["tnt.unburnt_mass"][-1] == pytest.approx(0.04 * 1630)


def test_a_detonator_under_something_inert_still_fires(starstate):
    deck = block([20, 20])
    deck["initial"].append({"material": "sea", "shape": ball([0, 0], 0.02)})
    times, (x, y), stderr = lighting_times(starstate, deck)
    assert "move the detonator" in stderr and times * TNT == pytest.approx(np.hypot(x, y))
