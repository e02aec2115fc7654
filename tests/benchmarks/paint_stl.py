#!/usr/bin/python3
"""Times a run that reads a sphere of many triangles and paints it into a cube of cells."""

import argparse
import resource
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests" / "system")]

import surfaces  # noqa: E402
from harness import Starstate  # noqa: E402
from small_shapes import painting, volume_painted  # noqa: E402


def measure(folder: Path, triangles: float, cells: int, is_ascii: bool) -> str:
    ball = 0.8 * surfaces.sphere(round((triangles / 12) ** 0.5))
    write = surfaces.ascii_stl if is_ascii else surfaces.binary_stl
    (folder / "ball.stl").write_bytes(write(ball))
    program = Starstate(folder)
    start = time.perf_counter()
    volume = volume_painted(program, painting({"type": "stl", "file": "ball.stl"}, [cells] * 3))
    seconds = time.perf_counter() - start
    program.close()
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return (f"{len(ball)} triangles, {cells}^3 cells: {seconds:.1f} s, of which "
            f"{used.ru_utime + used.ru_stime:.1f} s of work; {used.ru_maxrss / 1e6:.2f} GB;"
            f" the volume is off by {volume / surfaces.volume_of(ball) - 1:.1e}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--triangles", type=float, default=1e6)
    parser.add_argument("--cells", type=int, default=128, help="along each axis")
    parser.add_argument("--ascii", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print(measure(Path(folder), options.triangles, options.cells, options.ascii))


if __name__ == "__main__":
    main()
