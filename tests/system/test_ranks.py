"""Fields do not depend on how the ranks share the mesh."""

import pytest

import small_decks
from harness import assert_identical, load_deck
from random_impacts import random_impact


def cut_by_ranks():
    """A box of gas with a face on the periodic seam, where the last rank meets the first."""
    deck = small_decks.explosion(boundaries={"default": "periodic"})
    deck["mesh"] = {"x": {"range": [0, 1], "cells": 24}, "y": {"range": [0, 1], "cells": 24}}
    deck["initial"][1]["shape"] = {"type": "box", "min": [0.5, 0.5], "max": [0.9, 1]}
    return deck


def oblique():
    deck = load_deck("impact_oblique")
    for axis, cells in zip("xyz", (15, 14, 13)):
        deck["mesh"][axis]["cells"] = cells
    return {**deck, "time": {"end": 2e-6}}


def free_surface():
    deck = load_deck("free_surface")
    del deck["earlier_meshes"]
    deck["mesh"]["x"] = {"spacing": [[-3, 0.3], [-1.2, 0.03], [1, 0.3]]}
    deck["mesh"]["y"] = {"spacing": [[0, 0.03], [2.1, 0.3]]}
    return {**deck, "time": {"end": 3e-3}}


@pytest.mark.parametrize("make_deck, counts", [
    (small_decks.explosion, (2, 3, 4)), (cut_by_ranks, (2, 4)), (small_decks.impact, (2, 3, 4)),
    (free_surface, (4,)), (oblique, (3, 8)),
    pytest.param(oblique, (27,), marks=pytest.mark.validation)])
@pytest.mark.both_methods
def test_fields_are_bit_identical(starstate, make_deck, counts):
    alone = starstate.run(make_deck()).final
    for ranks in counts:
        assert_identical(starstate.run(make_deck(), ranks=ranks).final, alone)


@pytest.mark.validation
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.both_methods
def test_ejecta_and_triple_points_are_bit_identical(starstate, seed):
    deck = {**random_impact(seed), "output": {}}
    assert_identical(starstate.run(deck, ranks=3 + seed % 4).final, starstate.run(deck).final)


def test_too_many_ranks_are_refused_once(starstate):
    run = starstate.run("shock_tube", {"mesh.x.cells": 10}, ranks=3, status=2)
    assert run.stderr.count("cannot feed 3 ranks") == 1
