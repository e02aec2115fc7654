"""STL files as CAD programs write them are read, and broken ones are refused with the place."""

import re

import numpy as np
import pytest

from harness import peak_bytes
from small_shapes import painting, volume_painted
from surfaces import ascii_stl, binary_stl, cube

CUBE = 0.47 * cube(2) + 0.03
VOLUME = 0.94**3
TEXT = ascii_stl(CUBE)
BYTES = binary_stl(CUBE)
DECK = painting({"type": "stl", "file": "part.stl"}, [10, 10, 10])


def with_some_turned(triangles):
    turned = triangles.copy()
    turned[::3] = turned[::3, ::-1]
    return turned


def with_a_split_edge(triangles, slivers):
    """The middle of an edge is a corner on one side only; slivers of no area may join the two."""
    a, b, c = triangles[0]
    middle = (a + b) / 2
    joins = [[a, b, middle], [a, a, c]] if slivers else []
    return np.concatenate([[[a, middle, c], [middle, b, c], *joins], triangles[1:]])


READABLE = {
    "binary": BYTES,
    "header that begins with solid": binary_stl(CUBE, b"solid part facet normal\n"),
    "count left at zero": BYTES[:80] + bytes(4) + BYTES[84:],
    "padded end": BYTES + bytes(76),
    "zero normals": TEXT,
    "wrong normals": ascii_stl(CUBE, "1 0 0"),
    "normals that are not numbers": ascii_stl(CUBE, "-1.#IND00 nan -nan(ind)"),
    "capitals and CRLF": TEXT.upper().replace(b"\n", b"\r\n"),
    "byte-order mark": b"\xef\xbb\xbf" + TEXT,
    "UTF-16": TEXT.decode().encode("utf-16"),
    "name in a legacy code page": TEXT.replace(b"part", b"Geh\xe4use 1"),
    "decimal commas": TEXT.replace(b".", b","),
    "one line": TEXT.replace(b"\n", b" "),
    "inside out": binary_stl(CUBE[:, ::-1]),
    "some triangles turned": binary_stl(with_some_turned(CUBE)),
    "a solid for each face": b"".join(map(ascii_stl, np.split(CUBE, 6))),
    "two solids that touch": b"".join(ascii_stl(cube() * [0.235, 0.47, 0.47] + [x, 0.03, 0.03])
                                      for x in (-0.205, 0.265)),
    "two solids that overlap": b"".join(ascii_stl(cube() * [0.3, 0.47, 0.47] + [x, 0.03, 0.03])
                                        for x in (-0.14, 0.2)),
    "slivers": binary_stl(with_a_split_edge(CUBE, slivers=True)),
    "a corner on an edge": binary_stl(with_a_split_edge(CUBE, slivers=False)),
    "cracks": binary_stl(CUBE + np.random.default_rng(1).uniform(-5e-7, 5e-7, CUBE.shape)),
    "a triangle twice": binary_stl(np.concatenate([CUBE, CUBE[7:8]])),
}


@pytest.mark.parametrize("name", READABLE)
def test_a_cube_is_read(starstate, tmp_path, name):
    (tmp_path / "part.stl").write_bytes(READABLE[name])
    # Faces that lie askew are painted by planes, which round the cube's edges.
    error = 2e-4 if name == "cracks" else 1e-5
    assert volume_painted(starstate, DECK) == pytest.approx(VOLUME, rel=error)


def test_a_shell_that_faces_inward_is_a_cavity(starstate, tmp_path):
    (tmp_path / "part.stl").write_bytes(TEXT + ascii_stl(0.2 * cube()[:, ::-1]))
    assert volume_painted(starstate, DECK) == pytest.approx(VOLUME - 0.4**3, rel=1e-5)


def box(low, high):
    return cube() * np.subtract(high, low) / 2 + np.add(high, low) / 2


@pytest.mark.parametrize("whole", [1, -1])
@pytest.mark.parametrize("other, volume", [
    (box([0.3, 0.1, 0.1], [0.9, 0.3, 0.3]), 0.125 + 0.016),  # It sticks out.
    (box([0, 0, 0], [0.2, 0.9, 0.5]), 0.125 + 0.04),  # It also shares an edge.
    (box([-0.9, -0.9, -0.9], [0.1, 0.1, 0.1]), 1.124),  # It is the larger.
    (box([0.1, 0.1, 0.1], [0.3, 0.3, 0.3]), 0.125 - 0.008)])
