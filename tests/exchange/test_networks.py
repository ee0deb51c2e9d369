"""Exported networks, as pyAgrum and pgmpy read them."""

import json
from pathlib import Path

import numpy as np
import pyagrum
import pytest

import peon
from peon.cli.main import main
from peon.exchange.names import distinct, identifier
from peon.sampling.layout import columns_of
from tests.models import model, saved
from tests.tools import TOP

ODD = ["very cold", "very_cold", "Very Cold", "böig", "<5", ">5", "track[0]", "<script>", "=1+1", 'a"b,c', "# x"]
ODD += ["(# x)", "COUNT = 3", "table", "stable1", "雨", "雪", "🌧", "$x", "a & b", "it's", "km/h", "x", "3"]
READERS = [("pyagrum", "bifxml"), ("pyagrum", "bif"), ("pgmpy", "bifxml"), ("pgmpy", "bif"), ("pgmpy", "xdsl")]


@pytest.fixture(params=READERS, ids="-".join)
def outside(request, tmp_path):
    """Exports a model, and gives a function that asks the other tool in our names."""
    tool, ending = request.param

    def export(source):
        file, *tables = peon.export(source, tmp_path / f"out.{ending}").files
        table = json.loads(Path(tables[0]).read_bytes())["variables"] if tables else {}
        nodes = {entry["name"]: written for written, entry in table.items()}
        posterior = _pyagrum(file) if tool == "pyagrum" else _pgmpy(file, ending)

        def ask(name, given):
            def state(name, label):
                return {v: k for k, v in table[nodes[name]]["classes"].items()}[label] if table else label

            found = posterior(nodes.get(name, name), {nodes.get(k, k): state(k, v) for k, v in given.items()})
            return {table[nodes[name]]["classes"][k] if table else k: p for k, p in found.items()}

        return ask

    return export


def _pyagrum(file):
    network = pyagrum.loadBN(file)

    def posterior(node, evidence):
        indexes = {name: network.variable(name).labels().index(state) for name, state in evidence.items()}
        found = pyagrum.getPosterior(network, target=node, evs=indexes)
        return dict(zip(network.variable(node).labels(), found.tolist(), strict=True))

    return posterior


def _pgmpy(file, ending):
    from pgmpy import inference, readwrite

    reader = {"bifxml": readwrite.XMLBIFReader, "bif": readwrite.BIFReader, "xdsl": readwrite.XDSLReader}[ending]
    engine = inference.VariableElimination(reader(file).get_model())

    def posterior(node, evidence):
        found = engine.query([node], evidence, show_progress=False)
        return dict(zip(found.state_names[node], found.values, strict=True))

    return posterior


def _agree(source, ask, given, theirs=None):
    """On every instance that `peon query` can name by itself."""
    for column in columns_of(source.ontology):
        variable = column.variable
        if column.name in given or (variable.scopes and not column.numbers):
            continue
        ours = source.query(column.name, given=given)
        expected = dict(zip(ours.classes[0], ours.probabilities, strict=True))
        if variable.kind != "subset":
            found = ask(column.name, theirs or given)
            assert {"(absent)": 0} | found == pytest.approx({"(absent)": 0} | expected, abs=1e-6), column.name
            continue
        for child in variable.classes:
            if (name := f"{column.name}:has {child}") not in (theirs or ()):
                assert ask(name, theirs or given)["yes"] == pytest.approx(expected[child], abs=1e-6)


@pytest.fixture(scope="module")
def railway():
    return peon.load(TOP / "shared/examples/railway.mm")


def test_railway_posteriors(railway, outside):
    ask = outside(railway)
    given = {
        "weather/rainfall": "snow",
        "track/track_part[4]/curvature": "very curved",
        "track/track_part[6]/length": "(absent)",
    }
    _agree(railway, ask, given)
    state = ask("signals/main_signal/state", {"signals:has main_signal": "yes"})
    assert list(state.values()) == pytest.approx([*railway.query("main_signal/state").probabilities, 0], abs=1e-6)


