"""Random models with dependent sources and mixed arrows keep what the notation promises."""

import itertools
import random
from dataclasses import dataclass

import numpy as np
import pytest
from scipy.optimize import linprog

from tests.models import model

SEEDS = range(120)


@dataclass
class Drawing:
    marginals: dict
    arrows: list
    rules: dict
    """For each target: (source, source classes, forbidden target classes)."""

    def outline(self, shuffle=lambda lines: lines):
        nodes = [
            f"{name}: {', '.join(f'{name}_{at}' for at in range(len(shares)))} "
            f"| Marginal Distribution = {shares.tolist()}"
            for name, shares in self.marginals.items()
        ]
        return "\n".join(shuffle(nodes) + shuffle(self.arrows))


def random_drawing(seed):
    rng = np.random.default_rng(seed)
    drawing = Drawing({}, [], {})
    for name in (f"v{number}" for number in rng.permutation(rng.integers(3, 7))):
        shares = rng.dirichlet(np.ones(rng.integers(2, 6)))
        shares[rng.integers(len(shares))] *= rng.choice([1, 1, 1, 0, 1e-4, 1e-8])
        for source in rng.permutation(list(drawing.marginals))[: rng.integers(1, 4)]:
            drawing.arrows.append(f"{source} -> {name}: {random_label(rng, drawing, source, name, len(shares))}")
        drawing.marginals[name] = shares / shares.sum()
    return drawing


def random_label(rng, drawing, source, target, size):
    rows = len(drawing.marginals[source])
    strength = rng.choice(["", "", ", noise=0.5", ", noise=0.05", ", noise=0.9", ", beta=3"])
    if rng.random() < 0.6:
        scores = str(rng.integers(0, 4, rows).tolist())
        return rng.choice(["linear", "-linear", scores, "abs(x - 1)", "cost: abs(x - y)^3"]) + strength
    left, right = rng.integers(rows), rng.integers(size)
    if not strength:
        drawing.rules.setdefault(target, []).append((source, left, right))
    return f"{{{source}_{left}}} => not {{{target}_{right}}}{strength}"


def brute_force(compiled, names):
    """The full joint, as the product of all tables."""
    operands = []
    for path, table in compiled.network.tables.items():
        operands += [table.conditional, [names.index(name) for name in (*table.parents, path)]]
    return np.einsum(*operands, list(range(len(names))))


def fewest_broken(rows, columns, cost):
    """By a general linear programme."""
    m, n = cost.shape
    sums = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    tight = {"primal_feasibility_tolerance": 1e-10, "presolve": False}
    return linprog(cost.ravel(), A_eq=sums, b_eq=np.append(rows, columns), options=tight).fun


@pytest.mark.parametrize("seed", SEEDS)
def test_marginals_and_rules(seed):
    drawing = random_drawing(seed)
    compiled, names = model(drawing.outline()), list(drawing.marginals)
    joint = brute_force(compiled, names)

    def of(*wanted):
        return np.einsum(joint, list(range(len(names))), [names.index(name) for name in wanted])

    for name, declared in drawing.marginals.items():
        np.testing.assert_allclose(of(name), declared, rtol=0, atol=1e-9)
        np.testing.assert_allclose(of(name)[declared >= 1e-9], declared[declared >= 1e-9], rtol=1e-6)
    for pair in itertools.combinations(names, 2):
        np.testing.assert_allclose(compiled.query(*pair).probabilities, of(*pair), rtol=1e-10, atol=1e-300)
    warned = {found.path for found in compiled.diagnostics if found.code == "rule-broken"}
    for target, rules in drawing.rules.items():
        sources = compiled.variables[target].parents
        coupling = of(*sources, target)
        cells, cost = np.indices(coupling.shape), np.zeros(coupling.shape)
        for source, left, right in rules:
            cost += (cells[sources.index(source)] == left) & (cells[-1] == right)
        broken = (coupling * cost).sum()
        least = fewest_broken(of(*sources).ravel(), of(target), cost.reshape(-1, cost.shape[-1]))
        assert broken == pytest.approx(least, abs=1e-8)
        assert broken == 0 or least > 1e-12
        assert (target in warned) == (broken > 0)


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_the_order_in_the_file_does_not_matter(seed):
    drawing = random_drawing(seed)
    first = model(drawing.outline())
    second = model(drawing.outline(lambda lines: random.Random(seed).sample(lines, len(lines))))
    assert first.digest == second.digest
    assert np.array_equal(first.query(*drawing.marginals).probabilities, second.query(*drawing.marginals).probabilities)
    assert first.sample(20, seed=1).columns() == second.sample(20, seed=1).columns()


@pytest.mark.parametrize("seed", range(20))
def test_correlations_hold_together(seed):
    rng = np.random.default_rng(seed)
    shares = [rng.dirichlet(np.full(4, 8)).tolist() for _ in range(3)]
    wanted = rng.uniform(-0.35, 0.35, 3).round(3)
    compiled = model(f"""
        a: a0, a1, a2, a3 | Marginal Distribution = {shares[0]}
        b: b0, b1, b2, b3 | Marginal Distribution = {shares[1]}
        c: c0, c1, c2, c3 | Marginal Distribution = {shares[2]}
        a -> b: linear, correlation={wanted[0]}
        a -> c: linear, correlation={wanted[1]}
        b -> c: linear, correlation={wanted[2]}
    """)
    joint = compiled.query("a", "b", "c").probabilities
    covariance = np.cov(np.indices(joint.shape).reshape(3, -1), aweights=joint.ravel())
    spreads = np.sqrt(np.diag(covariance))
    np.testing.assert_allclose((covariance / np.outer(spreads, spreads))[np.triu_indices(3, 1)], wanted, atol=1e-8)


def test_a_long_chain_never_needs_the_full_joint():
    lines = [f"v{at}: no, yes" for at in range(300)]
    lines += [f"v{at} -> v{at + 1}: table [[0.999, 0.001], [0.001, 0.999]]" for at in range(299)]
    same = (1 + 0.998**299) / 2
    expected = np.array([[same, 1 - same], [1 - same, same]]) / 2
    np.testing.assert_allclose(model("\n".join(lines)).query("v0", "v299").probabilities, expected, rtol=1e-10)


def test_sources_whose_scores_add_up_alike_are_treated_alike():
    lines = [f"{name}: {', '.join(f'c{at}' for at in range(7))}" for name in ("a", "b", "c", "goal")]
    fan = model("\n".join([*lines, *(f"{name} -> goal: linear" for name in "abc")]))
    table, sums = fan.network.tables["goal"].conditional, np.indices((7, 7, 7)).sum(axis=0)
    ends = np.append(0, np.cumsum(np.bincount(sums.ravel()))) / 7**3
    overlaps = np.diff(np.clip(np.arange(8) / 7, ends[:-1, None], ends[1:, None]), axis=1)
    np.testing.assert_allclose(table, (overlaps / np.diff(ends)[:, None])[sums], atol=1e-12)
