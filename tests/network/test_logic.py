"""Conditions with and, or, not and !=, against brute force, and the texts that they are read from."""

import functools

import numpy as np
import pytest

from peon import ImpossibleCondition, InputError
from peon.network.clauses import met_by_cases
from peon.network.conditions import Condition, read_conditions
from peon.sampling.membership import holds, instances, occurs
from peon.sampling.sample import design_of
from tests import worlds
from tests.models import model

N = 20_000
ROAD = """
    wind
      calm | Value = [0, 5] m/s
      light or fresh | Value = [5, 10] m/s
      storm | Value = [10, 30] m/s
    sight
      near | Value = [0, 500] m
      far | Value = [0.5, 2] km
    depth
      low | Value = [0, 1]
      deep | Value = [1, inf)
    sky: clear, rain and snow, not known, fog (thick), <5
    person | COUNT = [0, 3]
      age: child, adult
    animal | SELECTION = XOR
      cat: black, white
      dog
"""


def random_formula(compiled, rng, depth):
    """Return a text, and a function that flags the worlds in which it holds for some typical instances."""
    if depth == 0:
        [(variable, fixed, classes)] = conditions = worlds.random_conditions(compiled, rng, 1)
        [text] = worlds.as_given(conditions)
        if variable.kind != "subset" and rng.random() < 0.3:
            text = text.replace("=", " != ")
            conditions = [(variable, fixed, np.setdiff1d(range(len(variable.classes)), classes))]
        return text, lambda truth, typical: truth.meets(conditions, typical)
    word = rng.choice(["and", "or", "or", "not"])
    (left, first), (right, second) = (random_formula(compiled, rng, rng.integers(depth)) for _ in range(2))
    if word == "not":
        return f"not ({left})", lambda *where: ~first(*where)
    join = np.logical_and if word == "and" else np.logical_or
    return f"({left}) {word} ({right})", lambda *where: join(first(*where), second(*where))


class FormulaWorlds(worlds.Worlds):
    def meets(self, conditions, typical=None):
        return conditions(self, typical) if callable(conditions) else super().meets(conditions, typical)


@pytest.mark.parametrize("seed", range(10))
def test_queries_and_samples_agree_with_brute_force(seed):
    compiled, rng = worlds.random_model(seed), np.random.default_rng(seed)
    truth, other = FormulaWorlds(compiled), worlds.random_model(seed)
    free = design_of(other.sample(0, seed=seed)).batch(0, N)
    for _ in range(8):
        text, meets = random_formula(compiled, rng, 4)
        parts = read_conditions(compiled.ontology, text)
        assert [read_conditions(compiled.ontology, str(part)) for part in parts] == [(part,) for part in parts]
        [(variable, fixed)] = asked = worlds.random_references(compiled, rng, 1)
        expected = truth.query(asked, meets)
        if expected is None:
            with pytest.raises(ImpossibleCondition):
                compiled.query(worlds.typed(variable, fixed), given=text)
        else:
            found = compiled.query(worlds.typed(variable, fixed), given=text).probabilities
            assert found == pytest.approx(expected[: len(found)], abs=1e-10), text
            if not fixed:
                assert compiled.probabilities(text)[variable.path] == pytest.approx(expected, abs=1e-10), text
        share = (truth.weights * meets(truth, None)).sum()
        assert holds(free, parts).mean() == pytest.approx(share, abs=0.016), text
        for entity in variable.scopes[-1:]:
            numbers = instances(entity)[-1]
            inside = occurs(free, entity, numbers) & holds(free, parts, entity, numbers)
            there = truth.occurs(variable, numbers) & meets(truth, dict(zip(variable.repeats, numbers, strict=True)))
            assert inside.mean() == pytest.approx((truth.weights * there).sum(), abs=0.016), text
            assert holds(free, met_by_cases(parts, entity))[inside].all(), text
        if share:
            sample = compiled.sample(0, seed=seed, given=text)
            batch = design_of(sample).batch(0, N)
            assert sample.given == pytest.approx(share, abs=1e-10)
            assert holds(batch, parts).all(), text
            probe, also = random_formula(compiled, rng, 1)
            both = (truth.weights * meets(truth, None) * also(truth, None)).sum()
            assert holds(batch, read_conditions(compiled.ontology, probe)).mean() == pytest.approx(
                both / share, abs=0.016
            )


