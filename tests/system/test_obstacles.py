"""What meets a body: tracers, probes, the mesh's cells, a table of speeds, and a restart."""

import re

import numpy as np
import pytest

from harness import DECKS, assert_identical
from small_decks import ball
from surfaces import ascii_stl, cube
from test_bodies import STILL, deck, mesh


def slab(low, high):
    return {"type": "box", "min": low, "max": high}


def piston(**output):
    """It drives a Mach 2 shock, with an overpressure of 3.5, from x = 0.1."""
    return deck(mesh((0, 1, 100)), {"piston": {"shape": slab(-5, 0.1), "velocity": 1.25}}, 0.4,
                boundaries={}, output=output)


@pytest.mark.parametrize("speed", [0, 2])
def test_a_tracer_goes_round_a_body(starstate, speed):
    post = {"shape": ball([1, 0], 0.3), "velocity": [-speed, 0]}
    problem = deck(mesh((-2.4, 2, 132), (0, 1, 30)), {"post": post}, 1.5,
                   [{**STILL, "velocity": [2 - speed, 0]}], boundaries={"y_min": "symmetry"},
                   output={"tracers": {"t": [0.68, 0.05]}})
    path = starstate.run(problem).tracers
    x = path["t.x"] - 1 + speed * path["time"]
    assert np.hypot(x, path["t.y"]).min() >= 0.3 and x[-1] > 0.2


def test_a_tracer_within_a_body_starts_on_it_with_a_warning(starstate):
    run = starstate.run(piston(tracers={"t": [0.05]}))
    assert "output.tracers.t: it lies inside the body 'piston'" in run.stderr
    assert run.tracers["t.x"] == pytest.approx(0.1 + 1.25 * run.tracers["time"], abs=0.01)


def test_a_probe_counts_only_until_a_body_covers_it(starstate):
    problem = piston(probes={"a": [0.3]})
    assert "covers it at t = 0.16" in starstate.run(problem, {"time.end": 0.2}, output="a").stderr
    pulse = starstate.run(problem, output="a", flags=["--restart"], ranks=2).summary["probes"]["a"]
    assert pulse["impulse"] == pytest.approx(3.5 * 0.06, rel=0.04) and not pulse["complete"]
    assert pulse["covered"] == {"body": "piston", "time": pytest.approx(0.16, abs=0.004)}


@pytest.mark.parametrize("x, is_inside", [(0.8, False), (0.803, False), (0.815, True), (0.9, True)])
def test_a_probe_inside_a_fixed_body_says_so(starstate, x, is_inside):
    problem = piston(probes={"a": [x]})
    problem["bodies"]["wall"] = {"shape": slab(0.8, 2)}
    run = starstate.run(problem)
    assert run.stderr.count("output.probes.a: it lies inside the body 'wall'") == is_inside
    assert ("inside the body wall" in run.stdout) == is_inside
    assert (run.summary["probes"]["a"]["impulse"] > 0) != is_inside


@pytest.mark.parametrize("body", [{}, {"density": 100}, {"velocity": [1, 0]}], ids=str)
@pytest.mark.parametrize("cells", [0.02, 0.5, 1, 2])
def test_a_thin_plate_draws_a_warning(starstate, body, cells):
    plate = {"shape": slab([0.501, 0.2], [0.501 + cells / 100, 0.8]), **body}
    stderr = starstate.check(deck(mesh((0, 1, 100), (0, 1, 100)), {"plate": plate}, 1)).stderr
    assert ("bodies.plate: it is under 1.4 cells thick" in stderr) == (cells < 2)


def test_the_warning_says_where_a_body_is_thin(starstate):
    stderr = starstate.check(DECKS / "diamond_plate.yaml").stderr
    share, x = map(float, re.search(r"(\d+)% of its surface, as at \((.*?),", stderr).groups())
    # It gains 0.06 cells of thickness in a cell, from each of its ends.
    assert share == pytest.approx(2 * 1.4 * 1.16 / 0.06, abs=8) and min(x, 0.985 - x) < 0.1


