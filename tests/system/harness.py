"""Runs the program as a user would, in a temporary folder. Tests reach it as `starstate`:

    def test_mass_is_conserved(starstate):
        run = starstate.run("undex", {"mesh.x.cells": 40, "mesh.y.cells": 40}, ranks=2)
        density, (x, y) = run.final["density"], run.final.coordinates()
        mass = run.history["gas.mass"]

A deck is the name of one in inputs/, a Path, or a dict. See starstate_tools.results for the rest.

A test marked `level_set` or `conservative` runs every deck by that interface method. One marked
`both_methods` runs twice, and finds the method in `starstate.interface`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import yaml

from starstate_tools import launch
from starstate_tools.results import Results

ROOT = launch.ROOT
INPUTS = ROOT / "inputs"
DECKS = Path(__file__).with_name("decks")


def load_deck(name):
    """A Path, or a deck of inputs/, as a dict. PyYAML leaves 1e5 a string, and writes it back."""
    path = name if isinstance(name, Path) else INPUTS / f"{name}.yaml"
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def assert_identical(first, second):
    """Two snapshots have the same time and the same fields, bit for bit."""
    assert (first.time, first.step, first.names) == (second.time, second.step, second.names)
    for name in first.names:
        np.testing.assert_array_equal(first[name], second[name], err_msg=name)


def peak_bytes(starstate, *arguments):
    """Of a command. A child's peak starts at its parent's, so a small process starts it."""
    script = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:]); "
              "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
    printed = subprocess.check_output([sys.executable, "-c", script, launch.program(), *arguments],
                                      cwd=starstate.folder, env=starstate.environment)
    return 1024 * int(printed.split()[-1])


class Run(Results):
    """A finished command: `status`, `stdout`, `stderr`, both as `output`, and its `folder`."""

    def __init__(self, folder, status, stdout, stderr):
        super().__init__(folder)
        self.status = status
        self.stdout = stdout
        self.stderr = stderr
        self.output = stdout + stderr


class Starstate:
    def __init__(self, folder, interface=None):
        """`interface` names the method for every deck, in place of the deck's own."""
        self.folder = folder
        self.interface = interface
        # Jobs that start together race to create Open MPI's session folder, unless each has one.
        # Without mpirun, version 5.0.7 would also leave its shared memory behind in /dev/shm.
        self._session = tempfile.TemporaryDirectory(prefix="mpi")
        self.environment = {**launch.environment(ROOT / "tests" / "support" / "mpi.env"),
                            "OMPI_MCA_orte_tmpdir_base": self._session.name,
                            "OMPI_MCA_btl_sm_backing_directory": self._session.name}
        self._names = 0

    def close(self):
        self._session.cleanup()

    def run(self, deck, overrides=(), *, ranks=1, output=None, flags=(), **options):
        """`starstate run`, into a new folder unless `output` names one. Options: see command()."""
        folder = self.folder / (output or self._new_name("run"))
        arguments = ["run", self.deck_file(deck), "--output", folder, *self.flags(overrides)]
        run = self.command(*arguments, *flags, ranks=ranks, **options)
        run.folder = folder
        return run

    def check(self, deck, overrides=(), **options):
        return self.command("check", self.deck_file(deck), *self.flags(overrides), **options)

    def command(self, *arguments, ranks=1, status=0, timeout=1800):
        """Any command. Fails the test unless it exits with `status`; None accepts every status."""
        with self.start(*arguments, ranks=ranks) as process:
            try:
                stdout, stderr = process.communicate(timeout=timeout)
            finally:
                self._end(process)
        assert status in (None, process.returncode), (
            f"{' '.join(process.args)}\nexited with {process.returncode}:\n{stdout}{stderr}")
        return Run(self.folder, process.returncode, stdout, stderr)

    def start(self, *arguments, ranks=1):
        """Starts a command in a session of its own and returns its Popen, for tests of signals."""
        words = [*launch.launcher(ranks), str(launch.program()), *map(str, arguments)]
        return subprocess.Popen(
            words, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", errors="replace",
            start_new_session=True)

    def deck_file(self, deck):
        if isinstance(deck, dict):
            path = self.folder / f"{self._new_name('deck')}.yaml"
            plain = yaml.dump(_plain(deck), sort_keys=False, allow_unicode=True)
            path.write_text(plain, encoding="utf-8")
            return path
        if isinstance(deck, str) and not Path(deck).suffix:
            return INPUTS / f"{deck}.yaml"
        return Path(deck)

    def flags(self, overrides):
        method = launch.set_flags({"scheme.interface": self.interface} if self.interface else {})
        return [*launch.set_flags(overrides), *method]

    def _new_name(self, stem):
        self._names += 1
        return f"{stem}{self._names}"

    @staticmethod
    def _end(process):
        process.terminate()
        try:
            process.wait(timeout=10)
        except subprocess.TimeoutExpired:
            process.kill()


def _plain(value):
    """A copy without tuples, paths, NumPy's types or shared parts, which YAML would mark."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [_plain(item) for item in value]
    if isinstance(value, Path):
        return str(value)
    return value.item() if isinstance(value, np.generic) else value
