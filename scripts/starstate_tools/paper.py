"""What Ma et al. show and report of each simulation, and the same taken from a run of ours."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from . import curves, exact, fields, launch
from .cuts import Cut
from .fields import Colours, View
from .results import Results, read_table
from .style import Unit, Units

REFERENCES = launch.ROOT / "tests" / "system" / "reference"
MM, US = 1e-3, 1e-6

# The time in exact Riemann solves, with the most methods that the paper tried on each.
SECONDS = {"shock_tube": "0.123", "undex": "18", "undex_jwl": "39", "laser": "350",
           "flight": "22.7", "impact": "108, to 0.87 us"}
METHODS = ["baseline", "trajectory", "adaptive", "rtree", "fast"]
# In Riemann time, over the baseline.
SPEED_UPS = [("shock_tube", "rtree", "37.6"), ("undex", "adaptive", "45"),
             ("undex_jwl", "adaptive", "76")]


@dataclass(frozen=True)
class Findings:
    rows: list[list[str]]  # A quantity, our value and the paper's.
    figures: dict[str, Callable[[], Figure]] = field(default_factory=dict)


Examiner = Callable[[Results], Findings]


def si_units(**chosen: Unit) -> Units:
    return Units({"length": Unit("mm", MM), "time": Unit("µs", US), "density": Unit("kg/m³"),
                  "speed": Unit("m/s"), "velocity_x": Unit("m/s"), "temperature": Unit("K"),
                  **chosen})


def planes(run: Results, times: Iterable[float], shown: Mapping[str, Colours],
           view: View) -> Figure:
    cuts = [Cut(run.nearest(time), (0, 1), ()) for time in times]
    return fields.gallery(cuts, fields.scales_for(cuts, shown, view))


def mass_change(run: Results, material: str) -> list[str]:
    change = curves.with_changes(run.history)[f"{material}.mass_change"][-1]
    return [f"change in the mass of {material}", f"{change:+.2g}%", ""]


def shock_tube(run: Results) -> Findings:
    line = Cut(run.final, (0,), ())
    is_pure = line["fraction_air"] % 1 == 0 if "fraction_air" in run.final else ...
    glass = int(np.argmax(line["material"][is_pure]))
    density = line["density"][is_pure]

    def draw() -> Figure:
        units = si_units(pressure=Unit("kPa", 1e3))
        figure = curves.line_outs([line], ["density", "pressure", "velocity_x"], units,
                                  {"exact": [exact.profile(run, run.final)]})
        figure.axes[0].set_yscale("log")
        return figure

    return Findings([["air's density at the interface, kg/m3", f"{density[glass - 1]:.3f}", "0.3"],
                     ["glass's density there", f"{density[glass]:.2f}", "2203.98"]],
                    {"shock_tube": draw})


def explosion(run: Results, name: str = "undex") -> Findings:
    line = Cut(run.final, (0,), (0.5, 0.5))
    radial = read_table(REFERENCES / f"{name}.csv")
    reference = curves.along_line(radial, line)
    rows = [["steps", str(run.summary["steps"]), "13029" if name == "undex" else ""]]
    for quantity in ("density", "pressure"):
        expected = np.interp(line.centres[0], reference["position"], reference[quantity])
        error = np.mean(np.abs(line[quantity] - expected)) / np.mean(expected)
        rows.append([f"{quantity} against a fine radial solution", f"{error:.1e}", ""])
    shown = {"density": Colours(), "pressure": Colours()}
    return Findings([*rows, mass_change(run, "gas")], {
        f"{name}_fields": partial(planes, run, [run.final.time], shown, View()),
        f"{name}_centreline": partial(curves.line_outs, [line], list(shown), Units(),
                                      {"radial solution": [radial]})})


def jwl_explosion(run: Results) -> Findings:
    return explosion(run, "undex_jwl")


def laser(run: Results) -> Findings:
    time, volume = run.history["time"], run.history["vapor.volume"]
    onset = f"{time[volume > 0][0] / US:.2f}" if volume.any() else "none"
    growth = [f"{np.interp(at * US, time, volume) / MM**3:.3g}" for at in (10.2, 50)]
    units = si_units(pressure=Unit("MPa", 1e6), radiance=Unit("GW/m²", 1e9),
                     volume=Unit("mm³", MM**3))
    near = View([-0.5 * MM, 1.1 * MM, -0.7 * MM, 0.7 * MM], units=units)
    grown = replace(near, window=[-0.8 * MM, 1.5 * MM, -0.9 * MM, 0.9 * MM])
    wide = replace(near, window=[-1.6 * MM, 2.4 * MM, -1.8 * MM, 1.8 * MM])
    return Findings(
        [["first vapour, us", onset, "about 4.8"],
         ["vapour at 10.2 and 50 us, mm3", " and ".join(growth), "grows after the pulse"]],
        {"laser_beam": partial(planes, run, np.array([4, 6, 8, 10]) * US,
                               {"radiance": Colours(), "speed": Colours()}, near),
         "laser_pressure": partial(planes, run, np.array([1, 2, 5, 10, 25, 50]) * US,
                                   {"pressure": Colours()}, wide),
         "laser_growth": partial(planes, run, np.array([6, 10, 25, 50]) * US,
                                 {"density": Colours((0, 1100))}, grown),
         "laser_bubble": partial(curves.histories, run.history, ["vapor.volume"], units)})


def flight(run: Results) -> Findings:
    axis = Cut(run.final, (0,), (0, 0))
    copper = np.flatnonzero(axis["material"] == run.final.materials.index("copper"))
    ahead = axis["pressure"][copper[-1] + 1:]
    shock = axis.faces[0][copper[-1] + 1:][np.argmax(ahead < (ahead[0] + ahead[-1]) / 2)]
    view = View([-40 * MM, 50 * MM, -30 * MM, 30 * MM],
                units=si_units(pressure=Unit("MPa", 1e6)))
    shown = {"pressure": Colours((0, 1.3)), "speed": Colours()}
    return Findings(
        [["shock ahead of the nose, mm", f"{(shock - axis.faces[0][copper[-1] + 1]) / MM:.1f}",
          "a bow shock"], mass_change(run, "copper")],
        {"flight": partial(planes, run, [8.87 * US, run.final.time], shown, view)})


def impact(run: Results) -> Findings:
    early = run.nearest(0.75 * US)
    view = View([-25 * MM, 27 * MM, -33 * MM, 33 * MM],
                units=si_units(pressure=Unit("GPa", 1e9), speed=Unit("km/s", 1e3)))
    shown = {"pressure": Colours((0, 25)), "speed": Colours((0, 5)),
             "temperature": Colours((200, 2e4), log=True)}
    return Findings(
        [[f"highest pressure at {early.time / US:.3g} us, GPa",
          f"{early['pressure'].max() / 1e9:.1f}", "over 20"],
         mass_change(run, "copper"), mass_change(run, "glass")],
        {"impact": partial(planes, run, np.array([0.75, 2, 4, 5.93]) * US, shown, view)})


def sensor(run: Results) -> Findings:
    """The impact again with a loose Riemann tolerance, against the run beside it."""
    tight = Results(run.folder.with_name("impact"))
    column = next(name for name in run.probes if name.endswith(".pressure"))
    time, loose = run.probes["time"], run.probes[column]
    expected = np.interp(time, tight.probes["time"], tight.probes[column])
    table = {"time": time, "tolerance 1e-9.pressure": expected, "tolerance 1e-6.pressure": loose}

    def draw() -> Figure:
        figure = curves.histories(table, ["pressure"], si_units(pressure=Unit("GPa", 1e9)))
        figure.axes[0].lines[1].set_linestyle((0, (4, 4)))
        return figure

    difference = np.abs(loose - expected).max() / expected.max()
    return Findings([["tolerance 1e-6 against 1e-9, over the peak", f"{difference:.1e}",
                      "visibly different"]], {"impact_sensor": draw})


def ladder(figures: dict[str, list[dict[str, Any]]]) -> Findings:
    """From the JSON of scripts/riemann_ladder, whose first five rungs are the five methods."""
    rungs = {deck: dict(zip(METHODS, climbed)) for deck, climbed in figures.items()}
    rows = []
    for deck, method, reported in SPEED_UPS:
        seconds = {name: rung["riemann_seconds"] for name, rung in rungs[deck].items()}
        for name, value in ((method, reported), ("fast", "")):
            speed_up = seconds["baseline"] / seconds[name]
            rows.append([f"{deck}: speed-up of {name}", f"{speed_up:.0f}", value])

    def draw() -> Figure:
        figure, panels = curves.new_panels(len(rungs))
        for panel, (deck, methods) in zip(panels, rungs.items()):
            for shift, key, label in ((-0.2, "flux_seconds", "all fluxes"),
                                      (0.2, "riemann_seconds", "Riemann solves")):
                panel.bar(np.arange(len(methods)) + shift, [rung[key] for rung in methods.values()],
                          0.4, label=label, log=True, zorder=2)
            panel.set(title=deck, ylabel="seconds", xticks=range(len(methods)))
            panel.set_xticklabels(methods, rotation=25)
        panels[0].legend()
        return figure

    return Findings(rows, {"ladder": draw})
