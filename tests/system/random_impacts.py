"""Seeded impacts in a closed box, where each material keeps its mass and the whole its energy."""

import numpy as np


def metal(density, c0, s, gamma0):
    eos = {"type": "mie_gruneisen", "rho0": density, "c0": c0, "s": s, "gamma0": gamma0}
    return density, {"eos": eos, "min_pressure": 0}


def liquid(density, gamma, p_c):
    return density, {"eos": {"type": "stiffened_gas", "gamma": gamma, "p_c": p_c},
                     "min_pressure": 0}


METALS = [metal(8960, 3930, 1.5, 2.12), metal(2700, 5350, 1.34, 2.0),
          metal(19250, 4030, 1.24, 1.54), metal(7850, 4570, 1.49, 1.93)]
TARGETS = [*METALS, liquid(2204, 3.9, 2.62e9), liquid(1000, 7.15, 3.309e8)]
RADIUS = 4e-3


def projectile_shape(random, direction):
    nose = -(RADIUS * random.uniform(1.05, 1.3)) * np.eye(len(direction))[0]
    tail = nose - RADIUS * random.uniform(1, 2) * direction
    kind = random.choice(["sphere", "capsule", "cylinder"]).item()
    if kind == "sphere":
        return {"type": kind, "center": nose, "radius": RADIUS}
    return {"type": kind, "from": tail, "to": nose, "radius": RADIUS}


def random_mesh(random, form):
    cells = int(random.integers(6, 9) if form == "3D" else random.integers(10, 17))
    extents = {"x": (-5, 6), "y": (0 if form == "axisymmetric" else -5, 5), "z": (0, 4)}
    mesh = {axis: {"range": [low * RADIUS, high * RADIUS], "cells": cells * (high - low)}
            for axis, (low, high) in extents.items() if axis != "z" or form == "3D"}
    return {**mesh, "geometry": "axisymmetric" if form == "axisymmetric" else "cartesian"}


def random_impact(seed):
    """A projectile of 1 to 12 km/s, up to 60 degrees from the normal, flies four of its radii."""
    random = np.random.default_rng(seed)
    form = random.choice(["planar", "axisymmetric", "3D"], p=[0.45, 0.45, 0.1])
    dimension = 3 if form == "3D" else 2
    angle = 0 if form == "axisymmetric" else np.radians(random.uniform(0, 60))
    direction = np.array([np.cos(angle), np.sin(angle), 0])[:dimension]
    speed = random.uniform(1000, 12000)
    density, projectile = METALS[random.integers(len(METALS))]
    target_density, target = TARGETS[random.integers(len(TARGETS))]
    plate = {"type": "box", "min": [0, -1, -1][:dimension],
             "max": [RADIUS * random.uniform(0.5, 3), 1, 1][:dimension]}
    return {
        "mesh": random_mesh(random, form),
        "materials": {"gas": {"eos": {"type": "ideal_gas", "gamma": 1.4}},
                      "target": target, "projectile": projectile},
        "initial": [
            {"material": "gas", "density": 1.2, "pressure": 1e5},
            {"material": "target", "density": target_density, "pressure": 1e5, "shape": plate},
            {"material": "projectile", "density": density, "pressure": 1e5,
             "velocity": speed * direction, "shape": projectile_shape(random, direction)}],
        "boundaries": {"default": "wall"},
        "scheme": {"flux": random.choice(["hllc", "llf", "roe"]).item()},
        "time": {"end": 4 * RADIUS / speed, "max_steps": 4000},
        "output": {"interval": RADIUS / speed / 4}}