NESTED = """
    area: town, land | Marginal Distribution = [1, 3]
    road | COUNT = 0..2
      lane | COUNT = 1..2
        width: narrow, wide
        wear: a, b, c
      user | SELECTION = XOR
        car
          speed: slow, fast
        walker | COUNT = 0..1
          age: young, old
      signs | SELECTION = XOR(0..2)
        stop
          state: clean, dirty
        yield
        limit
    wheel: round, flat | COUNT = 2
    area -> road: linear, noise=0.5
    road -> width: linear, noise=0.4
    area -> user: linear, noise=0.6
    width -> wear: linear, noise=0.3
"""


def test_nested_counts_choices_and_subsets(outside):
    source = model(NESTED)
    ask = outside(source)
    for given in ({}, {"road[0]/lane[1]/wear": "c", "road[1]/user/car/speed": "(absent)"}):
        _agree(source, ask, given)
    _agree(source, ask, {"road[1]/signs": "limit"}, {"road[1]/signs:has limit": "yes"})


def test_pyagrum_refuses_the_xdsl_that_it_would_misread(tmp_path):
    peon.export(model("a: x, y"), tmp_path / "out.xdsl")
    with pytest.raises(pyagrum.GumException, match="extensions"):
        pyagrum.loadBN(str(tmp_path / "out.xdsl"))


def test_a_large_subset_is_not_enumerated(tmp_path):
    source = model(f"things: {', '.join(f't{at}' for at in range(40))} | SELECTION = XOR(20)")
    ask = _pyagrum(peon.export(source, tmp_path / "out.bifxml").files[0])
    assert ask("things:has t39", {"things:has t3": "yes"})["yes"] == pytest.approx(19 / 39)
    assert (tmp_path / "out.bifxml").stat().st_size < 300_000


def _odd_network(path):
    """A chain in which every name is a variable, and a state of the first two."""
    from lxml.builder import E
    from lxml.etree import tostring

    random, parts = np.random.default_rng(1), []
    states = [ODD if at < 2 else ["no", "yes"] for at in range(len(ODD))]
    for at, name in enumerate(ODD):
        parents = list(range(at))[-2:][::-1]
        rows = random.dirichlet(np.ones(len(states[at])), int(np.prod([len(states[one]) for one in parents])))
        table = E.TABLE(" ".join(map(str, rows.ravel())))
        parts.insert(at, E.VARIABLE(E.NAME(name), *map(E.OUTCOME, states[at])))
        parts.append(E.DEFINITION(E.FOR(name), *(E.GIVEN(ODD[one]) for one in parents), table))
    path.write_bytes(tostring(E.BIF(E.NETWORK(E.NAME("variable <odd>"), *parts)), encoding="utf-8"))
    return path


def test_odd_names_stay_distinct_and_come_back(tmp_path, outside):
    theirs = _pgmpy(str(_odd_network(tmp_path / "odd.bifxml")), "bifxml")
    peon.import_map(tmp_path / "odd.bifxml", tmp_path / "odd.mm")
    ask = outside(peon.load(tmp_path / "odd.mm"))
    for name in ODD[1:]:
        assert ask(name, {ODD[0]: "# x"}) == pytest.approx(theirs(name, {ODD[0]: "# x"}), abs=1e-6)


def test_a_network_from_pyagrum_survives(tmp_path):
    pyagrum.initRandom(1)
    pyagrum.saveBN(pyagrum.fastBN("a{x|y}->c[1,3]<-b[0.5,1.5,3.5];c->d[4]<-a;b->d;e"), str(tmp_path / "in.bifxml"))
    assert main(["import", str(tmp_path / "in.bifxml"), "-o", str(tmp_path / "map.mm")]) == 0
    assert main(["export", str(tmp_path / "map.mm"), "-o", str(tmp_path / "out.bifxml")]) == 0
    before, after = (pyagrum.loadBN(str(tmp_path / name)) for name in ("in.bifxml", "out.bifxml"))
    assert before.names() == after.names()
    for name in before.names():
        assert before.variable(name).labels() == after.variable(name).labels()
        assert after.cpt(name).toarray().sum(axis=-1) == pytest.approx(1, abs=1e-14)
        table = after.cpt(name).reorganize(list(before.cpt(name).names))
        assert table.toarray() == pytest.approx(before.cpt(name).toarray(), abs=2e-6)


