"""Re-weighting cases to an edited model, against brute force, closed forms and queries."""

import numpy as np
import pytest
from scipy import stats

from peon.network.conditions import read_conditions
from peon.sampling.layout import columns_of
from peon.sampling.likelihood import difference, likelihood_ratio, same_distribution
from peon.sampling.membership import holds
from peon.sampling.sample import design_of
from tests import worlds
from tests.models import model


def design(compiled, **options):
    return design_of((model(compiled) if isinstance(compiled, str) else compiled).sample(0, seed=1, **options))


def ratios(old, new, n=2000, **options):
    sample = model(old).sample(n, seed=1, **options)
    return sample.frame(), likelihood_ratio(design_of(sample).batch(0, n), design_of(sample), design(new))


def probability(compiled, cells):
    """Of one case, summed over all that does not occur in it. It is 0 if the model lacks one of its classes."""
    truth, flags = worlds.Worlds(compiled), np.True_
    for column in columns_of(compiled.ontology):
        variable, cell = column.variable, cells[column.name]
        if cell is not None and variable.kind == "subset":
            for at, name in enumerate(variable.classes):
                flags = flags & (truth.has(variable, column.numbers, at) == (name in cell.split("+")))
        elif cell is not None:
            if str(cell) not in variable.classes:
                return 0
            flags = flags & truth.has(variable, column.numbers, variable.classes.index(str(cell)))
    return (truth.weights * flags).sum()


@pytest.mark.parametrize("seed", range(5))
def test_each_ratio_agrees_with_brute_force(seed):
    old, new = worlds.random_model(seed), worlds.random_model(seed + 5)
    sample = old.sample(8, seed=seed, given="sky=fog", stratify="beast")
    assert difference(design(old), design(new)) is None
    expected = [probability(new, row) / probability(old, row) for row in sample.frame().iter_rows(named=True)]
    assert likelihood_ratio(design_of(sample).batch(0, 8), design_of(sample), design(new)) == pytest.approx(expected)


def test_reweighted_shares_are_those_of_the_edited_model():
    old = model("""
        sky: sun, fog, hail
        car: red, blue | COUNT = [0, 3]
        kit | SELECTION = XOR(0..3)
          a
          b
          c
          d
    """)
    new = model("""
        kit | SELECTION = XOR(2) | Marginal Distribution = [4, 3, 2]
          d
          a
          b
        sky: fog, sun | Marginal Distribution = [1, 2]
        car: blue, red | COUNT = [1, 2] | Marginal Distribution = [1, 3]
        sky -> car: linear, noise=0.6
    """)
    batch = design(old).batch(0, 400_000)
    weights = likelihood_ratio(batch, design(old), design(new))
    for given in ([], ["sky=fog", "car=blue"], ["kit=d+a"], ["kit=b", "car:count=2"]):
        terms = weights * holds(batch, read_conditions(new.ontology, given))
        assert terms.mean() == pytest.approx(new.sample(0, given=given).given, abs=4 * stats.sem(terms))
    back = design(new).batch(0, 400_000)
    inside = likelihood_ratio(back, design(new), design(old))
    # The old model gives the new one's skies 2/3, its counts 1/2, and its three pairs 1/4 * 3/6.
    assert inside.mean() == pytest.approx(1 / 24, abs=4 * stats.sem(inside))


def test_a_child_that_the_cases_lack():
    frame, found = ratios("kit | SELECTION = XOR(1..2)\n  a\n  b", "kit | SELECTION = XOR(1..2)\n  new\n  a\n  b")
    assert found == pytest.approx(np.where(frame["kit"] == "a+b", (1 / 6) / (1 / 2), (1 / 6) / (1 / 4)))


def sized(family, first="[0, 1]", second="[1, inf)", more=""):
    return f"x | Marginal Distribution = {family}{more}\n  small | Value = {first}\n  large | Value = {second}"


def test_ratios_of_values_are_those_of_their_densities():
    frame, found = ratios(sized("exponential(0.5)"), sized("gamma(2, 0.4)"))
    x = frame["x:value"].to_numpy()
    assert found == pytest.approx(stats.gamma(2, scale=0.4).pdf(x) / stats.expon(scale=0.5).pdf(x))
    frame, found = ratios(sized("exponential(0.5)"), sized("exponential(0.5)"), format=1)
    x, truth = frame["x:value"].to_numpy(), stats.expon(scale=0.5)
    assert found == pytest.approx(np.where(x < 1, truth.pdf(x) / truth.cdf(1), 1))
    frame, found = ratios(sized("poisson(2)", "0..1", "2..inf"), sized("poisson(3)", "0..1", "2..inf"))
    x = frame["x:value"].to_numpy()
    assert found == pytest.approx(stats.poisson(3).pmf(x) / stats.poisson(2).pmf(x))


def test_edited_values():
    frame, found = ratios(sized("[1, 1]", "[0, 4]", "5..8"), sized("[1, 1]", "[0, 1] or [3, 4]", "6..7 or 9"))
    x = frame["x:value"].to_numpy()
    assert found == pytest.approx(np.select([(x < 1) | ((x >= 3) & (x < 4)), (x == 6) | (x == 7)], [2, 4 / 3]))
    # An interval never gives exactly a whole number, nor whole numbers anything between them.
    assert not ratios(sized("[1, 1]", "[0, 4]", "5..8"), sized("[1, 1]", "0..4", "[5, 8]"))[1].any()


def test_values_count_only_for_instances_that_occur():
    frame, found = ratios(*(sized(f"exponential({mean})", more=" | COUNT = [0, 2]") for mean in (1, 2)))
    each = np.exp(frame.select("x[0]:value", "x[1]:value").to_numpy() / 2) / 2
    assert found == pytest.approx(np.nanprod(each, axis=1))


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("a: x, y", "a: x, y\nb: x, y", "the variable b was added"),
        ("a: x, y\nb: x, y", "b: x, y", "the variable a was removed"),
        ("a: x, y", "a: x, y | SELECTION = XOR", "was a classification, and is now a selection of one child"),
        (sized("[1, 1]", "[0, 1] m", "[1, 2] m"), sized("[1, 1]", "[0, 1] km", "[1, 2] km"), "from m to km"),
        (sized("[1, 1]", "low", "high"), sized("[1, 1]", "low", "huge"), "the Value of x=large changed"),
        ("x: small, large", sized("[1, 1]", "1", "2"), "from nothing to a number"),
    ],
)
def test_differences(old, new, reason):
    assert reason in difference(design(old), design(new))
    assert not same_distribution(design(old), design(new))


def test_same_distribution():
    old = design("a: x, y | Marginal Distribution = [1, 3]\nb: p, q", given="b=p", stratify="a")
    assert same_distribution(old, design("b: q, p\na: y, x | Marginal Distribution = [75%, 25%]", format=1))
    assert not same_distribution(old, design("a: y, x | Marginal Distribution = [1, 3]\nb: p, q"))
    old = design(sized("exponential(1)"), format=1)
    assert same_distribution(old, design(sized("exponential(1)", more=" | Within = even")))
    assert not same_distribution(old, design(sized("exponential(1)")))
