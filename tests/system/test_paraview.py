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
DECKS["changing"] = {**DECKS["3D"], "output": {"interval": 0.02}, "earlier_meshes": [
    {"geometry": "spherical", "x": {"range": [0, 0.3], "cells": 150}}]}


@pytest.fixture(scope="module")
def folders(module_starstate):
    root = module_starstate.folder
    return {name: module_starstate.run(deck).folder.rename(root / f"moved {name}")
            for name, deck in DECKS.items()}


def read_with(command, starstate, folders, suffixes):
    """The report of each process: for each deck, what it found."""
    report = starstate.folder / "report.json"
    files = {name: str(folder / "solution.xdmf") for name, folder in folders.items()}
    subprocess.run([*command, Path(__file__).with_name("paraview_reader.py"), report,
                    *files.values()], env=starstate.environment, check=True, timeout=120)
    found = [json.loads(Path(f"{report}{suffix}").read_bytes()) for suffix in suffixes]
    return [{name: piece[file] for name, file in files.items()} for piece in found]


@pytest.fixture(scope="module")
def opened(module_starstate, folders):
    """For each deck, its results and what the readers found in them."""
    [report] = read_with([PVPYTHON], module_starstate, folders, [""])
    return {name: (Results(folders[name]), report[name]) for name in DECKS}


@pytest.fixture(scope="module")
def pieces(module_starstate, folders):
    command = ["mpirun", "-n", "2", Path(PVPYTHON).with_name("pvbatch"), "--symmetric"]
    # A changing mesh is one block, which one process reads whole.
    plain = {name: folder for name, folder in folders.items() if name != "changing"}
    return read_with(command, module_starstate, plain, [".0", ".1"])


def assert_part_of(snapshot, seen, stride=1):
    """The fields are those of the cells in the extent that was read. Returns how many those are."""
    x0, x1, y0, y1, z0, z1 = seen["extent"]
    part = np.s_[z0:z1, y0:y1, stride * x0:stride * x1:stride]
    cells = (1, 1, *snapshot["density"].shape)[-3:]
    assert sorted(seen["fields"]) == sorted(snapshot.names)
    for field, values in seen["fields"].items():
        expected = snapshot[field].reshape(*cells, -1)[part]
        np.testing.assert_array_equal(np.ravel(values), expected.ravel(), err_msg=field)
    return len(seen["fields"]["density"])


@pytest.mark.parametrize("name", ["1D", "2D", "3D"])
def test_a_stride_takes_every_other_cell(opened, name):
    results, readers = opened[name]
    for snapshot, seen in zip(results.snapshots, readers["strided"], strict=True):
        *across, along = snapshot["density"].shape
        assert assert_part_of(snapshot, seen, stride=2) == np.prod(across) * (along // 2)


@pytest.mark.parametrize("name", ["1D", "2D", "3D"])
def test_parallel_processes_share_the_cells(folders, pieces, name):
    for snapshot, *seen in zip(Results(folders[name]).snapshots, *(piece[name] for piece in pieces),
                               strict=True):
        counts = [assert_part_of(snapshot, piece) for piece in seen]
        assert min(counts) > 0 and sum(counts) == snapshot["density"].size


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
