"""Files of each released format, which every later version must open."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import yaml

from starstate_tools.results import Results

FOLDER = Path(__file__).with_name("format_1")
KEPT = Results(FOLDER).final


def test_the_checkpoint_restarts(starstate):
    folder = shutil.copytree(FOLDER, starstate.folder / "copy")
    end = KEPT.time * (1 + 1e-9)  # So short a step that the state is still the snapshot's.
    run = starstate.run(FOLDER / "deck.yaml", {"time.end": end}, output=folder,
                        flags=["--restart"], ranks=2)
    assert (run.final.time, run.final.step) == (end, KEPT.step + 1)
    assert KEPT["material"].max() == 1 and KEPT["latent_heat"].max() > 0
    for name in ("material", "density", "pressure", "velocity", "latent_heat", "peak_pressure",
                 "impulse"):
        np.testing.assert_allclose(run.final[name], KEPT[name], err_msg=name,
                                   atol=1e-4 * np.abs(KEPT[name]).max())
    assert run.history["laser.emitted"][-1] == pytest.approx(3000 * end, rel=1e-9)


def test_check_knows_a_checkpoint_from_a_snapshot(starstate):
    seed = {"initial": [{"snapshot": str(FOLDER / "checkpoint.h5")}]}
    assert "not one of Starstate's" in starstate.check(FOLDER / "deck.yaml", seed, status=2).stderr


def test_the_snapshot_seeds_a_run(starstate):
    deck = yaml.safe_load((FOLDER / "deck.yaml").read_text(encoding="utf-8"))
    deck["initial"] = [{"snapshot": KEPT.path}]
    seeded = starstate.run(deck, {"time.max_steps": 1}).initial
    for name in ("material", "density", "pressure", "velocity"):
        np.testing.assert_allclose(seeded[name], KEPT[name], rtol=1e-9, atol=1e-9, err_msg=name)


def test_a_checkpoint_of_format_2_restarts(starstate):
    source = FOLDER.with_name("format_2")
    kept = Results(source).final
    run = starstate.run(source / "deck.yaml", {"time.end": kept.time * (1 + 1e-9)}, ranks=2,
                        output=shutil.copytree(source, starstate.folder / "copy"),
                        flags=["--restart"])
    assert run.final.step == kept.step + 1 and kept["plastic_strain"].max() > 0
    for name in ("fraction_copper", "fraction_punch", "density", "velocity", "plastic_strain"):
        np.testing.assert_allclose(run.final[name], kept[name], err_msg=name,
                                   atol=5e-3 * np.abs(kept[name]).max())
    assert run.summary["balance"]["largest_error"] < 1e-10
