"""Our curves over published points. docs/validation.md has the sources."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import curves, sizes
from .paper import REFERENCES
from .results import Results, read_table
from .style import Unit

SEA_RANGES = (0.6, 1, 1.5, 2, 3, 5)
AIR_RANGES = (1, 1.5, 2, 2.5, 3, 4, 5)


@dataclass(frozen=True)
class Comparison:
    deck: str
    overrides: dict[str, object]
    draw: Callable[[Results], Figure]


def points(panel: Axes, x: Sequence[float], y: Sequence[float], label: str,
           error: object = None) -> None:
    panel.errorbar(x, y, error, color="black", marker="o", markersize=4, linestyle="", capsize=2,
                   linewidth=0.8, label=label)


def against_time(run: Results, found: Sequence[object], labels: Sequence[str]) -> list[Axes]:
    _, panels = curves.new_panels(len(labels))
    for panel, label, values in zip(panels, labels, np.transpose(np.array(found))):
        panel.plot([1e6 * shot.time for shot in run.snapshots], values, label="Starstate")
        panel.set(xlabel="time (µs)", ylabel=label)
    return panels


def finished(panels: Sequence[Axes]) -> Figure:
    panels[0].legend()
    return panels[0].figure


def crater(run: Results) -> Figure:
    found = [np.maximum(sizes.crater_size(shot), 0) for shot in run.snapshots]
    panels = against_time(run, found, ["radius (mm)", "depth (mm)"])
    for panel, measured in zip(panels, ([8, 12.5, 13], [8.3, 12.9, 12.9])):
        points(panel, [3, 15, 35], measured, "Prater", 1)
    return finished(panels)


def anvil(run: Results) -> Figure:
    found = [sizes.rod_size(shot) for shot in run.snapshots]
    panels = against_time(run, found, ["length (mm)", "radius of the foot (mm)"])
    for panel, computed in zip(panels, ([28.07, 24.56, 21.43], [6.21, 7.15, 7.22])):
        points(panel, [20, 40, 80], computed, "finite elements")
    return finished(panels)


def gauges(run: Results, ranges: Sequence[float], impulses: Sequence[float],
           unit: Unit) -> list[Axes]:
    _, panels = curves.new_panels(2)
    peaks = [own["peak_overpressure"] / unit.size for own in run.summary["probes"].values()]
    panels[0].semilogy(ranges, peaks, label="Starstate")
    panels[1].plot(ranges, impulses)
    panels[0].set(xlabel="range (m)", ylabel=unit.label("peak overpressure"))
    panels[1].set(xlabel="range (m)", ylabel="impulse (Pa s)")
    return panels


def early_impulse(run: Results, probe: str, distance: float) -> float:
    """Of the first five decay times, since the law leaves out the pulse's long tail."""
    time, pressure = run.probes["time"], run.probes[f"{probe}.pressure"]
    end = run.summary["probes"][probe]["arrival_time"] + 5 * 0.084e-3 * distance**0.23
    return float(np.sum(((pressure - pressure[0]) * np.gradient(time))[time < end]))


def under_water(run: Results) -> Figure:
    impulses = [early_impulse(run, *gauge) for gauge in zip(run.summary["probes"], SEA_RANGES)]
    panels = gauges(run, SEA_RANGES, impulses, Unit("MPa", 1e6))
    points(panels[0], SEA_RANGES, [52.4 / r**1.13 for r in SEA_RANGES], "similitude")
    points(panels[1], SEA_RANGES, [5750 / r**0.89 for r in SEA_RANGES], "similitude")
    return finished(panels)


def in_air(run: Results) -> Figure:
    impulses = [gauge["impulse"] for gauge in run.summary["probes"].values()]
    panels = gauges(run, AIR_RANGES, impulses, Unit("kPa", 1e3))
    points(panels[0], [1, 2, 3, 5], [935, 195, 81.6, 31.3], "TM 5-1300")
    points(panels[1], [1, 2, 3, 5], [174, 92.1, 64.3, 40.6], "TM 5-1300")
    return finished(panels)


def helium(run: Results) -> Figure:
    _, panels = curves.new_panels(1)
    found, measured = sizes.helium_speeds(run.snapshots), [900, 393, 170, 145, 230]
    panels[0].bar([name.replace(" ", "\n") for name in found], list(found.values()), 0.5,
                  label="Starstate", zorder=2)
    points(panels[0], range(5), measured, "Haas and Sturtevant", 0.1 * np.array(measured))
    panels[0].set(ylabel="speed (m/s)")
    return finished(panels)


def deep_bubble(run: Results) -> Figure:
    _, panels = curves.new_panels(1)
    fine = read_table(REFERENCES / "tnt_deep.csv")
    panels[0].plot(1e3 * run.history["time"], run.history["products.radius"], label="Starstate")
    times = np.linspace(0, min(fine["time"][-1], run.final.time), 33)
    radii = np.interp(times, fine["time"], fine["bubble_radius"])
    points(panels[0], list(1e3 * times), list(radii), "a fine Lagrangian solution")
    panels[0].set(xlabel="time (ms)", ylabel="radius (m)")
    return finished(panels)


def probes_at(ranges: Sequence[float]) -> dict[str, list[float]]:
    return {f"at {place} m": [place] for place in ranges}


COMPARISONS = {
    "crater": Comparison("crater", {"output.interval": 1e-6}, crater),
    "anvil": Comparison("taylor_anvil", {"output.interval": 4e-6}, anvil),
    "under_water": Comparison("charge", {
        "mesh.x.spacing": [[0, 1e-3], [5.2, 2e-3], [40, 0.3]], "time.end": 0.012,
        "output.probes": probes_at(SEA_RANGES)}, under_water),
    "in_air": Comparison("charge", {
        "mesh.x.spacing": [[0, 1e-3], [6, 3e-3], [9, 0.03]], "materials.sea.library": "air",
        "initial.0.pressure": 101325, "time.end": 0.015, "output.probes": probes_at(AIR_RANGES)},
        in_air),
    "helium": Comparison("helium_cylinder", {
        "mesh.x.cells": 400, "mesh.y.cells": 89, "output.interval": 1e-5, "time.end": 3e-4},
        helium),
    "deep_bubble": Comparison("tnt_deep", {}, deep_bubble),
}
