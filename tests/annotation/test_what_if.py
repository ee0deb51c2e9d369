"""Counts, selections, previews and assumptions on the nodes, against figures worked by hand."""

import re

import pytest

from peon.annotation.annotated_map import annotated
from peon.annotation.annotations import annotate
from peon.annotation.assumptions import questions
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.reader import parse_map
from peon.mindmap.tree import Attribute
from peon.mindmap.writer import write_map
from tests.annotation.test_annotations import cells
from tests.models import mindmap

SCENE = """
    wind: calm, breeze, storm | Marginal Distribution = [1, 1, 2]
    sea: flat, rough
    wind -> sea: linear
    boat | COUNT = [0, 2] | Marginal Distribution = [1, 2, 1]
      size: small, large
    birds: gull, tern, swan | SELECTION = XOR(2)
    car | COUNT = 1
    van | COUNT = 1
    paint
      colour: red, blue
    car -> paint: PROPERTIES
    van -> paint: PROPERTIES
"""


class Scene:
    def __init__(self, outline=SCENE):
        self.tree = mindmap(outline)
        self.nodes = {node.text: node for node in self.tree.root.walk()}

    def ask(self, *names):
        return questions(Model(self.tree), [self.nodes[name].id for name in names])

    def assume(self, *names, option=0):
        by_id = {node.id: node for node in self.nodes.values()}
        for question in self.ask(*names):
            for node, value in question["options"][option]["values"].items():
                by_id[node].attributes.append(Attribute("PEON assume", value))
        return self

    def results(self, name):
        return annotate(Model(self.tree)).nodes.get(self.nodes[name].id, {"attributes": {}})

    def shows(self, name, attribute):
        return self.results(name)["attributes"].get(f"PEON {attribute}")


def test_counts_and_selectable_children():
    scene = Scene()
    assert (scene.shows("boat", "count"), scene.shows("car", "count")) == ("0 ▅█▅ 2, mean 1", "always 1")
    assert cells(scene.results("boat")["note"])[1:4] == [["0", "25.0 %"], ["1", "50.0 %"], ["2", "25.0 %"]]
    assert scene.shows("gull", "probability") == "66.7 %"


def test_an_entity_previews_the_first_instances_of_the_sample():
    scene = Scene()
    records = Model(scene.tree).sample(50, seed=0).records()
    boats = [(f"{case['case']} [{at}]", boat["size"]) for case in records for at, boat in enumerate(case["boat"])]
    assert list(zip(*cells(scene.results("boat")["note"])[-2:], strict=True)) == [("case", "size"), *boats[:5]]


def test_classes_of_one_classification_are_alternatives_and_the_digest_stays():
    scene = Scene().assume("calm", "storm")
    assert scene.shows("model", "assumption") == "75.0 %: wind = calm or storm"
    assert (scene.shows("rough", "probability"), scene.shows("rough", "if assumed")) == ("50.0 %", "66.7 %")
    assert "breeze" not in scene.results("model")["note"]
    assert Model(scene.tree).digest == Model(Scene().tree).digest
    assert not Model(scene.tree).diagnostics


def test_children_of_a_subset_must_all_occur():
    scene = Scene().assume("gull", "tern")
    assert scene.shows("model", "assumption") == "33.3 %: birds has gull and tern"
    assert scene.shows("swan", "if assumed") == "0 %"


def test_a_class_of_a_repeated_entity_means_at_least_one():
    scene = Scene().assume("large")
    # 1/2 * 1/2 with one boat, and 1/4 * 3/4 with two.
    assert scene.shows("model", "assumption") == "43.8 %: some size = large"
    assert scene.shows("boat", "count if assumed").endswith(f"2, mean {10 / 7:.3g}")


def test_a_count_is_asked_for_and_what_then_never_occurs_says_so():
    scene = Scene().assume("boat", option=0)
    assert scene.shows("model", "assumption") == "25.0 %: boat:count = 0"
    assert scene.shows("large", "if assumed") == "does not occur"


def test_a_template_asks_once_for_its_copy():
    [question] = Scene().ask("red", "blue")
    assert [option["label"].split("/")[0] for option in question["options"]] == ["some car", "some van"]
    scene = Scene().assume("red", option=1)
    assert scene.shows("red", "if assumed") == "differs between copies"
    assert cells(scene.results("colour")["note"])[1] == ["red", "50.0 %", "50.0 %", "50.0 %", "100 %"]


def test_a_clone_is_assumed_where_it_is_drawn():
    text = write_map(mindmap("a: x, y\nb: u, v")).decode().replace('TEXT="u"', 'CONTENT_ID="ID_2"')
    [question] = questions(Model(parse_map(text)), ["ID_5"])
    assert question["options"] == [{"label": "b = x", "values": {"ID_5": "b=x"}}]


def test_an_impossible_assumption_shows_on_its_nodes_and_gives_no_conditional_number():
    scene = Scene().assume("calm", "rough", "gull")
    found = annotate(Model(scene.tree))
    assert found.problems == [scene.nodes[name].id for name in ("calm", "rough")]
    assert "no case has wind = calm; sea = rough" in scene.shows("calm", "warning")
    assert not any("PEON if assumed" in results["attributes"] for results in found.nodes.values())


def test_an_assumption_that_lost_its_meaning_is_not_guessed():
    scene = Scene().assume("storm").assume("red", option=1)
    scene.nodes["van"].text = "lorry"
    assert "I use no assumption" in scene.shows("red", "warning")
    assert scene.shows("rough", "if assumed") is None
    with pytest.raises(InputError, match="“wind” is not a class"):
        scene.ask("wind")


def test_a_saved_conditional_number_goes_with_its_assumption():
    def rewritten(text):
        return annotated(text, Model(parse_map(text))).decode()

    saved = rewritten(write_map(Scene().assume("storm").tree))
    assert rewritten(saved) == saved and "PEON assumption" in saved and "PEON if assumed" in saved
    assert "assum" not in rewritten(re.sub('<attribute NAME="PEON assume"[^>]*>', "", saved)).lower()


def test_the_marked_case_is_that_of_the_sample():
    scene = Scene().assume("boat", option=2)
    scene.tree.root.attributes.append(Attribute("PEON show", "case 7, seed 3"))
    [case] = Model(scene.tree).sample(1, seed=3, start=7, given="boat=2").records()
    expected = {case["wind"], case["sea"], *case["birds"][":chosen"], "boat", "car", "van"}
    expected |= {boat["size"] for boat in case["boat"]} | {case[name][0]["paint"]["colour"] for name in ("car", "van")}
    assert {name for name in scene.nodes if scene.results(name).get("icon") == "case"} == expected
    assert scene.shows(case["boat"][0]["size"], "case").startswith("[0]")
