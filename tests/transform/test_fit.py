"""Fitting: known parameters come back, and the written map compiles and keeps the rest."""

import json
import math
from pathlib import Path

import numpy as np
import polars as pl
import pytest
from scipy import stats

import peon
from peon.cli.main import main
from peon.mindmap.reader import parse_map
from peon.mindmap.writer import write_map
from peon.resources import EXAMPLES
from peon.transform.fitted_map import fit_map
from tests import models

NEW_YORK = Path(__file__).parent.parent / "cases" / "new_york.mm"
WEATHER = EXAMPLES / "new_york_weather.csv"
PAIR = "a: p, q\nb: x, y\n"
TRIPLE = "a: p, q\nb: u, v\nc: x, y\n"


def fitted(outline, data, **options):
    found, content = fit_map(write_map(models.mindmap(outline)), data, **options)
    return found, peon.Model(parse_map(content)).check()


def counted(outline, names, rows):
    data = pl.DataFrame([[*labels, n] for labels, n in rows.items()], schema=[*names, "n"], orient="row")
    return fitted(outline, data, count="n")


def drawn(outline, n, seed=0):
    return models.model(outline).sample(n, seed=seed).frame()


def codes(found):
    return [remark.code for remark in found.remarks]


def labels(model):
    return [connector.label for connector in model.mindmap.connectors]


