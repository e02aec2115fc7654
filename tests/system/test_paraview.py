"""ParaView itself opens the output, with both of its XDMF readers, after the folder has moved."""

import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from harness import load_deck
from small_decks import explosion, sod
from starstate_tools.results import Results

PVPYTHON = shutil.which("pvpython")
pytestmark = pytest.mark.skipif(PVPYTHON is None, reason="ParaView's pvpython is not installed")

DECKS = {
    "1D": sod(output={"interval": 0.07}),
    "2D": explosion(mesh={"x": {"spacing": [[0, 0.1], [0.5, 0.03], [1.2, 0.1]]},
                          "y": {"range": [0.1, 0.9], "cells": 13}}),
    "3D": {**load_deck("undex_3d"), "output": {"precision": "single"},
           "mesh": {"x": {"range": [0, 0.5], "cells": 11}, "y": {"range": [0, 0.4], "cells": 9},
                    "z": {"range": [0, 0.3], "cells": 7}}},
}


@pytest.fixture(scope="module")
def opened(module_starstate):
    """For each deck, its results and what the readers found in them."""
    root = module_starstate.folder
    folders = {name: module_starstate.run(deck).folder.rename(root / f"moved {name}")
               for name, deck in DECKS.items()}
    files = {name: str(folder / "solution.xdmf") for name, folder in folders.items()}
    subprocess.run([PVPYTHON, Path(__file__).with_name("paraview_reader.py"), root / "report.json",
                    *files.values()], env=module_starstate.environment, check=True, timeout=600)
    report = json.loads((root / "report.json").read_text(encoding="utf-8"))
    return {name: (Results(folders[name]), report[files[name]]) for name in DECKS}


@pytest.mark.parametrize("reader", ["XDMFReader", "Xdmf3ReaderS"])
@pytest.mark.parametrize("name", DECKS)
def test_times_bounds_values_and_vectors(opened, name, reader):
    results, readers = opened[name]
    assert np.abs(results.final["velocity"]).max() > 0.1
    for snapshot, seen in zip(results.snapshots, readers[reader], strict=True):
        assert seen["time"] == snapshot.time
        for axis, faces in enumerate(snapshot.faces):
            assert seen["bounds"][2 * axis:2 * axis + 2] == [faces[0], faces[-1]]
            np.testing.assert_array_equal(seen["faces"][axis], faces)
        assert sorted(seen["fields"]) == sorted(snapshot.names)
        for field, values in seen["fields"].items():
            shape = (-1, 3) if field == "velocity" else -1
            np.testing.assert_array_equal(values, snapshot[field].reshape(shape), err_msg=field)
