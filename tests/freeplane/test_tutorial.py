"""docs/tutorial.md, followed step by step with real keys and the real menu.

What is typed and what must come out are read from its text. Where the reader clicks a node, the test uses keys.
"""

import csv
import json
import re
import subprocess
import sys

import pytest
from lxml import etree

from peon.resources import FREEPLANE_SCRIPTS, SHARED
from tests.freeplane.driver import Editor, complaints, wait_until
from tests.freeplane.maps import attributes, note, percent
from tests.tools import TOP

pytestmark = pytest.mark.xdist_group("freeplane")

TUTORIAL = (TOP / "docs/tutorial.md").read_text(encoding="utf-8")
PROSE = " ".join(TUTORIAL.split())
MENU = json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes())


def told(pattern):
    """What the tutorial has in the place of each `()`. The test fails if the sentence is no longer there."""
    found = re.search(re.escape(pattern).replace(r"\(\)", r"([^`*]+?)"), PROSE)
    assert found, f"the tutorial no longer says: {pattern}"
    return found[1] if found.re.groups == 1 else found.groups()


def entry(title):
    told(f"**PEON > {title}**")
    (key,) = (key for key, text in MENU.items() if text.removesuffix("...") == title)
    return key


def by_label(nodes):
    return {node.get("TEXT"): node for node in nodes.values()}


def add_children(editor, names):
    """Adds children to the selected node. The last one is then selected."""
    current, old = told("often () adds a child to the selected node; in an old Freeplane, such as 1.7, the key is ().")
    child = old if editor.freeplane.version.startswith("1.7.") else current
    for key, name in zip([child, *["Return"] * len(names)], names, strict=False):
        editor.type_label(key, name)


def set_distribution(editor, text):
    with editor.status_changing("^compiled"):
        editor.fill(entry("Set distribution"), text, by=editor.choose)


def start_a_model(editor):
    told("Run `peon edit`. Freeplane opens with the railway example.")
    editor.wait_for_status("^compiled")
    assert "shuttle" in editor.title()
    with editor.status_changing("^compiled"):
        editor.choose(entry("New model"))
    wait_until(lambda: "shuttle" not in editor.title(), "the new map in front")
    editor.wait_for_focus("MainView")
    told("Select each child of the root and press Delete.")
    root = etree.parse(SHARED / "template.mm").find("node")
    for child in root.findall("node"):
        editor.select(child.get("ID"))
        editor.keys("Delete")
    editor.rename(root.get("ID"), told("Select the root, press F2 and rename it to `()`."))
    editor.choose_file("ctrl+s", editor.folder / told("Press Ctrl+S and save the map as `()`."))
    assert list(by_label(editor.on_disk())) == ["pets"]


def say_what_occurs(editor):
    name, *classes = told("Give the root the child `()`, and give that the children `()` and `()`.")
    add_children(editor, [name])
    add_children(editor, classes)
    editor.keys("Left")
    set_distribution(editor, told("Select `animal`, choose **PEON > Set distribution** and type `()`, then Enter."))
    # The tutorial does not save here, but only the file tells what the map shows.
    nodes = by_label(editor.save())
    shown = told("a row `PEON probability`: () % for `dog`, () % for `cat`.")
    assert [percent(nodes[name]) for name in classes] == [float(share) for share in shown]
    return nodes[name].get("ID")


def add_dependencies(editor, animal):
    told("Add two more classifications as siblings below `animal`, in this order:")
    rows = [row.replace("`", "").split(" | ") for row in re.findall(r"^\| (`.*) \|$", TUTORIAL, re.MULTILINE)]
    for name, classes, distribution, _ in rows:
        editor.type_label("Return", name)
        add_children(editor, classes.split(", "))
        editor.keys("Left")
        if distribution != "none":
            set_distribution(editor, distribution)
    told("Pick the target in the upper list, type the label into the field below it and press Enter.")
    for name, _, _, label in rows:
        editor.select(animal)
        with editor.status_changing("^compiled"), editor.dialog(lambda: editor.choose(entry("Set dependency"))):
            editor.keys("shift+Tab")
            editor.wait_for_focus("JComboBox")
            editor.type(name[0] + "\t")
            editor.enter(label)
    with editor.status_changing("edited"):
        editor.choose(entry("Tidy"))
    nodes = by_label(editor.save("^compiled$"))
    assert percent(nodes["yes"]) == float(told("`yes` gets () %"))
    assert percent(nodes["night"]) == float(told("keeps night at the () % that you gave"))
    told("Point at `light` to see the table in its note.")
    assert all(name in note(nodes["light"]) for name in ("dog", "cat", "day", "night"))
    return nodes["night"].get("ID")


def run_commands(editor, name):
    sessions = re.findall(rf"```console\n\$ peon ({name} .*?)\n(.*?)```", TUTORIAL, re.DOTALL)
    assert sessions
    for command, printed in sessions:
        call = [sys.executable, "-m", "peon", *command.split()]
        done = subprocess.run(call, cwd=editor.folder, capture_output=True, encoding="utf-8", check=True)
        assert done.stdout.split() == printed.split()


def ask_in_the_map(editor, night):
    editor.select(night)
    with editor.status_changing("with assumptions"):
        editor.choose(entry("Assume"))
    nodes = by_label(editor.save("with assumptions"))
    shown = told("`PEON if assumed`: `cat` now has (), and `yes` has (). The root states the assumption")
    assert tuple(attributes(nodes[name])["PEON if assumed"] for name in ("cat", "yes")) == shown
    assert attributes(nodes["pets"])["PEON assumption"] == "30.0 %: light = night"
    with editor.status_changing("^compiled$"):
        editor.choose(entry("Forget assumptions"))
    assert not [name for node in editor.save().values() for name in attributes(node) if "assum" in name]


def export_cases(editor):
    with editor.dialog(lambda: editor.choose(entry("Export cases"))):
        editor.keys("ctrl+a")
        editor.type("1000\t1\n")
    with editor.dialog(title="Export cases"):
        editor.name_file(editor.folder / "from the menu.csv")
    with editor.dialog(title="^PEON$"):
        editor.keys("Return")
    text = (editor.folder / "from the menu.csv").read_text(encoding="utf-8-sig")
    assert text == (editor.folder / "cases.csv").read_text(encoding="utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    counts = tuple(str(sum(name in row.values() for row in rows)) for name in ("dog", "yes"))
    assert counts == told("Of these cases, () are dogs and () are recognised")


def test_the_tutorial_word_for_word(tmp_path):
    with Editor(tmp_path, None, size=(1366, 768), quick=True) as editor:
        start_a_model(editor)
        night = add_dependencies(editor, say_what_occurs(editor))
        run_commands(editor, "query")
        ask_in_the_map(editor, night)
        run_commands(editor, "sample")
        export_cases(editor)
        assert not complaints(editor.output())
