"""`check` finds the hydrostatic states that gravity makes impossible."""

import pytest

from small_decks import sod


def column(height, **material):
    """The pressure is 1 - x, and the highest cell's centre lies at 0.995 of the height."""
    eos = {"type": "ideal_gas", "gamma": 1.4}
    return sod(mesh={"x": {"range": [0, height], "cells": 100}}, gravity=[-1],
               materials={"gas": {"eos": eos, **material}},
               initial=[{"material": "gas", "density": 1, "pressure": 1, "hydrostatic": [0]}])


@pytest.mark.parametrize("height, status", [(1.004, 0), (1.006, 2)])
def test_a_column_may_reach_up_to_zero_pressure(starstate, height, status):
    stderr = starstate.check(column(height), status=status).stderr
    assert ("initial[0].hydrostatic: the state of 'gas' at (1.00097)" in stderr) == (status == 2)


def test_cells_that_a_later_region_covers_do_not_count(starstate):
    deck = column(2)
    deck["initial"].append({"material": "gas", "density": 0.01, "pressure": 0.1,
                            "shape": {"type": "halfspace", "point": [0.9], "normal": [1]}})
    assert starstate.check(deck).stderr == ""


def test_a_cavitated_top_draws_a_warning(starstate):
    assert "below its min_pressure" in starstate.check(column(0.9, min_pressure=0.5)).stderr
