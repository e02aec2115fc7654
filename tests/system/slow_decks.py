"""Decks whose flow is far slower than its sound, so that they take long steps."""

import numpy as np

WATER = {"eos": {"type": "stiffened_gas", "gamma": 7.15, "p_c": 3.309e8}}
AIR = {"eos": {"type": "ideal_gas", "gamma": 1.4}}
MATERIALS = {"water": WATER, "air": AIR, "nothing": {"eos": {"type": "void"}}}
GRAVITY = 9.81


def box(cells, sizes=(1, 1, 1)):
    return {axis: {"range": [0, size], "cells": count}
            for axis, count, size in zip("xyz", cells, sizes)}


def ball(center, radius):
    return {"type": "sphere", "center": center, "radius": radius}


def swelling_bubble(dimension=3, cells=8, **sections):
    """Air at 20 bar in water at 1 bar, with so many cells to its first radius of 0.2."""
    graded = {"spacing": [[0, 0.2 / cells], [0.7, 0.2 / cells], [400, 40]]}
    mesh = {1: {"geometry": "spherical", "x": graded},
            2: {"geometry": "axisymmetric", "x": graded, "y": graded},
            3: {"x": graded, "y": graded, "z": graded}}[dimension]
    return {"mesh": mesh, "materials": {"water": WATER, "air": AIR},
            "initial": [{"material": "water", "density": 1000, "pressure": 1e5},
                        {"material": "air", "density": 10, "pressure": 2e6,
                         "shape": ball([0] * dimension, 0.2)}],
            "boundaries": {"default": "symmetry"}, "time": {"end": 0.16},
            "output": {"probes": {"gauge": [0.9, 0, 0][:dimension]}}, **sections}


def gresho(mach, cells=32):
    """Gresho and Chan's vortex, whose top speed is 1, for one turn."""
    radius = "max(sqrt((x - 0.5)^2 + (y - 0.5)^2), 1e-9)"
    inner, outer = f"min({radius}, 0.2)", f"min(max({radius}, 0.2), 0.4)"
    spin = f"max(min(5 * {radius}, 2 - 5 * {radius}), 0) / {radius}"
    pressure = (f"{1 / (1.4 * mach**2)} + 12.5 * {inner}^2 + 12.5 * ({outer}^2 - 0.04)"
                f" - 20 * ({outer} - 0.2) + 4 * log({outer} / 0.2)")
    return {"mesh": box([cells, cells]), "materials": {"air": AIR},
            "initial": [{"material": "air", "density": 1, "pressure": {"formula": pressure},
                         "velocity": [{"formula": f"(0.5 - y) * {spin}"},
                                      {"formula": f"(x - 0.5) * {spin}"}]}],
            "boundaries": {"default": "periodic"}, "time": {"end": 0.4 * np.pi}}


def tank(level=0.513, above="air", cells=(16, 16), **sections):
    """Still water under gravity, along the last axis."""
    up = np.eye(len(cells))[-1]
    rest = {"pressure": 1e5 if above == "air" else 0, "hydrostatic": level * up}
    top = {"material": above, **({"density": 1.2, **rest} if above == "air" else {})}
    return {"mesh": box(cells), "materials": {name: MATERIALS[name] for name in ("water", above)},
            "gravity": -GRAVITY * up,
            "initial": [top, {"material": "water", "density": 1000, **rest,
                              "shape": {"type": "halfspace", "point": level * up, "normal": -up}}],
            "boundaries": {"default": "wall"}, "time": {"end": 0.5}, **sections}


def ripple(speed, level=0.513, cells=(16, 16)):
    """The tank's first standing wave as its surface passes through level, and its frequency."""
    deck = tank(level, cells=cells)
    air, water = deck["initial"]
    for region, wall in ((water, 0), (air, 1)):
        scale = float(speed / np.sinh(np.pi * (level - wall)))
        rising, falling = f"exp(pi * (y - {wall}))", f"exp(-pi * (y - {wall}))"
        region["velocity"] = [{"formula": f"{-scale / 2} * sin(pi * x) * ({rising} + {falling})"},
                              {"formula": f"{scale / 2} * cos(pi * x) * ({rising} - {falling})"}]
    inertia = 1000 / np.tanh(np.pi * level) + 1.2 / np.tanh(np.pi * (1 - level))
    return deck, np.sqrt((1000 - 1.2) * GRAVITY * np.pi / inertia)