def test_a_reversed_shell_is_a_cavity_only_in_another(starstate, tmp_path, whole, other, volume):
    both = np.concatenate([box([0, 0, 0], [0.5, 0.5, 0.5]), other[:, ::-1]])
    (tmp_path / "part.stl").write_bytes(ascii_stl(both[:, ::whole]))
    assert volume_painted(starstate, DECK) == pytest.approx(volume, rel=1e-5)


def test_thin_walls_along_the_axes_are_painted_exactly(starstate, tmp_path):
    walls = [box([x, -0.5, -0.5], [x + 0.003, 0.5, 0.5]) for x in np.arange(-0.51, 0.5, 0.13)]
    (tmp_path / "part.stl").write_bytes(ascii_stl(np.concatenate(walls)))
    assert volume_painted(starstate, DECK) == pytest.approx(0.003 * len(walls), rel=1e-9)


@pytest.mark.parametrize("start, mebibytes, words", [
    (b"solid a\n", 2001, "limit of 2000 MiB"), (b"binary", 1000, "limit of 20000000 triangles")])
def test_an_oversize_file_is_refused_unread(starstate, tmp_path, start, mebibytes, words):
    with open(tmp_path / "part.stl", "wb") as file:
        file.write(start)
        file.truncate(mebibytes << 20)
    assert words in starstate.check(DECK, status=2).stderr
    assert peak_bytes(starstate, "check", starstate.deck_file(DECK)) < 2e8


REFUSED = {
    "empty": (b"", "only 0 bytes"),
    "no triangles": (b"solid a\nendsolid a\n", "has no triangles"),
    "binary cut short": (BYTES[:1000], "ends at byte 1000, in triangle 19 of the 48"),
    "binary with solid cut short": (READABLE["header that begins with solid"][:1000],
                                    "in triangle 19 of the 48"),
    "text cut short": (b"\n".join(TEXT.split(b"\n")[:25]), r"stl:25: .* after 3 whole triangles"),
    "text cut between facets": (b"\n".join(TEXT.split(b"\n")[:22]), "cut short .* 'endsolid'"),
    "a bad coordinate": (TEXT.replace(b"5.000000e-01", b"nan", 1), "stl:4: .* not 'nan'"),
    "an infinite coordinate": (BYTES[:146] + b"\0\0\x80\x7f" + BYTES[150:], "triangle 2 has a"),
    "another format": (b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n" * 9, "no STL file"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_broken_file_is_refused(starstate, tmp_path, name):
    content, words = REFUSED[name]
    (tmp_path / "part.stl").write_bytes(content)
    errors = starstate.check(DECK, status=2).stderr
    assert re.search(rf"initial\[1\].shape.file: .*{words}", errors), errors


def test_the_message_names_an_edge_of_the_hole(starstate, tmp_path):
    (tmp_path / "part.stl").write_bytes(ascii_stl(np.delete(CUBE, 20, axis=0)))
    errors = starstate.check(DECK, status=2).stderr
    line, number, *ends = re.search(
        r"stl:(\d+): triangle (\d+): its edge from \((.*)\) to \((.*)\) is one of 3 .* not closed",
        errors).groups()
    assert int(line) == 7 * int(number) - 5
    for end in ends:
        assert np.abs(CUBE[20] - np.array(end.split(", "), float)).max(axis=1).min() < 1e-6


def test_a_run_restarts_after_its_part_has_moved(starstate, tmp_path):
    (tmp_path / "part.stl").write_bytes(BYTES)
    deck = {**DECK, "time": {"max_steps": 1}, "checkpoint": True}
    starstate.run(deck, output="run")
    (tmp_path / "part.stl").rename(tmp_path / "moved.stl")
    run = starstate.run(deck, {"initial.1.shape.file": "moved.stl", "time.max_steps": 2},
                        output="run", flags=["--restart"])
    assert run.final.step == 2
