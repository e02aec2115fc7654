"""Starstate as other people get it: a Debian package, an installation, and a git URL."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from harness import ROOT
from test_python import assert_sweeps

pytestmark = pytest.mark.validation

SOD_STAR_PRESSURE = 0.30313  # Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics.
COARSE = {"mesh.x.cells": 100, "mesh.y.cells": 100}
NO_PARALLEL_LIBRARIES = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
                         for name in ("MPI", "HDF5", "PkgConfig", "yaml-cpp", "GTest")]


def call(*words, **options):
    done = subprocess.run([str(word) for word in words], text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def build(source, folder, *options):
    call("cmake", "-S", source, "-B", folder, *options)
    call("cmake", "--build", folder, "--parallel", os.environ.get("STARSTATE_JOBS", 2))
    return folder


def build_outside_project(tmp_path, *options):
    source = shutil.copytree(ROOT / "tests" / "packaging", tmp_path / "outside")
    folder = build(source, tmp_path / "outside_build", *options)
    assert float(call(folder / "star_pressure")) == pytest.approx(SOD_STAR_PRESSURE, abs=5e-6)
    assert not re.search("mpi|petsc|hdf5", call("ldd", folder / "star_pressure"))
    return folder


def assert_runs_the_explosion(starstate, deck):
    run = starstate.run(deck, COARSE, ranks=2)
    assert run.summary["ranks"] == 2
    # The radial solution's bubble grows from a radius of 0.2 to 0.2319.
    assert run.history["gas.volume"][-1] == pytest.approx(3.14159 * 0.2319**2, rel=0.02)
    return run


def assert_library_runs_a_deck(starstate, folder, deck):
    call("mpirun", "-n", 2, folder / "run_deck", deck, folder / "out", env=starstate.environment)
    assert (folder / "out" / "solution.xdmf").exists()


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The URL of the working files, committed."""
    folder = tmp_path_factory.mktemp("repository")
    for name in ("src", "include", "inputs", "scripts", "docs", "tests"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "CMakeLists.txt", folder)
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    call(*git, "init", "--initial-branch=main")
    call(*git, "add", ".")
    call(*git, "commit", "--no-gpg-sign", "--message=Working files")
    return folder.as_uri()


@pytest.fixture(scope="module")
def package(tmp_path_factory, repository):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("needs Debian's dpkg-dev")
    clone = tmp_path_factory.mktemp("clone")
    call("git", "clone", repository, clone)
    call(clone / "scripts" / "package", env={**os.environ, "STARSTATE_BUILD_DIR": clone / "build"})
    [path] = clone.glob("build-package/*.deb")
    kept = shutil.copy(path, tmp_path_factory.mktemp("package"))
    shutil.rmtree(clone)  # Nothing in the package may lean on the tree that made it.
    return kept


@pytest.fixture(scope="module")
def prefix(tmp_path_factory, package):
    folder = tmp_path_factory.mktemp("unpacked")
    call("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


def test_riemann_library_installs_without_the_parallel_libraries(tmp_path):
    folder = build(ROOT, tmp_path / "build", "-DSTARSTATE_SOLVER=OFF", *NO_PARALLEL_LIBRARIES)
    call("cmake", "--install", folder, "--prefix", tmp_path / "prefix")
    shutil.rmtree(folder)
    build_outside_project(tmp_path, f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}",
                          "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON", *NO_PARALLEL_LIBRARIES)


def test_riemann_library_is_fetched_without_the_parallel_libraries(tmp_path, repository):
    build_outside_project(tmp_path, f"-DREPOSITORY={repository}", "-DSTARSTATE_SOLVER=OFF",
                          *NO_PARALLEL_LIBRARIES)


def test_solver_is_fetched_and_runs(starstate, tmp_path, repository, monkeypatch):
    folder = build_outside_project(tmp_path, f"-DREPOSITORY={repository}")
    monkeypatch.setenv("STARSTATE_PROGRAM", str(folder / "_deps" / "starstate-build" / "starstate"))
    assert_runs_the_explosion(starstate, "undex")
    assert_library_runs_a_deck(starstate, folder, ROOT / "inputs" / "shock_tube.yaml")


def test_package_depends_on_what_it_needs_to_run(package):
    depends = call("dpkg-deb", "--field", package, "Depends")
    for name in ("openmpi-bin", "libpetsc", "libhdf5-openmpi", "libyaml-cpp", "libstdc++"):
        assert name in depends
    assert "-dev" not in depends


def test_packaged_program_is_portable_and_vectorised(prefix):
    if os.uname().machine != "x86_64":
        pytest.skip("knows the instructions of x86-64 only")
    code = call("objdump", "--disassemble", "--no-show-raw-insn", prefix / "bin" / "starstate")
    assert "sqrtpd" in code and "blendvpd" in code
    assert not re.search(r"%[yz]mm|\tv[a-z]+pd", code)


def test_package_runs_and_plots_its_own_example(starstate, prefix, monkeypatch):
    monkeypatch.setenv("STARSTATE_PROGRAM", str(prefix / "bin" / "starstate"))
    inputs = prefix / "share" / "starstate" / "inputs"
    for deck in (ROOT / "inputs").glob("*.yaml"):
        starstate.check(inputs / deck.name)
    explosion = assert_runs_the_explosion(starstate, inputs / "undex.yaml")
    tube = starstate.run(inputs / "shock_tube.yaml")
    monkeypatch.delenv("STARSTATE_PROGRAM")
    call(prefix / "bin" / "starstate-plot", explosion.folder)
    call(prefix / "bin" / "starstate-plot", tube.folder, "--exact")
    assert (explosion.folder / "fields.png").exists() and (tube.folder / "line.png").exists()


def test_package_is_found_by_cmake(starstate, tmp_path, prefix):
    folder = build_outside_project(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    assert_library_runs_a_deck(starstate, folder, prefix / "share/starstate/inputs/shock_tube.yaml")


def test_the_package_has_the_python_modules(tmp_path, prefix):
    assert_sweeps(tmp_path, prefix / "lib" / "python3" / "dist-packages", STARSTATE_PROGRAM="")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_installs_the_python_modules(tmp_path, repository, source):
    pip = [sys.executable, "-m", "pip", "--no-cache-dir"]
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    wanted = f"git+{repository}#subdirectory=scripts"
    if source == "wheel":
        call(*pip, "wheel", *offline, "--wheel-dir", tmp_path, wanted)
        [wanted] = tmp_path.glob("*.whl")
    call(*pip, "install", *offline, "--target", tmp_path / "modules", wanted)
    assert_sweeps(tmp_path, tmp_path / "modules")
