"""The shape of the project: which part may import which, and that the manual's links lead somewhere."""

import ast
import graphlib
import re

import pytest

import peon
from peon.cli.main import COMMAND_MODULES
from tests import api_page
from tests.tools import PAGES, TOP

PACKAGE = TOP / "daemon" / "peon"
BASICS = ["version", "arrays", "limits", "resources", "wording", "diagnostics", "errors", "display", "workers"]
LAYERS = [
    *("mindmap", "notation", "model", "coupling", "network", "sampling", "requirements", "compiled", "figures"),
    *("data", "assessment", "running", "annotation", "forms", "transform", "simulation", "reports", "rendering"),
    *("exchange", "protocol", "installer", "service", "cli", "__main__"),
]
ORDER = BASICS + LAYERS
APART = {"notation": {"mindmap"}, "coupling": {"mindmap", "notation", "model"}}


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


# The package's own `__init__.py` lies above all parts. It only hands out their names, which `home` follows.
SOURCES = {module_name(path): path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
del SOURCES["peon"]


def imports(source):
    """Yield the dotted name of all that a source imports: by a statement anywhere, by name, or as `peon.X`."""
    nodes = list(ast.walk(ast.parse(source)))
    texts = {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    for node in nodes:
        match node:
            case ast.ImportFrom():
                yield from (f"{'.' * node.level}{node.module}.{alias.name}" for alias in node.names)
            case ast.Import():
                yield from (alias.name for alias in node.names)
            case ast.Attribute(value=ast.Name(id="peon")):
                yield f"peon.{node.attr}"
            case ast.Call(func=ast.Name(id=called) | ast.Attribute(attr=called), args=[ast.Constant(str(name)), *_]):
                if called in ("import_module", "__import__") and name not in SOURCES:
                    yield name
    # A module's name may wait in a table, far from the call that imports it.
    yield from texts & set(SOURCES)
    # It may also be put together, as in f"peon.exchange.{name}". Any text in the file can then be its end.
    for start in texts:
        if start == "peon.":
            yield "peon"
        elif start.startswith("peon.") and start.endswith("."):
            yield start.rstrip(".")
            yield from {start + end for end in texts} & set(SOURCES)


def home(name):
    """Return the module that a dotted name lies in. For a public name such as `peon.load`, that is where it is made."""
    words = name.split(".")
    if len(words) > 1 and words[1] in peon.__all__:
        return peon._MODULE_OF[words[1]]
    modules = (".".join(words[:length]) for length in range(len(words), 1, -1))
    return next((module for module in modules if module in SOURCES), "peon")


def faults(part, source):
    for name in imports(source):
        if name.startswith("."):
            yield f"{name} is relative"
        elif name.split(".")[0] == "peon":
            # The package itself gives access to every layer but the commands.
            target = "service" if home(name) == "peon" else home(name).split(".")[1]
            if ORDER.index(target) > ORDER.index(part) or target in APART.get(part, ()):
                yield f"{part} may not import {name}"
            elif re.search(r"\._[^_]", name):
                yield f"{name} is private"


def circle(sources):
    """Return modules that import each other in a circle, or an empty list if there are none."""
    graph = {
        module: {home(name) for name in imports(source) if name.startswith("peon.")} - {module}
        for module, source in sources.items()
    }
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def test_imports_point_up_the_list():
    parts = {module: module.split(".")[1] for module in SOURCES}
    assert set(parts.values()) == set(ORDER)
    assert [(module, fault) for module in SOURCES for fault in faults(parts[module], SOURCES[module])] == []


def test_no_modules_import_each_other_in_a_circle():
    assert circle(SOURCES) == []


@pytest.mark.parametrize(
    "source",
    [
        "from peon.annotation import marks",
        "def f():\n import peon",
        "from peon import cli",
        "from peon import report",
        "from peon.model.x import y",
        "import peon.errors\npeon.report(model)",
        "importlib.import_module('peon.reports.notebook')",
        "import_module('.reports', 'peon')",
        "__import__('peon')",
        "VIEWS = {'html': 'peon.reports.notebook'}",
        "importlib.import_module(f'peon.exchange.{name}')",
        "importlib.import_module('peon.' + name)",
    ],
)
def test_the_check_sees_a_wrong_import(source):
    assert len(list(faults("coupling", source))) == 1


@pytest.mark.parametrize("line", ["def f():\n import peon.compiled", "import_module('peon.compiled')", "peon.load"])
def test_the_check_sees_a_circle(line):
    sources = {"peon.compiled": "from peon.display import Displayed", "peon.display": line}
    assert set(circle(sources)) == set(sources)


def test_every_command_module_is_listed():
    commands = [module for module in SOURCES if module.startswith("peon.cli.") and "\nSUMMARY = " in SOURCES[module]]
    assert sorted(commands) == sorted(f"peon.cli.{name}" for name in COMMAND_MODULES)


def test_the_file_dialog_offers_the_endings_that_are_read(tmp_path):
    (tmp_path / "data.unknown").touch()
    with pytest.raises(peon.InputError) as refusal:
        peon.conform(peon.load(TOP / "shared" / "examples" / "pets.mm"), tmp_path / "data.unknown")
    read = re.findall(r"\.(\w+)", str(refusal.value).partition("I read ")[2])
    dialog = (TOP / "freeplane_scripts" / "src" / "FileChoice.groovy").read_text(encoding="utf-8")
    [offered] = re.findall(r"TABLE_ENDINGS =\s+'(.*)'", dialog)
    assert sorted(offered.split()) == sorted(read)


def test_no_module_hides_a_public_name():
    """Importing `peon.report` as a package would replace the function of that name."""
    assert {path.stem for path in PACKAGE.iterdir()}.isdisjoint(peon.__all__)


def test_the_architecture_page_has_the_same_list():
    page = (TOP / "docs" / "development" / "architecture.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `(\w+)(?:/|\.py)` \|", page, re.MULTILINE) == LAYERS[:-1]


def anchors(page):
    text = re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", text)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(TOP).as_posix())
def test_links(page):
    text = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_index_lists_every_page():
    index = TOP / "docs" / "README.md"
    pages = [page.relative_to(index.parent).as_posix() for page in PAGES[1:] if page != index]
    assert [page for page in pages if f"]({page})" not in index.read_text(encoding="utf-8")] == []


def test_the_api_page_is_current():
    assert api_page.PAGE.read_text(encoding="utf-8") == api_page.page_text(), "Run `python -m tests.api_page`."


def test_the_api_page_has_every_public_name():
    page = api_page.page_text()
    assert [name for name in peon.__all__ if not re.search(rf"(?m)^(### |- `){name}\b", page)] == ["__version__"]
