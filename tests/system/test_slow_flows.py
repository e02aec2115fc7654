"""Gentle motions of an interface, which the scheme must neither stir up nor damp."""

import numpy as np
import pytest
from scipy.signal import argrelextrema

from harness import DECKS, load_deck
from measures import drift


def test_a_sloshing_tank_keeps_its_air_slow(starstate):
    run = starstate.run(DECKS / "slosh_air_jet.yaml")
    fastest = max(np.linalg.norm(shot["velocity"], axis=-1).max() for shot in run.snapshots)
    print("slosh", fastest)
    assert fastest < 1 and drift(run, "air.mass") < 1e-12


@pytest.mark.parametrize("settings, error", [
    *(({"mesh.x.cells": cells}, 0.01) for cells in (47, 50, 53, 100)),
    *(({"time.long_steps": False, **more}, 0.039)
      for more in ({}, {"mesh.x.cells": 100}, {"scheme.integrator": "rk2"}))])
def test_a_ringing_bubble_loses_little_but_its_sound(starstate, settings, error):
    """Radiation alone leaves 0.959 of each swing."""
    volume = starstate.run(DECKS / "spherical_damping.yaml", settings).history["air.volume"]
    turns = np.sort(np.concatenate(
        [[0], *(argrelextrema(volume, is_beyond, order=len(volume) // 20)[0]
                for is_beyond in (np.greater, np.less))]))
    swings = np.abs(np.diff(volume[turns]))
    print("swings", swings[2] / swings[0])
    assert 0.959 - error < swings[2] / swings[0] < 0.96


def test_still_water_stays_still_at_a_triple_point(starstate):
    """Two liquids of one density meet under air, within a cell."""
    deck = load_deck(DECKS / "slosh_air_jet.yaml")
    deck["materials"]["dye"] = deck["materials"]["water"]
    air, water = deck["initial"]
    air["hydrostatic"] = water["hydrostatic"] = surface = [0.5, 0.513]
    water["shape"] = {"type": "halfspace", "point": surface, "normal": [0, -1]}
    deck["initial"].append({**water, "material": "dye",
                            "shape": {"type": "box", "min": [0.31, 0.2], "max": [2, 0.513]}})
    final = starstate.run({**deck, "time": {"max_steps": 2000}, "output": {}}).final
    print("triple point", np.abs(final["velocity"]).max(), 9.81 * final.time)
    assert np.abs(final["velocity"]).max() < 1e-6 * 9.81 * final.time


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_carried_drop_leaves_pressure_and_velocity_uniform(starstate, dimension):
    deck = load_deck(DECKS / "periodic_shape.yaml")
    velocity = [300, -200, 100][:dimension]
    deck["mesh"] = {axis: {"range": [0, 1], "cells": 16} for axis in "xyz"[:dimension]}
    deck["initial"][1]["shape"].update(center=[0, 0.5, 0.9][:dimension], radius=0.25)
    for region in deck["initial"]:
        region["velocity"] = velocity
    final = starstate.run({**deck, "time": {"end": 1.5e-3}}).final
    print("drop", np.abs(final["pressure"] / 1e5 - 1).max())
    np.testing.assert_allclose(final["pressure"], 1e5, rtol=1e-8)
    assert np.abs(final["velocity"][..., :dimension] / velocity - 1).max() < 1e-8