def share_of_the_gain(unit):
    frame = pl.read_csv(WEATHER, null_values="NA", infer_schema_length=None)
    frame = frame.drop_nulls().filter(pl.col("wind") < 80)
    day = frame.select((pl.col("hour").diff() < 0).fill_null(False).cum_sum().over("airport"))["hour"].to_numpy()
    held_out = {"day": day, "week": day // 7, "row": np.arange(len(frame))}[unit] % 2 == 1
    model = peon.Model(parse_map(fit_map(NEW_YORK.read_bytes(), frame.filter(~held_out))[1]))
    index = {}
    for name, variable in model.ontology.variables.items():
        if variable.scale:
            index[name] = np.digitize(frame[name], [value[0].low for value in variable.scale.values[1:]])
        else:
            index[name] = np.array([variable.classes.index(label) for label in frame[name]])

    def by_counting(names):
        table = np.full([len(model.variables[name].classes) for name in names], 0.5)
        np.add.at(table, tuple(index[name][~held_out] for name in names), 1)
        return table

    def score(table, names):
        table = table / table.sum(axis=-1, keepdims=True)
        return np.log(table[tuple(index[name][held_out] for name in names)]).mean()

    ours = full = 0
    for name, variable in model.variables.items():
        family, alone = [*variable.parents, name], score(by_counting([name]), [name])
        ours += score(model.query(*family).probabilities, family) - alone
        full += score(by_counting(family), family) - alone
    return ours / full


@pytest.mark.parametrize(("unit", "least"), [("day", 0.88), ("week", 0.88), ("row", 0.83)])
def test_new_york_gains_most_of_what_full_tables_do(unit, least):
    share = share_of_the_gain(unit)
    assert share >= least
    docs = (Path(__file__).parents[2] / "docs" / "guides" / "fit.md").read_text(encoding="utf-8")
    assert f"| every second {unit} | {100 * share:.0f} % |" in docs


def test_a_rule_that_the_data_keeps_with_nothing_to_spare_still_holds():
    outline = "a: p, q, r\nb: x, y\na -> b: {p} => {x}; {q} => {x}; {r} => {y}"
    assert counted(outline, "ab", {"px": 1000, "qx": 1000, "ry": 1001})[1].diagnostics == ()


def test_clones_share_one_fit():
    content = """<map><node TEXT="m" ID="r">
        <node TEXT="left" ID="l"><node TEXT="car" ID="c">
          <node TEXT="a" ID="a"><arrowlink DESTINATION="b" MIDDLE_LABEL="linear"/>
            <node TEXT="p" ID="p"/><node TEXT="q" ID="q"/></node>
          <node TEXT="b" ID="b"><node TEXT="x" ID="x"/><node TEXT="y" ID="y"/></node></node></node>
        <node TEXT="right" ID="t"><node ID="c2" TREE_ID="c">
          <node ID="a2" TREE_ID="a"><node ID="p2" TREE_ID="p"/><node ID="q2" TREE_ID="q"/></node>
          <node ID="b2" TREE_ID="b"><node ID="x2" TREE_ID="x"/><node ID="y2" TREE_ID="y"/></node></node></node>
        </node></map>"""
    data = pl.DataFrame({"right/car/a": list("ppqq"), "right/car/b": list("xyxy"), "n": [400, 100, 200, 300]})
    model = peon.Model(parse_map(fit_map(content, data, count="n")[1]))
    joint = model.query("left/car/a", "left/car/b").probabilities
    assert joint.ravel() == pytest.approx([0.4, 0.1, 0.2, 0.3], abs=1e-3)


def test_the_example_is_this_fit_and_a_refit_changes_nothing():
    example = (EXAMPLES / "new_york.mm").read_bytes()
    found, _ = fit_map(NEW_YORK.read_bytes(), WEATHER)
    assert found.digest == peon.load(EXAMPLES / "new_york.mm").digest
    assert ("humidity", "wind") in [remark.variables for remark in found.remarks if remark.code == "unexplained"]
    assert "1048" in found.problems[0]
    assert fit_map(example, WEATHER)[1] == example


def test_known_parameters_lie_within_their_intervals():
    outline = """
        a: p, q, r{}
        b: u, v, w
        c: x, y, z
        a -> b: linear{}
        a -> c: [0, 2, 1]{}
        b -> c: -linear{}
    """
    wanted = [0.5, 0.3, 0.45]
    truth = outline.format(" | Marginal Distribution = [1, 3, 6]", *(f", correlation={r}" for r in wanted))
    data, shares, strengths = drawn(truth, 30_000), [], []
    for part in data.iter_slices(1000):
        found, _ = fitted(outline.format("", "", "", ""), part)
        shares += [s.low <= p <= s.high for s, p in zip(found.marginals[0].classes, [0.1, 0.3, 0.6], strict=True)]
        strengths += [arrow.low <= r <= arrow.high for arrow, r in zip(found.arrows, wanted, strict=True)]
        assert all(arrow.high - arrow.low < 0.13 for arrow in found.arrows)
        assert not found.remarks
    assert min(np.mean(shares), np.mean(strengths)) >= 0.9


def test_a_cost_gets_the_log_odds_ratio_with_woolfs_interval():
    found, model = counted(PAIR + "a -> b: cost: abs(x - y)", "ab", {"px": 300, "py": 100, "qx": 200, "qy": 400})
    [arrow] = found.arrows
    assert arrow.estimate == pytest.approx(math.log(6) / 2, abs=2e-3)
    assert arrow.high - arrow.low == pytest.approx(1.96 * math.sqrt(1 / 300 + 1 / 100 + 1 / 200 + 1 / 400), rel=2e-3)
    assert model.query("a", "b").probabilities.ravel() == pytest.approx([0.3, 0.1, 0.2, 0.4], abs=1e-3)


def test_nothing_unseen_becomes_impossible_unless_it_was_written_so():
    outline = "a: p, q, r, s | Marginal Distribution = [1, 1, 1, 0]\nb: x, y\na -> b: linear"
    found, model = counted(outline, "ab", {"px": 50, "qy": 50})
    unseen = found.marginals[0].classes[2]
    assert 0 < unseen.estimate < unseen.high == pytest.approx(1 - 0.025 ** (1 / 100))
    assert model.variables["a"].probabilities[3] == 0
    assert model.query("a", "b").probabilities[:2].min() > 1e-4
    assert "never-seen" in codes(found)


def test_weights_leaves_and_the_users_own_things_stay_in_their_form():
    outline = """
        a | Source = survey
          p | Weight = 1
          q | weight = 1
        b: x, y, Marginal Distribution = uniform
        c: u, v | Marginal Distribution = [1, 9]
        a -> b: DEPENDENCIES -linear; Noise = 0,4
    """
    found, model = counted(outline, "ab", {"px": 10, "py": 20, "qx": 50, "qy": 20})
    a, b, c = model.mindmap.root.children
    assert [(row.name, row.text) for node in a.walk() for row in node.attributes] == [
        ("Source", "survey"),
        ("Weight", "30"),
        ("weight", "70"),
    ]
    assert (b.children[2].text, c.attributes[0].text) == ("Marginal Distribution = [60, 40]", "[1, 9]")
    assert labels(model)[0].startswith("DEPENDENCIES -linear, correlation=0.35")
    assert codes(found) == ["kept"]


def wind(family, top="inf)"):
    values = ["[0, 2]", "[2, 4]", "[4, 7]", "[7, 11]", f"[11, {top}"]
    return f"wind | Marginal Distribution = {family}\n" + "\n".join(
        f"  c{at} | Value = {value}" for at, value in enumerate(values)
    )


def test_a_family_keeps_its_name():
    speeds = stats.weibull_min(2, scale=6).rvs(20_000, random_state=1)
    _, model = fitted(wind("weibull(1, 3)"), pl.DataFrame({"wind": speeds}))
    assert model.ontology.variables["wind"].scale.family.parameters == pytest.approx((2, 6), rel=0.02)


@pytest.mark.parametrize(("top", "code"), [("inf)", "poor-family"), ("30]", "family-replaced")])
def test_a_family_that_does_not_suit(top, code):
    found, _ = fitted(wind("weibull(2, 6)", top), pl.DataFrame({"wind": [1, 12] * 200 + [3, 5, 8]}))
    assert codes(found) == [code]


def test_counts_selections_and_template_copies():
    outline = """
        season: dry, wet
        street | COUNT = [0, 3]{}
          surface: tar, sand
        signs | SELECTION = XOR(2){}
          stop
          give_way
          limit
        look
          colour: red, green, blue{}
        car
        bus
        car -> look: PROPERTIES
        bus -> look: PROPERTIES
        season -> colour: linear{}
        season -> surface: linear{}
    """
    marginals = (f" | Marginal Distribution = {text}" for text in ("[1, 2, 3, 4]", "[9, 7, 4]", "[1, 2, 7]"))
    truth = outline.format(*marginals, ", correlation=0.4", ", correlation=-0.6")
    found, model = fitted(outline.format(*[""] * 5), drawn(truth, 8000))
    for path, variable in models.model(truth).variables.items():
        assert model.variables[path].probabilities == pytest.approx(variable.probabilities, abs=0.02)
    assert sorted(arrow.estimate for arrow in found.arrows) == pytest.approx([-0.6, 0.4], abs=0.02)
    assert max(marginal.cases for marginal in found.marginals) == pytest.approx(8000)
    assert not found.remarks


def test_a_rule_stays_beside_a_fitted_score_and_its_breaches_are_counted():
    outline = "a: p, q, r\nb: x, y, z\na -> b: {{p}} => not {{z}}\na -> b: linear{}"
    data = drawn(outline.format(", beta=0.3"), 10_000).select(pl.col("a", "b").cast(str))
    found, model = fitted(outline.format(""), pl.concat([data, pl.DataFrame({"a": ["p"] * 7, "b": ["z"] * 7})]))
    truth = models.model(outline.format(", beta=0.3")).query("a", "b").probabilities
    assert model.query("a", "b").probabilities == pytest.approx(truth, abs=0.012)
    assert "{p} => not {z}" in labels(model)
    assert codes(found) == ["broken-rule"]
    assert found.remarks[0].message.startswith("7 of 10,007")


def test_correlations_that_the_network_cannot_reach():
    rows = {"pux": 450, "puy": 10, "qvy": 450, "qvx": 10, "pvx": 20, "pvy": 20, "qux": 20, "quy": 20}
    found, model = counted(TRIPLE + "a -> c: linear\nb -> c: linear", "abc", rows)
    assert [arrow.seen for arrow in found.arrows] == pytest.approx([0.88, 0.88], abs=0.001)
    assert model.query("c", given=["a=p", "b=u"]).probabilities[0] == pytest.approx(450 / 460, abs=0.003)
    assert [remark.variables for remark in found.remarks if remark.code == "unexplained"] == [("a", "b")]


@pytest.mark.parametrize(("other", "strengths"), [("linear, noise=0.9", [0.4]), ("linear", [])])
def test_a_source_that_the_data_lacks(other, strengths):
    rows = {"px": 350, "py": 150, "qx": 150, "qy": 350}
    found, model = counted(TRIPLE + f"a -> c: linear\nb -> c: {other}", "ac", rows)
    assert [arrow.estimate for arrow in found.arrows] == pytest.approx(strengths, abs=0.001)
    assert labels(model)[1] == other


def test_a_marginal_that_would_break_a_kept_arrow_is_taken_back():
    found, model = counted(TRIPLE + "a -> c: linear, correlation=0.9", "ab", {"pu": 90, "qv": 10})
    assert [model.variables[name].probabilities[0] for name in "ab"] == pytest.approx([0.5, 0.9])
    assert any("would not compile" in remark.message for remark in found.remarks)


def test_missing_cells_cost_only_their_own_variable():
    data = pl.DataFrame({"a": ["p", "p", "p", "q"] * 10, "b": ["x", None, "y", "y"] * 10})
    found, _ = fitted(PAIR + "a -> b: linear", data)
    assert [marginal.cases for marginal in found.marginals] == pytest.approx([40, 30])


def test_a_conditional_table_is_fitted_itself():
    _, model = counted(PAIR + "a -> b: table [[1, 1], [0, 1]]", "ab", {"px": 10, "py": 30, "qy": 60})
    assert model.query("a", "b").probabilities.ravel() == pytest.approx([0.1, 0.3, 0, 0.6])


def test_the_command_writes_a_copy_with_fresh_results_and_nothing_else(tmp_path, capsys):
    path, data, out = models.saved(PAIR + "a -> b: DEPENDENCIES", tmp_path / "m.mm"), tmp_path / "d.csv", tmp_path / "o"
    peon.write_annotated(path, path)
    data.write_text("a,b\np,x\np,x\np,y\nq,y\n")
    before = path.read_bytes(), data.read_bytes()
    assert [main(["fit", str(path), str(data), "-o", str(lost)]) for lost in (path, data)] == [2, 2]
    assert (path.read_bytes(), data.read_bytes()) == before
    assert main(["fit", str(path), str(data), "-o", str(out), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["digest"] == peon.load(out).digest
    assert 'VALUE="75.0 %"' in out.read_text(encoding="utf-8")
    assert "95 % interval" in out.read_text(encoding="utf-8")


@pytest.mark.parametrize(("data", "cause"), [({"other": ["p"]}, "column"), ({"a": ["zebra"]}, "zebra")])
def test_data_without_a_usable_label_is_refused(data, cause):
    with pytest.raises(peon.InputError, match=cause):
        fitted(PAIR, pl.DataFrame(data))
