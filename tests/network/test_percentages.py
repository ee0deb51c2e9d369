"""Percentages on rules, on random models: they hold, and their reach is that of a linear programme."""

import numpy as np
import pytest
from scipy.optimize import linprog

from peon.network.couplings import reachable_range
from tests.models import compiled, model

OTHER_ARROWS = [
    "DEPENDENCIES",
    "linear",
    "linear, noise=0.4",
    "-linear, beta=0.7",
    "linear, correlation=0.05",
    "cost: abs(x - y), noise=0.5",
    "{b0} => not {t0}",
    "{b1} => {t1}, noise=0.2",
    "polynomial(0.05)",
    "table [[1, 2, 3, 1], [2, 0, 1, 1], [5, 1, 1, 2]]",
]
PRECISE = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
SIZES = {"a": 4, "b": 3, "t": 4}


def classification(name, marginal):
    classes = ", ".join(f"{name}{index}" for index in range(len(marginal)))
    return f"{name}: {classes} | Marginal Distribution = {marginal.tolist()}\n"


def outline(marginals, other, inside):
    """Two sources that depend on each other, and a target that may lie in an entity whose count depends on them."""
    text = classification("a", marginals["a"]) + classification("b", marginals["b"])
    text += ("thing | COUNT = [0, 3]\n  " if inside else "") + classification("t", marginals["t"])
    return text + "a -> b: linear, noise=0.6\n" + ("a -> thing: linear, noise=0.5\n" * inside) + f"b -> t: {other}\n"


def random_term(random, name):
    chosen = random.permutation(SIZES[name])[: random.integers(1, SIZES[name])]
    flags = np.isin(np.arange(SIZES[name]), chosen).reshape([-1 if axis == name else 1 for axis in SIZES])
    text = "{" + ", ".join(f"{name}{index}" for index in chosen) + "}"
    return (f"not {text}", ~flags) if random.random() < 0.3 else (text, flags)


def random_rule(random, forms=("a t", "t a", "ab t", "t ab", "at b")):
    """A rule's text, and the cells of its left and its right side, worked out without the product."""
    sides = [[random_term(random, name) for name in side] for side in random.choice(forms).split()]
    cells = [np.all([np.broadcast_to(flags, (4, 3, 4)) for _, flags in side], axis=0) for side in sides]
    return " => ".join(" and ".join(text for text, _ in side) for side in sides), *cells


def joint_of(built):
    return np.asarray(built.query("a", "b", "t").probabilities)


def share(joint, left, right):
    return joint[left & right].sum() / joint[left].sum()


def label(rules, shares):
    return "; ".join(f"{text}, {100 * value:.15g}%" for (text, _, _), value in zip(rules, shares, strict=True))


@pytest.mark.parametrize("other", OTHER_ARROWS)
@pytest.mark.parametrize("seed", [*range(6), 35])
def test_marginals_and_percentages_hold(other, seed):
    random = np.random.default_rng([seed, OTHER_ARROWS.index(other)])
    marginals = {name: random.dirichlet(np.full(size, 4)) for name, size in SIZES.items()}
    if seed >= 4:
        marginals["a"][1] = marginals["t"][3] = 1e-8
    start = outline(marginals, other, inside=seed % 2)
    # The figures of another model with the same marginals and sharp arrows are certainly within reach.
    witness = joint_of(model(start + f"a -> t: {random.normal(size=4).tolist()}, noise=0.6"))
    rules = [rule for rule in (random_rule(random) for _ in range(4)) if witness[rule[1]].any()]
    rules = [rule for rule in rules if 1e-12 < share(witness, *rule[1:]) < 1 - 1e-12] or [
        (
            "{a0} => {t1, t2}",
            *np.broadcast_arrays(np.arange(4)[:, None, None] == np.zeros((3, 1)), [False, True, True, False]),
        )
    ]
    shares = [share(witness, left, right) for _, left, right in rules]
    joint = joint_of(model(start + "a -> t: " + label(rules, shares)))
    np.testing.assert_allclose(joint.sum(axis=(0, 1)), marginals["t"] / marginals["t"].sum(), rtol=0, atol=1e-9)
    np.testing.assert_allclose(joint.sum(axis=2), witness.sum(axis=2), rtol=0, atol=1e-9)
    np.testing.assert_allclose([share(joint, left, right) for _, left, right in rules], shares, rtol=0, atol=1e-9)
    if "correlation" in other:
        covariance = np.cov(np.indices(joint.shape)[1:].reshape(2, -1), aweights=joint.ravel())
        assert covariance[0, 1] / np.sqrt(np.prod(np.diag(covariance))) == pytest.approx(0.05, abs=1e-9)


