"""A warning that applies to many regions does not bury the others."""

import pytest

from small_decks import sod


@pytest.mark.parametrize("command", ["check", "run"])
def test_repeated_warnings_are_counted(starstate, command):
    deck = sod(time={"step": 1, "end": 0})
    deck["initial"] += [{"material": "driver", "density": 1, "pressure": 1,
                         "shape": {"type": "sphere", "center": [2 + n], "radius": 0.1}}
                        for n in range(300)]
    stderr = getattr(starstate, command)(deck).stderr
    assert stderr.count("covers no cell") == 6 and "(and 294 more like it)" in stderr
    assert "time.step" in stderr
