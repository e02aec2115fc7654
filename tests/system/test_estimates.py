"""What `check` foretells, against what the run then does."""

import re

import pytest

from harness import peak_bytes
from small_decks import ball, explosion, impact, laser


def estimated_bytes(check, of="disk"):
    number, unit = re.search(rf"{of}: +about ([\d.]+) (\w+)", check.stdout).groups()
    return float(number) * {"kB": 1e3, "MB": 1e6, "GB": 1e9}[unit]


@pytest.mark.parametrize("problem", [explosion, impact, laser])
def test_the_disk_that_a_run_fills(starstate, problem):
    check, run = starstate.check(problem()), starstate.run(problem())
    assert f"with {len(run.snapshots)} snapshots" in check.stdout
    # A second checkpoint exists while it replaces the first.
    used = sum(path.stat().st_size
               for path in [*run.folder.iterdir(), run.folder / "checkpoint.h5"])
    print("disk", estimated_bytes(check) / used)
    assert estimated_bytes(check) == pytest.approx(used, rel=0.25)


def copper_balls(count, cells):
    metals = {f"m{n}": {"library": "copper", "spall_stress": 1e9} for n in range(count)}
    return {"mesh": dict.fromkeys("xy", {"range": [0, 1], "cells": cells}),
            "materials": {"air": {"library": "air"}, "water": {"library": "water"}, **metals},
            "initial": [{"material": "air", "velocity": [50, 0]},
                        {"material": "water", "shape": ball([0.5, 0.9])},
                        *({"material": name, "shape": ball([0.125 + n % 4 / 4, 0.125 + n // 4 / 4])}
                          for n, name in enumerate(metals))],
            "time": {"max_steps": 2}}


@pytest.mark.parametrize("solids", [0, 1, 12])
def test_the_memory_that_a_run_takes(starstate, solids):
    large, tiny = (starstate.deck_file(copper_balls(solids, cells)) for cells in (400, 16))
    used = peak_bytes(starstate, "run", large) - peak_bytes(starstate, "run", tiny)
    estimate = estimated_bytes(starstate.check(large), "memory")
    print("memory", estimate / used)
    assert estimate == pytest.approx(used, rel=0.3)


def test_output_beyond_any_disk_draws_a_warning(starstate):
    assert "lengthen output.interval" in starstate.check("undex", {"output.interval": 1e-14}).stderr


def test_the_steps_that_snapshots_force(starstate):
    deck = explosion(time={"end": 1e-3}, output={"interval": 2e-5})
    assert starstate.run(deck).summary["steps"] == 50
    assert re.search(r"steps: +about 50\b", starstate.check(deck).stdout)
