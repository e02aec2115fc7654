"""Pictures of fields over a plane, with the interfaces drawn."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from matplotlib import colors
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure

from .cuts import Cut
from .results import AXES, Array
from .style import PALETTE, Units, new_figure, plain

COLOUR_MAPS = {"density": "viridis", "pressure": "magma", "speed": "cividis", "schlieren": "Greys",
               "temperature": "inferno", "radiance": "afmhot"}


@dataclass(frozen=True)
class Colours:
    """What is left out follows from the values. Limits are in the unit shown."""

    limits: Sequence[float] | None = None
    log: bool = False
    map: str | None = None


@dataclass(frozen=True)
class View:
    """`window` is left, right, bottom and top in the deck's units; None is the fine cells."""

    window: Sequence[float] | None = None
    mirror: bool = True
    units: Units = field(default_factory=Units)


def is_mirrored(cut: Cut, view: View) -> bool:
    return view.mirror and cut.snapshot.geometry == "axisymmetric" and cut.faces[1][0] == 0


def window_of(cut: Cut, view: View) -> list[float]:
    """Coarse cells far out exist to keep the boundary away, and would dwarf the rest."""
    window: list[float] = []
    for faces in cut.faces:
        widths = np.diff(faces)
        fine = np.flatnonzero(widths <= 8 * widths.min())
        window += [faces[fine[0]], faces[fine[-1] + 1]]
    if is_mirrored(cut, view):
        window[2] = -window[3]
    if view.window is None:
        return window
    (left, right), (bottom, top) = [(faces[0], faces[-1]) for faces in cut.faces]
    bottom = -top if is_mirrored(cut, view) else bottom
    window = list(np.clip(view.window, [left, left, bottom, bottom], [right, right, top, top]))
    if window[0] >= window[1] or window[2] >= window[3]:
        raise ValueError("the window holds no part of the mesh")
    return window


def visible_values(cut: Cut, name: str, view: View) -> Array:
    left, right, bottom, top = window_of(cut, view)
    x, y = cut.faces
    rows = (y[1:] > bottom) & (y[:-1] < top)
    if is_mirrored(cut, view):
        rows |= (-y[:-1] > bottom) & (-y[1:] < top)
    values = cut[name][np.ix_(rows, (x[1:] > left) & (x[:-1] < right))] / view.units[name].size
    return values[np.isfinite(values)]


class Scale:
    """One colour scale for a field over several cuts, and its bar."""

    def __init__(self, cuts: Sequence[Cut], name: str, view: View, colours: Colours) -> None:
        self.name, self.view = name, view
        self.materials = cuts[0].snapshot.materials
        self.extend = "neither"
        if name == "material":
            count = len(self.materials)
            self.norm = colors.Normalize(-0.5, count - 0.5)
            self.map = colors.ListedColormap([PALETTE[n % len(PALETTE)] for n in range(count)])
            return
        least, low, high, most = self._spread(cuts, colours.log)
        low, high = colours.limits or (low, high)
        signed = not colours.log and low < 0 < high and min(-low, high) > 0.1 * max(-low, high)
        if (signed or name == "velocity_y" and is_mirrored(cuts[0], view)) and not colours.log:
            signed = True
            low, high = colours.limits or (-max(-low, high), max(-low, high))
        self.norm = (colors.LogNorm if colours.log else colors.Normalize)(low, high)
        self.map = colours.map or ("RdBu_r" if signed else COLOUR_MAPS.get(name, "viridis"))
        self.extend = [["neither", "max"], ["min", "both"]][int(least < low)][int(most > high)]

    def _spread(self, cuts: Sequence[Cut], log: bool) -> tuple[float, float, float, float]:
        """The extremes, and between them a range that a few stray cells cannot take over."""
        spreads = []
        for cut in cuts:
            values = visible_values(cut, self.name, self.view)
            values = values[values > 0] if log else values
            if values.size:
                spreads.append(np.percentile(values, [0, 0.2, 99.8, 100]))
        if not spreads:
            raise ValueError(f"{self.name} has no {'positive' if log else 'finite'} value to show")
        (least, low), (high, most) = np.min(spreads, axis=0)[:2], np.max(spreads, axis=0)[2:]
        if log:
            return least, max(least, 1e-8 * most), most * (1 + 1e-9), most
        if most == least:
            margin = 0.01 * abs(most) or 1
            return least, least - margin, most + margin, most
        if high == low or most - least < 1.5 * (high - low):
            return least, least, most, most
        return least, low, high, most

    def draw_bar(self, figure: Figure, panels: Sequence[Axes]) -> None:
        bar = figure.colorbar(ScalarMappable(self.norm, self.map), ax=list(panels), pad=0.02,
                              extend=self.extend, shrink=0.9, aspect=22)
        if self.name == "material":
            bar.set_ticks(range(len(self.materials)))
            bar.set_ticklabels([plain(name) for name in self.materials])
        else:
            bar.set_label(self.view.units[self.name].label(self.name.replace("_", " ")))


