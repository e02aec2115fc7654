"""What `check` foretells, against what the run then does."""

import re

import pytest

from small_decks import explosion, impact, laser


def estimated_bytes(check):
    number, unit = re.search(r"disk: +about ([\d.]+) (\w+)", check.stdout).groups()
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


def test_output_beyond_any_disk_draws_a_warning(starstate):
    assert "lengthen output.interval" in starstate.check("undex", {"output.interval": 1e-14}).stderr


def test_the_steps_that_snapshots_force(starstate):
    deck = explosion(time={"end": 1e-3}, output={"interval": 2e-5})
    assert starstate.run(deck).summary["steps"] == 50
    assert re.search(r"steps: +about 50\b", starstate.check(deck).stdout)
