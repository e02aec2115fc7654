"""Figures by which the tests compare a run with a reference."""

import numpy as np

from starstate_tools.radial import profile_error
from starstate_tools.sizes import crossing  # noqa: F401


def diameter_errors(snapshot, reference, centre, axis=0):
    """The profile errors of density and pressure."""
    return tuple(profile_error(snapshot, reference, centre, field, axis)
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
