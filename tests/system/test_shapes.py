"""The shapes of the deck take the volumes that geometry gives them."""

import numpy as np
import pytest

import surfaces
from harness import INPUTS, assert_identical
from small_shapes import painting, volume_painted

PI = np.pi
ELL = [[-0.8, -0.7], [0.75, -0.7], [0.75, -0.13], [0.11, -0.13], [0.11, 0.83], [-0.8, 0.83]]
STAR = (surfaces.circle(1, 10) * np.tile([[0.9], [0.4]], (5, 1))).tolist()
ELLIPSE = {"type": "ellipsoid", "center": [0.02, 0.05], "radii": [0.8, 0.4], "direction": [2, 1]}


def area_of(points):
    x, y = np.transpose(points)
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


@pytest.mark.parametrize("shape, area", [
    (ELLIPSE, PI * 0.32),
    ({**ELLIPSE, "outside": True}, 4 - PI * 0.32),
    ({"type": "box", "min": [-0.33, -2], "max": [0.41, 0.27], "outside": True}, 4 - 0.74 * 1.27),
    ({"type": "polygon", "points": ELL}, area_of(ELL)),
    ({"type": "polygon", "points": [*STAR[::-1], STAR[-1]]}, area_of(STAR)),
    ({"formula": "y < 0.3 * cos(pi * x)^2"}, 2.3),
    ({"type": "formula", "formula": "x^2 + y^2 - 0.5"}, PI / 2),
    ({"formula": "exp(-40 * (x^2 + y^2)) > exp(-20)"}, PI / 2),
    ({"formula": "hypot(x, y) < 0.8 && (x > 0.0 || y > 0.0)"}, 0.75 * PI * 0.64),
    ({"formula": "y < (abs(x) < 0.33 ? 0.52 : -0.21)"}, 0.66 * 1.52 + 1.34 * 0.79),
    ({"formula": "abs(y) < sqrt(0.5 - x^2)"}, PI / 2),
    ({"formula": "floor(4 * x) < 2"}, 3),
    ({"formula": "floor(4 * x) <= 2"}, 3.5),
    ({"formula": "max(x - 0.21, 0) <= 0"}, 2.42),
    ({"formula": "mod(floor(4 * x), 2) == 0"}, 2),
    ({"formula": "y < 0.25 || (x > 0.5) * (y > 0.5)"}, 2.75),
    ({"formula": "x < 0.5 ? 1 : y > 0.5"}, 3.25),
    ({"formula": "x < 0.5 ? -1 : 1"}, 3),
    ({"formula": "x < 0 ? y > 0 && y < 0.5 : 0"}, 0.5),
    ({"formula": "1 - (x < 0.33)"}, 1.34),
], ids=str)
def test_areas(starstate, shape, area):
    error = volume_painted(starstate, painting(shape, [40, 40])) / area - 1
    print("area", error)
    assert abs(error) < 1e-4


@pytest.mark.parametrize("shape, volume", [
    ({"type": "ellipsoid", "center": [0, 0.1, 0], "radii": [0.9, 0.6, 0.4], "direction": [1, 1, 2]},
     4 * PI / 3 * 0.216),
    ({"type": "polygon", "points": ELL}, 2 * area_of(ELL)),
    ({"formula": "(hypot(x, y) - 0.6)^2 + z^2 < 0.09"}, 2 * PI**2 * 0.6 * 0.09),
    ({"type": "stl", "file": INPUTS / "flange.stl", "scale": 0.018, "offset": [-0.33, 0.01, 0.02]},
     surfaces.volume_of(0.018 * surfaces.flange())),
], ids=lambda value: value.get("type", "formula") if isinstance(value, dict) else "")
def test_volumes(starstate, shape, volume):
    error = volume_painted(starstate, painting(shape, [24, 24, 24])) / volume - 1
    print("volume", error)
    assert abs(error) < 1e-3


def test_an_axisymmetric_mesh_revolves_a_parts_section(starstate):
    """The plane z = 0 passes through the bolt holes, which become a groove."""
    deck = painting({"type": "stl", "file": INPUTS / "flange.stl", "scale": 0.018}, [40, 40])
    deck["mesh"] = {**deck["mesh"], "geometry": "axisymmetric", "y": {"range": [0, 1], "cells": 21}}
    volume = PI * (12 * (50**2 - 44**2 + 32**2) + 28 * 25**2 - 40 * 15**2) * 0.018**3
    assert volume_painted(starstate, deck) == pytest.approx(volume, rel=1e-4)


