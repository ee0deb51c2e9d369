"""Networks in BIF, NET and XDSL, as pyAgrum and pgmpy write them and as people do."""

import gzip
import itertools

import numpy as np
import pyagrum
import pytest

import peon
from peon import limits

SIZES = {"a": 2, "b": 3, "c": 4, "d": 3, "e": 2}
PARENTS = {"a": "", "b": "", "c": "ba", "d": "cab", "e": "bd"}


def imported(folder, name, content=None):
    if content is not None:
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    done = peon.import_map(folder / name, folder / "in.mm")
    return peon.load(folder / "in.mm"), " ".join(done.notes)


def _written_by_pyagrum(path, seed):
    """Saves a random network, and returns the probability of each combination of states."""
    pyagrum.initRandom(seed)
    nodes = [f"{name}{{{'|'.join(f'{name}{at}' for at in range(size))}}}" for name, size in SIZES.items()]
    network = pyagrum.fastBN(";".join(nodes + [f"{one}->{name}" for name in SIZES for one in PARENTS[name]]))
    pyagrum.saveBN(network, str(path))
    case = network.completeInstantiation()
    for states in itertools.product(*map(range, SIZES.values())):
        case.fromdict(dict(zip(SIZES, states, strict=True)))
        yield network.jointProbability(case)


def _written_by_pgmpy(path, seed):
    from pgmpy import readwrite
    from pgmpy.factors.discrete import TabularCPD
    from pgmpy.models import DiscreteBayesianNetwork

    random = np.random.default_rng(seed)
    states = {name: [f"{name}{at}" for at in range(size)] for name, size in SIZES.items()}
    network = DiscreteBayesianNetwork([(one, name) for name in SIZES for one in PARENTS[name]])
    for name, size in SIZES.items():
        sizes = [SIZES[one] for one in PARENTS[name]]
        table = random.dirichlet(np.ones(size), int(np.prod(sizes))).T
        names = {one: states[one] for one in name + PARENTS[name]}
        network.add_cpds(TabularCPD(name, size, table, list(PARENTS[name]), sizes, names))
    writer = {".bif": readwrite.BIFWriter, ".net": readwrite.NETWriter, ".xdsl": readwrite.XDSLWriter}[path.suffix]
    writer(network).write(str(path))
    for case in itertools.product(*states.values()):
        chosen = dict(zip(SIZES, case, strict=True))
        yield np.prod([cpd.get_value(**{one: chosen[one] for one in cpd.variables}) for cpd in network.get_cpds()])


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("ending", ["bif", "net", "xdsl"])
@pytest.mark.parametrize("write", [_written_by_pyagrum, _written_by_pgmpy])
def test_the_joint_distribution_is_that_of_the_tool(tmp_path, write, ending, seed):
    theirs = list(write(tmp_path / f"in.{ending}", seed))
    built, _ = imported(tmp_path, f"in.{ending}")
    assert np.ravel(built.query(*SIZES).probabilities) == pytest.approx(theirs, abs=1e-6)


def test_xdsl_from_an_untried_pyagrum_is_refused(tmp_path):
    next(_written_by_pyagrum(tmp_path / "in.xdsl", 1))
    with pytest.raises(peon.InputError, match="in which order “aGrUM 9"):
        imported(tmp_path, "in.xdsl", (tmp_path / "in.xdsl").read_text().replace("aGrUM ", "aGrUM 9"))


def test_a_whole_bif_table_is_read_as_pgmpy_reads_it(tmp_path):
    from pgmpy.readwrite import BIFReader

    table = np.random.default_rng(1).dirichlet([1, 1], 12).T
    text = "network n {\n}\n"
    for name, states in (("a", "p, q, r"), ("b", "s, t, u, v"), ("c", "x, y")):
        text += f"variable {name} {{\n  type discrete [ {states.count(',') + 1} ] {{ {states} }};\n}}\n"
    for head, numbers in (("a", [0.2, 0.3, 0.5]), ("b", [0.25] * 4), ("c | a, b", table.ravel())):
        text += f"probability ( {head} ) {{\n  table {', '.join(map(str, numbers))};\n}}\n"
    built, _ = imported(tmp_path, "in.bif", text)
    theirs = BIFReader(str(tmp_path / "in.bif")).get_model().get_cpds("c")
    for a, b in itertools.product("pqr", "stuv"):
        ours = built.query("c", given={"a": a, "b": b}).probabilities[0]
        assert ours == pytest.approx(theirs.get_value(c="x", a=a, b=b))


BIF = """// A comment; with { signs
network "Two nodes" { property "author = me; and } you"; property url = http://example.invalid/a ; }
probability ( "X ray" | O2 ) { /* before its
  variables */ property note = it's 5" long ;
  default 0.33, 0.66;
  (<5) 1.0e-1 // half a row
     .9;
}
variable O2 { type discrete[3] { <5, 5-12, >=12+ }; property position = (1, 2) ; }
variable "X ray" { type discrete [ 2 ] { Asy/Patch, "böse, 50%" }; }
probability(O2){table 0.5 0.25 0.25;}
"""
NET = """% A comment; with { signs
net { node_size = (80 40); HR_Desc = "a } and a \\" ; %"; }
discrete node O2 { label = "O;2"; states = ("<5" "5-12" ">=12+"); position = (1 2); }
node X_ray { states = ("Asy/Patch" "böse, 50%"); % two
}
potential (O2 |) { data = (0.5 0.25 0.25); experience = (3); }
potential (X_ray | O2) { model_nodes = (); model_data = ( );
  data = ((1.0e-1 .9) % O2=<5; (1)
    (0.33 0.66)(0.33 0.66)); }
"""
XDSL = """<smile id="n"><nodes>
<cpt id="a"><state id="p"/><state id="q"/><probabilities>0.25 0.75</probabilities></cpt>
<cpt id="b"><state id="r"/><state id="s"/><state id="t"/><probabilities>0.5 0.3 0.2</probabilities></cpt>
<deterministic id="c"><state id="x"/><state id="y"/><parents>a b</parents>
<resultingstates>x x y y y x</resultingstates></deterministic>
</nodes><extensions><genie><node id="a"><name>A</name></node></genie></extensions></smile>"""


