"""Every deck in inputs/ starts as it stands, and the tutorial says what happens."""

import re

import numpy as np
import pytest

from harness import INPUTS, ROOT

STEPS = 3


@pytest.mark.parametrize("name", sorted(path.stem for path in INPUTS.glob("*.yaml")))
def test_deck_takes_a_few_steps(starstate, name):
    run = starstate.run(name, {"time.max_steps": STEPS, "checkpoint": False}, ranks=2)
    assert "warning" not in run.output
    assert (run.summary["steps"], run.summary["riemann"]["failures"]) == (STEPS, 0)
    final = run.final
    matter = final["fraction_vacuum"] < 1 if "fraction_vacuum" in final else ...
    assert final.time > 0 and final["density"][matter].min() > 0
    assert all(np.isfinite(final[field]).all() for field in final.names)
    for path in run.folder.glob("*.h5"):  # Together they would leave hundreds of megabytes.
        path.unlink()


def test_the_tutorials_wall_feels_more_than_twice_the_open_water(starstate, tmp_path):
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    [text] = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
    (tmp_path / "bubble.yaml").write_text(text, encoding="utf-8")
    probes = starstate.run("bubble.yaml", {"mesh.x.cells": 120, "mesh.y.cells": 60}).probes
    # A wall doubles a sound wave, and a shock by a little more.
    assert 2 < probes["wall.pressure"].max() / probes["open_water.pressure"].max() < 2.6
