"""Signals to scripts/run, with the real mpirun behind it."""

import contextlib
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import h5py
import pytest

from harness import ROOT, launch
from running import Running
from small_decks import endless

STOPS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]


class Script:
    """Starts runs through scripts/run, with a stand-in for CMake so that nothing is built."""

    def __init__(self, starstate):
        self.folder, self.deck_file = starstate.folder, starstate.deck_file
        self.flags = starstate.flags
        tools = self.folder / "tools"
        tools.mkdir()
        (tools / "cmake").symlink_to("/bin/true")
        (tools / "starstate").symlink_to(launch.program())
        mpirun = shutil.which(launch.launcher(2)[0])  # The one that goes with the program.
        (tools / "mpirun").write_text(f'#!/bin/sh\nexec "{mpirun}" "$@"\n')
        (tools / "mpirun").chmod(0o755)
        self.environment = {**starstate.environment, "PATH": f"{tools}:{os.environ['PATH']}",
                            "STARSTATE_BUILD_DIR": str(tools), "STARSTATE_NO_INSTALL": "1"}

    def start(self, _command, *arguments, ranks):
        return subprocess.Popen(
            [ROOT / "scripts" / "run", "-n", str(ranks), *arguments], env=self.environment,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
            start_new_session=True,
            # A shell cannot trap a signal that it inherits as ignored, as under nohup.
            preexec_fn=lambda: [signal.signal(number, signal.SIG_DFL) for number in STOPS])


def children(process):
    files = Path(f"/proc/{process}/task").glob("*/children")
    return [int(child) for file in files for child in file.read_text().split()]


def state(process):
    """T if it is stopped, and Z once it has ended."""
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0]
    return "Z"


def is_pending(number, process):
    status = Path(f"/proc/{process}/status").read_text()
    return int(status.partition("ShdPnd:")[2].split()[0], 16) >> (number - 1) & 1


@pytest.fixture
def run(starstate):
    with Running(Script(starstate), endless(), "run", ranks=2) as running:
        assert running.wait_until(lambda: running.step() > 0), running.result().output
        yield running


@pytest.fixture
def ranks(run):
    found = children(run.process.pid)
    while len(found) == 1:  # MPICH has a proxy between its launcher and the ranks.
        found = children(found[0])
    return found


@pytest.mark.parametrize("number", STOPS, ids=lambda number: number.name)
def test_a_signal_to_the_whole_job_stops_it_with_a_checkpoint(run, number):
    os.killpg(run.process.pid, number)  # As a terminal does.
    stopped = run.result()
    assert stopped.status == 0, stopped.output
    assert stopped.summary["status"] == "signal" and "--restart" in stopped.stdout
    with h5py.File(run.folder / "checkpoint.h5") as file:
        assert file.attrs["step"] == stopped.summary["steps"]


def test_a_file_in_the_folder_stops_it_with_a_checkpoint(run):
    (run.folder / "starstate.stop").touch()
    assert run.result().summary["status"] == "signal"
    assert run.has("checkpoint.h5") and not run.has("starstate.stop")


def test_a_request_for_a_checkpoint_is_passed_on(run):
    run.process.send_signal(signal.SIGUSR1)
    assert run.wait_until(lambda: run.has("checkpoint.h5"))
    saved = run.step()
    assert run.wait_until(lambda: run.step() > saved)


def test_ctrl_z_suspends_the_ranks(run, ranks):
    os.killpg(run.process.pid, signal.SIGTSTP)
    assert run.wait_until(lambda: set(map(state, [run.process.pid, *ranks])) == {"T"})
    paused = run.step()
    os.killpg(run.process.pid, signal.SIGCONT)
    assert run.wait_until(lambda: run.step() > paused)


def test_a_second_ctrl_c_ends_ranks_that_do_not_answer(run, ranks):
    os.kill(ranks[0], signal.SIGSTOP)
    assert run.wait_until(lambda: "(stopped)" in Path(f"/proc/{ranks[0]}/status").read_text())
    os.killpg(run.process.pid, signal.SIGINT)
    # Two signals that arrive together count as one; a stopped rank shows that the first has landed.
    assert run.wait_until(lambda: is_pending(signal.SIGUSR2, ranks[0]))
    # Bash also drops a Ctrl-C that comes in the moment when it is handling one.
    assert run.wait_until(lambda: state(run.process.pid) == "S")
    os.killpg(run.process.pid, signal.SIGINT)
    assert run.result().status != 0


def test_the_ranks_end_when_the_script_is_killed(run, ranks):
    run.process.kill()
    run.result()  # Returns once mpirun has closed its output, which may be before the ranks end.
    deadline = time.monotonic() + 120
    while set(map(state, ranks)) != {"Z"}:
        assert time.monotonic() < deadline
        time.sleep(0.01)