def test_the_railway_comes_back_at_full_precision(railway, tmp_path):
    peon.export(railway, tmp_path / "out.bifxml")
    assert peon.import_map(tmp_path / "out.bifxml", tmp_path / "back.mm").notes == ()
    back = peon.load(tmp_path / "back.mm")
    assert "weather" in [node.text for node in back.mindmap.root.children]
    for name in ("weather/season", "track/track_part[5]/curvature"):
        ours, again = (one.query(name, given="rainfall=snow").probabilities for one in (railway, back))
        assert again == pytest.approx(ours, abs=1e-13)


def test_names_that_need_no_change_keep_their_claim():
    assert distinct(["a b", "a_b", "a_b_2", "<5", ">5"], identifier) == ["a_b_3", "a_b", "a_b_2", "lt_5", "gt_5"]


def _network(table="0.5 0.5", head="", name="a", extra=""):
    return (
        f"{head}<BIF><NETWORK><VARIABLE><NAME>{name}</NAME><OUTCOME>x</OUTCOME><OUTCOME>y</OUTCOME></VARIABLE>"
        f"<DEFINITION><FOR>a</FOR>{extra}<TABLE>{table}</TABLE></DEFINITION></NETWORK></BIF>"
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (_network(head='<!DOCTYPE BIF [<!ENTITY e "a">]>', name="&e;"), "don't expand"),
        (_network(head='<!DOCTYPE BIF [<!ENTITY e SYSTEM "a.txt">]>', name="&e;"), "don't expand"),
        (_network(head='<!DOCTYPE BIF SYSTEM "a.dtd">', name="&e;"), "don't expand"),
        (_network("0.5"), "need 2"),
        (_network("0.5 0.9"), "row 1"),
        (_network("1.5 -0.5"), "row 1"),
        (_network("nan 1"), "row 1"),
        (_network("0,5 0,5"), "like 0.25"),
        (_network(extra="<GIVEN>b</GIVEN>"), "not declared"),
        (_network(extra="<GIVEN>a</GIVEN>"), "twice"),
        ("<map/>", "not XMLBIF"),
        ("", "as XML"),
    ],
)
def test_bad_files_are_refused(tmp_path, content, message):
    (tmp_path / "a.txt").write_text("a")
    (tmp_path / "a.dtd").write_text('<!ENTITY e "a">')
    (tmp_path / "in.xml").write_text(content)
    with pytest.raises(peon.InputError, match=message):
        peon.import_map(tmp_path / "in.xml", tmp_path / "out.mm")
    assert not (tmp_path / "out.mm").exists()


def test_rounded_rows_are_scaled_and_no_map_is_replaced(tmp_path):
    (tmp_path / "in.xml").write_text(_network("0.33 0.66", head="<!DOCTYPE BIF [<!ELEMENT BIF (NETWORK)*>]>"))
    assert "scaled" in str(peon.import_map(tmp_path / "in.xml", tmp_path / "out.mm"))
    assert peon.load(tmp_path / "out.mm").query("a").probabilities == pytest.approx([1 / 3, 2 / 3])
    with pytest.raises(peon.InputError, match="exists"):
        peon.import_map(tmp_path / "in.xml", tmp_path / "out.mm")


@pytest.mark.parametrize("call", [["a.mm"], ["a.bif", "--given", "a=x"], ["a.bif", "--scenario", "s.xosc"]])
def test_wrong_calls_write_nothing(tmp_path, monkeypatch, call):
    monkeypatch.chdir(tmp_path)
    assert main(["export", str(saved("a: x, y", tmp_path / "map.mm")), "-o", *call]) == 2
    assert [file.name for file in tmp_path.iterdir()] == ["map.mm"]
