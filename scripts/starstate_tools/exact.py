"""The exact solution of a 1D two-state run, from `starstate riemann`."""

from __future__ import annotations

import json
import subprocess
import tempfile
from pathlib import Path

from . import launch
from .results import Results, Snapshot, Table, read_table

POINTS = 4000


def profile(run: Results, snapshot: Snapshot) -> Table:
    """x, density, velocity and pressure at the snapshot's time, on a much finer mesh."""
    if snapshot.dimension != 1 or snapshot.geometry != "cartesian":
        raise ValueError("there is an exact solution only for a 1D cartesian run with two states")
    if not (run.folder / "summary.json").exists():
        raise ValueError("the exact solution needs the deck in summary.json, "
                         "which a run writes as it ends")
    faces = snapshot.faces[0]
    deck = {**run.summary["deck"],
            "mesh": {"x": {"range": [faces[0], faces[-1]], "cells": max(POINTS, len(faces))}},
            "output": {},
            # A deck cannot end at time zero.
            "time": {"end": snapshot.time or 1e-12 * run.summary["deck"]["time"]["end"]}}
    with tempfile.TemporaryDirectory() as folder:
        deck_file, table = Path(folder, "deck.yaml"), Path(folder, "exact.csv")
        deck_file.write_text(json.dumps(deck, ensure_ascii=False), encoding="utf-8")
        done = subprocess.run([launch.program(), "riemann", deck_file], capture_output=True,
                              encoding="utf-8")
        if done.returncode != 0:
            reason = done.stderr.strip().replace(f"error: {deck_file}: ", "")
            raise ValueError(f"there is no exact solution: {reason}")
        table.write_text(done.stdout, encoding="utf-8")
        return read_table(table)
