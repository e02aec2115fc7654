"""Closed surfaces as arrays of triangles, shaped (n, 3, 3), and STL files of them."""

import struct

import numpy as np
from scipy.spatial import Delaunay


def binary_stl(triangles, header=b"made by the tests of Starstate"):
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)),
                                        ("spare", "<u2")])
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1)[:, None], 1e-300)
    records["corners"] = triangles
    return header.ljust(80) + struct.pack("<I", len(triangles)) + records.tobytes()


def ascii_stl(triangles, normal="0 0 0"):
    facet = (f"facet normal {normal}\n outer loop\n" + "  vertex %e %e %e\n" * 3
             + " endloop\nendfacet\n")
    return ("solid part\n" + "".join(facet % tuple(corners.flat) for corners in triangles)
            + "endsolid part\n").encode()


def volume_of(triangles):
    """By the divergence theorem."""
    return np.linalg.det(triangles).sum() / 6


def sheet(points):
    """Two triangles for each square of a grid of points."""
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.concatenate([np.stack(corners, axis=2).reshape(-1, 3, 3)
                           for corners in ((a, b, c), (a, c, d))])


def cube(cuts=1):
    """From -1 to 1, with 12 cuts^2 triangles."""
    u, v = np.meshgrid(*[np.linspace(-1, 1, cuts + 1)] * 2, indexing="ij")
    top = sheet(np.stack([u, v, np.ones_like(u)], axis=-1))
    both = np.concatenate([top, (top * [1, 1, -1])[:, ::-1]])
    return np.concatenate([np.roll(both, turn, axis=2) for turn in range(3)])


def sphere(cuts):
    """Of radius 1, with 12 cuts^2 triangles."""
    corners = cube(cuts)
    return corners / np.linalg.norm(corners, axis=2, keepdims=True)


def circle(radius, corners, centre=(0, 0)):
    angles = 2 * np.pi * np.arange(corners) / corners
    return np.round(centre + radius * np.stack([np.cos(angles), np.sin(angles)], axis=1), 4)


def at_height(points, x):
    return np.insert(points, 0, x, axis=-1)


def plate(rim, holes, x):
    """A flat face towards +x. Its circles have so many corners that their edges are Delaunay's."""
    points = np.concatenate([rim, *holes])
    loops = np.repeat(np.arange(1 + len(holes)), [len(loop) for loop in (rim, *holes)])
    faces = Delaunay(points).simplices
    in_hole = (loops[faces].min(axis=1) == loops[faces].max(axis=1)) & (loops[faces[:, 0]] > 0)
    return at_height(points[faces[~in_hole]], x)


def tube(loop, start, end):
    """It faces outward if it ends above its start."""
    closed = np.concatenate([loop, loop[:1]])
    return sheet(np.stack([at_height(closed, start), at_height(closed, end)], axis=1))


def flange():
    """That of inputs/flange.stl, in millimetres: a disc with four bolt holes, a hub and a bore."""
    rim, hub, bore = circle(50, 64), circle(25, 48), circle(15, 32)
    bolts = [circle(6, 16, centre) for centre in circle(38, 4)]
    return np.concatenate([plate(rim, [bore, *bolts], 0)[:, ::-1], plate(rim, [hub, *bolts], 12),
                           plate(hub, [bore], 40), tube(rim, 0, 12), tube(hub, 12, 40),
                           tube(bore, 40, 0), *(tube(bolt, 12, 0) for bolt in bolts)])
