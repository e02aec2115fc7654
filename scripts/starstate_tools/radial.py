"""Prints the profile error in density of an explosion: python3 -m ... FOLDER REFERENCE."""

from __future__ import annotations

import sys

import numpy as np

from .paper import REFERENCES
from .results import Results, Snapshot, read_table


def profile_error(snapshot: Snapshot, reference: str, centre: list[float], field: str = "density",
                  axis: int = 0) -> float:
    """mean |computed - reference| / mean(reference), along the row of cells nearest a diameter."""
    row: list[int | slice] = [int(np.abs(x - c).argmin()) for x, c in zip(snapshot.centres, centre)]
    row[axis] = slice(None)
    radius = np.sqrt(sum((x[n] - c)**2 for x, n, c in zip(snapshot.centres, row, centre)))
    table = read_table(REFERENCES / f"{reference}.csv")
    exact = np.interp(radius, table["radius"], table[field])
    return float(np.abs(snapshot.read(field, tuple(row[::-1])) - exact).mean() / exact.mean())


if __name__ == "__main__":
    run = Results(sys.argv[1])
    middle = run.summary["deck"]["initial"][1]["shape"]["center"]
    print(f"{profile_error(run.final, sys.argv[2], middle):.2e}")
