"""The dialogs that know the model, and the bench's requests, through the real daemon."""

import csv
import re

import pytest

import peon
from peon.mindmap.reader import parse_map
from peon.mindmap.writer import write_map
from peon.protocol.client import Client
from peon.resources import EXAMPLES
from peon.service.handlers import Handlers
from peon.service.server import Server
from tests import models
from tests.service.helpers import ask

STREET = """
weather: dry, rain | Marginal Distribution = 80%, 20%
light: day, dusk, night
person | COUNT = 0-2
  clothing: bright, dark
"""
REQUIRED = STREET + "requirements | Kind = requirements\n  All | Max failure = 20%"


@pytest.fixture(scope="module")
def send():
    with Server(Handlers().table()) as server, Client(server.connection) as client:
        yield lambda kind, **fields: ask(client, kind, map="job", **fields)


class Dialog:
    """Does what the add-on does: sends all fields after each change, and takes over the answer."""

    def __init__(self, send, form, outline, *selected):
        xml = outline if outline.startswith("<map") else write_map(models.mindmap(outline)).decode()
        self.ids = {node.text: node.id for node in parse_map(xml).root.walk()}
        self.ask = lambda **state: send("form", xml=xml, form=form, nodes=[self.ids[one] for one in selected], **state)
        self.sheet, self.touched = self.ask(), []

    @property
    def cells(self):
        return {cell["key"]: cell for row in self.sheet["rows"] for cell in row if cell["key"]}

    def __getitem__(self, key):
        return self.cells[key]["text"]

    def __setitem__(self, key, text):
        assert self.cells[key]["kind"] != "list" or text in self.cells[key]["options"]
        values = {name: cell["text"] for name, cell in self.cells.items() if cell["kind"] != "label"} | {key: text}
        self.touched.append(key)
        self.sheet = self.ask(values=values, touched=self.touched)

    @property
    def written(self):
        assert not self.sheet["fault"]
        return [(edit["action"], edit["name"], edit["text"]) for edit in self.sheet["edits"]]


@pytest.mark.parametrize(
    ("day", "dusk", "night", "text", "gives"),
    [
        ("70", "", "20", "day 70%, dusk rest, night 20%", "10.0 %"),
        ("the rest", "2-5", "20 (10-30)", "day rest, dusk 2-5%, night 20% (10-30%)", "3.50 %"),
        ("rest", "2,5", "1/4", "day rest; dusk 2,5%; night 25%", "2.50 %"),
        ("rest", "0.5", "0", "day rest, dusk 0.5%, night 0%", "0.500 %"),
    ],
)
def test_the_grid_writes_a_list_by_name(send, day, dusk, night, text, gives):
    dialog = Dialog(send, "distribution", STREET, "night")
    dialog["share day"], dialog["share dusk"], dialog["share night"] = day, dusk, night
    assert (dialog.written, dialog["gives dusk"]) == ([("set", "Marginal Distribution", text)], gives)


@pytest.mark.parametrize(("share", "words"), [("30", "add up to 110 %"), ("much", "much"), ("10-30", "rest")])
def test_the_grid_refuses_and_keeps_what_was_typed(send, share, words):
    dialog = Dialog(send, "distribution", STREET, "weather")
    dialog["share rain"] = share
    assert words in dialog.sheet["fault"]
    assert (dialog["share dry"], dialog["share rain"]) == ("80", share)


def test_the_grid_follows_the_text_and_replaces_weights_and_leaves(send):
    dialog = Dialog(send, "distribution", "road\n  dry | Weight = 3\n  wet | Weight = 1", "road")
    assert (dialog["share dry"], dialog["total"]) == ("75", "100 %")
    assert dialog.written == [("set", "Marginal Distribution", "")]
    dialog["text"] = "wet 10%, dry rest"
    assert (dialog["share wet"], dialog["total"]) == ("10", "10 %, and 90 % for the rest")
    assert dialog.written[1:] == [("set", "Weight", "")] * 2
    dialog = Dialog(send, "count", "car\n  COUNT = 2\n  speed: slow, fast", "car")
    assert dialog["text"] == "2"
    dialog["text"], dialog["shares"] = "0-1", "1: 10%, 0: rest"
    assert [edit[0] for edit in dialog.written] == ["remove", "set", "set"]
    assert dialog.sheet["table"][1:] == [["0", "90.0 %"], ["1", "10.0 %"]]


