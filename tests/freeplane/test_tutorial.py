"""docs/getting-started/tutorial.md, followed step by step with real keys and the real menu.

What is typed and what must come out are read from its text. Where the reader clicks a node, the test uses keys.
"""

import json
import re
import subprocess
import sys

import pytest
from lxml import etree

import peon
from peon.resources import FREEPLANE_SCRIPTS, SHARED
from tests.freeplane import overviews
from tests.freeplane.driver import Editor, complaints
from tests.freeplane.maps import attributes, note
from tests.freeplane.screen import wait_until
from tests.tools import TOP

pytestmark = pytest.mark.xdist_group("freeplane")

TUTORIAL = (TOP / "docs/getting-started/tutorial.md").read_text(encoding="utf-8")
PROSE = " ".join(TUTORIAL.split())
MENU = json.loads((FREEPLANE_SCRIPTS / "menu.json").read_bytes())


def told(pattern):
    """What the tutorial has in the place of each `()`. The test fails if the sentence is no longer there."""
    found = re.search(re.escape(pattern).replace(r"\(\)", r"([^`*]+?)"), PROSE)
    assert found, f"the tutorial no longer says: {pattern}"
    return found[1] if found.re.groups == 1 else found.groups()


def table(heading):
    """What each row of the table with this heading has you type."""
    rows = re.search(rf"{re.escape(heading)}.*\n.*\n((?:\|.*\n)+)", TUTORIAL)[1]
    return [re.findall("`(.*?)`", row) for row in rows.splitlines()]


def entry(title):
    told(f"**PEON > {title}**")
    (key,) = (key for key, text in MENU.items() if text.removesuffix("...") == title)
    return key


def by_label(nodes):
    return {node.get("TEXT"): node for node in nodes.values()}


def select(editor, label):
    editor.select(by_label(editor.on_disk())[label].get("ID"))


def answer(editor, title, keys):
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.choose(entry(title))):
        editor.form("shows", lambda: editor.type(keys))
        editor.look(f"tutorial {title}")
        editor.keys("Return")


def verdict(editor, name, word):
    """The node of a requirement, once the file has this verdict on it."""

    def shown(nodes):
        return attributes(by_label(nodes)[name]).get("PEON verdict", "").startswith(word)

    return by_label(editor.on_disk(shown, f"the verdict {word}"))[name]


def start_a_model(editor):
    told("Run `peon edit`. Freeplane opens with an example.")
    editor.wait_for_status("^compiled")
    example = editor.title()
    with editor.status_changing("^compiled"):
        editor.choose(entry("New model"))
    wait_until(lambda: ".mm" in example and ".mm" not in editor.title(), "the new map in front")
    editor.wait_for_focus("MainView")
    told("Select each child of the root and press Delete.")
    root = etree.parse(SHARED / "template.mm").find("node")
    for child in root.findall("node"):
        editor.select(child.get("ID"))
        editor.keys("Delete")
        editor.wait_for_focus("MainView")
    editor.rename(root.get("ID"), told("Select the root, press F2 and rename it to `()`."))
    editor.choose_file("ctrl+s", editor.folder / told("Press Ctrl+S and save the map as `()`."))
    assert list(by_label(editor.on_disk())) == ["street"]


def say_what_occurs(editor):
    current, old = told("occurs () adds a child to the selected node; in an old Freeplane, such as 1.7, the key is ().")
    child = old if editor.freeplane.version.startswith("1.7.") else current
    for parent, *names in table("| Select | Add the children |"):
        select(editor, parent)
        for key, name in zip([child, *["Return"] * len(names)], names, strict=False):
            editor.type_label(key, name)
        # The tutorial does not save here, but only the file tells the new nodes' IDs.
        if parent in ("street", "pedestrian"):
            editor.save("^compiled|problem")


def say_how_often(editor):
    told("Type the shares, with Tab between them, and press Enter.")
    for name, *shares in table("| Select | Shares in % |"):
        select(editor, name)
        answer(editor, "Set distribution", "\t".join(shares))
    name, count = told("Select `()`, choose **PEON > Set count**, type `()` and press Enter.")
    select(editor, name)
    answer(editor, "Set count", count)
    source, target = told("Select `()` and choose **PEON > Set dependency**. Under To, pick `()`.")
    when, share, then = told("Make the first line read: When `()`, `()` % are `()`.")
    select(editor, source)
    with editor.status_changing("^compiled"), editor.dialog(lambda: editor.choose(entry("Set dependency"))):
        editor.form("shows", lambda: editor.type(target[0]))
        editor.form("shows", lambda: editor.type(f"\t{when[0]}\t{share}\t{then[0]}"))
        editor.look("tutorial Set dependency")
        editor.keys("Return")


def state_the_requirements(editor):
    for name, limit, outcome, per, *given in table("| Name | Max failure | Outcome | Per | Given | and |"):
        answer(editor, "Add or change requirement", "\t".join([name, limit, outcome, per[0], *given]))
    with editor.status_changing("edited"):
        editor.choose(entry("Tidy"))
    editor.save("^compiled")
    editor.look("tutorial Tidy")
    dark = peon.load(editor.path).query("clothing", given="weather=clear").probabilities[1]
    assert f"{100 * dark:.1f}" == told("The preview shows that () % are then dark")


def run_a_detector(editor):
    code = re.search(r"(?s)```python\n(.*?)```", TUTORIAL)[1]
    (editor.folder / told("Save this beside the map as `()`.")).write_text(code, encoding="utf-8")
    command, printed = re.search(r"(?s)```console\n\$ peon (.*?)\n(.*?)```", TUTORIAL).groups()
    call = [sys.executable, "-m", "peon", *command.split()]
    done = subprocess.run(call, cwd=editor.folder, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.startswith(printed)


def read_the_verdict(editor):
    name, word, bound = told("`()` shows `()` in green: with 95 % confidence, the detector misses at most () %.")
    spot = told("`()` is marked as a weak spot")
    editor.on_disk(lambda nodes: "PEON weak spot" in attributes(by_label(nodes)[spot]), "the weak spot")
    assert f"at most {bound} %" in note(verdict(editor, name, word))
    editor.look("tutorial verdict")


def double_the_fog(editor):
    name, share = told("Select `()`, choose **PEON > Set distribution**, change the share of `fog` to `()` and press")
    select(editor, name)
    answer(editor, "Set distribution", f"\t\t{share}")
    editor.save()
    name, word, bound = told("`()` now shows `()`: the detector may miss up to () %.")
    assert f"and {bound} %" in note(verdict(editor, name, word))
    editor.look("tutorial fog")


def ask_what_if(editor):
    editor.choose(entry("Overview"))
    overviews.wait_for(editor, "^Nothing is assumed")
    overviews.click(editor, "weather", 1)
    seen = overviews.wait_for(editor, "^Assumed: weather = rain")
    dark = overviews.numbers(seen, "pedestrian/clothing")[1]
    assert dark == float(told("Click the bar `rain`: `dark` goes to () %."))
    editor.look("tutorial Overview")


def test_the_tutorial_word_for_word(tmp_path):
    with Editor(tmp_path, None, size=(1366, 768), quick=True) as editor:
        start_a_model(editor)
        say_what_occurs(editor)
        say_how_often(editor)
        state_the_requirements(editor)
        run_a_detector(editor)
        read_the_verdict(editor)
        double_the_fog(editor)
        ask_what_if(editor)
        assert not complaints(editor.output())
