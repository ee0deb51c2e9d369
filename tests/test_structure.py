"""The shape of the project: which part may import which, and that the manual's links lead somewhere."""

import ast
import re

import pytest

import peon
from tests.tools import TOP

PACKAGE = TOP / "daemon" / "peon"
BASICS = ["version", "arrays", "limits", "resources", "wording", "diagnostics", "errors", "display", "workers"]
LAYERS = [
    *("mindmap", "notation", "model", "coupling", "network", "sampling", "compiled", "data", "assessment"),
    *("annotation", "transform", "simulation", "reports", "rendering", "exchange"),
    *("protocol", "installer", "service", "cli", "__main__"),
]
ORDER = BASICS + LAYERS
APART = {"notation": {"mindmap"}, "coupling": {"mindmap", "notation", "model"}}
PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]


def imports(source):
    """Dotted names, also those imported inside functions."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{'.' * node.level}{node.module}.{name.name}" for name in node.names)
        elif isinstance(node, ast.Import):
            yield from (name.name for name in node.names)


def faults(part, source):
    for name in imports(source):
        first, home, *_ = [*name.split("."), ""]
        if name.startswith("."):
            yield f"{name} is relative"
        elif first == "peon":
            # The package itself gives access to every layer but the commands.
            rank = ORDER.index(home if home in ORDER else "service")
            if rank > ORDER.index(part) or home in APART.get(part, ()):
                yield f"{part} may not import {name}"
            elif re.search(r"\._[^_]", name):
                yield f"{name} is private"


def test_imports_point_up_the_list():
    files = [path for path in PACKAGE.rglob("*.py") if path != PACKAGE / "__init__.py"]
    parts = {path: path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in files}
    assert set(parts.values()) == set(ORDER)
    found = [(path, fault) for path in files for fault in faults(parts[path], path.read_text(encoding="utf-8"))]
    assert found == []


@pytest.mark.parametrize(
    "source",
    [
        "from peon.annotation import marks",
        "def f():\n import peon",
        "from peon import cli",
        "from peon.model.x import y",
    ],
)
def test_the_check_sees_a_wrong_import(source):
    assert len(list(faults("coupling", source))) == 1


def test_no_module_hides_a_public_name():
    """Importing `peon.report` as a package would replace the function of that name."""
    assert {path.stem for path in PACKAGE.iterdir()}.isdisjoint(peon.__all__)


def test_the_architecture_page_has_the_same_list():
    page = (TOP / "docs" / "architecture.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `(\w+)(?:/|\.py)` \|", page, re.MULTILINE) == LAYERS[:-1]


def anchors(page):
    text = re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", text)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    text = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text(encoding="utf-8")


def test_every_public_name_is_in_the_manual():
    page = (TOP / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in peon.__all__ if f"`{name}" not in page] == ["__version__"]


def test_python_examples_run(monkeypatch, capsys):
    monkeypatch.chdir(TOP)
    [example] = re.findall(r"(?s)```python\n(.*?)```", (TOP / "docs" / "python.md").read_text(encoding="utf-8"))
    exec(example, {})
    assert "winter" in capsys.readouterr().out
