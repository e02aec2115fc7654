"""Earlier results, full disks and failures: one message, and nothing lost."""

import os
import shlex
import signal
import subprocess

import numpy as np
import pytest

from harness import Run, launch
from running import Running
from small_decks import endless, explosion, sod


def errors(run):
    return [line for line in run.stderr.splitlines() if line.startswith("error:")]


def execute(starstate, words, folder):
    done = subprocess.run(words, cwd=starstate.folder, env=starstate.environment, text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=120, check=False)
    return Run(starstate.folder / folder, done.returncode, done.stdout, done.stderr)


def run_words(starstate, deck, folder):
    return [str(launch.program()), "run", str(starstate.deck_file(deck)), "--output", folder]


def test_earlier_results_are_moved_aside_unless_overwritten(starstate):
    deck = sod(output={"interval": 0.05, "probes": {"p": [0.5]}})
    folder = starstate.run(deck, output="a").folder
    first = {path.name: path.read_bytes() for path in folder.iterdir()}
    (folder / "notes.csv").write_text("mine")
    starstate.run(sod(), {"time.end": -1}, output="a", status=2)
    assert not (folder / "previous_1").exists()

    second = starstate.run(sod(), output="a", ranks=2)
    assert second.stdout.count("previous_1") == 1
    assert {path.name: path.read_bytes() for path in (folder / "previous_1").iterdir()} == first
    assert len(second.snapshots) == 2 and not (folder / "probes.csv").exists()

    starstate.run(sod(checkpoint=False), output="a", flags=["--overwrite"])
    assert sorted(os.listdir(folder)) == [
        "history.csv", "notes.csv", "previous_1", "solution.xdmf", "solution_00000.h5",
        "solution_00001.h5", "summary.json"]


def test_two_runs_cannot_share_a_folder(starstate):
    with Running(starstate, endless(), "a") as first:
        assert first.wait_until(lambda: first.step() > 0)
        first.process.send_signal(signal.SIGSTOP)
        assert "another run is writing" in starstate.run(sod(), output="a", status=1).stderr
        assert not first.has("previous_1")


def test_a_folder_that_cannot_be_made(starstate):
    (starstate.folder / "file").write_text("")
    run = starstate.run(sod(), output="file/inside", ranks=2, status=1)
    assert len(errors(run)) == 1 and "cannot make the output folder" in run.stderr


def test_a_folder_without_write_permission(starstate):
    (starstate.folder / "locked").mkdir(mode=0o555)
    # Root may write anywhere until it gives up that right.
    unprivileged = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    if execute(starstate, [*unprivileged, "test", "!", "-w", "locked"], "").status != 0:
        pytest.skip("cannot make a folder unwritable here")
    run = execute(starstate, [*unprivileged, *run_words(starstate, sod(), "locked")], "locked")
    assert run.status == 1 and len(errors(run)) == 1 and "Permission denied" in run.stderr


def test_one_rank_that_cannot_see_the_folder_ends_them_all(starstate):
    (starstate.folder / "elsewhere").mkdir()
    # Not mpirun's own list of programs with a colon, on which Open MPI 5.0.7 crashes.
    stray = ["sh", "-c", '[ "${OMPI_COMM_WORLD_RANK:-$PMI_RANK}" != 2 ] || cd elsewhere; exec "$@"']
    words = [*launch.launcher(3), *stray, "sh", *run_words(starstate, sod(), "a")]
    run = execute(starstate, words, "a")
    assert run.status == 1 and len(errors(run)) == 1
    assert "solution_00000.h5: No such file" in run.stderr


def test_a_table_that_outgrows_the_file_size_limit_keeps_its_whole_rows(starstate):
    deck = sod(output={"probes": {f"p{n}": [n / 300] for n in range(300)}}, time={"end": 1e3})
    limit = ["prlimit", f"--fsize={8 << 20}"]  # Open MPI needs a few megabytes itself,
    starstate.environment["OMPI_MCA_btl_sm_segment_size"] = str(4 << 20)  # and version 5 takes 16.
    run = execute(starstate, [*launch.launcher(2), *limit, *run_words(starstate, deck, "a")], "a")
    assert run.status == 1 and len(errors(run)) == 1 and "probes.csv: File too large" in run.stderr
    assert (run.folder / "probes.csv").read_text().endswith("\n")
    assert run.summary["status"] == "failed" and run.initial.time == 0


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_full_disk_leaves_a_run_that_can_be_resumed(starstate, ranks):
    (starstate.folder / "disk").mkdir()
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = "mount -t tmpfs -o size=800k tmpfs disk"
    if execute(starstate, [*private, mount], "").status != 0:
        pytest.skip("cannot mount a small file system here")
    deck = explosion(checkpoint={"steps": 10})
    command = shlex.join([*launch.launcher(ranks), *run_words(starstate, deck, "disk/a")])
    script = f"{mount} && {command}; status=$?; cp -r disk/a a; exit $status"
    run = execute(starstate, [*private, script], "a")
    assert run.status == 1 and len(errors(run)) == 1 and "No space left on device" in run.stderr
    assert "HDF5" not in run.stderr and not list(run.folder.glob("*.partial"))
    assert 0 < run.final.time < 0.12
    resumed = starstate.run(deck, output="a", flags=["--restart"])
    np.testing.assert_array_equal(resumed.final["density"], starstate.run(deck).final["density"])


def test_a_rank_that_dies_ends_the_others(starstate):
    with Running(starstate, endless(), "a", ranks=2) as run:
        assert run.wait_until(lambda: run.step() > 0)
        os.kill(run.ranks()[-1], signal.SIGKILL)
        assert run.result().status != 0


def test_a_flow_that_cannot_continue_leaves_its_last_state(starstate):
    run = starstate.run(sod(time={"end": 1e3, "step": 0.004}), ranks=2, status=1)
    assert len(errors(run)) == 1 and run.final.path.name in run.stderr
    assert run.summary["status"] == "failed" and run.summary["error"] in run.stderr
    assert run.final.step == run.summary["steps"] == run.history["step"][-1]
    assert not (run.folder / "checkpoint.h5").exists()
