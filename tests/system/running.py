"""Watching and killing a run that is still going."""

import contextlib
import os
import signal
import time
from pathlib import Path

from harness import Run


class Running:
    def __init__(self, starstate, deck, output, *flags, ranks=1):
        self.folder = starstate.folder / output
        self.process = starstate.start(
            "run", starstate.deck_file(deck), "--output", self.folder, *flags,
            *starstate.flags(()), ranks=ranks)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def wait_until(self, condition, timeout=120):
        """False if the run ends first."""
        deadline = time.monotonic() + timeout
        while not condition():
            if self.process.poll() is not None:
                return False
            assert time.monotonic() < deadline
            time.sleep(0.001)
        return True

    def has(self, name):
        return (self.folder / name).exists()

    def step(self):
        """The last one in the history."""
        history = self.folder / "history.csv"
        rows = history.read_text().split("\n") if history.exists() else []
        return int(rows[-2].split(",")[0]) if len(rows) > 2 else -1

    def ranks(self):
        """The processes that mpirun started."""
        tasks = Path(f"/proc/{self.process.pid}/task")
        return [int(pid) for file in tasks.glob("*/children") for pid in file.read_text().split()]

    def kill(self):
        """SIGKILL to every rank and to mpirun, as from a scheduler."""
        if self.process.poll() is None:
            with contextlib.suppress(ProcessLookupError, FileNotFoundError):
                for pid in self.ranks():
                    os.kill(pid, signal.SIGKILL)
            self.process.kill()
        return self.result()

    def result(self):
        stdout, stderr = self.process.communicate(timeout=120)
        return Run(self.folder, self.process.returncode, stdout, stderr)
