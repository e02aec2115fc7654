"""The five Riemann methods inside flow runs."""

import json
import subprocess
import sys

import numpy as np
import pytest

from harness import ROOT

# Off the mesh's lines of symmetry, where round-off would break ties in the level set's upwinding.
SMALL = {"mesh.x.cells": 24, "mesh.y.cells": 24, "initial.1.shape.center": [0.5031, 0.4917]}


@pytest.mark.parametrize("deck, overrides", [("shock_tube", {"mesh.x.cells": 50}),
                                             ("undex_jwl", SMALL)])
@pytest.mark.both_methods
def test_fields_agree_between_the_methods(starstate, deck, overrides):
    plain = {**overrides, "riemann.initial_guess": "acoustic"}
    fast = starstate.run(deck, plain)
    for method in ("baseline", "trajectory", "adaptive", "rtree"):
        run = starstate.run(deck, {**plain, "riemann.method": method})
        counts = run.summary["riemann"]
        assert counts["failures"] == 0
        assert counts["eos_calls"] > fast.summary["riemann"]["eos_calls"]
        assert (counts["rtree_seconds"] > 0) == (method == "rtree")
        for name in ("density", "velocity", "pressure"):
            expected = fast.final[name]
            np.testing.assert_allclose(run.final[name], expected, rtol=0,
                                       atol=1e-8 * abs(expected).max(), err_msg=method)


def test_the_ladder_compares_work_and_accuracy(starstate):
    subprocess.run(
        [sys.executable, "-m", "starstate_tools.riemann_ladder", "shock_tube", "--cells", "40",
         "--repeats", "1", "--json", "ladder.json"], check=True, cwd=starstate.folder,
        env={**starstate.environment, "PYTHONPATH": str(ROOT / "scripts")})
    rungs = json.loads((starstate.folder / "ladder.json").read_text(encoding="utf-8"))["shock_tube"]
    calls = {rung["label"]: rung["eos_calls"] for rung in rungs}
    assert (calls["baseline, 5307 steps"] > calls["trajectory, 5307 steps"] > calls["adaptive"]
            > calls["fast"])
    assert max(rung["error"] for rung in rungs) < 1e-6
