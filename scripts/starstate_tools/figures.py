"""scripts/figures: makes every picture of the manual, and its gallery, from one build."""

from __future__ import annotations

import argparse
import re
import shutil
import sys
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

from . import launch, plot, reproduce
from .exhibits import EXHIBITS, MPA, Exhibit
from .experiments import COMPARISONS
from .results import Results
from .tables import machine

DOCS = launch.ROOT / "docs"
IMAGES = DOCS / "images"
FROM_THE_PAPER = ["shock_tube", "undex_centreline", "flight", "impact", "impact_sensor",
                  "laser_beam", "laser_pressure", "laser_growth"]
IN_THE_README = ["impact_full", "laser_full", "crater"]
TUTORIAL = {"tutorial_density": "density --time 0.016 0.032 0.036 --window -0.6 0.735 -0.6 0.6",
            "tutorial_probes": f"--probes {MPA} --unit time=ms:1e-3"}


def shrink(path: Path) -> None:
    """A palette makes a picture a third of the size, and looks the same."""
    Image.open(path).convert("RGB").quantize(256, dither=0).save(path, optimize=True)


def save(figure: Figure, name: str) -> None:
    path = IMAGES / f"{name}.png"
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=90)
    shrink(path)


def draw(folder: Path, words: str, name: str) -> None:
    _, frames = plot.Plot(plot.parse_arguments([str(folder), *words.split()])).draw()
    save(next(iter(frames)), name)


def run_example(deck: str, options: argparse.Namespace) -> Path:
    """A deck that the paper's cases have run as it stands is not run again."""
    name = next((name for name, case in reproduce.CASES.items()
                 if case.deck == deck and not case.overrides), f"inputs/{deck}")
    folder: Path = options.output / name
    reproduce.ensure_run(launch.ROOT / "inputs" / f"{deck}.yaml", [], folder, options)
    return folder


def exhibit(deck: str, shown: Exhibit, options: argparse.Namespace) -> str:
    folder = run_example(deck, options)
    draw(folder, shown.picture, f"gallery/{deck}")
    summary = Results(folder).summary
    seconds = summary["seconds"]["total"]
    duration = (f"{seconds / 60:.0f} minutes" if seconds > 150 else
                f"{seconds:.0f} s" if seconds > 1 else "under a second")
    return (f"### `{deck}`\n\n{shown.subject} It takes {duration} for {summary['steps']} steps.\n"
            f"It is checked against {shown.check}.\n\n![{deck}](images/gallery/{deck}.png)\n")


def make_gallery(options: argparse.Namespace) -> None:
    parts = ["# Gallery\n\nEach deck of `inputs/` runs as it stands, with `scripts/run "
             f"inputs/NAME.yaml`. The times are on\n{machine()}; "
             "see [Performance](performance.md). `scripts/figures` writes this page.\n"]
    for heading, exhibits in EXHIBITS.items():
        parts += [f"## {heading}\n", *(exhibit(*item, options) for item in exhibits.items())]
    (DOCS / "gallery.md").write_text("\n".join(parts), encoding="utf-8")
    pictures = [Image.open(IMAGES / "gallery" / f"{deck}.png").convert("RGB")
                for deck in IN_THE_README]
    height = min(picture.height for picture in pictures)
    pictures = [own.resize((own.width * height // own.height, height)) for own in pictures]
    strip = Image.new("RGB", (sum(picture.width for picture in pictures), height))
    for n, picture in enumerate(pictures):
        strip.paste(picture, (sum(earlier.width for earlier in pictures[:n]), 0))
    strip.save(IMAGES / "readme.png")
    shrink(IMAGES / "readme.png")


def make_validation(options: argparse.Namespace) -> None:
    for name, comparison in COMPARISONS.items():
        folder = options.output / "validation" / name
        reproduce.ensure_run(launch.ROOT / "inputs" / f"{comparison.deck}.yaml",
                             launch.set_flags(comparison.overrides), folder, options)
        save(comparison.draw(Results(folder)), f"validation/{name}")


def make_tutorial(options: argparse.Namespace) -> None:
    [text] = re.findall(r"```yaml\n(.*?)```", (DOCS / "tutorial.md").read_text("utf-8"), re.DOTALL)
    (options.output / "hull.yaml").write_text(text, encoding="utf-8")
    reproduce.ensure_run(options.output / "hull.yaml", [], options.output / "hull", options)
    for name, words in TUTORIAL.items():
        draw(options.output / "hull", words, name)


def make_paper(options: argparse.Namespace) -> None:
    for name in reproduce.CASES:
        reproduce.reproduce(name, options)
    reproduce.write_table(options)
    for name in FROM_THE_PAPER:
        shrink(Path(shutil.copy(options.output / f"{name}.png", IMAGES)))


PARTS = {"paper": make_paper, "gallery": make_gallery, "validation": make_validation,
         "tutorial": make_tutorial}


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="figures", description="Runs every deck that the manual shows, and writes docs/images "
        "and docs/gallery.md. Finished runs are reused, so delete them after a change of code.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("-n", "--ranks", type=int, help="default: as scripts/run chooses")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", default=Path("reproduction"),
                        help="for the runs (default: reproduction)")
    parser.set_defaults(quick=False, again=False)
    options = parser.parse_intermixed_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(unknown)}; choose from {', '.join(PARTS)}")
    options.output.mkdir(parents=True, exist_ok=True)
    for part in options.parts or PARTS:
        PARTS[part](options)
    return 0


if __name__ == "__main__":
    sys.exit(main())
