"""The command line, and the agreement of the reader with its schema and its manual."""

import json
import re

import jsonschema
import pytest
import yaml

from harness import INPUTS, ROOT, load_deck

SAMPLES = ROOT / "tests" / "deck" / "samples"
MANUAL = (ROOT / "docs" / "deck.md").read_text(encoding="utf-8")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = {f"{page.stem}{number}": text for page in PAGES for number, text in enumerate(
    re.findall(r"```yaml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))}
SCHEMA = json.loads((ROOT / "docs" / "deck.schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


def keys_of(schema):
    """Every key of a deck, with its schema."""
    if isinstance(schema, dict):
        yield from schema.get("properties", {}).items()
        schema = list(schema.values())
    if isinstance(schema, list):
        for part in schema:
            yield from keys_of(part)


def test_the_schema_in_the_docs_is_the_readers(starstate):
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    printed = json.loads(starstate.command("schema").stdout)
    assert printed == SCHEMA, "run: build/starstate schema > docs/deck.schema.json"


@pytest.mark.parametrize("path", [*sorted(INPUTS.glob("*.yaml")), SAMPLES / "every_key.yaml"],
                         ids=lambda path: path.stem)
def test_decks_satisfy_the_schema_and_the_reader(starstate, path):
    deck = yaml.safe_load(path.read_text(encoding="utf-8"))
    VALIDATOR.validate(deck)
    run = starstate.command("check", path, "--resolved")
    VALIDATOR.validate(json.loads(run.stdout))


@pytest.mark.parametrize("change", [
    {"tiem": {}},
    {"time": {}},
    {"time": {"end": "1 s"}},
    {"time": {"end": 1, "cfl": 2}},
    {"time": {"end": 1, "cfl": 0.5, "step": 0.1}},
    {"scheme": {"flux": "hlc"}},
    {"boundaries": {"x_min": "inflow"}},
    {"boundaries": {"x_min": {"type": "outflow", "density": 1}}},
    {"mesh": {"x": {"cells": 10}}},
    {"materials": {"gas": {"eos": {"type": "jwl", "gamma": 1.4}}}},
], ids=str)
def test_the_schema_and_the_reader_refuse_alike(starstate, change):
    deck = {**load_deck("undex"), **change}
    assert not VALIDATOR.is_valid(deck)
    starstate.check(deck, status=2)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_manuals_examples(starstate, name):
    """An example adds to the reference's first deck; those about output, to the impact."""
    base = load_deck("impact") if name.startswith("output") else yaml.safe_load(EXAMPLES["deck0"])
    deck = {**base, **yaml.safe_load(EXAMPLES[name])}
    if "snapshot" in deck["initial"][0]:
        deck["initial"][0]["snapshot"] = str(
            starstate.run(base, {"time.max_steps": 1}).final.path)
    VALIDATOR.validate(deck)
    assert starstate.check(deck).stderr == ""


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_manuals_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings]


def test_the_manual_has_every_key_and_default():
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", MANUAL))))
    rows = [line.split("|")[1:3] for line in MANUAL.splitlines() if line.startswith("| `")]
    for key, schema in keys_of(SCHEMA):
        assert key in words
        default = schema.get("default")
        stated = [cell.strip(" `") for names, cell in rows if re.search(rf"[`.]{key}`", names)]
        if stated and isinstance(default, (bool, str)):
            assert str(default).lower() in stated, key
        elif stated and isinstance(default, (int, float)):
            assert default in [float(cell) for cell in stated if cell[:1].isdigit()], key


def test_check_sizes_a_run_without_making_it(starstate):
    cells = [f"--set=mesh.{axis}.cells=1000" for axis in "xyz"]
    run = starstate.command("check", "--set", "time.step=1e-5", INPUTS / "undex_3d.yaml", *cells,
                            "--set", "initial[1].velocity=[0, 0, 1]")
    assert "1000000000 (1000 x 1000 x 1000)" in run.stdout
    assert re.search(r"memory: about \d+ GB", run.stdout)
    assert re.search(r"steps: +about 5800\n", run.stdout)


def test_all_is_said_once_under_mpirun(starstate):
    run = starstate.check("undex", {"initial.1.shape.radius": 1e-5}, ranks=2)
    assert run.stdout.count("cells:") == 1
    assert run.stderr.count("covers no cell") == 1
    run = starstate.check("undex", {"scheme.flux": "hlc", "time.end": "1 s"}, ranks=2, status=2)
    assert run.stderr.count("did you mean 'hllc'?") == 1
    assert run.stderr.count("has a unit") == 1


def test_a_run_of_a_bad_deck_says_so_once_and_writes_nothing(starstate):
    run = starstate.run("undex", {"scheme.flux": "hlc"}, ranks=2, status=2)
    assert run.stderr.count("did you mean 'hllc'?") == 1
    assert not run.folder.exists()


def test_a_mesh_beyond_the_memory_is_refused_before_it_is_made(starstate):
    cells = {f"mesh.{axis}.cells": 1250 for axis in "xyz"}
    if "more memory than this machine" not in starstate.check("undex_3d", cells).stderr:
        pytest.skip("this machine can hold two billion cells")
    run = starstate.run("undex_3d", cells, status=2)
    assert "of memory" in run.stderr
    assert not run.folder.exists()


@pytest.mark.parametrize("arguments, message", [
    ([], "subcommand is required"),
    (["chek"], "did you mean 'check'?"),
    (["check"], "deck is required"),
    (["check", "deck.yaml", "--sett", "a=1"], "did you mean '--set'?"),
    (["check", "deck.yaml", "time.end=1"], "unexpected argument 'time.end=1'"),
    (["check", "absent.yaml"], "absent.yaml: cannot read the file"),
])
def test_a_bad_command_line_is_bad_input(starstate, arguments, message):
    run = starstate.command(*arguments, status=2)
    assert message in run.stderr
    assert run.stdout == ""


def test_help_and_version(starstate):
    assert re.fullmatch(r"starstate \d+\.\d+\.\d+\n", starstate.command("--version").stdout)
    assert "Exit status" in starstate.command("--help").stdout
    assert "--set" in starstate.command("check", "--help").stdout
