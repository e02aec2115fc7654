"""Problems that take a fraction of a second, for the tests of output and restarts."""

from harness import load_deck


def sod(**sections):
    """Sod's shock tube, with two materials of the same gas."""
    air = {"eos": {"type": "ideal_gas", "gamma": 1.4}}
    return {
        "mesh": {"x": {"range": [0, 1], "cells": 200}},
        "materials": {"driver": air, "driven": air},
        "initial": [
            {"material": "driver", "density": 1, "pressure": 1},
            {"material": "driven", "density": 0.125, "pressure": 0.1,
             "shape": {"type": "halfspace", "point": [0.5], "normal": [1]}}],
        "boundaries": {"default": "wall"},
        "time": {"end": 0.2},
        **sections}


def explosion(**sections):
    return {**load_deck("undex"),
            "mesh": {"x": {"range": [0, 1], "cells": 41}, "y": {"range": [0, 1], "cells": 37}},
            "time": {"end": 0.12, "cfl": 0.2},
            "output": {"interval": 0.03, "probes": {"near": [0.75, 0.5]},
                       "lines": {"across": {"from": [0, 0.4], "to": [1, 0.6], "points": 20}},
                       "peak_pressure": True, "impulse": True},
            **sections}


def impact(**sections):
    return {**load_deck("impact"),
            "mesh": {"geometry": "axisymmetric", "x": {"range": [-0.04, 0.04], "cells": 81},
                     "y": {"range": [0, 0.04], "cells": 39}},
            **sections}


def laser(**sections):
    """Runs on past the first vapour, which darker water brings sooner."""
    deck = load_deck("laser")
    deck["materials"]["water"]["absorption"] = 2e4
    return {**deck,
            "mesh": {"geometry": "axisymmetric",
                     "x": {"spacing": [[-2e-3, 6e-4], [0, 5e-5], [3e-4, 5e-5], [2e-3, 6e-4]]},
                     "y": {"spacing": [[0, 5e-5], [2e-4, 5e-5], [2e-3, 6e-4]]}},
            "time": {"end": 4e-6, "cfl": 0.8},
            "output": {"interval": 1e-6, "probes": {"tip": [1e-4, 0]}},
            **sections}


def endless(**sections):
    """Runs until it is stopped."""
    return explosion(time={"end": 1e6}, boundaries={"default": "wall"},
                     output={"probes": {"near": [0.75, 0.5]}}, **sections)


def ball(center, radius=0.05):
    return {"type": "sphere", "center": center, "radius": radius}


def deep_charge(*shapes, **sections):
    """Compressed air in deep water. A ball of 5 cm is largest after 1.76 ms. Needs a `mesh`."""
    air = {"material": "air", "density": 300, "pressure": 3e8}
    return {
        "materials": {"water": {"eos": {"type": "stiffened_gas", "gamma": 7.15, "p_c": 3.309e8}},
                      "air": {"eos": {"type": "ideal_gas", "gamma": 1.4}}},
        "initial": [{"material": "water", "density": 1000, "pressure": 1e7},
                    *({**air, "shape": shape} for shape in shapes)],
        "boundaries": {"default": "farfield"},
        "time": {"end": 2.2e-3},
        **sections}