@pytest.mark.parametrize("name", ["a, b", "it's", "up to", "5", "x", "not set", "rock and roll", "<b>", "{a}"])
def test_any_class_name_can_be_chosen(send, name):
    outline = "first: odd, other\nsecond: odd, other"
    xml = write_map(models.mindmap(outline)).decode().replace('"odd"', f'"{name.replace("<", "&lt;")}"')
    grid = Dialog(send, "distribution", xml, "first")
    grid[f"share {name}"] = "30"
    assert (grid.sheet["fault"], grid[f"gives {name}"]) == ("", "30.0 %")
    arrow = Dialog(send, "dependency", xml, "first")
    arrow["share 0"] = "70"
    assert arrow.sheet["table"][1][1] == "70.0 %"
    arrow["text"] = arrow["text"]
    assert (arrow["when 0"], arrow["share 0"], arrow["then 0"]) == (name, "70", name)
    stated = Dialog(send, "requirement", xml, "first")
    stated["name"], stated["given"] = "R", stated.cells["given"]["options"][1]
    stated["also"] = stated.cells["also"]["options"][3]
    assert "25.0 % of all" in stated.sheet["remark"]


def test_the_reachable_range_is_that_of_the_marginals_and_its_ends_can_be_typed(send):
    dialog = Dialog(send, "dependency", STREET, "dry", "dark")
    # Dry is 80 % and dark 50 %, so between 30 % and 50 % of all are both.
    assert (dialog["when 0"], dialog["then 0"], dialog["reach 0"]) == ("dry", "dark", "possible: 37.5 to 62.5 %")
    dialog["share 0"] = "70"
    assert "out of reach" in dialog.sheet["fault"]
    assert (dialog["share 0"], dialog["reach 0"]) == ("70", "possible: 37.5 to 62.5 %")
    dialog["share 0"] = "37.5"
    assert dialog.written == [("arrow", dialog.ids["clothing"], "{dry} => {dark}, 37.5%")]
    assert dialog.sheet["table"][2] == ["when rain", "0 %", "100 %"]
    dialog["share 0"], dialog["when 1"], dialog["then 1"] = "45", "rain", "dark"
    assert dialog["reach 1"] == "possible: only 70 %"


def test_rules_that_no_line_can_show_are_kept(send):
    dialog = Dialog(send, "dependency", STREET + "light -> weather: {day, dusk} => {dry}, 90%", "light")
    dialog["when 0"], dialog["then 0"], dialog["share 0"] = "dusk", "rain", "5"
    assert dialog["text"] == "{dusk} => {rain}, 5%; {day, dusk} => {dry}, 90%"
    dialog["text"] = ""
    assert dialog.written == [("arrow", dialog.ids["weather"], "")]


def test_an_edit_that_breaks_another_node_is_refused_but_can_be_written(send):
    dialog = Dialog(send, "distribution", STREET + "weather -> clothing: {rain} => {dark}, 90%", "weather")
    dialog["text"] = "rain 80%, dry rest"
    assert re.match("person/clothing: .*out of reach", dialog.sheet["fault"])
    assert dialog.sheet["edits"]
    dialog["text"] = "=1+1"
    assert ("formula" in dialog.sheet["fault"], dialog.sheet["edits"]) == (True, [])


def test_an_error_elsewhere_does_not_stop_an_edit(send):
    dialog = Dialog(send, "value", STREET.replace("80%, 20%", "oops"), "day")
    dialog["text"] = "bright"
    assert dialog.written == [("set", "Value", "bright")]


def test_a_requirement_is_checked_against_the_model(send):
    dialog = Dialog(send, "requirement", REQUIRED, "weather")
    dialog["name"] = "all"
    assert "another requirement" in dialog.sheet["fault"]
    dialog["name"], dialog["by"] = "Dark", "clothing"
    assert "several classes" in dialog.sheet["fault"]
    dialog["per"], dialog["given"], dialog["also"] = "person", "light=day or light=dusk", "weather=rain"
    assert dialog.written[-2] == ("set", "Given", "(light=day or light=dusk) and weather=rain")
    assert "13.3 % of all" in dialog.sheet["remark"]


def test_a_selected_requirement_opens_filled_in_and_only_what_is_changed_is_written(send):
    outline = REQUIRED + " | Per = person | Given = light=night | Confidence = 99%"
    dialog = Dialog(send, "requirement", outline, "All")
    assert [dialog[key] for key in ("name", "limit", "per", "given")] == ["All", "20", "person", "light=night"]
    assert dialog.written == [("set", "Max failure", "20%")]
    dialog["name"], dialog["limit"], dialog["given"] = "Anyone", "3%", ""
    assert dialog.written == [("rename", "", "Anyone"), ("set", "Max failure", "3%"), ("set", "Given", "")]
    assert {edit["node"] for edit in dialog.sheet["edits"]} == {dialog.ids["All"]}
    assert dialog.sheet["remark"] == "At most 3 % of the instances of person may fail."
    dialog["limit"] = ""
    assert "no limit" in dialog.sheet["fault"]


