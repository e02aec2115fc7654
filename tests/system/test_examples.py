"""Every deck in inputs/ starts as it stands."""

import numpy as np
import pytest

from harness import INPUTS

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