def test_a_thin_lining_of_a_thick_body_draws_none(starstate):
    bodies = {"lining": {"shape": slab(0.5, 0.503)}, "wall": {"shape": slab(0.503, 0.6)}}
    assert starstate.check(deck(mesh((0, 1, 100)), bodies, 1)).stderr == ""


@pytest.mark.parametrize("cells, name", [((50, 400), "earlier_meshes[0]"), ((400, 50), "the last")])
def test_the_warning_names_the_mesh(starstate, cells, name):
    problem = deck(mesh((0, 1, cells[1])), {"wall": {"shape": slab(0.5, 0.51)}}, 1,
                   earlier_meshes=[{**mesh((0, 1, cells[0])), "until": 0.5}])
    [warning] = starstate.check(problem).stderr.splitlines()
    assert f"cells thick on {name}" in warning


def driven_by(starstate, text):
    (starstate.folder / "speed.csv").write_text(text)
    body = {"shape": slab(0.2, 0.4), "velocity": [{"file": "speed.csv"}]}
    return deck(mesh((0, 1, 40)), {"b": body}, 0.4)


def test_a_tables_columns_are_known_by_their_headings(starstate):
    run = starstate.run(driven_by(starstate, "speed,t\n0,0\n0.5,0.4\n"))
    assert run.stderr == "" and run.history["b.velocity_x"][-1] == pytest.approx(0.5)
    for heading in ("time,position", "t,Pressure (Pa)", "# time; displacement"):
        stderr = starstate.check(driven_by(starstate, heading + "\n0,0\n0.4,0.5\n")).stderr
        assert "but is taken as the velocity" in stderr


def restarted(starstate, problem, changes=(), **options):
    return starstate.run(problem, changes, output="run", flags=["--restart"], **options)


@pytest.mark.parametrize("change, words", [
    ({"bodies.b.shape.max": 0.5}, "bodies.b.shape.max is"), ({"bodies": None}, "bodies.b is"),
    ({"bodies.c.shape": slab(0.7, 0.8)}, "bodies.c is not set"),
    ({"bodies.b.velocity": 0}, "would put it back")])
def test_a_restart_refuses_other_bodies(starstate, change, words):
    problem = driven_by(starstate, "0,0.1\n1,0.1\n")
    starstate.run(problem, {"time.end": 0.2}, output="run")
    assert words in restarted(starstate, problem, change, status=2).stderr


def test_a_restart_lists_an_edited_table(starstate):
    starstate.run(driven_by(starstate, "0,0.1\n1,0.1\n"), {"time.end": 0.2}, output="run")
    run = restarted(starstate, driven_by(starstate, "0,0.1\n1,0.2\n"))
    assert re.search(r"bodies.b.velocity\[0\].file: .*speed.csv has other contents", run.stdout)


def test_a_restart_knows_a_bodys_file_by_its_content(starstate, tmp_path):
    body = {"shape": {"type": "stl", "file": "a.stl"}}
    problem = deck(mesh((-1, 1, 16), (-1, 1, 16)), {"b": body}, 0.1)
    for name in ("a.stl", "copy.stl"):
        (tmp_path / name).write_bytes(ascii_stl(0.3 * cube()))
    starstate.run(problem, output="run")
    (tmp_path / "a.stl").write_bytes(ascii_stl(0.4 * cube()))
    assert "a.stl has other contents" in restarted(starstate, problem, status=2).stderr
    restarted(starstate, problem, {"bodies.b.shape.file": "copy.stl"})


def test_a_free_body_at_a_periodic_side_is_the_same_on_two_ranks(starstate):
    path = DECKS / "free_cone.yaml"
    assert_identical(starstate.run(path).final, starstate.run(path, ranks=2).final)
