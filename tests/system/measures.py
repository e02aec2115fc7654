"""Figures by which the tests compare a run with a reference."""

from pathlib import Path

import numpy as np

from starstate_tools.results import read_table

REFERENCE = Path(__file__).parent / "reference"


def profile_error(reference, field, radius, values):
    """mean |computed - reference| / mean(reference), the reference taken at each cell's radius."""
    table = read_table(REFERENCE / f"{reference}.csv")
    exact = np.interp(radius, table["radius"], table[field])
    return np.abs(values - exact).mean() / exact.mean()


def diameter_errors(snapshot, reference, centre, axis=0):
    """The profile errors of density and pressure along the row of cells nearest a diameter."""
    row = [np.abs(x - c).argmin() for x, c in zip(snapshot.centres, centre)]
    row[axis] = slice(None)
    row = tuple(row[::-1])
    radius = np.sqrt(sum((x - c) ** 2 for x, c in zip(snapshot.coordinates(), centre)))[row]
    return tuple(profile_error(reference, field, radius, snapshot[field][row])
                 for field in ("density", "pressure"))


def drift(run, column):
    """The largest relative departure of a column of the history from its first value."""
    values = run.history[column]
    return np.abs(values / values[0] - 1).max()


def bubble_radius(run, material, part=1):
    """The radius of the sphere of the material's volume, of which the mesh holds 1 / part."""
    return np.cbrt(part * run.history[f"{material}.volume"] * 3 / (4 * np.pi))


def first_minimum(time, radius):
    """When a bubble is smallest after its first maximum, by a parabola through three rows."""
    falling = np.argmax(radius < 0.9 * np.maximum.accumulate(radius))
    low = falling + radius[falling:].argmin()
    near = slice(low - 1, low + 2)
    a, b, _ = np.polyfit(time[near] - time[low], radius[near], 2)
    return time[low] - b / (2 * a)


def orders(errors):
    """The orders of convergence of errors on meshes that are each twice as fine as the last."""
    return np.log2(np.array(errors[:-1]) / np.array(errors[1:]))


def crossing(x, values, level=0.0):
    """Where a profile passes a level, by linear interpolation, from left to right."""
    above = values > level
    at = np.flatnonzero(above[1:] != above[:-1])
    return x[at] + (level - values[at]) / (values[at + 1] - values[at]) * (x[at + 1] - x[at])
