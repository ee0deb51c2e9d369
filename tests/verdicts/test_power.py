"""A good system passes as often as it should, so that "always undecided" is no way to avoid wrong passes."""

import numpy as np
import polars as pl
import pytest

import peon
from tests.verdicts.domains import pick, random_domain, seed_of, with_results
from tests.verdicts.runs import RUNS, fewest, generators, out_of


def whole(rng, domain, size):
    return domain.model.sample(size, seed=seed_of(rng)).frame()


def prefix(rng, domain, size):
    return whole(rng, domain, 3 * size).head(size)


def joined(rng, domain, size):
    return pl.concat([whole(rng, domain, size // 3), whole(rng, domain, size - size // 3)])


def narrowed(rng, domain, size):
    name = pick(rng, domain.names[:-1])
    return domain.model.sample(size, seed=seed_of(rng), given={name: pick(rng, domain.classes[name])}).frame()


@pytest.mark.parametrize("draw", [whole, prefix, joined, narrowed])
def test_drawn_cases_pass_exactly_when_the_plan_says_so(draw):
    passed = []
    for rng in generators(draw.__name__, RUNS):
        domain = random_domain(rng, fine=rng.random() < 0.5, entity=rng.random() < 0.25)
        plan = peon.plan(pick(rng, [0.01, 0.02, 0.05]), power=0.9)
        rows = with_results(rng, draw(rng, domain, plan.cases), plan.expected)
        result = peon.evaluate(domain.model, rows, outcome="passed", max_failure=plan.max_failure)
        assert result.basis == "drawn"
        assert (result.verdict == "pass") == ((~rows["passed"]).sum() <= plan.allowed_failures)
        passed.append(result.verdict == "pass")
    print(f"\ndrawn cases, {draw.__name__:23} pass {out_of(passed)} where the plan promises 90 %", end="")
    assert sum(passed) >= fewest(RUNS, 0.9)


@pytest.mark.parametrize("cells", ["few", "fine"])
def test_mildly_skewed_field_data_at_a_quarter_of_the_limit_pass_nine_times_in_ten(cells):
    passed = []
    for rng in generators(f"field data, {cells}", 2 * RUNS):
        domain = random_domain(rng, fine=cells == "fine")
        rates = domain.along(0, rng.uniform(0.2, 1, domain.joint.shape[0]))
        rows = domain.field_data(rng, domain.skewed(rng), 8_000, 0.003 * rates / np.sum(domain.joint * rates))
        passed.append(peon.evaluate(domain.model, rows, outcome="passed", max_failure=0.012).verdict == "pass")
    print(f"\nskewed field data, {cells + ' cells':17} pass {out_of(passed)}", end="")
    assert sum(passed) >= fewest(len(passed), 0.9)
