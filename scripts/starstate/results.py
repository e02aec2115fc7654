"""An output folder as NumPy arrays."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Table = dict[str, Array]

AXES = "xyz"


def read_table(path: str | os.PathLike[str]) -> Table:
    """The columns of a CSV file of numbers, by heading. Lines that start with # are comments."""
    with open(path, newline="", encoding="utf-8") as file:
        return parse_table(file)


def parse_table(lines: Iterable[str]) -> Table:
    headings, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    # A run that is still going may have written only part of its last row.
    if rows and len(rows[-1]) < len(headings):
        rows.pop()
    values = np.array([[cell or "nan" for cell in row] for row in rows], dtype=float)
    return dict(zip(headings, values.reshape(-1, len(headings)).T))


def _open(path: Path) -> h5py.File:
    """A snapshot never changes, and so needs no lock where the file system has none.

    HDF5 would refuse to go without if the caller had the same file open in the usual way.
    """
    try:
        return h5py.File(path, "r")
    except OSError as error:
        if "lock" not in str(error):
            raise
        return h5py.File(path, "r", locking=False)


class NoSnapshots(IndexError, ValueError):
    """The folder is not a run's output, or the run has not begun."""


class Snapshot:
    """One solution_NNNNN.h5. `snapshot["density"]` is shaped (nx), (ny, nx) or (nz, ny, nx)."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        with _open(self.path) as file:
            self.attributes: dict[str, Any] = dict(file.attrs)
            self.faces: list[Array] = [file[axis][()] for axis in AXES if axis in file]
            self._datasets: dict[str, str] = {
                unquote(name): name for name, item in file.items()
                if isinstance(item, h5py.Dataset) and name not in tuple(AXES)}
        self.names = list(self._datasets)
        self.time = float(self.attributes["time"])
        self.step = int(self.attributes["step"])

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def __getitem__(self, name: str) -> Array:
        return self.read(name)

    def read(self, name: str, part: tuple[int | slice, ...] = ()) -> Array:
        """A field, or only the part of it that the indices select."""
        if name not in self:
            raise KeyError(f"{self.path} has no field '{name}'; it has {', '.join(self.names)}")
        with _open(self.path) as file:
            return np.asarray(file[self._datasets[name]][part])

    @property
    def geometry(self) -> str:
        return self._text("geometry")

    @property
    def materials(self) -> list[str]:
        """The names that the field `material` counts through."""
        return list(json.loads(self._text("materials")))

    def _text(self, attribute: str) -> str:
        value = self.attributes[attribute]
        return value.decode("utf-8") if isinstance(value, bytes) else str(value)

    @property
    def dimension(self) -> int:
        return len(self.faces)

    @property
    def centres(self) -> list[Array]:
        """The cell centres along each axis in use, x first."""
        return [(faces[1:] + faces[:-1]) / 2 for faces in self.faces]

    @property
    def x(self) -> Array:
        return self.centres[0]

    @property
    def y(self) -> Array:
        return self.centres[1]

    @property
    def z(self) -> Array:
        return self.centres[2]

    def coordinates(self) -> list[Array]:
        """The x, y and z of every cell's centre, each shaped like a field."""
        return np.meshgrid(*self.centres[::-1], indexing="ij")[::-1]


class Results:
    """What a run wrote. Snapshots are listed afresh each time; tables are read once."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder)

    @property
    def snapshots(self) -> list[Snapshot]:
        paths = self.folder.glob("solution_*[0-9].h5")
        return [Snapshot(path) for path in sorted(paths, key=lambda p: (len(p.name), p.name))]

    def _some_snapshots(self) -> list[Snapshot]:
        snapshots = self.snapshots
        if not snapshots:
            raise NoSnapshots(f"{self.folder} holds no solution_00000.h5: is it a run's output?")
        return snapshots

    @property
    def initial(self) -> Snapshot:
        return self._some_snapshots()[0]

    @property
    def final(self) -> Snapshot:
        return self._some_snapshots()[-1]

    def nearest(self, time: float) -> Snapshot:
        return min(self._some_snapshots(), key=lambda snapshot: abs(snapshot.time - time))

    @cached_property
    def history(self) -> Table:
        return read_table(self.folder / "history.csv")

    @cached_property
    def probes(self) -> Table:
        return read_table(self.folder / "probes.csv")

    @cached_property
    def tracers(self) -> Table:
        return read_table(self.folder / "tracers.csv")

    @cached_property
    def summary(self) -> dict[str, Any]:
        return dict(json.loads((self.folder / "summary.json").read_text(encoding="utf-8")))
