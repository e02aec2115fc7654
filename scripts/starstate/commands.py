"""Calls the program, and turns its exit status and its messages into Python's."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from . import launch

Deck = Mapping[str, Any] | str | os.PathLike[str]

BAD_INPUT = 2
DICT_PREFIX = ".starstate_deck_"
STOP_FILE = "starstate.stop"


class InputError(ValueError):
    """The program refused its input. The message lists every mistake."""


class RunError(RuntimeError):
    """The program could not be started, or could not finish."""


class DeckWarning(UserWarning):
    """One of the program's warnings."""


@contextmanager
def deck_file(deck: Deck) -> Iterator[Path]:
    """A dict is written in the working folder for the while, so that its paths start there."""
    if not isinstance(deck, Mapping):
        yield Path(deck)
        return
    folder = "." if os.access(".", os.W_OK) else None
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=folder, prefix=DICT_PREFIX,
                                     suffix=".json") as file:
        file.write(launch.to_json(deck))
        file.flush()
        yield Path(file.name)


def call(arguments: Sequence[object], ranks: int = 1, show: bool = False,
         output: Path | None = None) -> str:
    """What the program printed, unless `show` sends that to the terminal.

    A run in the folder `output` stops with a checkpoint if it is interrupted.
    """
    words = [*launch.launcher(ranks), str(launch.program()), *map(str, arguments)]
    if not launch.program().is_file():
        raise RunError("the program starstate was not found; install it, put it on PATH, or give "
                       f"its path in STARSTATE_PROGRAM (tried {launch.program()})")
    if not shutil.which(words[0]):
        raise RunError(f"{words[0]} cannot be run; STARSTATE_MPIEXEC names the MPI launcher")
    status, printed, messages = _execute(words, show, output if ranks > 1 else None)
    # The name and the lines of a dict's file mean nothing to the caller.
    messages = re.sub(rf"(?m)^(\w+: ).*{re.escape(DICT_PREFIX)}\w+\.json(:\d+)*: ", r"\1", messages)
    for text in re.findall(r"(?m)^warning: (.*(?:\n .*)*)", messages):
        warnings.warn(text, DeckWarning, stacklevel=3)
    if status != 0:
        errors = re.findall(r"(?m)^error: (.*(?:\n .*)*)", messages)
        kind = InputError if status == BAD_INPUT else RunError
        raise kind("\n".join(errors) or f"starstate ended with status {status}\n{messages}".strip())
    return printed


def _execute(words: list[str], show: bool, parallel_output: Path | None) -> tuple[int, str, str]:
    # A launcher must not get the terminal's Ctrl-C, but must still end with this process.
    if parallel_output is not None and shutil.which("setpriv"):
        words = ["setpriv", "--pdeathsig", "TERM", *words]
    # Jobs that start together race to create Open MPI's session folder, unless each has its own.
    with tempfile.TemporaryDirectory(prefix="mpi") as session, subprocess.Popen(
            words, env={"OMPI_MCA_orte_tmpdir_base": session, **launch.environment()},
            stdin=subprocess.DEVNULL, stdout=None if show else subprocess.PIPE,
            stderr=subprocess.PIPE, encoding="utf-8", errors="replace",
            start_new_session=parallel_output is not None) as process:
        try:
            printed, messages = process.communicate()
        except KeyboardInterrupt:
            try:
                if parallel_output:
                    _ask_to_stop(process, parallel_output / STOP_FILE)
            finally:
                process.terminate()  # One rank alone writes a checkpoint and stops.
                process.communicate()
            raise
    return process.returncode, printed or "", messages


def _ask_to_stop(process: subprocess.Popen[str], request: Path) -> None:
    """No signal passes every MPI's launcher. It asks repeatedly, as the run may not have begun."""
    try:
        while process.poll() is None:
            with suppress(FileNotFoundError):
                request.touch()
            with suppress(subprocess.TimeoutExpired):
                process.communicate(timeout=0.2)
    finally:
        request.unlink(missing_ok=True)
