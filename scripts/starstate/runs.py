"""Checking and running a deck, which is a dict or the path of a file."""

from __future__ import annotations

import itertools
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .commands import Deck, call, deck_file
from .launch import Overrides, set_flags
from .results import Results


def check(deck: Deck, overrides: Overrides = ()) -> dict[str, Any]:
    """The deck with its defaults and the library's numbers filled in. Raises InputError."""
    with deck_file(deck) as path:
        return dict(json.loads(call(["check", path, "--resolved", *set_flags(overrides)])))


def run(deck: Deck, overrides: Overrides = (), *, output: str | os.PathLike[str] | None = None,
        ranks: int = 1, restart: bool = False, overwrite: bool = False,
        show: bool = False) -> Results:
    """Runs the deck as `starstate run` does. Raises InputError or RunError.

    The overrides are those of --set, as in {"time.end": 0.1}. Without `output`, each call takes a
    new numbered folder. `show` prints the progress and the closing lines.
    """
    if restart and output is None:
        raise ValueError("a restart needs the `output` folder of the run that it continues")
    folder = _new_folder(deck) if output is None else Path(output)
    flags = [flag for flag, given in (("--restart", restart), ("--overwrite", overwrite)) if given]
    try:
        with deck_file(deck) as path:
            call(["run", path, "--output", folder, *set_flags(overrides), *flags], ranks, show,
                 folder)
    finally:
        if output is None and not any(folder.iterdir()):
            folder.rmdir()
    return Results(folder.absolute())


def converge(deck: Deck, overrides: Overrides = (), *,
             output: str | os.PathLike[str] | None = None, ranks: int = 1, ratio: float = 1.5,
             show: bool = False) -> dict[str, dict[str, Any]]:
    """Runs the deck at three resolutions, as `starstate converge` does.

    Gives each number's three `values`, its `order` and the `error` of the last value. The error is
    None if the number has not converged.
    """
    folder = _new_folder(deck, "_converge") if output is None else Path(output)
    with deck_file(deck) as path:
        call(["converge", path, "--output", folder, "--ratio", ratio, *set_flags(overrides)], ranks,
             show)
    return dict(json.loads((folder / "converge.json").read_text(encoding="utf-8")))


def _new_folder(deck: Deck, suffix: str = "") -> Path:
    """Made at once, so that runs which start together get different ones."""
    stem = "run" if isinstance(deck, Mapping) else Path(deck).stem
    names = (Path(f"{stem}{suffix}_{number}") for number in itertools.count(1))
    while True:
        folder = next(names)
        try:
            folder.mkdir()
            return folder
        except FileExistsError:
            continue