@pytest.mark.parametrize("name", ["railway.mm", "shuttle.mm"])
def test_every_dialog_opens_on_the_examples_and_accepts_what_is_there(send, name):
    xml, model = (EXAMPLES / name).read_text(encoding="utf-8"), peon.load(EXAMPLES / name)
    for node in {variable.node for variable in model.ontology.variables.values()}:
        assert not send("form", xml=xml, form="distribution", nodes=[node])["fault"]
    for arrow in model.mindmap.connectors:
        sheet = send("form", xml=xml, form="dependency", nodes=[arrow.source, arrow.target])
        assert (sheet["fault"], sheet["edits"][0]["text"]) == ("", arrow.label.strip())


@pytest.mark.parametrize("fields", [{"form": "x"}, {"nodes": []}, {"nodes": [1]}, {"values": []}, {"nodes": ["ID_0"]}])
def test_a_faulty_request_is_refused(send, fields):
    xml = write_map(models.mindmap(STREET)).decode()
    assert send("form", **{"xml": xml, "form": "count", "nodes": ["ID_1"]} | fields)["code"] == "refused"


def test_the_bench_refuses_a_range_that_is_not_saved(send, tmp_path):
    path = models.saved(REQUIRED.replace("80%, 20%", "dry: rest, rain: 20% (19-21%)"), tmp_path / "street.mm")
    xml = path.read_text(encoding="utf-8")
    assert send("tests", xml=xml, map_file=str(path))["names"] == []
    assert "Save it first" in send("tests", xml=xml.replace("19-21%", "5-90%"), map_file=str(path))["message"]


def test_the_bench_gets_the_cases_of_peon_run_and_needs_the_saved_map(send, tmp_path):
    path, file = models.saved(REQUIRED, tmp_path / "street.mm"), tmp_path / "next.csv"
    test = {"xml": path.read_text(encoding="utf-8"), "map_file": str(path), "name": "track"}
    export = test | {"file": str(file), "replace": False, "cases": 64}
    assert "Save it first" in send("next", **export | {"xml": test["xml"].replace('"20%"', '"30%"')})["message"]
    assert "Save it first" in send("tests", **test | {"xml": test["xml"].replace('"20%"', '"30%"')})["message"]
    assert "64 cases" in send("next", **export)["conclusion"]
    assert "needs a map" in send("tests", map_file=str(file))["message"]
    assert send("tests", map_file=str(path))["names"] == ["track"]
    peon.run(path, name="track", next=tmp_path / "same.csv", n=64, result_columns=True)
    assert file.read_bytes() == (tmp_path / "same.csv").read_bytes()
    head, *rows = csv.reader(file.read_text(encoding="utf-8").splitlines())
    file.write_text("\n".join(",".join(row) for row in [head, *([*row[:-1], "false"] for row in rows)]))
    assert "may hold results" in send("next", **export | {"replace": True})["message"]
    assert send("results", **test, data=str(file))["conclusion"].startswith("Fail")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("0.5", "0.5"), ("0,5", "0.5"), ("5", "5"), ("2 %", "2"), ("1e-2", "0.01"), ("1 in 1000", "0.1")],
)
def test_a_limit_is_typed_in_percent(send, typed, meant):
    dialog = Dialog(send, "requirement", STREET, "weather")
    dialog["name"], dialog["limit"] = "All", typed
    assert dialog.sheet["remark"] == f"At most {meant} % of the cases may fail."


@pytest.mark.parametrize(
    ("stated", "shown"),
    [("0.5", "50"), ("1e-4", "0.01"), ("0.5 %", "0.5"), ("1/300", "1/300"), ("0.01234567890123456", "1.23456789012")],
)
def test_a_limit_opens_in_percent_and_is_kept_exactly(send, stated, shown):
    dialog = Dialog(send, "requirement", REQUIRED.replace("= 20%", f"= {stated}"), "All")
    dialog["name"] = "Anyone"
    assert (dialog["limit"], dialog.written[1:]) == (shown, [("set", "Max failure", stated)])


def test_a_typo_in_the_grid_names_its_class(send):
    dialog = Dialog(send, "distribution", STREET, "light")
    dialog["share dusk"] = "1o"
    assert dialog.sheet["fault"].startswith("I can't read “1o” as the share of dusk.")
    dialog["share dusk"] = "5-2"
    assert dialog.sheet["fault"].startswith("The share of dusk: The range")
