"""scripts/manual: the manual and the public interfaces as a site, by MkDocs."""

from __future__ import annotations

import argparse
import ast
import copy
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from .launch import ROOT

Definition = ast.FunctionDef | ast.ClassDef

TABLE_STYLE = """.rst-content table { margin-bottom: 24px; }
.rst-content table th, .rst-content table td { padding: 6px 10px; white-space: normal !important; }
"""


def with_site_links(text: str) -> str:
    """The README and the guide join the other pages. A link to source code becomes its name."""
    text = re.sub(r"\]\((\.\./)?docs/", "](", text)
    text = re.sub(r"\]\((\.\./)?\.github/CONTRIBUTING.md", "](contributing.md", text)
    return re.sub(r"\[([^]]+)\]\(\.\./[^)]+\)", r"`\1`", text)


def cpp_page() -> str:
    headers = sorted((ROOT / "include").rglob("*.hpp"), key=lambda path: (len(path.parts), path))
    return "# The C++ interface\n\n[Installing](install.md) says how to link it.\n" + "".join(
        f"\n## `{path.relative_to(ROOT / 'include')}`\n\n```cpp\n{path.read_text('utf-8')}```\n"
        for path in headers)


def outline(definition: Definition) -> Definition:
    """Its signature and its docstring, and those of its public members."""
    short = copy.copy(definition)
    short.body = definition.body[:1] if ast.get_docstring(definition) else []
    for member in definition.body if isinstance(definition, ast.ClassDef) else []:
        if isinstance(member, ast.AnnAssign):
            short.body.append(member)
        elif isinstance(member, ast.FunctionDef) and not re.match("_[a-z]", member.name):
            short.body.append(outline(member))
    short.body = short.body or [ast.Expr(ast.Constant(...))]
    return short


def python_page() -> str:
    trees = [ast.parse(path.read_text("utf-8"))
             for path in sorted((ROOT / "scripts" / "starstate").glob("*.py"))]
    public = {name.name for line in trees[0].body if isinstance(line, ast.ImportFrom)
              for name in line.names}
    found = [item for tree in trees for item in tree.body
             if isinstance(item, (ast.FunctionDef, ast.ClassDef)) and item.name in public]
    return "# The Python interface\n\n[Python](python.md) has examples.\n" + "".join(
        f"\n## `starstate.{item.name}`\n\n```python\n{ast.unparse(outline(item))}\n```\n"
        for item in found)


def navigation(readme: str) -> list[object]:
    """The README's table of pages, in its order."""
    table = readme.partition("## The manual")[2].partition("\n## ")[0]
    pages = [{title: page} for title, page in re.findall(r"\[([^]]+)\]\((\w+\.md)\)", table)]
    return [{"Starstate": "index.md"}, *pages, {"The C++ interface": "cpp_interface.md"},
            {"The Python interface": "python_interface.md"}]


def gather(folder: Path) -> Path:
    """Returns the configuration's file. JSON is YAML."""
    pages = Path(shutil.copytree(ROOT / "docs", folder / "pages"))
    shutil.copy(ROOT / "README.md", pages / "index.md")
    shutil.copy(ROOT / ".github" / "CONTRIBUTING.md", pages / "contributing.md")
    for page in pages.glob("*.md"):
        page.write_text(with_site_links(page.read_text("utf-8")), "utf-8")
    (pages / "cpp_interface.md").write_text(cpp_page(), "utf-8")
    (pages / "python_interface.md").write_text(python_page(), "utf-8")
    (pages / "tables.css").write_text(TABLE_STYLE, "utf-8")
    (folder / "mkdocs.yml").write_text(json.dumps({
        "site_name": "Starstate", "docs_dir": "pages", "use_directory_urls": False,
        "theme": {"name": "readthedocs", "highlightjs": False}, "extra_css": ["tables.css"],
        "nav": navigation((pages / "index.md").read_text("utf-8"))}), "utf-8")
    return folder / "mkdocs.yml"


def supply_jquery(site: Path) -> None:
    """Debian 12's theme asks for another version of jQuery than the one that it comes with."""
    for name in re.findall(r"js/jquery-[\d.]+min.js", (site / "index.html").read_text("utf-8")):
        others = sorted(site.glob("js/jquery*.min.js"))
        if others and not (site / name).exists():
            shutil.copy(others[0], site / name)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="manual", description="Builds the manual into a site. "
        "Its search needs a web server, such as python3 -m http.server.")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", default=ROOT / "build-manual",
                        help="is emptied first, if it holds a site (default: build-manual)")
    site = parser.parse_args().output.resolve()
    if site.exists() and any(site.iterdir()) and not (site / "cpp_interface.html").exists():
        parser.error(f"{site} holds other files, which MkDocs would delete")
    if not shutil.which("mkdocs"):
        parser.error("MkDocs is not installed")
    with tempfile.TemporaryDirectory() as folder:
        status = subprocess.call(["mkdocs", "build", "--strict", "--site-dir", str(site),
                                  "--config-file", str(gather(Path(folder)))])
    if status == 0:
        supply_jquery(site)
    return status


if __name__ == "__main__":
    sys.exit(main())
