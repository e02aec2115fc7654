"""Planes and lines cut from a snapshot. Only the cells of the cut are read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .results import AXES, Array, Snapshot

COMPONENTS = {f"velocity_{axis}": number for number, axis in enumerate(AXES)}


def quantities(snapshot: Snapshot) -> list[str]:
    """What a cut can show: the stored scalars, and those that follow from them."""
    stored = [name for name in snapshot.names if name != "velocity"]
    return [*stored, "speed", *list(COMPONENTS)[:snapshot.dimension], "schlieren"]


def focus(snapshot: Snapshot) -> list[float]:
    """A point worth cutting through: along each axis, the layer with the least background."""
    strides = [max(1, len(centres) // 128) for centres in snapshot.centres]
    material = snapshot.read("material", tuple(slice(None, None, n) for n in strides[::-1])).T
    foreground = material != np.bincount(material.ravel().astype(int)).argmax()
    point = []
    for axis, centres in enumerate(snapshot.centres):
        counts = np.moveaxis(foreground, axis, 0).reshape(material.shape[axis], -1).sum(axis=1)
        fullest = np.flatnonzero(counts == counts.max())
        layer = 0 if fullest[0] == 0 and counts.any() else fullest[len(fullest) // 2]
        point.append(float(centres[layer * strides[axis]]))
    if snapshot.geometry == "axisymmetric":
        point[1] = float(snapshot.y[0])
    return point


@dataclass(frozen=True)
class Cut:
    """The cells that span `axes` and pass through a point. `cut[name]` is shaped like a field."""

    snapshot: Snapshot
    axes: tuple[int, ...]
    through: Sequence[float]

    @property
    def faces(self) -> list[Array]:
        return [self.snapshot.faces[axis] for axis in self.axes]

    @property
    def centres(self) -> list[Array]:
        return [self.snapshot.centres[axis] for axis in self.axes]

    @property
    def layers(self) -> dict[int, int]:
        """The index of the cut along each axis that it does not span."""
        found = {}
        for axis, faces in enumerate(self.snapshot.faces):
            if axis in self.axes:
                continue
            if not faces[0] <= self.through[axis] <= faces[-1]:
                raise ValueError(f"{AXES[axis]} = {self.through[axis]:g} is outside the mesh, "
                                 f"which spans {faces[0]:g} to {faces[-1]:g}")
            found[axis] = int(np.searchsorted(faces[1:-1], self.through[axis], side="right"))
        return found

    @property
    def place(self) -> dict[int, float]:
        """The coordinates that all its cells' centres share."""
        return {axis: self.snapshot.centres[axis][index] for axis, index in self.layers.items()}

    def __getitem__(self, name: str) -> Array:
        if name not in quantities(self.snapshot):
            raise ValueError(f"there is no field '{name}'; "
                             f"choose from {', '.join(quantities(self.snapshot))}")
        if name == "speed":
            return np.linalg.norm(self._stored("velocity"), axis=-1)
        if name in COMPONENTS:
            return self._stored("velocity")[..., COMPONENTS[name]]
        if name == "schlieren":
            return self._schlieren()
        values = self._stored(name)
        if name == "temperature":  # It is stored as zero in a material with no temperature law.
            values[values == 0] = np.nan
        return values

    def _stored(self, name: str) -> Array:
        layers = self.layers
        part = [layers.get(axis, slice(None)) for axis in range(self.snapshot.dimension)]
        return self.snapshot.read(name, tuple(part[::-1])).astype(float)

    def _schlieren(self) -> Array:
        """|grad ln(density)| within each material, so that interfaces do not outshine waves."""
        density, material = np.log(self._stored("density")), self._stored("material")
        squares = np.zeros_like(density)
        for index, centres in enumerate(self.centres[::-1]):
            if len(centres) > 1:
                slope = np.gradient(density, centres, axis=index)
                squares += np.where(np.gradient(material, axis=index) == 0, slope**2, 0)
        return np.sqrt(squares)