def test_the_flange_in_inputs_is_the_one_described_here():
    kept = np.frombuffer((INPUTS / "flange.stl").read_bytes()[84:], "(4,3)<f4,<u2")["f0"][:, 1:]
    np.testing.assert_allclose(np.unique(kept.reshape(-1, 3), axis=0),
                               np.unique(surfaces.flange().reshape(-1, 3), axis=0), atol=1e-5)


@pytest.mark.parametrize("outside", [False, True])
def test_a_shape_wraps_around_periodic_sides(starstate, outside):
    deck = painting({**ELLIPSE, "center": [0.9, -0.8], "outside": outside}, [40, 40])
    volume = volume_painted(starstate, {**deck, "boundaries": "periodic"})
    assert volume == pytest.approx(4 - PI * 0.32 if outside else PI * 0.32, rel=1e-4)


@pytest.mark.both_methods
def test_an_stl_sphere_gives_the_result_of_the_analytic_one(starstate, tmp_path):
    """An octant of a bursting ball. The facets lie up to 3e-4 of the radius inside it."""
    (tmp_path / "ball.stl").write_bytes(surfaces.binary_stl(500 * surfaces.sphere(60)))

    def burst(shape):
        deck = painting(shape, [20, 20, 20])
        deck["mesh"] = {axis: {"range": [0, 1], "cells": 20} for axis in "xyz"}
        deck["initial"][1].update(density=4, pressure=10)
        return starstate.run({**deck, "boundaries": "wall", "time": {"end": 0.15}}).final

    exact = burst({"type": "sphere", "center": [0, 0, 0], "radius": 0.5})
    faceted = burst({"type": "stl", "file": "ball.stl", "scale": 1e-3})
    for name in ("density", "pressure"):
        error = np.abs(faceted[name] - exact[name]).mean() / exact[name].mean()
        print("stl sphere", name, error)
        assert error < 1e-3


def test_shapes_do_not_depend_on_the_ranks(starstate):
    deck = painting({"type": "stl", "file": INPUTS / "flange.stl", "scale": 0.018}, [30, 30])
    deck["initial"].append({**deck["initial"][1], "pressure": 3,
                            "shape": {"formula": "x < 0.1 * sin(7 * y) - 0.2"}})
    deck["time"] = {"max_steps": 5}
    assert_identical(starstate.run(deck).final, starstate.run(deck, ranks=3).final)


@pytest.mark.parametrize("shape, words", [
    ({**ELLIPSE, "radii": [1, 0]}, "radii: each must be greater than 0"),
    ({"type": "polygon", "points": [[0, 0], [1, 1], [1, 0], [0, 1]]}, "points 0 and 2 cross"),
    ({"type": "polygon", "points": [[0, 0], [1, 1], [2, 2]]}, "has no area"),
    ({"type": "polygon", "points": [[0, 0], [1, 1]]}, "at least 3"),
    ({"type": "stl", "file": INPUTS / "flange.stl", "offset": [0, 0, 60]}, "from z = 10 to 110"),
    ({"formula": "y < t"}, "cannot depend on the time"),
    ({"formula": "y < z"}, "no z axis"),
    ({"formula": "y == x"}, "enclose nothing"),
    ({"formula": "0 < x < 1"}, "do not chain"),
    ({"formula": "y < cso(x)"}, "did you mean 'cos'"),
], ids=str)
def test_mistakes(starstate, shape, words):
    errors = starstate.check(painting(shape, [8, 8]), status=2).stderr
    assert words in errors and "initial[1].shape" in errors


@pytest.mark.parametrize("formula", ["x^2 + y^2", "x < 0.3 ? 1 + y^2 : 0"])
def test_a_formula_that_is_never_negative_draws_a_warning(starstate, formula):
    assert "covers no cell" in starstate.run(painting({"formula": formula}, [8, 8])).stderr


def test_a_part_in_millimetres_draws_a_warning(starstate):
    deck = painting({"type": "stl", "file": INPUTS / "flange.stl", "scale": 2}, [8, 8, 8])
    assert "far larger than the mesh; see to its 'scale'" in starstate.check(deck).stderr
