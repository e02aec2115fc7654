"""The command line and the environment that start Starstate on this machine."""

from __future__ import annotations

import json
import os
import shlex
from collections.abc import Iterable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

Overrides = Mapping[str, object] | Iterable[str]


def program() -> Path:
    """The executable named by STARSTATE_PROGRAM, or else the one in build/."""
    return Path(os.environ.get("STARSTATE_PROGRAM", ROOT / "build" / "starstate")).resolve()


def launcher(ranks: int) -> list[str]:
    """What goes before the program. One rank needs no mpirun, and starts sooner without."""
    if ranks == 1:
        return []
    return [*shlex.split(os.environ.get("STARSTATE_MPIEXEC", "mpirun")), "-n", str(ranks)]


def environment(*more_files: Path) -> dict[str, str]:
    """This process's environment, with defaults from scripts/mpi.env and files like it."""
    lines = [line for path in (ROOT / "scripts" / "mpi.env", *more_files)
             for line in path.read_text(encoding="utf-8").splitlines() if line[:1].isupper()]
    return {**dict(line.split("=", 1) for line in lines), **os.environ}


def set_flags(overrides: Overrides) -> list[str]:
    """The --set flags for {"time.end": 0.1}, or for ["time.end=0.1"]."""
    if isinstance(overrides, Mapping):
        overrides = [f"{key}={value if isinstance(value, str) else json.dumps(value)}"
                     for key, value in overrides.items()]
    return [word for override in overrides for word in ("--set", override)]