def draw_interfaces(panel: Axes, cut: Cut, view: View) -> None:
    x, y = [centres / view.units["length"].size for centres in cut.centres]
    if min(len(x), len(y)) < 2:
        return
    if is_mirrored(cut, view):
        y = np.concatenate([-y[::-1], y])
    for number, material in enumerate(cut.snapshot.materials):
        name = f"level_set_{material}"
        level = cut[name] if name in cut.snapshot else 0.5 - (cut["material"] == number)
        if not level.min() < 0 < level.max():
            continue
        if is_mirrored(cut, view):
            level = np.concatenate([level[::-1], level])
        for width, colour, order in ((1.5, "#00000080", 2), (0.6, "white", 3)):
            panel.contour(x, y, level, [0], colors=colour, linewidths=width, zorder=order)


def draw_bodies(panel: Axes, cut: Cut, view: View) -> None:
    """In grey. A body has a fraction, but no part of the mass."""
    x, y = [centres / view.units["length"].size for centres in cut.centres]
    covered = np.zeros((len(y), len(x)))
    for name in cut.snapshot.names:
        if name.startswith("fraction_") and f"mass_{name}" not in cut.snapshot:
            covered = covered + cut[name]
    if min(len(x), len(y)) < 2 or covered.max() <= 0.5:
        return
    if is_mirrored(cut, view):
        y, covered = np.concatenate([-y[::-1], y]), np.concatenate([covered[::-1], covered])
    panel.contourf(x, y, covered, [0.5, 2], colors="0.55", zorder=4)


def draw_field(panel: Axes, cut: Cut, scale: Scale) -> None:
    view, length = scale.view, scale.view.units["length"]
    values = cut[scale.name] / view.units[scale.name].size
    x, y = [faces / length.size for faces in cut.faces]
    if is_mirrored(cut, view):
        y = np.concatenate([-y[:0:-1], y])
        values = np.concatenate([values[::-1] * (-1 if scale.name == "velocity_y" else 1), values])
    if isinstance(scale.norm, colors.LogNorm):
        values = np.maximum(values, scale.norm.vmin)
    panel.pcolormesh(x, y, values, norm=scale.norm, cmap=scale.map, rasterized=True)
    draw_interfaces(panel, cut, view)
    draw_bodies(panel, cut, view)
    panel.set_facecolor("#C8C8C8")  # Shows where a field has no value.
    panel.locator_params(nbins=5)
    panel.axis(np.divide(window_of(cut, view), length.size))
    panel.set_aspect("equal" if 1 / 10 < aspect_of(cut, view) < 10 else "auto")
    names = ["x", "r"] if cut.snapshot.geometry == "axisymmetric" else [AXES[a] for a in cut.axes]
    panel.set(xlabel=length.label(names[0]), ylabel=length.label(names[1]))


def aspect_of(cut: Cut, view: View) -> float:
    left, right, bottom, top = window_of(cut, view)
    return (top - bottom) / (right - left)


def caption(cut: Cut, units: Units) -> str:
    place = [f"{AXES[axis]} = {units['length'].value(at)}" for axis, at in cut.place.items()]
    return ",  ".join([f"t = {units['time'].value(cut.snapshot.time)}", *place])


def scales_for(cuts: Sequence[Cut], fields: Mapping[str, Colours], view: View) -> list[Scale]:
    return [Scale(cuts, name, view, colours) for name, colours in fields.items()]


def gallery(cuts: Sequence[Cut], scales: Sequence[Scale]) -> Figure:
    """A row for each field and a column for each time; a single row is wrapped to fit."""
    view, count = scales[0].view, len(cuts) * len(scales)
    aspect = float(np.clip(aspect_of(cuts[0], view), 0.15, 3))
    most_columns = 1 if aspect < 0.35 else 2 if count == 4 and aspect < 1.5 else 3
    columns = len(cuts) if min(len(cuts), len(scales)) > 1 else min(count, most_columns)
    rows = math.ceil(count / columns)
    width = min(8.4 / columns + 0.6, 4.6 / math.sqrt(aspect), 5 / aspect)
    bars = columns if len(cuts) == 1 else 1
    figure = new_figure(columns * (width + 0.15) + bars * 0.95 + 0.55,
                        rows * (width * aspect + 0.3) + 0.5)
    panels = [figure.add_subplot(rows, columns, n + 1) for n in range(count)]
    for number, panel in enumerate(panels):
        scale, cut = scales[number // len(cuts)], cuts[number % len(cuts)]
        draw_field(panel, cut, scale)
        if number < max(len(cuts), columns):
            panel.set_title(caption(cut, view.units))
        if number + columns < count:
            panel.set(xlabel="", xticklabels=[])
        if number % columns > 0:
            panel.set(ylabel="", yticklabels=[])
    for number, scale in enumerate(scales):
        scale.draw_bar(figure, panels[number * len(cuts):][:len(cuts)])
    return figure
