"""Seeded decks in a closed box, of every kind that the conservative interface must survive."""

import numpy as np

from random_impacts import METALS, RADIUS, TARGETS, projectile_shape

AIR = {"eos": {"type": "ideal_gas", "gamma": 1.4}}
HELIUM = {"eos": {"type": "ideal_gas", "gamma": 1.667}}
TNT = {"eos": {"type": "jwl", "omega": 0.3, "A1": 3.712e11, "A2": 3.23e9, "R1": 4.15, "R2": 0.95,
               "rho0": 1630}}
VOID = {"eos": {"type": "void"}}
# The units of length, density and speed: SI; mm, g/cm3 and km/s; cm, g/cm3 and cm/us; and imperial.
UNITS = [(1, 1, 1), (1e-3, 1e3, 1e3), (1e-2, 1e3, 1e4), (0.0254, 1.069e7, 0.0254)]
KINDS = {"length": ("range", "center", "radius", "from", "to", "min", "max", "point"),
         "density": ("density", "rho0"), "speed": ("velocity", "c0"),
         "pressure": ("pressure", "p_c", "A1", "A2", "min_pressure"), "time": ("end", "interval")}


def in_units(value, units, key=None):
    """The same deck, with its numbers in other units."""
    length, density, speed = units
    unit = {"length": length, "density": density, "speed": speed,
            "pressure": density * speed ** 2, "time": length / speed}
    if isinstance(value, dict):
        return {name: in_units(item, units, name) for name, item in value.items()}
    if key == "initial":
        return [in_units(region, units) for region in value]
    kind = next((kind for kind, keys in KINDS.items() if key in keys), None)
    return np.divide(value, unit[kind]) if kind else value


def random_mesh(random, form):
    cells = int(random.integers(3, 5) if form == "3D" else random.integers(5, 9))
    extents = {"x": (-4, 5), "y": (0 if form == "axisymmetric" else -4, 4), "z": (0, 3)}
    mesh = {axis: {"range": [low * RADIUS, high * RADIUS], "cells": cells * (high - low)}
            for axis, (low, high) in extents.items() if axis != "z" or form == "3D"}
    return {**mesh, "geometry": "axisymmetric" if form == "axisymmetric" else "cartesian"}


def condensed(random, choices, pressure):
    """A material and its state. One in four has no min_pressure."""
    density, material = choices[random.integers(len(choices))]
    if random.random() < 0.25:
        material = {"eos": material["eos"]}
    return material, {"density": density, "pressure": pressure}


def surroundings(random):
    kind = random.choice(["air", "thin air", "void"])
    if kind == "void":
        return VOID, {}
    density = 1.2 if kind == "air" else 10 ** random.uniform(-4, -1)
    return AIR, {"density": density, "pressure": density * 8.4e4}


def inclusion(random, pressure):
    kind = random.choice(["charge", "helium", "void", "liquid"])
    if kind == "charge":
        return TNT, {"density": 1630, "pressure": 8.38e9}
    if kind == "helium":
        return HELIUM, {"density": 0.17, "pressure": 1e5}
    return (VOID, {}) if kind == "void" else condensed(random, TARGETS[-2:], pressure)


def random_deck(seed):
    """A projectile of 1 to 15 km/s hits a coated plate that holds a ball of something else."""
    random = np.random.default_rng(seed)
    form = random.choice(["planar", "axisymmetric", "3D"], p=[0.4, 0.4, 0.2])
    dimension = 3 if form == "3D" else 2
    angle = 0 if form == "axisymmetric" else np.radians(random.uniform(0, 60))
    direction = np.array([np.cos(angle), np.sin(angle), 0])[:dimension]
    speed = random.uniform(1000, 15000)
    thickness = RADIUS * random.uniform(0.1, 3)

    def slab(depth):
        return {"type": "box", "min": [0, -1, -1][:dimension], "max": [depth, 1, 1][:dimension]}

    around = surroundings(random)
    pressure = around[1].get("pressure", 0)
    ball = {"type": "sphere", "radius": RADIUS * random.uniform(0.1, 0.8),
            "center": [thickness * random.uniform(0.5, 1.2), RADIUS * random.random(),
                       0][:dimension]}
    parts = {
        "around": (*around, {}),
        "target": (*condensed(random, TARGETS, pressure), {"shape": slab(thickness)}),
        "coat": (*condensed(random, TARGETS, pressure),
                 {"shape": slab(thickness * random.uniform(0.02, 0.4))}),
        "inclusion": (*inclusion(random, pressure), {"shape": ball}),
        "projectile": (*condensed(random, METALS, pressure),
                       {"shape": projectile_shape(random, direction),
                        "velocity": speed * direction})}
    for name in ("coat", "inclusion"):
        if random.random() < 0.3:
            del parts[name]
    deck = {
        "mesh": random_mesh(random, form),
        "materials": {name: material for name, (material, _, _) in parts.items()},
        "initial": [{"material": name, **state, **place} for name,
                    (_, state, place) in parts.items()],
        "boundaries": {"default": "wall"},
        "scheme": {"flux": random.choice(["hllc", "llf", "roe"]).item(),
                   **random.choice([{}, {"integrator": "rk2"}, {"integrator": "rk3"}])},
        "time": {"end": 4 * RADIUS / speed, "max_steps": 5000}}
    return in_units(deck, UNITS[random.integers(len(UNITS))])
