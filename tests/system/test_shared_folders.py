"""What a cluster asks of the output folder: long paths, few files, and a lock that nodes share."""

import contextlib
import ctypes
import fcntl
import os
import re

import pytest

from running import Running
from small_decks import endless, sod

LOCK = ".starstate.lock"
IN_CREATE = 0x100


@contextlib.contextmanager
def names_created_in(folder):
    """Yields a set, which is filled when the block ends."""
    libc, names = ctypes.CDLL(None), set()
    descriptor = libc.inotify_init1(os.O_NONBLOCK)
    if descriptor < 0:
        pytest.skip("cannot watch a folder here")
    with open(descriptor, "rb", buffering=0) as stream:
        assert libc.inotify_add_watch(descriptor, bytes(folder), IN_CREATE) >= 0
        yield names
        events = stream.read(1 << 20)
    while events:  # Each has four integers, of which the last is the length of the name after it.
        end = 16 + ctypes.c_uint32.from_buffer_copy(events, 12).value
        names.add(events[16:end].rstrip(b"\0").decode())
        events = events[end:]


def test_two_ranks_write_under_a_long_path(starstate):
    run = starstate.run(sod(), output="/".join(["d" * 200] * 4), ranks=2)
    assert run.final.time == 0.2 and (run.folder / "checkpoint.h5").exists()


# With this priority Open MPI has no shared file pointer, as when the ranks are on several nodes.
@pytest.mark.parametrize("settings", [{}, {"OMPI_MCA_sharedfp_sm_priority": "-1"}], ids=str)
def test_no_rank_makes_files_of_its_own(starstate, settings):
    starstate.environment.update(settings)
    (starstate.folder / "a").mkdir()
    with names_created_in(starstate.folder / "a") as names:
        run = starstate.run(sod(), output="a", ranks=2)
    assert {re.sub(r"\.partial$", "", name) for name in names} == {LOCK, *os.listdir(run.folder)}


def test_a_run_locks_a_regular_file_and_a_kill_leaves_no_obstacle(starstate):
    with Running(starstate, endless(), "a") as run:
        assert run.wait_until(lambda: run.step() > 0)
        with open(run.folder / LOCK, "r+b") as file, pytest.raises(BlockingIOError):
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    assert run.has(LOCK)
    starstate.run(sod(), output="a")
    assert not run.has(LOCK)


def test_a_lock_on_that_file_alone_keeps_a_run_out(starstate):
    folder = starstate.run(sod(), output="a").folder
    with open(folder / LOCK, "wb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        before = sorted(os.listdir(folder))
        refused = starstate.run(sod(), output="a", flags=["--overwrite"], ranks=2, status=1)
    assert "another run is writing" in refused.stderr
    assert sorted(os.listdir(folder)) == before
