"""The command line of scripts/plot."""

from __future__ import annotations

import argparse
import math
import sys
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from . import curves, exact, fields
from .cuts import Cut, focus
from .results import AXES, Array, Results, Snapshot, Table
from .style import Unit, Units, to_image

EXAMPLES = """examples:
  %(prog)s undex                            density and pressure at the last time
  %(prog)s impact pressure --time 1e-6 4e-6 --unit pressure=GPa:1e9
  %(prog)s undex_3d speed --slice y=0.1
  %(prog)s shock_tube --exact
  %(prog)s undex --line x --through 0.5 0.5
  %(prog)s impact --probes
  %(prog)s undex schlieren --animate
"""
BODY_QUANTITIES = [f"{name}_{axis}" for name in ("position", "force") for axis in AXES]


def parse_slice(text: str) -> tuple[int, float | None]:
    axis, _, position = text.partition("=")
    if axis not in tuple(AXES):
        raise argparse.ArgumentTypeError("expected x, y or z, or a plane such as z=0.5")
    return AXES.index(axis), float(position) if position else None


def parse_unit(text: str) -> tuple[str, Unit]:
    quantity, _, unit = text.partition("=")
    name, _, size = unit.partition(":")
    if not name or not 0 < float(size or 1) < math.inf:
        raise argparse.ArgumentTypeError("expected a form such as length=mm:1e-3")
    return quantity, Unit(name, float(size or 1))


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="plot", description="Draws the results in an output folder.", epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", metavar="FIELD",
                        help="stored fields, speed, velocity_x, ... or schlieren; "
                        "with --probes or --history, quantities, columns, probes or materials")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE",
                        help="PNG, PDF or SVG; GIF for an animation (default: in the folder)")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument("--line", choices=AXES, nargs="?", const="x",
                      help="a line-out along this axis; a 1D run is always drawn so")
    kind.add_argument("--probes", action="store_true", help="the probes against time")
    kind.add_argument("--history", action="store_true", help="the materials' totals against time")
    when = parser.add_mutually_exclusive_group()
    when.add_argument("--time", type=float, nargs="+", help="the snapshots nearest these times")
    when.add_argument("--animate", action="store_true", help="every snapshot in turn")
    parser.add_argument("--through", type=float, nargs="+", metavar="COORDINATE",
                        help="a point on the line (default: where it crosses most foreground)")
    parser.add_argument("--exact", action="store_true",
                        help="add the exact solution of a 1D two-state deck")
    parser.add_argument("--reference", type=Path, metavar="CSV",
                        help="add a profile, given against x or the radius from --through")
    parser.add_argument("--slice", type=parse_slice, metavar="AXIS[=AT]",
                        help="the plane to draw in 3D (default: the z that shows most)")
    parser.add_argument("--window", type=float, nargs="+", metavar="EDGE",
                        help="left right [bottom top] (default: the fine part of a graded mesh)")
    parser.add_argument("--whole", action="store_true", help="the whole of a graded mesh")
    parser.add_argument("--no-mirror", action="store_true", help="half of an axisymmetric run")
    parser.add_argument("--range", type=float, nargs=2, metavar=("LOW", "HIGH"))
    parser.add_argument("--log", action="store_true", help="a logarithmic scale of values")
    parser.add_argument("--colormap", metavar="NAME", help="one of Matplotlib's")
    parser.add_argument("--unit", type=parse_unit, action="append", default=[],
                        metavar="QUANTITY=NAME:SIZE", help="such as time=us:1e-6; may be repeated")
    # Before Python 3.13, argparse takes a number such as -1e-3 for an option.
    options = parser.parse_intermixed_args(
        [f" {word}" if is_negative_number(word) else word for word in words])
    lowest = 0 if options.log else -math.inf
    if options.range and not lowest < options.range[0] < options.range[1]:
        parser.error("--range must rise, and with --log be positive")
    if options.window and len(options.window) not in (2, 4):
        parser.error("--window takes two or four numbers")
    return options


def is_negative_number(word: str) -> bool:
    try:
        return float(word) <= 0 and word.startswith("-")
    except ValueError:
        return False


def span_of(values: Array) -> tuple[float, float]:
    """The least and the greatest, passing over cells that have no value."""
    return np.fmin.reduce(values), np.fmax.reduce(values)


def of_last_geometry(snapshots: list[Snapshot]) -> list[Snapshot]:
    """A run may go from spherical to axisymmetric to 3D, and one picture has one kind of axes."""
    most = max(snapshot.dimension for snapshot in snapshots)
    kept = [snapshot for snapshot in snapshots if snapshot.dimension == most]
    if len(kept) < len(snapshots):
        print(f"warning: {len(snapshots) - len(kept)} of the snapshots are of an earlier mesh with "
              "fewer axes, and are left out; draw them by themselves with --time", file=sys.stderr)
    return kept


