"""The look that every picture shares, and the names and units on its axes."""

from __future__ import annotations

from dataclasses import dataclass

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

# Okabe and Ito's colours, which stay distinct to colour-blind readers.
PALETTE = ["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442", "#777777"]

SETTINGS = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.prop_cycle": matplotlib.cycler(color=PALETTE),
    "axes.formatter.limits": (-3, 5),
    "grid.alpha": 0.25,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "path.simplify": False,
}


@dataclass(frozen=True)
class Unit:
    """A unit to show values in, and its size in the deck's units, which a run does not name."""

    name: str = ""
    size: float = 1

    def label(self, quantity: str) -> str:
        return plain(f"{quantity} ({self.name})" if self.name else quantity)

    def value(self, number: float) -> str:
        return f"{number / self.size:.4g} {self.name}".rstrip()


class Units(dict[str, Unit]):
    """By quantity, with "length" and "time" among them."""

    def __missing__(self, quantity: str) -> Unit:
        return Unit()


def plain(text: str) -> str:
    """Matplotlib would typeset what lies between two dollar signs in a name."""
    return text.replace("$", r"\$")


def new_figure(width: float, height: float) -> Figure:
    matplotlib.rcParams.update(SETTINGS)
    figure = Figure(figsize=(width, height), dpi=120, constrained_layout=True)
    FigureCanvasAgg(figure)
    return figure


def to_image(figure: Figure) -> Image.Image:
    figure.canvas.draw()
    size = figure.canvas.get_width_height()
    return Image.frombytes("RGBA", size, bytes(figure.canvas.buffer_rgba())).convert("RGB")
