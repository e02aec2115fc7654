"""scripts/run and its set-up, with stand-ins for apt-get, CMake and mpirun that only report."""

import os
import subprocess
from pathlib import Path

import pytest

from harness import INPUTS, ROOT
from starstate_tools import launch

STAND_INS = {
    "apt-get": 'echo "apt-get $*"',
    "cmake": "",
    "dpkg-query": '[ "$4" = "$MISSING" ] || echo installed',
    "mpirun": 'printf "[%s]" "$@"',
    "nproc": "echo $CORES",
    "sudo": 'exec "$@"',
}


@pytest.fixture
def run_script(tmp_path):
    tools = tmp_path / "tools"
    tools.mkdir()
    for name, body in STAND_INS.items():
        (tools / name).write_text(f"#!/bin/sh\n{body}\n")
        (tools / name).chmod(0o755)
    (tools / "starstate").symlink_to(launch.program())

    def run(*words, **variables):
        environment = {"PATH": f"{tools}:{os.environ['PATH']}", "STARSTATE_BUILD_DIR": tools,
                       "LD_LIBRARY_PATH": os.environ.get("LD_LIBRARY_PATH", ""),
                       "CORES": "1", **variables}
        return subprocess.run([ROOT / "scripts" / "run", *words], cwd=tmp_path, env=environment,
                              capture_output=True, text=True)

    return run


def test_only_missing_packages_are_installed_and_it_says_so_first(run_script):
    assert "apt-get" not in run_script(INPUTS / "undex.yaml").stderr
    notice, update, install = run_script(INPUTS / "undex.yaml",
                                         MISSING="libfmt-dev").stderr.splitlines()
    assert notice.startswith("Installing") and notice.endswith(": libfmt-dev")
    assert update.endswith("update") and install.endswith("recommends libfmt-dev")
    assert run_script(INPUTS / "undex.yaml", MISSING="cmake", STARSTATE_NO_INSTALL="1").stderr == ""


def test_arguments_reach_the_program_whole(run_script):
    deck = INPUTS / "undex.yaml"
    done = run_script("--output", "my run", deck, "-n", "7", "--set", "mesh.x.range=[0, 2]")
    assert done.stdout.startswith("[-n][7]")
    assert done.stdout.endswith(f"[run][--output][my run][{deck}][--set][mesh.x.range=[0, 2]]")


@pytest.mark.parametrize("deck, cores, ranks", [
    ("shock_tube", 8, 1),  # Too few cells to share.
    ("undex", 8, 8),
    ("undex_3d", 17, 16),  # 64 cells can be cut into 16 parts of four at most.
    ("undex_3d", 19, 18),
    ("undex_3d", 34, 33),
    ("undex_3d", 47, 45),
])
def test_rank_count_suits_the_mesh(run_script, deck, cores, ranks):
    quota = Path("/sys/fs/cgroup/cpu.max")
    if quota.exists() and "max" not in quota.read_text():
        pytest.skip("this container's quota would cap the count")
    assert run_script(INPUTS / f"{deck}.yaml", CORES=str(cores)).stdout.startswith(f"[-n][{ranks}]")


def test_the_program_says_how_many_ranks_a_mesh_can_take(starstate):
    assert "ranks:  at most 4096\n" in starstate.check("undex_3d").stdout
    check = ["check", INPUTS / "undex_3d.yaml", "--ranks"]
    assert "ranks:  at most 16 of 17\n" in starstate.command(*check, 17).stdout
    assert "--ranks" in starstate.command(*check, 0, status=2).stderr


@pytest.mark.parametrize("words, message", [
    ([], "name a deck"),
    (["nowhere.yaml"], "no deck 'nowhere.yaml'"),
    (["-n", "two", INPUTS / "undex.yaml"], "a number of ranks"),
    ([INPUTS / "undex.yaml", "--set", "time.ned=1"], "did you mean")])
def test_mistakes_stop_it_before_mpirun(run_script, words, message):
    done = run_script(*words)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
