import re

import numpy as np
import pytest
from lxml import etree

from peon.annotation.annotated_map import annotated, write_annotated
from peon.annotation.annotations import annotate
from peon.annotation.tables import heat_map, shade
from peon.compiled import Model
from peon.errors import InputError
from peon.mindmap.reader import parse_map, read_map
from peon.resources import EXAMPLES, SHARED


def classification(name, marginal, extra=""):
    classes = "".join(f'<node ID="{name}{k}" TEXT="{name}{k}"/>' for k in range(2))
    attribute = f'<attribute NAME="Marginal Distribution" VALUE="{marginal}"/>'
    return f'<node ID="{name}" TEXT="{name}">{extra}{attribute}{classes}</node>'


def text_of(*nodes):
    return f'<map version="freeplane 1.7.0"><node ID="r" TEXT="model">{"".join(nodes)}</node></map>'


def chain(marginal="1, 3", extra=""):
    arrow = '<arrowlink DESTINATION="b" MIDDLE_LABEL="linear"/>'
    return text_of(
        classification("a", marginal, arrow + extra), classification("b", "1, 1"), classification("c", "1e-9, 1")
    )


def results(text):
    return annotate(Model(parse_map(text)))


def rewritten(text):
    return annotated(text, Model(parse_map(text))).decode()


def probabilities(found):
    shown = {node: entry["attributes"].get("PEON probability") for node, entry in found.nodes.items()}
    return {node: text for node, text in shown.items() if text}


def cells(html):
    rows = etree.fromstring(f"<body>{html}</body>").iter("tr")
    return [[" ".join("".join(cell.itertext()).split()) for cell in row] for row in rows]


def test_probabilities_and_heat_map():
    found = results(chain())
    assert probabilities(found) == {
        **{"a0": "25.0 %", "a1": "75.0 %", "b0": "50.0 %", "b1": "50.0 %"},
        **{"c0": "0.0000001 %", "c1": probabilities(found)["c1"]},
    }
    assert cells(found.nodes["b"]["note"]) == [
        ["a", "b0", "b1", "row occurs"],
        ["a0", "100 %", "0 %", "25.0 %"],
        ["a1", "33.3 %", "66.7 %", "75.0 %"],
    ]
    assert (found.status, found.problems, found.nodes["r"]["attributes"]) == (
        "compiled",
        [],
        {"PEON model": "yes"},
    )
    assert not found.nodes["a"]["attributes"] and "note" not in found.nodes["a"]


def test_root_shows_the_cases_of_seed_0():
    columns = Model(parse_map(chain())).sample(5, seed=0).columns()
    assert cells(results(chain()).nodes["r"]["note"])[1:] == [[name, *columns[name]] for name in "abc"]


def test_error_spoils_only_what_depends_on_it():
    found = results(chain("weibul(1, 2)"))
    assert set(probabilities(found)) == {"c0", "c1"}
    assert (found.problems, found.status) == (["a"], "1 problem (1 error)")
    assert found.nodes["a"]["icon"] == "error" and "weibull" in found.nodes["a"]["attributes"]["PEON error"]
    assert "b" not in found.nodes and not cells(found.nodes["r"]["note"])


@pytest.mark.parametrize(
    ("marginal", "shown"), [("1, 3", "25.0 %"), ("1, 1", "differs between copies"), ("1, 2, 3", None)]
)
def test_clone_shows_only_what_holds_for_its_twin(marginal, shown):
    twin = classification("b", marginal).replace('TEXT="b0"', 'CONTENT_ID="a0"')
    found = probabilities(results(text_of(classification("a", "1, 3"), twin)))
    assert (found.get("a0"), found.get("b0"), found["a1"]) == (shown, shown, "75.0 %")


def test_results_come_and_go_and_the_users_own_stay():
    own = (
        '<icon BUILTIN="button_cancel"/><attribute NAME="owner" VALUE="me"/>'
        '<richcontent TYPE="NOTE"><html><body><p>a&nbsp;note</p></body></html></richcontent>'
    )
    good = rewritten(chain(extra=own))
    assert rewritten(good) == good and "33.3" in good
    broken = rewritten(good.replace('"1, 3"', '"oops"'))
    assert rewritten(broken) == broken
    assert broken.count("button_cancel") == 2 and "PEON error" in broken
    assert "33.3" not in broken and "25.0" not in broken
    mended = rewritten(broken.replace('"oops"', '"1, 3"'))
    assert mended.count("button_cancel") == 1 and "PEON error" not in mended
    assert "<body><p>a&nbsp;note</p></body>" in mended and '<attribute NAME="owner" VALUE="me"/>' in mended
    assert Model(parse_map(mended)).digest == Model(parse_map(chain())).digest


def test_names_stay_text():
    text = chain().replace('TEXT="a0"', 'TEXT="&lt;script&gt;"').replace('TEXT="a"', 'TEXT="\'=1+1"')
    assert [row[0] for row in cells(results(text).nodes["b"]["note"])] == ["=1+1", "<script>", "a1"]
    assert "<script" not in rewritten(text)


def test_a_save_during_the_compile_is_not_overwritten(tmp_path, monkeypatch):
    path = tmp_path / "map.mm"
    path.write_text(chain())
    monkeypatch.setattr("peon.annotation.annotated_map.Model", lambda tree: path.write_text("newer") and Model(tree))
    with pytest.raises(InputError, match="changed while"):
        write_annotated(path, path)
    assert path.read_text() == "newer"


def test_sample_values_show_their_unit():
    model = Model(read_map(SHARED / "template.mm"))
    rows = cells(annotate(model).nodes[model.mindmap.root.id]["note"])
    assert [row[0] for row in rows] == ["case", "light", "traffic", "speed (km/h)"]


@pytest.mark.parametrize("path", [SHARED / "template.mm", EXAMPLES / "weather.mm"], ids=lambda path: path.stem)
def test_shipped_maps_are_models_without_problems(path, tmp_path):
    model = write_annotated(path, tmp_path / "out.mm")
    assert not model.diagnostics
    assert [row.name for row in model.mindmap.root.attributes] == ["PEON model"]
    leaves = [node for node in read_map(tmp_path / "out.mm").root.walk() if not node.children]
    assert all(node.text.startswith("#") or node.attributes[-1].name == "PEON probability" for node in leaves)
    layouts = (re.findall("<attribute_layout.*", file.read_text("ascii")) for file in (path, tmp_path / "out.mm"))
    assert next(layouts) == next(layouts), "the columns were too narrow for the results"


def test_large_table_is_cut_and_says_so():
    weights, names = np.arange(100.0), [f"k{k}" for k in range(100)]
    html = heat_map("t", names[:20], [("s", names)], np.full((100, 20), 0.05), weights)
    header, first, *rest = cells(html)
    assert (header[-2], first[0], first[-2], len(rest)) == ("8 others", "k60", "40.0 %", 39)
    assert "40 most frequent of 99 rows, and cover 64.2 %" in html and "1 combination that cannot occur" in html


def test_numbers_are_legible_on_every_shade():
    def luminance(color):
        channels = np.array(list(bytes.fromhex(color[1:]))) / 255
        return np.where(channels < 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4) @ [
            0.2126,
            0.7152,
            0.0722,
        ]

    for probability in np.linspace(0, 1, 101):
        dark, light = sorted(map(luminance, shade(probability)))
        assert (light + 0.05) / (dark + 0.05) >= 4.5, probability
    assert shade(1e-12)[0] != shade(0)[0]
