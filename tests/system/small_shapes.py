"""Decks that only paint a shape."""

GAS = {"eos": {"type": "ideal_gas", "gamma": 1.4}}


def painting(shape, cells):
    """The material `inner` in a mesh from -1 to 1."""
    return {"mesh": {axis: {"range": [-1, 1], "cells": n} for axis, n in zip("xyz", cells)},
            "materials": {"outer": GAS, "inner": GAS},
            "initial": [{"material": "outer", "density": 1, "pressure": 1},
                        {"material": "inner", "density": 1, "pressure": 1, "shape": shape}],
            "time": {"end": 0}, "checkpoint": False}


def volume_painted(starstate, deck):
    return starstate.run(deck).history["inner.volume"][0]
