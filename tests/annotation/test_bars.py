"""The bars and lines in a node's details, and how they live beside the user's own details."""

import re

import pytest
from lxml import html

from peon.annotation.annotated_map import annotated
from peon.annotation.annotations import annotate
from peon.annotation.bars import TRACK, TRACK_PIXELS
from peon.annotation.tidied_map import tidied
from peon.compiled import Model
from peon.mindmap.details import set_results
from peon.mindmap.editor import MapEditor
from peon.mindmap.markup import Tag
from peon.mindmap.reader import parse_map
from peon.mindmap.writer import write_map
from peon.reports.sources import notes_of
from peon.resources import FREEPLANE_SCRIPTS
from tests import models

SKY = "sky: rain, dry | Marginal Distribution = {}%, rest\ncoat: dark, bright\nsky -> coat: P(dark | rain) = {}%"
OWN = '<richcontent TYPE="DETAILS"><html><head></head><body><p>my <b>own</b></p></body></html></richcontent>'
MAP = '<map><node ID="r" TEXT="r"><node ID="a" TEXT="a">{}<node TEXT="x"/><node TEXT="y"/></node></node></map>'


def details(model, label, history=None):
    node = next(node for node in model.mindmap.root.walk() if label in (node.text, None))
    return html.fromstring(f"<div>{annotate(model, history=history).nodes[node.id].get('details', '')}</div>")


def words(element):
    return " ".join(element.text_content().split())


def bars(block):
    """Each row's words, and the length of its bar as a share of the whole."""
    filled = f"sum(.//td[@bgcolor != '{TRACK}']/@width)"
    return {words(row): row.xpath(filled) / TRACK_PIXELS for row in block.xpath("table/tr")}


def test_a_bar_is_as_long_as_its_share():
    assert bars(details(models.model(SKY.format(20, 70)), "sky")) == {"rain 20.0 %": 0.2, "dry 80.0 %": 0.8}


def test_a_range_is_named_below_the_bars():
    sky = words(details(models.model("sky: fog, snow, dry | Marginal Distribution = 2-5%, 1%, rest"), "sky"))
    assert sky.endswith("%fog may be 2 % to 5 %") and "fog 3.50 %" in sky
    many = models.model("a: b, c, d, e, f | Marginal Distribution = 1-2%, 1-3%, 1-4%, 1-5%, rest")
    assert words(details(many, "a")).endswith("c may be 1 % to 3 %and 2 more ranges")
    assert "may be" not in words(details(models.model(SKY.format(20, 70)), "sky"))


def test_counts_and_selections_have_bars():
    model = models.model("car | COUNT = 0..9\n  size: s, l\ngear | SELECTION = XOR(1..2)\n  hat\n  bag")
    assert bars(details(model, "car")) == {f"{low}–{low + 1} 20.0 %": 0.2 for low in range(0, 10, 2)}
    assert list(bars(details(model, "gear"))) == ["hat 75.0 %", "bag 75.0 %"]


def test_under_an_assumption_the_bars_follow_it():
    editor = MapEditor(write_map(models.mindmap(SKY.format(20, 70))))
    editor.set_attribute(editor.mindmap.root.children[0].children[0].id, "PEON assume", "yes")
    model = Model(parse_map(editor.to_bytes()))
    assert bars(details(model, "coat")) == {"dark 70.0 % (50.0 %)": 0.7, "bright 30.0 % (50.0 %)": 0.3}
    assert "Assuming sky = rain (20.0 % of cases)" in words(details(model, None))


def test_what_moved_shows_old_and_new():
    history = annotate(models.model(SKY.format(20, 70))).history
    shares, arrow = models.model(SKY.format(40, 70)), models.model(SKY.format(20, 90))
    assert list(bars(details(shares, "sky", history))) == ["rain 20.0 → 40.0 %", "dry 80.0 → 60.0 %"]
    assert "Last edit: sky = rain: 20.0 % → 40.0 %" in words(details(shares, None, history))
    assert "dark 70.0 % → 90.0 % when sky = rain" in words(details(arrow, "coat", history))


def test_an_error_on_a_folded_class_shows_on_its_classification_and_the_root():
    outline = "sky\n  rain | Weight = lots\n  dry | Weight = 1"
    model = Model(parse_map(tidied(write_map(models.mindmap(outline)))))
    assert not bars(details(model, "sky"))
    assert words(details(model, "sky")).startswith("rain: ") and "lots" in words(details(model, "sky"))
    assert "See rain" in words(details(model, None))


def test_of_many_classes_the_most_frequent_have_bars_and_a_large_model_has_none():
    classes = ", ".join(f"c{number}" for number in range(20))
    block = details(models.model(f"a: {classes} | Marginal Distribution = {list(range(1, 21))}"), "a")
    assert [row.split()[0] for row in bars(block)] == [f"c{number}" for number in range(9, 20)]
    assert "and 9 more" in words(block)
    large = models.model("\n".join(f"v{number}: a, b, c, d" for number in range(251)))
    assert not any("details" in results for results in annotate(large).nodes.values())


def test_a_name_stays_text():
    assert "<b>&lt; 50.0 %" in bars(details(models.model("a: <b>&lt;, y"), "a"))


def test_the_add_on_knows_each_colour():
    source = (FREEPLANE_SCRIPTS.parent / "daemon/peon/annotation/bars.py").read_text("utf-8")
    theme = (FREEPLANE_SCRIPTS / "src/Theme.groovy").read_text("utf-8")
    assert set(re.findall(r"#\w{6}", source)) == set(re.findall(r"#\w{6}", theme))


@pytest.mark.parametrize("own", ["", OWN])
def test_the_users_details_stay_and_are_all_that_a_report_quotes(own):
    xml = MAP.format(own)
    model = Model(parse_map(xml))
    once = annotated(xml, model)
    assert once.count(b"data-peon") == 1 and annotated(once, model) == once
    assert notes_of(parse_map(once).root.children[0]) == (["my own"] if own else [])
    editor = MapEditor(once)
    editor.set_result_details("a", None)
    assert re.findall('<richcontent TYPE="DETAILS">.*?</richcontent>', editor.to_bytes().decode()) == [own] * bool(own)


def test_what_the_user_types_among_the_bars_is_kept():
    model = Model(parse_map(MAP.format("")))
    typed = annotated(MAP.format(""), model).replace(b"</div>", b"<p>ask Ann</p></div>")
    for data in (typed, annotated(typed, model)):
        assert notes_of(parse_map(data).root.children[0]) == ["ask Ann"]


@pytest.mark.parametrize("own", [OWN.replace("my", "=1"), '<richcontent TYPE="DETAILS"><text>a</text></richcontent>'])
def test_details_that_cannot_hold_html_are_left_alone(own):
    assert own.encode() in annotated(MAP.format(own), Model(parse_map(MAP.format(own))))


def test_the_checksums_are_those_of_the_add_on():
    node = Tag("node", "<node/>")
    set_results(node, "<table><tr><td>fog &amp; ö</td><td>3 %</td></tr></table>")
    assert 'data-peon="4jqj2qjiqk4i"' in node.inner()  # as in tests/groovy/DetailsTest.groovy
