"""`check` warns of regions that are only a few cells across."""

import re

import pytest

from small_decks import ball, deep_charge


def box(lower, upper):
    return {"type": "box", "min": lower, "max": upper}


def thin_regions(starstate, deck):
    stderr = starstate.check(deck).stderr
    return {int(region): int(cells) for region, cells in
            re.findall(r"initial\[(\d+)\]: '\w+' is only (\d) cells? across", stderr)}


def on_unit_cells(*shapes):
    axis = {"range": [0, 1000], "cells": 1000}
    return deep_charge(*shapes, mesh={"x": axis, "y": axis, "z": axis},
                       boundaries={"default": "symmetry"})


@pytest.mark.parametrize("shapes, cells", [
    ([ball([300, 400, 500], 2)], {1: 4}),
    ([ball([300, 400, 500], 4)], {}),
    ([box([10, 10, 10], [900, 13, 900])], {1: 3}),
    ([box([10, 0, 10], [900, 3, 900])], {}),  # Its mirror image doubles it.
    ([box([10, 10, 10], [90, 13, 90]), box([10, 13, 10], [90, 16, 90])], {})],
    ids=["small ball", "ball", "plate", "plate on a mirror", "two plates of one material"])
def test_cells_are_counted_across_a_region(starstate, shapes, cells):
    assert thin_regions(starstate, on_unit_cells(*shapes)) == cells


@pytest.mark.parametrize("outer, thin", [(102, [1]), (110, [])])
def test_a_later_region_may_leave_a_thin_shell(starstate, outer, thin):
    deck = on_unit_cells(ball([500] * 3, outer))
    deck["initial"].append({**deck["initial"][0], "shape": ball([500] * 3, 100)})
    assert list(thin_regions(starstate, deck)) == thin
