"""The manual's commands work as they are written, and it builds into a site."""

import json
import re
import shlex
import shutil
import subprocess

import pytest

from harness import INPUTS, ROOT
from starstate_tools import launch
from starstate_tools.exhibits import EXHIBITS

PAGES = {page.stem: page.read_text(encoding="utf-8")
         for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
WALKED = ["tutorial", "charges", "pictures"]
# The other commands, and the tests that run them. A scheduler's cannot be run here.
ELSEWHERE = {
    "scripts/(run|test)": "scripts/toolchains",
    "cmake|ctest|scripts/package|sudo apt-get install": "tests/system/test_packaging.py",
    "(mpirun -n . )?starstate run": "tests/system/test_restart.py",
    "starstate check": "tests/system/test_deck.py",
    "starstate converge": "tests/system/test_chosen_meshes.py",
    "starstate materials": "tests/system/test_library.py",
    "starstate riemann": "tests/system/test_riemann_command.py",
    "scripts/(reproduce|figures|benchmark|manual)": "tests/system/test_manual.py",
    "module load|srun": "docs/cluster.md"}


def commands_in(page):
    """Those on lines of their own, and the examples in the table of pictures."""
    starts = r"(?:scripts/|build/|starstate |mpirun|cmake|ctest|sudo|module load|srun)"
    return [line or cell for line, cell in re.findall(
        rf"^ *({starts}.*)|\| `(scripts/plot [a-z].*?)` \|$", PAGES[page], re.MULTILINE)]


@pytest.fixture
def shell(starstate):
    """In a folder that looks like the top of a checkout."""
    for name, target in (("scripts", ROOT / "scripts"), ("inputs", INPUTS),
                         ("build", launch.program().parent)):
        (starstate.folder / name).symlink_to(target)
    environment = {**starstate.environment, "STARSTATE_NO_INSTALL": "1",
                   "STARSTATE_BUILD_DIR": str(launch.program().parent)}

    def run(command):
        done = subprocess.run(shlex.split(command, comments=True), cwd=starstate.folder, text=True,
                              env=environment, capture_output=True)
        assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
        return done

    return run


def test_every_command_has_a_test():
    for page in PAGES.keys() - WALKED:
        for command in commands_in(page):
            [home] = [file for start, file in ELSEWHERE.items() if re.match(start, command)]
            assert (ROOT / home).exists()


@pytest.mark.validation
@pytest.mark.parametrize("page", WALKED)
def test_a_page_can_be_followed(starstate, shell, page):
    [text] = re.findall(r"```yaml\n(.*?)```", PAGES["tutorial"], re.DOTALL)
    (starstate.folder / "hull.yaml").write_text(text, encoding="utf-8")
    shutil.copy(ROOT / "tests/system/reference/undex.csv", starstate.folder / "radial.csv")
    for deck in ("undex", "undex_3d", "shock_tube", "impact") if page == "pictures" else ():
        starstate.run(deck, output=deck, ranks=2)
    commands = commands_in(page)
    assert len(commands) > 1
    for command in commands:
        if command.startswith("scripts/view") and shutil.which("pvpython"):
            shell(command + " --save view.png")
        elif command.startswith(("scripts/plot", "scripts/report")):
            assert (starstate.folder / shell(command).stdout.strip()).stat().st_size > 5000
        elif not command.startswith("scripts/view"):
            assert re.search("Finished|is valid|error of the fine", shell(command).stdout)


@pytest.mark.validation
def test_the_benchmark_reports_the_answer_and_the_cost(shell):
    rows = re.findall(r"^\| undex_3d .*", shell("scripts/benchmark undex_3d --repeats 1").stdout,
                      re.MULTILINE)
    error, computed = rows[0].split("|")[6], rows[1].split("|")[2]
    assert float(error) < 7e-3 and 15 < float(computed.strip(" %")) < 35


@pytest.mark.parametrize("script", ["reproduce", "figures", "benchmark", "manual"])
def test_a_script_explains_itself(shell, script):
    assert f"usage: {script}" in shell(f"scripts/{script} --help").stdout


def test_the_gallery_has_every_deck_and_no_picture_is_left_over():
    decks = sorted(path.stem for path in INPUTS.glob("*.yaml"))
    assert sorted(deck for group in EXHIBITS.values() for deck in group) == decks
    assert sorted(re.findall(r"^### `(\w+)`", PAGES["gallery"], re.MULTILINE)) == decks
    shown = set(re.findall(r"images/([\w/]+\.png)", "".join(PAGES.values())))
    images = ROOT / "docs" / "images"
    assert shown == {path.relative_to(images).as_posix() for path in images.rglob("*.png")}


@pytest.mark.skipif(not shutil.which("mkdocs"), reason="MkDocs is not installed")
def test_the_site_builds_and_its_search_knows_every_page(starstate, shell):
    done = shell("scripts/manual --output site")
    assert "WARNING" not in done.stderr and "not included" not in done.stderr
    index = json.loads((starstate.folder / "site/search/search_index.json").read_text("utf-8"))
    pages = {entry["location"].partition(".")[0] for entry in index["docs"]}
    assert pages >= PAGES.keys() - {"README"}
    titles = {entry["title"] for entry in index["docs"]}
    assert titles >= {"starstate/riemann.hpp", "starstate.run", "starstate.Results"}
