"""Exact solutions of two-material Riemann problems, from `starstate riemann`."""

from __future__ import annotations

import csv
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .commands import Deck, call, deck_file
from .launch import Overrides, set_flags
from .results import Array, Table, parse_table

SIDES = ("left", "right")


class State(NamedTuple):
    """The material is a name from the library, or a dict of a deck's keys for one."""

    material: str | Mapping[str, Any]
    density: ArrayLike
    velocity: ArrayLike
    pressure: ArrayLike


class Star(NamedTuple):
    """The state between the waves. In a vacuum, the velocity is that of the cavity's middle."""

    pressure: Array
    velocity: Array
    left_density: Array
    right_density: Array
    vacuum: NDArray[np.bool_]


def riemann(left: State, right: State, *, method: str = "fast", units: str = "SI") -> Star:
    """The star state. Arrays in the states are broadcast, and solved in one call of the program.

    `units` are those of the states, to which a library's material is converted.
    """
    numbers = np.broadcast_arrays(*(np.asarray(value, float) for value in (*left[1:], *right[1:])))
    materials = {side: {"library": material} if isinstance(material, str) else material
                 for side, material in zip(SIDES, (left[0], right[0]))}
    with deck_file({"units": units, "materials": materials}) as path, \
            tempfile.TemporaryDirectory() as folder:
        cases = Path(folder, "cases.csv")
        _write_cases(cases, np.stack(numbers, axis=-1).reshape(-1, len(numbers)))
        printed = call(["riemann", "--materials", path, "--cases", cases, "--method", method])
    cells = np.array(list(csv.reader(printed.splitlines()[1:]))).reshape(*numbers[0].shape, 5)
    return Star._make([*np.moveaxis(cells[..., 1:].astype(float), -1, 0),
                       cells[..., 0] == "vacuum"])


def _write_cases(path: Path, rows: Array) -> None:
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(f"{side}_{field}" for side in SIDES for field in State._fields)
        writer.writerows(["left", *row[:3], "right", *row[3:]] for row in rows.tolist())


def riemann_profile(deck: Deck, overrides: Overrides = ()) -> Table:
    """The exact solution of a 1D deck of two states, at its cells' centres and its end time."""
    with deck_file(deck) as path:
        return parse_table(call(["riemann", path, *set_flags(overrides)]).splitlines())