@functools.cache
def road():
    return model(ROAD.replace("[1, inf)", "[1, 2]"))


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("wind != calm", ["wind=light or fresh,storm"]),
        ("NOT wind = calm", ["wind=light or fresh,storm"]),
        ("wind=calm or wind ≥ 36 km/h", ["wind=calm,storm"]),
        ("18 < wind < 36 km/h", ["wind=light or fresh"]),
        ("5 m/s > wind", ["wind=calm"]),
        ("5 < wind:value <= 10", ["wind=light or fresh"]),
        ("person >= 1.5 and sight<500m", ["person:count=2,3", "sight=near"]),
        ("wind=light or fresh and sky=rain and snow", ["sky=rain and snow", "wind=light or fresh"]),
        ("not (sky=fog (thick) or wind!=storm)", ["sky=clear,rain and snow,not known,<5", "wind=storm"]),
        ("sky != <5,not known", ["sky=clear,rain and snow,fog (thick)"]),
        ("not cat=black", ["animal/cat=white,(absent)"]),
        ("cat != black", ["animal/cat=white"]),
        ("age != child", ["person/age=adult"]),
    ],
)
def test_sets_of_classes_are_plain_conditions(text, parts):
    read = read_conditions(road().ontology, text)
    assert list(map(str, read)) == parts
    assert all(isinstance(part, Condition) and not part.cuts_classes for part in read)
    assert read_conditions(road().ontology, parts) == read


@pytest.mark.parametrize(
    ("text", "written", "cuts"),
    [
        ("wind > 72 km/h", "wind > 20 m/s", True),
        ("0,25 km <= sight < 1 km", "250 m <= sight < 1000 m", True),
        ("wind > 99", "wind > 99 m/s", False),
        ("not age=child", "not (person/age=child)", False),
        ("wind=light or fresh or sky=fog (thick)", "(sky='fog (thick)' or wind='light or fresh')", False),
        ("sky=clear or not wind<2 and person=0", "((not (wind < 2 m/s) and person:count=0) or sky=clear)", True),
    ],
)
def test_other_parts_read_back(text, written, cuts):
    [part] = read_conditions(road().ontology, text)
    assert (str(part), part.cuts_classes) == (written, cuts)
    assert read_conditions(road().ontology, written) == (part,)


def test_not_on_a_repeated_variable_means_no_instance():
    none = np.mean(0.5 ** np.arange(4))
    assert road().query(given="not age=child").given == pytest.approx(none)
    assert road().query(given="age != child").given == pytest.approx(1 - none)
    assert road().query("age", given="not age=child").probabilities.tolist() == [0, 1]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("wind=calm && sky=clear", "Write it as: wind=calm and sky=clear"),
        ("wind == calm || !(sky=clear)", "Write it as: wind = calm or not (sky=clear)"),
        ("wind <> calm", "wind != calm"),
        ("wind => 5 m/s", "wind >= 5 m/s"),
        ("wind is calm", "wind=calm"),
        ("wind > fast", "Write a number, as in wind > 10 m/s"),
        ("wind > calm", "as in wind=light or fresh,storm"),
        ("wind = 7 m/s", "wind >= 7 m/s"),
        ("wind > 5 kg", "Write it like wind > 5 m/s"),
        ("person > 1 m", "have no unit"),
        ("sight > 1", "needs one, as in sight > 1 m"),
        ("sight > 1,000 m", "can mean"),
        ("sky > 3", "no numeric Value"),
        ("depth > 3", "has no end"),
        ("5 < wind > 7", "make no range"),
        ("wind > 5 and < 7", "has no variable"),
        ("wind=calm or storm", "wind=calm,storm"),
        ("wind=calm or", "lacks a side"),
        ("(wind=calm or sky=clear", "brackets"),
        ("wind=calm and not (sky=claer or person=0)", "Did you mean clear?"),
        ("sky=rain and snow and wnd > 3", "Did you mean wind?"),
        ("age != child,adult", "leaves no class"),
        ("not " * 2000 + "wind=calm", "nested too deeply"),
        (" or ".join(["wind=calm"] * 300), "over 200"),
        ("", "has no ="),
    ],
    ids=lambda value: value[:30],
)
def test_near_misses_show_the_right_form(text, words):
    with pytest.raises(InputError) as refusal:
        read_conditions(model(ROAD).ontology, text)
    assert words in str(refusal.value)
