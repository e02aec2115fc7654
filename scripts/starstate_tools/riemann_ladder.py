"""scripts/riemann_ladder: the comparison of Ma et al., section 4, on this machine."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import launch
from .results import Array, Results
from .tables import machine, markdown

FIELDS = ("density", "velocity", "pressure")
FIXED_STEP_METHODS = ("baseline", "trajectory")
# On the mesh's lines of symmetry, round-off breaks ties in the level set's upwinding, and the
# differences that follow would hide those between the methods.
OFF_CENTRE = {"initial.1.shape.center": [0.5031, 0.4917]}


@dataclass(frozen=True)
class Case:
    axes: str
    cells: int
    paper_steps: int  # Through a fan.
    paper_speed_up: str


# The paper gives no step count for the JWL explosion, so it takes the other explosion's.
CASES = {
    "shock_tube": Case("x", 200, 5307, "37.6 for rtree"),
    "undex": Case("xy", 100, 1092, "45 for adaptive"),
    "undex_jwl": Case("xy", 100, 1092, "76 for adaptive"),
}


@dataclass(frozen=True)
class Rung:
    label: str
    solves: int
    riemann_seconds: float
    flux_seconds: float  # With the Riemann solves, as the paper counts it.
    rtree_seconds: float
    eos_calls: int
    iterations: int
    error: float


class Ladder:
    def __init__(self, deck: str, options: argparse.Namespace) -> None:
        self.deck = deck
        self.case = CASES[deck]
        self.repeats: int = options.repeats
        self.cells: int = options.cells or self.case.cells
        self.overrides: list[str] = options.set
        self.exact = self.run({"tolerance": 1e-14})[1]

    def run(self, riemann: dict[str, object]) -> tuple[dict[str, Any], list[Array]]:
        settings: dict[str, object] = {f"mesh.{axis}.cells": self.cells for axis in self.case.axes}
        if len(self.case.axes) > 1:
            settings.update(OFF_CENTRE)
        settings["riemann.initial_guess"] = "acoustic"
        settings["scheme.interface"] = "level_set"
        settings.update({f"riemann.{key}": value for key, value in riemann.items()})
        deck = launch.ROOT / "inputs" / f"{self.deck}.yaml"
        with tempfile.TemporaryDirectory() as folder:
            words = [str(launch.program()), "run", str(deck), "--output", folder,
                     *launch.set_flags(settings), *launch.set_flags(self.overrides)]
            done = subprocess.run(words, env=launch.environment(), capture_output=True, text=True)
            if done.returncode != 0:
                sys.exit(f"error: this run failed: {' '.join(words)}\n{done.stderr}")
            results = Results(Path(folder))
            return results.summary, [results.final[name] for name in FIELDS]

    def error(self, fields: list[Array]) -> float:
        """The largest difference from the run with exact solves, over the field's largest value."""
        return max(float(np.abs(field - exact).max() / np.abs(exact).max())
                   for field, exact in zip(fields, self.exact))

    def rung(self, label: str, **riemann: object) -> Rung:
        """Other work on the machine only ever adds time, so the quickest repeat counts."""
        print(f"{self.deck}: {label}", file=sys.stderr)
        runs = [self.run(riemann) for _ in range(self.repeats)]
        summary, fields = min(runs, key=lambda run: run[0]["seconds"]["riemann"])
        seconds, counts = summary["seconds"], summary["riemann"]
        return Rung(label, counts["solves"], seconds["riemann"],
                    seconds["flux"] + seconds["riemann"], counts["rtree_seconds"],
                    counts["eos_calls"], counts["iterations"], self.error(fields))

    def fixed_step_rung(self, method: str, steps: int) -> Rung:
        return self.rung(f"{method}, {steps} step{'s' * (steps > 1)}", method=method, steps=steps)

    def steps_for(self, method: str, error: float) -> int:
        """The first power of two that is this accurate, or else the paper's count."""
        steps = 1
        while steps < self.case.paper_steps:
            if self.error(self.run({"method": method, "steps": steps})[1]) <= error:
                return steps
            steps *= 2
        return self.case.paper_steps

    def climb(self) -> tuple[list[Rung], list[Rung]]:
        """The ladder with the paper's step counts, and with the fewest that match `adaptive`."""
        paper = [self.fixed_step_rung(name, self.case.paper_steps) for name in FIXED_STEP_METHODS]
        shared = [self.rung("adaptive", method="adaptive"), self.rung("rtree", method="rtree"),
                  self.rung("fast"), self.rung("fast with the R-tree", initial_guess="rtree")]
        matched = [self.fixed_step_rung(name, self.steps_for(name, 2 * shared[0].error))
                   for name in FIXED_STEP_METHODS]
        return paper + shared, matched + shared


def table(rungs: list[Rung]) -> str:
    baseline = rungs[0]
    return markdown(
        ["method", "Riemann ms", "speed-up", "flux ms", "flux speed-up", "ns a solve",
         "EOS calls a solve", "iterations a solve", "R-tree share", "field error"],
        [[rung.label, f"{1e3 * rung.riemann_seconds:.2f}",
          f"{baseline.riemann_seconds / rung.riemann_seconds:.1f}",
          f"{1e3 * rung.flux_seconds:.1f}", f"{baseline.flux_seconds / rung.flux_seconds:.1f}",
          f"{1e9 * rung.riemann_seconds / rung.solves:.0f}", f"{rung.eos_calls / rung.solves:.1f}",
          f"{rung.iterations / rung.solves:.2f}",
          f"{rung.rtree_seconds / rung.riemann_seconds:.0%}" if rung.rtree_seconds else "",
          f"{rung.error:.0e}"] for rung in rungs])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="riemann_ladder",
        description="Times the Riemann methods inside flow runs. Leave the machine quiet.")
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)}")
    parser.add_argument("--cells", type=int, help="along each axis (default: 200 in 1D, 100 in 2D)")
    parser.add_argument("--repeats", type=int, default=3, help="of each run (default: 3)")
    parser.add_argument("--set", action="append", default=[], metavar="KEY.PATH=VALUE",
                        help="passed to every run")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the figures here")
    options = parser.parse_intermixed_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"there is no case {', '.join(unknown)}; choose from {', '.join(CASES)}")
    if options.repeats < 1:
        parser.error("the repeats must be positive")
    return options


def main() -> None:
    options = parse_arguments()
    print(f"{machine()}. One rank, the quickest of {options.repeats}.\n")
    figures = {}
    for deck in options.cases or CASES:
        ladder = Ladder(deck, options)
        paper, matched = ladder.climb()
        print(f"{deck}, {ladder.cells} cells an axis, {paper[0].solves} solves. "
              f"The paper's speed-up is {ladder.case.paper_speed_up}.\n\n{table(paper)}")
        print(f"At equal accuracy (within twice the error of adaptive):\n\n{table(matched)}")
        figures[deck] = [asdict(rung) for rung in dict.fromkeys(paper + matched)]
    if options.json:
        options.json.write_text(json.dumps(figures, indent=2), encoding="utf-8")


if __name__ == "__main__":
    main()