def linear_programme(joint, rules, shares, cost):
    """The least cost of a table with the marginals of `joint` and these percentages, or None if there is none."""
    equations = [np.kron(np.eye(12), np.ones(4)), np.tile(np.eye(4), 12)]
    equations += [
        (left * (right - value)).reshape(1, -1) for (_, left, right), value in zip(rules, shares, strict=True)
    ]
    sums = [*joint.sum(axis=2).ravel(), *joint.sum(axis=(0, 1)), *[0] * len(rules)]
    return linprog(cost.ravel(), A_eq=np.vstack(equations), b_eq=sums, options=PRECISE).fun


@pytest.mark.parametrize("seed", range(20))
def test_the_reach_is_that_of_a_linear_programme_and_its_ends_can_be_used(seed):
    random = np.random.default_rng(seed)
    marginals = {name: random.dirichlet(np.full(size, 2)) for name, size in SIZES.items()}
    start = outline(marginals, "linear, noise=0.7", inside=seed % 2) + "a -> t: "
    witness = joint_of(model(start + "linear, noise=0.5"))
    rules = [random_rule(random, ("a t", "t a", "ab t", "t ab")) for _ in range(3)]
    shares = [share(witness, left, right) for _, left, right in rules]
    built = model(start + label(rules, shares))
    [target] = [variable for variable in built.ontology.variables.values() if variable.name == "t"]
    reach = reachable_range(target, built.network.tables[target.path].rows, target.dependencies[0].percentages[0])
    _, left, right = rules[0]
    cost = (left & right) / witness[left].sum()
    expected = [sign * linear_programme(witness, rules[1:], shares[1:], sign * cost) for sign in (1, -1)]
    np.testing.assert_allclose(reach, expected, rtol=0, atol=1e-8)
    for end, outwards in zip(reach, (-1e-6, 1e-6), strict=True):
        joint = joint_of(model(start + label(rules, [end, *shares[1:]])))
        np.testing.assert_allclose([share(joint, *rule[1:]) for rule in rules], [end, *shares[1:]], rtol=0, atol=1e-9)
        if 0 < end + outwards < 1:
            beyond = compiled(start + label(rules, [end + outwards, *shares[1:]]))
            assert [found.code for found in beyond.diagnostics] == ["out-of-reach"]


@pytest.mark.parametrize("seed", range(20))
def test_a_conflict_is_named_with_no_rule_to_spare(seed):
    random = np.random.default_rng(seed)
    start = outline({name: np.ones(size) for name, size in SIZES.items()}, "linear, noise=0.7", inside=False)
    witness, nothing = joint_of(model(start + "a -> t: linear, noise=0.5")), np.zeros(48)
    rules = [random_rule(random, ("a t", "t a", "ab t")) for _ in range(5)]
    shares = [round(0.7 * share(witness, *rule[1:]) + 0.3 * random.random(), 3) for rule in rules]
    found = compiled(start + "a -> t: " + label(rules, shares)).diagnostics
    assert bool(found) == (linear_programme(witness, rules, shares, nothing) is None)
    if found:
        named = [at for at in range(5) if f"“{label([rules[at]], [shares[at]])}”" in found[0].message]
        for spared in (None, *named):
            kept = [at for at in named if at != spared]
            cost = linear_programme(witness, [rules[at] for at in kept], [shares[at] for at in kept], nothing)
            assert (cost is None) == (spared is None)


def test_percentages_that_use_up_a_class_leave_exact_zeros():
    start = "a: p, q, r\nt: u, v, w\na -> t: "
    assert model(start + "p => u, 70%; p => v, 30%").query("a", "t").probabilities[0][2] == 0
    assert model(start + "p => u, 70%; q => u, 30%").query("a", "t").probabilities[2][0] == 0
    nearly = model(start + "p => u, 70%; q => u, 29.999999%").query("a", "t").probabilities[2][0]
    assert nearly == pytest.approx(1e-8 / 3, rel=1e-4)