class Plot:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.results = Results(options.folder)
        self.units = Units(options.unit)
        self.snapshots = self.results.snapshots
        if not self.snapshots:
            raise ValueError(f"{options.folder} holds no solution_00000.h5: is it a run's output?")

    def draw(self) -> tuple[str, Iterable[Figure]]:
        """A name for the picture, and its frames."""
        options = self.options
        if options.probes:
            if not (options.folder / "probes.csv").exists() or len(self.results.probes) < 2:
                raise ValueError("this run has no probes; they are listed under output.probes")
            return "probes", [self._histories(self.results.probes, ["pressure"])]
        if options.history:
            self.units.setdefault("mass_change", Unit("%"))
            table = curves.with_changes(self.results.history)
            usual = ["radius", "volume", "mass_change", "energy"]
            return "history", [self._histories(table, usual)]
        snapshots = of_last_geometry(self._chosen())
        if options.line or options.exact or options.reference or snapshots[0].dimension == 1:
            return "line", self._lines(snapshots)
        return "_".join(options.names).replace("/", "_") or "fields", self._planes(snapshots)

    def _histories(self, table: Table, usual: list[str]) -> Figure:
        """A name that is no quantity or column chooses a probe or a material."""
        known = {*table, *(name.rpartition(".")[2] for name in table)}
        owners = [name for name in self.options.names
                  if name in curves.owners_in(table) and name not in known]
        quantities = [name for name in self.options.names if name not in owners]
        if owners:
            usual = [*usual, *BODY_QUANTITIES]
            table = {name: column for name, column in table.items()
                     if name in ("time", *quantities) or name.rpartition(".")[0] in owners}
        quantities = quantities or [quantity for quantity in usual
                                    if any(name.endswith(f".{quantity}") for name in table)]
        figure = curves.histories(table, curves.on_own_scales(table, quantities or usual),
                                  self.units)
        return self._limited(figure, "time")

    def _chosen(self) -> list[Snapshot]:
        if self.options.animate:
            return self.snapshots
        if self.options.time:
            first, last = self.snapshots[0].time, self.snapshots[-1].time
            for time in self.options.time:
                if not first <= time <= last * (1 + 1e-9):
                    print(f"warning: --time {time:g} lies outside the snapshots, which run from "
                          f"{first:g} to {last:g}; the nearest is drawn", file=sys.stderr)
            return [self.results.nearest(time) for time in self.options.time]
        return self.snapshots[-1:]

    def _planes(self, snapshots: list[Snapshot]) -> Iterable[Figure]:
        options = self.options
        if options.slice and snapshots[0].dimension < 3:
            raise ValueError("--slice is for 3D runs; --line draws along an axis")
        normal, position = options.slice or (2, None)
        point = focus(snapshots[-1])
        if position is not None:
            point[normal] = position
        cuts = [Cut(snapshot, tuple(a for a in range(3) if a != normal), point)
                for snapshot in snapshots]
        window = options.window or ([] if options.whole else None)
        if window is not None:
            window = window + [-math.inf, math.inf] * (2 - len(window) // 2)
        view = fields.View(window, not options.no_mirror, self.units)
        colours = fields.Colours(options.range, options.log, options.colormap)
        names = options.names or ["density", "pressure"]
        scales = fields.scales_for(cuts, dict.fromkeys(names, colours), view)
        return map(lambda frame: fields.gallery(frame, scales), self._frames(cuts))

    def _lines(self, snapshots: list[Snapshot]) -> Iterable[Figure]:
        options = self.options
        axis, dimension = AXES.index(options.line or "x"), snapshots[0].dimension
        if axis >= dimension:
            raise ValueError(f"this run has no {options.line} axis")
        if options.through and len(options.through) != dimension:
            raise ValueError(f"--through needs {dimension} coordinates")
        references = {}
        if options.reference:
            references[options.reference.stem] = [curves.read_reference(options.reference)]
            if "radius" in references[options.reference.stem][0] and not options.through:
                raise ValueError("a radial reference needs its centre, given with --through")
        point = options.through or focus(snapshots[-1])
        cuts = [Cut(snapshot, (axis,), point) for snapshot in snapshots]
        names = options.names or ["density", f"velocity_{AXES[axis]}", "pressure"]

        def draw(frame: list[Cut]) -> Figure:
            if options.exact:
                references["exact"] = [exact.profile(self.results, cut.snapshot) for cut in frame]
            figure = curves.line_outs(frame, names, self.units, references)
            # Every frame of an animation gets the same scale.
            for panel, span in zip(figure.axes, spans):
                panel.update_datalim([(0, value) for value in span], updatex=False)
                panel.autoscale_view(scalex=False)
            return self._limited(figure, "length")

        spans = [np.array([span_of(cut[name]) for cut in cuts]).ravel() / self.units[name].size
                 for name in names]
        return map(draw, self._frames(cuts))

    def _frames(self, cuts: list[Cut]) -> list[list[Cut]]:
        return [[cut] for cut in cuts] if self.options.animate else [cuts]

    def _limited(self, figure: Figure, abscissa: str) -> Figure:
        for panel in figure.axes:
            if self.options.log:
                panel.set_yscale("log")
            if self.options.range:
                panel.set_ylim(self.options.range)
            if self.options.window:
                panel.set_xlim([x / self.units[abscissa].size for x in self.options.window[:2]])
        return figure


def main(words: list[str]) -> int:
    options = parse_arguments(words)
    try:
        name, frames = Plot(options).draw()
        path = options.output or options.folder / f"{name}.{'gif' if options.animate else 'png'}"
        if options.animate:
            first, *rest = map(to_image, frames)
            pause = max(40, min(400, 4000 // (len(rest) + 1)))  # Milliseconds.
            first.save(path, save_all=True, append_images=rest, duration=pause, loop=0)
        else:
            next(iter(frames)).savefig(path, dpi=150)
    except (OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print(path)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
