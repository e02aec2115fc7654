"""A snapshot that a script has written seeds a run."""

import h5py
import numpy as np
import pytest

from small_decks import sod

DENSITY = 1 + 0.5 * np.sin(np.linspace(0, 3, 200))
MATERIAL = np.arange(200) // 120


def seeded(starstate, geometry, materials):
    path = starstate.folder / "seed.h5"
    with h5py.File(path, "w") as file:
        file.attrs.update(format_version=1, geometry=geometry, materials=materials)
        file.update(x=np.linspace(0, 1, 201), density=DENSITY, pressure=np.ones(200),
                    velocity=np.zeros((200, 3)), material=MATERIAL)
    return sod(initial=[{"snapshot": path}], time={"max_steps": 1})


@pytest.mark.parametrize("geometry, materials, ranks", [
    ("cartesian", '["driver", "driven"]', 1), ("cartesian", ["driver", "driven"], 2),
    (b"cartesian", np.array([b"driver", b"driven"]), 1)])
def test_strings_may_have_any_form_that_h5py_gives_them(starstate, geometry, materials, ranks):
    initial = starstate.run(seeded(starstate, geometry, materials), ranks=ranks).initial
    np.testing.assert_allclose(initial["density"], DENSITY, rtol=1e-12)
    np.testing.assert_array_equal(initial["material"], MATERIAL)


def test_numbers_in_place_of_names_are_refused(starstate):
    stderr = starstate.check(seeded(starstate, "cartesian", [0, 1]), status=2).stderr
    assert "'materials' is not a list of names" in stderr
