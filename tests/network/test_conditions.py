import math

import numpy as np
import pytest

from peon import ImpossibleCondition, InputError, LimitError, ModelError
from tests.models import compiled, model

TRACK = """
    sky: sun, fog
    part | COUNT = [1, 3]
      bend: even, tight | Marginal Distribution = [3, 1]
    animal | SELECTION = XOR
      cat: black, white
      dog
"""


@pytest.mark.parametrize(
    "given",
    ["bend=tight", ["PART/Bend = Tight"], {"bend": "tight"}, {"part/bend": ["tight"]}, "'bend'='tight'"],
)
def test_at_least_one(given):
    answer = model(TRACK).query("part", given=given)
    chances = 1 - 0.75 ** np.arange(1, 4)
    assert answer.probabilities == pytest.approx(chances / chances.sum())
    assert answer.given == pytest.approx(chances.mean())
    assert (answer.variables, answer.condition) == (("part:count",), ("part/bend=tight",))


def test_a_condition_inside_the_entity_is_about_the_typical_instance():
    answer = model(TRACK).query("bend", given=["bend=tight", "sky=fog"])
    assert answer.probabilities.tolist() == [0, 1]
    assert answer.given == pytest.approx(0.25 * 0.5)


def test_absent_is_a_class_only_where_it_can_be():
    track = model(TRACK)
    assert track.query("part[0]/bend").classes == (("even", "tight"),)
    assert track.query("part[2]/bend").probabilities == pytest.approx([0.25, 0.25 / 3, 2 / 3])
    assert track.query(given="part[2]/bend=(absent),tight").given == pytest.approx(0.75)
    assert track.query(given="part=2..9").given == pytest.approx(2 / 3)


@pytest.mark.parametrize(
    ("variables", "given", "words"),
    [
        (["bnd"], [], "Did you mean bend?"),
        (["sky", "SKY"], [], "twice"),
        (["part[3]/bend"], [], "at most 3"),
        (["sky[0]"], [], "numbers no entity"),
        (["sky"], ["sky"], "has no ="),
        (["sky"], ["sky=fogg"], "Did you mean fog?"),
        (["sky"], ["sky=(absent)"], "is no class"),
        (["sky"], {"sky": []}, "names no class"),
        ([["sky"]], [], "each variable by itself"),
    ],
)
def test_wrong_calls(variables, given, words):
    with pytest.raises(InputError) as refusal:
        model(TRACK).query(*variables, given=given)
    assert words in str(refusal.value)


def test_odd_names_read_back_from_a_stated_condition():
    odd = model('x=y: a,b, a, b, <=5, it\'s, "q", c+d\ntrack[0]: p, q')
    for index, name in enumerate(odd.variables["x=y"].classes):
        stated = odd.query(given={"x=y": name}).condition
        assert odd.query("x=y", given=stated).probabilities[index] == 1
    assert odd.query("track[0]").classes == (("p", "q"),)
    with pytest.raises(InputError, match="can mean"):
        odd.query(given="x=y=a,b")


def test_only_the_conflicting_parts_are_named():
    with pytest.raises(ImpossibleCondition, match="never occur together") as refusal:
        model(TRACK).sample(5, given=["sky=fog", "animal=dog", "bend=tight", "cat=black"])
    assert set(refusal.value.conflict) == {"animal=dog", "animal/cat=black"}
    with pytest.raises(ImpossibleCondition, match="animal/cat never occurs with animal=dog"):
        model(TRACK).query("cat", given=["sky=fog", "animal=dog"])


def test_too_small_is_not_called_impossible():
    rare = model("\n".join(f"v{at}: no, yes | Marginal Distribution = [1, 1e-11]" for at in range(30)))
    with pytest.raises(LimitError, match="below 1e-290"):
        rare.query(given=[f"v{at}=yes" for at in range(30)])


def test_a_model_with_errors_gives_no_numbers():
    broken = compiled("a: x, y | Marginal Distribution = [1]\nb: x, y\nc: x, y\na -> b: linear")
    assert list(broken.variables) == ["c"]
    for ask in (lambda: broken.query("c"), lambda: broken.sample(1), broken.probabilities):
        with pytest.raises(ModelError):
            ask()


def test_twenty_of_forty():
    children = "\n".join(f"  s{at}: go, stop | Weight = {20 + at}" for at in range(40))
    signals = model(f"signals | SELECTION = XOR(20)\n{children}")
    wanted = np.arange(20, 60) / np.arange(20, 60).sum() * 20
    assert signals.query("signals").probabilities == pytest.approx(wanted, abs=1e-9)
    given = signals.query("signals", given=["s39=stop", "signals=s0+s1"]).probabilities
    assert (given[[0, 1, 39]].tolist(), given.sum()) == (pytest.approx([1, 1, 1]), pytest.approx(20))
    chosen = signals.sample(20_000, seed=1, given="signals=s0").frame()["signals"].str.split("+")
    assert set(chosen.list.len()) == {20}
    shares = [chosen.list.contains(f"s{at}").mean() for at in range(40)]
    assert shares == pytest.approx(signals.probabilities("signals=s0")["signals"], abs=0.015)

    even = model("signals | SELECTION = XOR(20)\n" + "\n".join(f"  s{at}" for at in range(40)))
    first_half = "+".join(f"s{at}" for at in range(20))
    assert even.query(given=f"signals={first_half}").given == pytest.approx(1 / math.comb(40, 20), rel=1e-9)


def test_up_to_two_hundred():
    crowd = model("""
        area: town, field
        person | COUNT = [0, 200]
          size: adult, child | Marginal Distribution = [99, 1]
        area -> person: -linear, noise=0.5
        area -> size: -linear, noise=0.5
    """)
    assert crowd.query("size").probabilities == pytest.approx([0.99, 0.01], abs=1e-9)
    child = crowd.network.tables["person/size"].conditional[:, 1:]
    expected = crowd.query("area", "person").probabilities * (1 - (1 - child) ** np.arange(201))
    answer = crowd.query("area", "person", given="size=child")
    assert answer.probabilities * answer.given == pytest.approx(expected, rel=1e-9)
    cases = crowd.sample(300, seed=2, given="size=child").records()
    assert all(any(person["size"] == "child" for person in case["person"]) for case in cases)
