"""Pictures of line-outs, and of the histories of probes and materials."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .cuts import Cut
from .fields import caption
from .results import AXES, Table, read_table
from .style import Units, new_figure, plain

MOST_SCALES = 12  # More materials share a panel, since theirs would be too small to read.


def new_panels(count: int) -> tuple[Figure, list[Axes]]:
    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    figure = new_figure(2.6 * columns + 3, 3 * rows + 0.3)
    panels = [figure.add_subplot(rows, columns, n + 1) for n in range(count)]
    for panel in panels:
        panel.grid(True)
    return figure, panels


def add_legend(panel: Axes, curves: Mapping[str, Line2D], title: str | None = None) -> None:
    """The names go in afterwards, since Matplotlib leaves out one that begins with _."""
    legend = panel.legend(list(curves.values()), ["name"] * len(curves), title=title)
    for text, name in zip(legend.get_texts(), curves):
        text.set_text(plain(name))


def along_line(profile: Table, cut: Cut) -> Table:
    """A table against x, y, z or `radius` from the cut's point, as columns against `position`."""
    axis = AXES[cut.axes[0]]
    if "radius" in profile:
        positions = np.linspace(cut.faces[0][0], cut.faces[0][-1], 4001)
        along = positions - cut.through[cut.axes[0]]
        radius = np.sqrt(along**2 + sum((at - cut.through[a])**2 for a, at in cut.place.items()))
        line = {name: np.interp(radius, profile["radius"], column, right=np.nan)
                for name, column in profile.items()}
        if "velocity" in line:
            line["velocity"] *= along / np.maximum(radius, np.finfo(float).tiny)
    elif axis in profile:
        line, positions = dict(profile), profile[axis]
    else:
        raise ValueError(f"the reference needs a column named {axis} or radius")
    if "velocity" in line:
        line.update({f"velocity_{axis}": line["velocity"], "speed": np.abs(line["velocity"])})
    return {**line, "position": positions}


def read_reference(path: Path) -> Table:
    try:
        return read_table(path)
    except ValueError as error:
        raise ValueError(f"{path} is not a table of numbers under one row of headings") from error


def line_outs(cuts: Sequence[Cut], names: Sequence[str], units: Units,
              references: Mapping[str, Sequence[Table]] = {}) -> Figure:
    """A panel for each field and a curve for each cut; dotted lines mark a lone cut's interfaces.

    Each reference is a list of profiles under one label.
    """
    figure, panels = new_panels(len(names))
    length = units["length"]
    curves: dict[str, Line2D] = {}
    for panel, name in zip(panels, names):
        size = units[name].size
        for cut in cuts:
            # Cells are shown as points when there is a curve to hold them against.
            look = {"marker": "o", "markersize": 2.2, "linestyle": ""} if references else {}
            label = units["time"].value(cut.snapshot.time) if len(cuts) > 1 else "computed"
            [curves[label]] = panel.plot(cut.centres[0] / length.size, cut[name] / size, **look)
        for label, profiles in references.items():
            for line in (along_line(profile, cuts[0]) for profile in profiles):
                if name in line:
                    [curves[label]] = panel.plot(line["position"] / length.size, line[name] / size,
                                                 color="black", linewidth=0.8)
        if len(cuts) == 1:
            for face in cuts[0].faces[0][1:-1][np.diff(cuts[0]["material"]) != 0]:
                panel.axvline(face / length.size, color="grey", linestyle=":", linewidth=0.8)
        panel.set(xlabel=length.label(AXES[cuts[0].axes[0]]),
                  ylabel=units[name].label(name.replace("_", " ")),
                  xlim=cuts[0].faces[0][[0, -1]] / length.size)
    if len(cuts) > 1 or references:
        add_legend(panels[0], curves, "time" if len(cuts) > 1 else None)
    if len(cuts) == 1:
        figure.suptitle(caption(cuts[0], units), fontsize=10)
    return figure


def histories(table: Table, quantities: Sequence[str], units: Units) -> Figure:
    """A panel for each quantity, with a curve for each column named OWNER.quantity."""
    figure, panels = new_panels(len(quantities))
    for panel, quantity in zip(panels, quantities):
        columns = [name for name in table if quantity in (name, name.rpartition(".")[2])]
        if not columns:
            known = dict.fromkeys(name.rpartition(".")[2] for name in table if name != "time")
            raise ValueError(f"there is no column '{quantity}'; choose from {', '.join(known)}")
        unit = units[quantity.rpartition(".")[2]]
        curves = {name.rpartition(".")[0] or name:
                  panel.plot(table["time"] / units["time"].size, table[name] / unit.size)[0]
                  for name in columns}
        panel.set(xlabel=units["time"].label("time"), ylabel=unit.label(quantity.replace("_", " ")))
        if columns != [quantity]:
            add_legend(panel, curves)
    return figure


def owners_in(table: Table) -> list[str]:
    """The probes or the materials: what stands before the last dot of a heading."""
    return list(dict.fromkeys(name.rpartition(".")[0] for name in table if "." in name))


def on_own_scales(table: Table, quantities: Sequence[str]) -> list[str]:
    """Gives each material's volume, mass and energy a panel, or a sea would flatten its bubble."""
    panels = []
    for quantity in quantities:
        columns = [name for name in table if name.endswith(f".{quantity}")]
        is_split = quantity in ("volume", "mass", "energy") and 0 < len(columns) <= MOST_SCALES
        panels += columns if is_split else [quantity]
    return panels


def with_changes(history: Table) -> Table:
    """Adds NAME.mass_change, in percent, for each material that was there at the start."""
    changes = {f"{name}_change": 100 * (column / column[0] - 1) for name, column in history.items()
               if name.endswith(".mass") and len(column) > 0 and column[0] > 0}
    return {**history, **changes}
