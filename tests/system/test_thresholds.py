"""docs/thresholds.md lists every constant of every *thresholds.hpp, with its present value."""

import re

import pytest

from harness import ROOT

HEADERS = sorted(path.relative_to(ROOT).as_posix()
                 for path in (ROOT / "src").rglob("*thresholds.hpp"))


def tables():
    """The names and values in each section of the page, by the header that it names."""
    page = (ROOT / "docs" / "thresholds.md").read_text(encoding="utf-8")
    return {re.search(r"`(src/\S+)`", section)[1]:
            re.findall(r"^\| `(\w+)` \| (.+?) \| .+ \|$", section, re.MULTILINE)
            for section in page.split("\n## ")[1:]}


def test_the_page_has_a_table_for_each_header():
    assert sorted(tables()) == HEADERS


@pytest.mark.parametrize("header", HEADERS)
def test_a_table_has_the_names_and_values_of_its_header(header):
    code = re.sub(r"//.*", "", (ROOT / header).read_text(encoding="utf-8"))
    constants = re.findall(r"constexpr [\w:]+ (\w+) =\s+([^;]+);", code)
    assert len(constants) == code.count("constexpr"), "a constant has a form that is not read here"
    assert sorted(tables()[header]) == sorted(constants)
