"""scripts/report: one HTML page about a run, which needs no other file."""

from __future__ import annotations

import argparse
import base64
import io
import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import yaml

from . import plot
from .results import Results

STYLE = """
body {font: 15px/1.45 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em}
table {border-collapse: collapse; margin: 0.8em 0}
th, td {padding: 0.2em 0.9em; border-bottom: 1px solid #ddd; text-align: right}
th:first-child, td:first-child {text-align: left}
img {max-width: 100%}
pre {background: #f5f5f5; padding: 1em; white-space: pre-wrap; overflow-wrap: anywhere}
.warning {background: #fff3d6; padding: 0.4em 0.8em; white-space: pre-wrap}
"""
MOST_SNAPSHOTS = 4


def text_of(value: object) -> str:
    """All that comes from a run goes through here, so that a user's name stays text."""
    if isinstance(value, float):
        return f"{value:.4g}"
    return escape("none" if value is None else str(value))


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def row(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{text_of(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    body = "".join(row("td", cells) for cells in rows)
    return f"<table>\n{row('th', headings)}{body}</table>\n" if body else ""


def section(title: str, *parts: str) -> str:
    return f"<h2>{title}</h2>\n{''.join(parts)}" if any(parts) else ""


def listed(owners: Mapping[str, Any], kind: str, plural: str, keys: Sequence[str]) -> str:
    """An owner with no list, as one of an earlier release, has a row of its own numbers."""
    rows = [[name, number, *(item.get(key) for key in keys)] for name, own in owners.items()
            for number, item in enumerate(own.get(plural) or [own], 1)]
    return table([kind, plural[:-1], *(key.replace("_", " ") for key in keys)], rows)


def leaves(node: object, name: str = "") -> list[tuple[str, object]]:
    if not isinstance(node, Mapping):
        return [(name, node)]
    return [leaf for key, item in node.items() for leaf in leaves(item, f"{name} {key}".strip())]


def numbers(summary: Mapping[str, Any]) -> str:
    return (listed(summary.get("probes", {}), "probe", "pulses",
                   ["arrival_time", "peak_overpressure", "impulse", "duration", "complete"])
            + listed(summary.get("bubbles", {}), "bubble", "cycles", ["largest_radius", "period"])
            + table(["impact", ""], leaves(summary.get("impact", {}))))


def errors(folder: Path) -> str:
    """Of the finest run of `starstate converge`."""
    path = folder.absolute().parent / "converge.json"
    if folder.absolute().name != "fine" or not path.is_file():
        return ""
    return table(["number", "coarse", "middle", "fine", "order", "error"], (
        [name, *own["values"], own["order"],
         "has not converged" if own["error"] is None else own["error"]]
        for name, own in json.loads(path.read_text(encoding="utf-8")).items()))


def balance(summary: Mapping[str, Any]) -> str:
    books = summary.get("balance", {})
    entries = [(f"{kind} {name}", own) for kind in ("mass", "momentum")
               for name, own in books.get(kind, {}).items()]
    entries += [("energy", books["energy"])] if books else []
    repairs = [(kind, count) for kind, count in summary.get("repairs", {}).items() if count]
    return (table(["total", "initial", "final", "relative error"],
                  ([name, own["initial"], own["final"], own["error"]] for name, own in entries))
            + table(["repair", "count"], repairs))


def picture(folder: Path, *words: str) -> str:
    """A picture that cannot be drawn leaves its reason."""
    try:
        _, frames = plot.Plot(plot.parse_arguments([str(folder.absolute()), *words])).draw()
        image = io.BytesIO()
        next(iter(frames)).savefig(image, format="png", dpi=100)
    except (OSError, ValueError) as error:
        return f"<p class=warning>{text_of(error)}</p>\n"
    data = base64.b64encode(image.getvalue()).decode()
    return f'<p><img alt="{words[0].strip("-")}" src="data:image/png;base64,{data}"></p>\n'


def fields(run: Results) -> str:
    snapshots = plot.of_last_geometry(list(run.snapshots))
    chosen = snapshots[::-max(1, -(-len(snapshots) // MOST_SNAPSHOTS))][::-1]
    times = [repr(float(snapshot.time)) for snapshot in chosen]
    return "".join(picture(run.folder, name, "--time", *times) for name in ("density", "pressure")
                   if times)


def page(run: Results) -> str:
    summary, name = run.summary, text_of(run.folder.absolute().name)
    warnings = [*([summary["error"]] if "error" in summary else []), *summary.get("warnings", [])]
    facts = [(key, summary.get(key)) for key in ("status", "time", "steps", "cells", "ranks")]
    facts += [("seconds", summary["seconds"]["total"]), ("version", summary["version"])]
    deck = yaml.safe_dump(summary["deck"], sort_keys=False, allow_unicode=True,
                          default_flow_style=None, width=110)
    return "".join([
        f"<!DOCTYPE html>\n<html lang=en><meta charset=utf-8><title>{name}</title>\n",
        f"<style>{STYLE}</style>\n<h1>{name}</h1>\n",
        table([key for key, _ in facts], [[value for _, value in facts]]),
        section("Warnings", *(f"<p class=warning>{text_of(text)}</p>\n" for text in warnings)),
        section("Numbers", numbers(summary)), section("Their errors", errors(run.folder)),
        section("Curves", picture(run.folder, "--probes") if summary.get("probes") else "",
                picture(run.folder, "--history")),
        section("Fields", fields(run)), section("Balance", balance(summary)),
        section("Deck", f"<pre>{text_of(deck)}</pre>\n"), "</html>\n"])


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="scripts/report", description=__doc__)
    parser.add_argument("folder", type=Path, help="the output folder of a run that has ended")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE",
                        help="by default report.html in that folder")
    options = parser.parse_args(words)
    path = options.output or options.folder / "report.html"
    try:
        path.write_text(page(Results(options.folder)), encoding="utf-8")
    except (OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print(path)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
