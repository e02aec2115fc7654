"""The command line and the environment that start Starstate on this machine."""

from __future__ import annotations

import json
import os
import shlex
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE.parent.parent  # The checkout, or share/starstate in an installation.

Overrides = Mapping[str, object] | Iterable[str]


def program() -> Path:
    """The executable named by STARSTATE_PROGRAM, the one beside this package, or that on PATH."""
    if os.environ.get("STARSTATE_PROGRAM"):
        return Path(os.environ["STARSTATE_PROGRAM"]).resolve()
    is_installed = ROOT.parent.name == "share"
    beside = (ROOT.parent.parent / "bin" if is_installed else ROOT / "build") / "starstate"
    on_path = shutil.which("starstate")
    return (Path(on_path) if on_path and not beside.is_file() else beside).resolve()


def launcher(ranks: int) -> list[str]:
    """What goes before the program. One rank needs no mpirun, and starts sooner without."""
    if ranks < 1:
        raise ValueError(f"there must be at least one rank, not {ranks}")
    if ranks == 1:
        return []
    return [*shlex.split(os.environ.get("STARSTATE_MPIEXEC", "mpirun")), "-n", str(ranks)]


def environment(*more_files: Path) -> dict[str, str]:
    """This process's environment, with defaults from scripts/mpi.env and files like it."""
    lines = [line for path in (PACKAGE / "mpi.env", *more_files)
             for line in path.read_text(encoding="utf-8").splitlines() if line[:1].isupper()]
    return {**dict(line.split("=", 1) for line in lines), **os.environ}


def to_json(value: object) -> str:
    """JSON is YAML. Paths, and NumPy's arrays and numbers, are written as plain values."""
    def plain(item: object) -> object:
        if isinstance(item, os.PathLike):
            return os.fspath(item)
        if isinstance(item, Mapping):
            return dict(item)
        if hasattr(item, "tolist"):
            return item.tolist()
        raise TypeError(f"a deck cannot hold a {type(item).__name__}")

    return json.dumps(value, ensure_ascii=False, default=plain)


def set_flags(overrides: Overrides) -> list[str]:
    """The --set flags for {"time.end": 0.1}, or for ["time.end=0.1"]."""
    if isinstance(overrides, Mapping):
        overrides = [f"{key}={value if isinstance(value, str) else to_json(value)}"
                     for key, value in overrides.items()]
    return [word for override in overrides for word in ("--set", override)]
