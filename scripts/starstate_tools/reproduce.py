"""scripts/reproduce: runs the paper's simulations, then draws its figures and a table."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from . import launch, paper
from .results import Results
from .tables import machine, markdown


@dataclass(frozen=True)
class Case:
    deck: str
    examine: paper.Examiner
    quick_coarsening: float = 1
    overrides: dict[str, object] = field(default_factory=dict)


def by(method: str, case: Case) -> Case:
    return replace(case, overrides={"scheme.interface": method})


CASES = {
    "shock_tube": by("level_set", Case("shock_tube", paper.shock_tube)),
    "undex": Case("undex", paper.explosion, 2.5),
    "undex_jwl": Case("undex_jwl", paper.jwl_explosion, 2.5),
    "laser": Case("laser_full", paper.laser, 6),
    "flight": Case("flight", paper.flight, 3),
    "impact": Case("impact_full", paper.impact, 4),
    "sensor": Case("impact_full", paper.sensor, 4, {"riemann.tolerance": 1e-6, "time.end": 1.5e-6}),
}
# Each case again by the other method. The laser's fibre needs the conservative one.
OTHER_METHOD = {f"{name}_{method}": by(method, CASES[name]) for name, method in (
    ("shock_tube", "conservative"), ("undex", "conservative"), ("undex_jwl", "conservative"),
    ("flight", "conservative"), ("impact", "level_set"))}
CASES.update(OTHER_METHOD)
LADDER = "ladder"
NAMES = [*CASES, LADDER]


def resolve(deck: Path, flags: list[str]) -> dict[str, Any]:
    words = [str(launch.program()), "check", str(deck), "--resolved", *flags]
    return dict(json.loads(subprocess.check_output(words)))


def coarsened(mesh: dict[str, Any], factor: float) -> dict[str, object]:
    """The overrides that make every cell `factor` times as wide."""
    overrides: dict[str, object] = {}
    for axis in "xyz":
        if "cells" in mesh.get(axis, {}):
            overrides[f"mesh.{axis}.cells"] = round(mesh[axis]["cells"] / factor)
        elif axis in mesh:
            overrides[f"mesh.{axis}.spacing"] = [
                [at, width * factor] for at, width in mesh[axis]["spacing"]]
    return overrides


def is_finished(folder: Path) -> bool:
    return (folder / "summary.json").exists() and Results(folder).summary["status"] == "end_time"


def run_case(name: str, options: argparse.Namespace) -> None:
    case = CASES[name]
    deck = launch.ROOT / "inputs" / f"{case.deck}.yaml"
    flags = launch.set_flags(case.overrides)
    if options.quick:
        flags += launch.set_flags(coarsened(resolve(deck, [])["mesh"], case.quick_coarsening))
    ensure_run(deck, flags, options.output / name, options)


def ensure_run(deck: Path, flags: list[str], folder: Path, options: argparse.Namespace) -> None:
    """Reuses a finished run of the same deck, and continues an unfinished one."""
    wanted, record = resolve(deck, flags), folder / "started_with.json"
    started_with = (Results(folder).summary["deck"] if is_finished(folder) else
                    json.loads(record.read_text(encoding="utf-8")) if record.exists() else None)
    if started_with == wanted and not options.again:
        if is_finished(folder):
            print(f"Reusing the finished run in {folder}.", flush=True)
            return
        if (folder / "checkpoint.h5").exists():
            flags.append("--restart")
    folder.mkdir(parents=True, exist_ok=True)
    record.write_text(json.dumps(wanted), encoding="utf-8")
    ranks = ["-n", str(options.ranks)] if options.ranks else []
    subprocess.run([str(launch.ROOT / "scripts" / "run"), *ranks, str(deck),
                    "--output", str(folder), *flags], check=True)
    if not is_finished(folder):
        raise ValueError("the run stopped early; start this script again to continue it")


def examine(name: str, output: Path) -> paper.Findings:
    if name == LADDER:
        return paper.ladder(json.loads((output / "ladder.json").read_text(encoding="utf-8")))
    return CASES[name].examine(Results(output / name))


def run_ladder(options: argparse.Namespace) -> None:
    """ladder.md holds the script's own tables."""
    figures = options.output / "ladder.json"
    if options.again or not figures.exists():
        sizes = ["--cells", "40", "--repeats", "1"] if options.quick else []
        tables = subprocess.check_output(
            [launch.ROOT / "scripts" / "riemann_ladder", "--json", figures, *sizes])
        figures.with_suffix(".md").write_bytes(tables)


def cost_row(name: str, summary: dict[str, Any]) -> list[object]:
    seconds = summary["seconds"]
    return [name, summary["deck"]["scheme"]["interface"], summary["cells"], summary["steps"],
            summary["ranks"],
            *(f"{seconds[phase]:.3g}" if seconds[phase] < 100 else f"{seconds[phase]:.0f}"
              for phase in ("total", "flux", "riemann")),
            paper.SECONDS.get(name, ""), summary["riemann"]["failures"]]


def write_table(options: argparse.Namespace) -> None:
    """Of every finished run in the folder, whichever call made it."""
    names = [name for name in CASES if is_finished(options.output / name)]
    ladder = [LADDER] if (options.output / "ladder.json").exists() else []
    rows = [[name, *row] for name in names + ladder for row in examine(name, options.output).rows]
    costs = [cost_row(name, Results(options.output / name).summary) for name in names]
    text = "\n".join([
        "Coarse meshes: not the paper's resolution.\n" if options.quick else "",
        markdown(["case", "quantity", "Starstate", "the paper"], rows),
        f"Seconds on {machine()}. The paper's Riemann times are of its best method, on 256 cores "
        "for all but the shock tube.\n",
        markdown(["case", "interface", "cells", "steps", "ranks", "total", "flux", "Riemann",
                  "the paper's Riemann", "failed solves"], costs)])
    (options.output / "table.md").write_text(text.lstrip(), encoding="utf-8")
    print(f"{text}\nThe figures and table.md are in {options.output}.")


def reproduce(name: str, options: argparse.Namespace) -> None:
    if name == LADDER:
        run_ladder(options)
    else:
        if name == "sensor":  # It is held against the impact.
            run_case("impact", argparse.Namespace(**{**vars(options), "again": False}))
        run_case(name, options)
    for title, draw in examine(name, options.output).figures.items():
        method = f"_{CASES[name].overrides['scheme.interface']}" if name in OTHER_METHOD else ""
        draw().savefig(options.output / f"{title}{method}.png", dpi=100)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="reproduce", description="Runs the simulations of Ma et al. and draws their figures. "
        "A finished run in the output folder is reused, and an unfinished one is continued.")
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(NAMES)}")
    parser.add_argument("--quick", action="store_true", help="on coarse meshes, in a few minutes")
    parser.add_argument("--again", action="store_true", help="reuse no earlier run")
    parser.add_argument("-n", "--ranks", type=int, help="default: as scripts/run chooses")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR",
                        help="default: reproduction, or reproduction_quick")
    options = parser.parse_intermixed_args()
    if unknown := set(options.cases) - set(NAMES):
        parser.error(f"there is no case {', '.join(unknown)}; choose from {', '.join(NAMES)}")
    options.output = options.output or Path("reproduction" + "_quick" * options.quick)
    options.output.mkdir(parents=True, exist_ok=True)
    failed = []
    for name in options.cases or NAMES:
        print(f"\n== {name}", flush=True)
        try:
            reproduce(name, options)
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            print(f"error: {name}: {error}", file=sys.stderr)
            failed.append(name)
    write_table(options)
    if failed:
        print(f"error: these did not finish: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
