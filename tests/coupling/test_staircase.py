"""Easy transport problems are solved without POT, and get the very tables that POT leads to."""

import numpy as np
import pytest

from peon.coupling import support
from peon.coupling.problem import Term
from peon.coupling.solver import solve
from peon.coupling.staircase import cheapest_plan


def masses(rng, size):
    """Equal and whole-number weights make ties, and rare classes test the rounding."""
    weights = [np.ones(size), rng.integers(1, 5, size), rng.random(size), 10 ** rng.uniform(-9, 0, size)]
    chosen = weights[rng.integers(4)]
    return chosen / chosen.sum()


def problem(rng):
    m, n = rng.integers(2, 14), rng.integers(2, 8)
    terms = [
        Term("score", rng.integers(0, 5, m) * 1.0, np.arange(n) * 1.0),
        Term("score", rng.normal(size=m), rng.normal(size=n)),
        Term("rules", (rng.random((m, n)) < rng.random()) * 1.0),
        Term("cost", rng.integers(0, 4, (m, n)) * 1.0),
    ]
    return masses(rng, m), masses(rng, n), [terms[at] for at in rng.permutation(4)[: rng.integers(1, 4)]]


@pytest.mark.parametrize("seed", range(3))
def test_tables_are_those_that_pot_and_scipy_lead_to(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    problems = [problem(rng) for _ in range(80)]
    with monkeypatch.context() as patch:
        patch.setattr(support, "_network_simplex", None)
        own = [solve(*one).conditional for one in problems]
    monkeypatch.setattr(support, "cheapest_plan", lambda *_: None)
    monkeypatch.setattr(support, "_FEW_COLUMNS", 0)
    for one, table in zip(problems, own, strict=True):
        np.testing.assert_array_equal(table, solve(*one).conditional)


def test_a_large_monotone_problem_needs_no_pivot_and_a_large_random_one_is_left_to_pot():
    rng = np.random.default_rng(0)
    supply, demand, scores = np.full(2048, 1 / 2048), np.full(4, 1 / 4), rng.permutation(2048)
    plan, _ = cheapest_plan(supply, demand, (scores[:, None] / 2048 - np.arange(4) / 4) ** 2)
    assert (plan.argmax(axis=1) == scores // 512).all()
    assert cheapest_plan(supply, demand, rng.random((2048, 4))) is None
