"""Plan, Evaluate, Conform and Fit."""

import re

import pytest

import peon
from tests.freeplane.maps import attributes, note, percent
from tests.freeplane.screen import wait_until

pytestmark = pytest.mark.xdist_group("freeplane")


def findings(nodes):
    return {name: text for name, node in nodes.items() if (text := attributes(node).get("PEON finding"))}


def pick(editor, title, path):
    with editor.dialog(title=title):
        editor.name_file(path)


def read_report(editor, title):
    """Copies the conclusion, closes the window, and waits for the findings."""
    with editor.dialog(title=f"^PEON: {title}$"):
        editor.keys("alt+c", "Escape")
    editor.catch_up()
    editor.wait_for_status("^compiled")


def test_failures_drives_and_independent_draws(editor, tmp_path):
    model, data = peon.load(editor.path), tmp_path / "log.csv"
    winds = model.sample(200, seed=1).frame()["wind"]
    data.write_text("crash,lap,wind\n" + "".join(f"{int(at == 7)},x{at},{wind}\n" * 2 for at, wind in enumerate(winds)))

    editor.choose("evaluate")
    pick(editor, "choose the results", data)
    with editor.dialog(title="^Evaluate$"):
        editor.type("c\t \t\t\t10%\t\tl\t ")
        editor.keys("Return")
    read_report(editor, "Evaluate")
    result = peon.evaluate(model, data, failure="crash", case="lap", representative=True, max_failure=0.1)
    assert result.basis == "declared"
    assert findings(editor.on_disk()) == dict(result.findings)


def test_from_a_plan_to_a_fitted_copy(editor, tmp_path):
    model, data = peon.load(editor.path), tmp_path / "results.csv"
    data.write_text("wind,water,outcome\n" + "calm,flat,passed\n" * 50 + "storm,rough,passed\nstorm,flat,failed\n" * 25)

    with editor.dialog(lambda: editor.choose("plan"), "^Plan$"):
        editor.type("1 in 100\t0\n")
    read_report(editor, "Plan")
    assert "299" in findings(editor.on_disk())["ID_root"]

    editor.choose("evaluate")
    pick(editor, "choose the results", data)
    with editor.dialog(title="^Evaluate$"):
        seen = len(editor.output())
        editor.type("\t\t\t\t10%\t")
        editor.enter("0")
    with editor.dialog(title="^Evaluate$"):
        assert re.search(r"that: [^-\w]+Confidence\W+ is 0", editor.form_said("refuses", seen)[0])
        editor.type("\t\t\t\t\t")
        editor.enter("95%")
    read_report(editor, "Evaluate")
    result = peon.evaluate(model, data, outcome="outcome", max_failure=0.1)
    nodes = editor.on_disk()
    assert findings(nodes) == dict(result.findings)
    assert "results.csv" in note(nodes["ID_root"])

    editor.choose("conform")
    pick(editor, "choose the data", data)
    with editor.dialog(title="^Conform$"):
        editor.type("\t\t \n")
    with editor.dialog(title="columns$"):
        editor.keys("w", "Return")
    read_report(editor, "Conform")
    result = peon.conform(model, data, columns={"sea": "water"})
    assert findings(editor.on_disk()) == dict(result.findings)

    editor.set("setDistribution", "ID_sea", "1, 2")
    assert not findings(editor.save())
    original, before = editor.path, editor.path.read_bytes()

    editor.choose("fit")
    pick(editor, "choose the data", data)
    with editor.dialog(title="^Fit$"):
        editor.keys("Return")
    editor.path = tmp_path / "fitted.mm"
    pick(editor, "fitted copy", editor.path)
    read_report(editor, "Fit")
    wait_until(lambda: str(editor.path) in editor.title(), "the fitted copy in front")
    assert percent(editor.on_disk(findings)["ID_calm"]) == pytest.approx(50, abs=1)
    assert original.read_bytes() == before