@pytest.mark.parametrize(("ending", "text"), [("bif", BIF), ("net", NET)], ids=["bif", "net"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_comments_properties_odd_names_and_rounded_rows(tmp_path, ending, text, encoding):
    built, notes = imported(tmp_path, f"in.{ending}.gz", gzip.compress(text.replace("\n", "\r\n").encode(encoding)))
    answer = built.query("X ray")
    assert built.variables["O2"].classes == ("<5", "5-12", ">=12+")
    assert answer.classes[0] == ("Asy/Patch", "böse, 50%")
    assert answer.probabilities[0] == pytest.approx(0.5 * 0.1 + 0.5 / 3)
    assert "scaled" in notes


def test_a_deterministic_node(tmp_path):
    built, _ = imported(tmp_path, "in.xdsl", XDSL)
    assert built.query("c").probabilities[0] == pytest.approx(0.25 * 0.8 + 0.75 * 0.2)


def test_a_hugin_class_around_a_plain_network(tmp_path):
    text = f'class c {{ inputs = (); HR_Desc = "}}"; {NET[NET.index("discrete") :]} }} % class c'
    assert imported(tmp_path, "in.net", text)[0].query("X_ray").probabilities[0] == pytest.approx(0.05 + 0.5 / 3)


def test_hugin_states_without_labels(tmp_path):
    text = 'node a { states = ("" ""); state_values = (0 1 5); } potential (a) { data = (0.5 0.5); }'
    assert imported(tmp_path, "in.net", text)[0].variables["a"].classes == ("0 - 1", "1 - 5")


@pytest.mark.parametrize(
    ("ending", "old", "new", "message"),
    [
        ("bif", "default 0.33, 0.66;", "", "no row for “O2 = 5-12”"),
        ("bif", "default", "(<5)", "two rows for “O2 = <5”"),
        ("bif", "(<5)", "(<6)", "“<6”, which are not"),
        ("bif", "0.66", "0.5", "row 2 for “O2 = 5-12”"),
        ("bif", "0.66", "0.33 0.33", "too many"),
        ("bif", "discrete[3]", "discrete[4]", "said to have 4"),
        ("bif", "discrete[3]", "continuous", "“O2” is of type “continuous”"),
        ("bif", "0.25;}", "0.25;", "line 12: .* the end of the file"),
        ("bif", "Asy/", "Asy\0", "control character"),
        ("net", "discrete node", "continuous node", "“O2” is of type “continuous”"),
        ("net", "discrete node", "decision", "“O2” is of type “decision”"),
        ("net", "discrete node", "utility", "“O2” is of type “utility”"),
        ("net", "model_data = ( )", "model_data = (NoisyOR(O2, 0.1))", "“X_ray” is of type “expression”"),
        ("net", "data = (0.5 0.25 0.25);", "", "“O2” has no table"),
        ("net", "net {", "class b { } class c {", "more than one Hugin “class”"),
        ("xdsl", "deterministic", "noisymax", "“c” is of type “noisymax”"),
        ("xdsl", "deterministic", "equation", "“c” is of type “equation”"),
        ("xdsl", "deterministic", "decision", "“c” is of type “decision”"),
        ("xdsl", "y y x", "y y z", "each of its 6 rows"),
        ("xdsl", "</nodes>", "</nodes><dynamic/>", "dynamic network"),
    ],
)
def test_faults_are_refused_by_name(tmp_path, ending, old, new, message):
    with pytest.raises(peon.InputError, match=message):
        imported(tmp_path, f"in.{ending}", {"bif": BIF, "net": NET, "xdsl": XDSL}[ending].replace(old, new))
    assert not (tmp_path / "in.mm").exists()


def test_a_default_row_cannot_fill_the_memory(tmp_path):
    names = [f"v{at}" for at in range(40)]
    text = "".join(f"variable {name} {{ type discrete [2] {{ x, y }}; }}" for name in names)
    with pytest.raises(peon.InputError, match="2,000,000 cells"):
        imported(tmp_path, "in.bif", f"{text} probability (v0 | {', '.join(names[1:22])}) {{ default 1, 0; }}")


def test_gzip_is_held_to_the_size_limit_and_checked(tmp_path, monkeypatch):
    with pytest.raises(peon.InputError, match="damaged"):
        imported(tmp_path, "in.bif.gz", gzip.compress(BIF.encode())[:-9])
    monkeypatch.setattr(limits, "MAP_BYTES", 2**20)
    with pytest.raises(peon.InputError, match="over 1 MB"):
        imported(tmp_path, "in.bif.gz", gzip.compress(b" " * 2**21))