def splash(seed):
    """A drop of oil is thrown at soft water under air or a void, perhaps with a stone in it. Also
    returns the energy that it can give: its own, and that of its fall to the floor."""
    draw = np.random.default_rng(seed)
    deck = tank(draw.uniform(0.3, 0.45), ["air", "nothing"][seed % 2], draw.integers(20, 26, 2),
                time={"end": 0.6}, boundaries={"default": "wall", "y_max": "farfield"})
    soft = {"eos": {**WATER["eos"], "p_c": 3e7}}
    deck["materials"].update(water={**soft, "min_pressure": 0}, oil=soft)
    center, radius = draw.uniform([0.3, 0.6], [0.7, 0.75]), draw.uniform(0.1, 0.14)
    velocity = draw.uniform(-1.5, 0.5, 2)
    deck["initial"].append({"material": "oil", "density": 800, "velocity": velocity,
                            "pressure": deck["initial"][1]["pressure"],
                            "shape": ball(center, radius)})
    if seed % 3 == 0:
        deck["bodies"] = {"stone": {"shape": ball([center[0], 0.2], 0.13)}}
    return deck, 800 * np.pi * radius**2 * (velocity @ velocity / 2 + GRAVITY * center[1])


def rising_sphere(density, cells=8):
    """A free sphere of radius 0.1 at rest in water, far from any side. x is the height."""
    fine = 0.1 / cells
    return {"mesh": {"geometry": "axisymmetric",
                     "x": {"spacing": [[-3, 0.6], [-0.15, fine], [0.2, fine], [3, 0.6]]},
                     "y": {"spacing": [[0, fine], [0.15, fine], [3, 0.6]]}},
            "materials": {"water": WATER}, "gravity": [-GRAVITY, 0],
            "initial": [{"material": "water", "density": 1000, "pressure": 1e6,
                         "hydrostatic": [0, 0]}],
            "bodies": {"ball": {"shape": ball([0.003, 0], 0.1), "density": density}},
            "boundaries": {"default": "wall"}, "time": {"end": 0.03}}


def random_slow_deck(seed):
    """A bubble at up to four times the water's pressure, somewhere in a tank, with a random
    geometry, grading, stream, kind of side and body."""
    draw = np.random.default_rng(seed)
    geometry, dimension = [("cartesian", 2), ("axisymmetric", 2), ("spherical", 1),
                           ("cartesian", 3), ("cartesian", 2)][seed % 5]
    cells = [60, 32, 16][dimension - 1] + draw.integers(0, 4, dimension)
    mesh = {axis: {"spacing": [[0, 1 / count], [1, draw.uniform(1, 1.3) / count]]}
            for axis, count in zip("xyz", cells)}
    center = draw.uniform(0.4, 0.6, dimension)
    center[-1] *= geometry == "cartesian"
    sides = {"default": "wall", f"{'xyz'[dimension - 1]}_max": "farfield"}
    water = {"material": "water", "density": 1000, "pressure": 1e5}
    deck = {"mesh": {"geometry": geometry, **mesh}, "materials": {"water": WATER, "air": AIR},
            "boundaries": sides, "time": {"end": 0.012}}
    if dimension > 1 and draw.random() < 0.5:
        sides.update(x_min="periodic", x_max="periodic")
        mesh["x"] = {"range": [0, 1], "cells": cells[0]}
        water["velocity"] = [draw.uniform(-10, 10), 0, 0][:dimension]
    elif dimension > 1:
        deck["gravity"] = [-GRAVITY, 0, 0][:dimension]
        water["hydrostatic"] = center
    if dimension > 1 and draw.random() < 0.5:
        place = np.where(np.arange(dimension) == dimension - 1, center, 0.12)
        deck["bodies"] = {"stone": {"shape": ball(place, 0.11),
                                    "velocity": water.get("velocity", [0] * dimension)}}
    bubble = {"material": "air", "density": 2, "pressure": draw.uniform(1.5e5, 4e5),
              "velocity": water.get("velocity", [0] * dimension),
              "shape": ball(center, draw.uniform(0.16, 0.22))}
    return {**deck, "initial": [water, bubble]}
