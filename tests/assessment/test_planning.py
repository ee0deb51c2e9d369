import itertools
import json
import math
from decimal import Decimal, localcontext

import numpy as np
import pytest
from scipy import stats

import peon
from peon.cli.main import main
from tests.models import model, saved

PEOPLE = model("""
    skin: light, dark, blue | Marginal Distribution = [99, 1, 0]
    person | COUNT = [2, 2]
      age: child, adult | Marginal Distribution = [1, 9]
""")


def decimal_cdf(failures, cases, rate):
    with localcontext(prec=60):
        rate = Decimal(rate)
        return sum(math.comb(cases, k) * rate**k * (1 - rate) ** (cases - k) for k in range(failures + 1))


@pytest.mark.parametrize("limit", [0.03, 0.11, 0.3, 0.52, 0.9])
def test_the_exact_plan_is_the_first_that_trying_every_n_finds(limit):
    for ratio, confidence, power in itertools.product((0, 0.2, 0.5, 0.7), (0.6, 0.95), (0.5, 0.8, 0.97)):
        plan = peon.plan(limit, expected=limit * ratio, confidence=confidence, power=power)
        cases, allowed = np.arange(1, plan.cases + 1), np.arange(plan.allowed_failures + 5)[:, None]
        safe = stats.binom.cdf(allowed, cases, limit) <= 1 - confidence
        fair = stats.binom.cdf(allowed, cases, limit * ratio) >= power
        assert np.argwhere(safe & fair).tolist() == [[plan.allowed_failures, plan.cases - 1]]


@pytest.mark.parametrize("limit", [1e-6, 1e-8, 1e-9, 1e-12])
@pytest.mark.parametrize("ratio", [0, 0.1, 0.25, 0.5, 0.7])
def test_tiny_rates_are_right_to_the_case(limit, ratio):
    plan = peon.plan(limit, expected=limit * ratio)
    risk = decimal_cdf(plan.allowed_failures, plan.cases, limit)
    assert risk <= Decimal("0.05") * (1 + Decimal("2e-14")) < decimal_cdf(plan.allowed_failures, plan.cases - 1, limit)
    assert plan.false_pass == pytest.approx(float(risk), rel=1e-13, abs=0)
    poisson = next(k for k in range(99) if stats.poisson.cdf(k, ratio * stats.gamma.isf(0.05, k + 1)) >= 0.8)
    assert plan.allowed_failures == poisson


def test_the_zero_failure_plan_and_a_risk_on_its_bound():
    assert peon.plan(0.01, expected=0).cases == 299
    assert peon.plan(0.9, expected=0, confidence=0.9).cases == 1


def test_the_formulas_come_with_their_true_risks():
    normal = peon.plan(0.01, method="normal")
    assert normal.cases == math.ceil((0.841621 * 0.004975**0.5 + 1.644854 * 0.0099**0.5) ** 2 / 0.005**2)
    margin = peon.plan(0.01, method="margin", margin=0.004)
    assert (margin.cases, margin.allowed_failures) == (1201, 7)
    for plan in (normal, margin):
        assert plan.false_pass == pytest.approx(float(decimal_cdf(plan.allowed_failures, plan.cases, 0.01)))
        assert 1 - plan.false_fail == pytest.approx(float(decimal_cdf(plan.allowed_failures, plan.cases, 0.005)))
    assert not margin.meets_risks
    assert "misses the risks" in margin.conclusion


def case_by_case(plan, rate, heed_fails=True):
    alive, passed, mean = {0: 1.0}, 0, 0
    for case in range(1, plan.cases + 1):
        mean += sum(alive.values())
        before, alive = alive, {}
        for count in range(plan.allowed_failures + 1):
            chance = before.get(count, 0) * (1 - rate) + before.get(count - 1, 0) * rate
            if case >= plan.stops[count].pass_from:
                passed += chance
            elif not heed_fails or case > (plan.stops[count].fail_until or 0):
                alive[count] = chance
    assert not alive
    return passed, mean


@pytest.mark.parametrize(
    ("limit", "expected"), [(0.01, 0.005), (0.05, 0.01), (0.3, 0.2), (0.9, 0.6), (0.6, 0.1), (0.1, 0), (0.1, 1e-30)]
)
def test_a_sequential_plan_has_the_risks_found_case_by_case(limit, expected):
    plan = peon.plan(limit, expected=expected, method="sequential")
    assert case_by_case(plan, limit) == pytest.approx((plan.false_pass, plan.mean_cases["limit"]))
    assert case_by_case(plan, expected) == pytest.approx((1 - plan.false_fail, plan.mean_cases["expected"]))
    assert plan.false_pass - 1e-12 <= case_by_case(plan, limit, heed_fails=False)[0] <= 0.05
    assert plan.false_fail <= 0.2
    assert plan.mean_cases["expected"] <= plan.exact_cases


def test_applying_a_plan_follows_its_table(capsys):
    stop = peon.plan(0.01, method="sequential").stops[6]
    for run, decision in (
        (stop.fail_until, "fail"),
        (stop.fail_until + 1, "continue"),
        (stop.pass_from - 1, "continue"),
        (stop.pass_from, "pass"),
    ):
        status = main(f"plan --max-failure 1% --method sequential --run {run} --failures 6 --json".split())
        assert (json.loads(capsys.readouterr().out)["decision"], status) == (decision, int(decision != "pass"))
    results = ((298, 0), (299, 0), (5, 1))
    assert [peon.plan(0.01, expected=0, run=n, failures=k).decision for n, k in results] == ["continue", "pass", "fail"]


def test_all_groups_together_have_the_power():
    plan = peon.plan(0.01, model=PEOPLE, by="skin")
    assert list(plan.groups) == ["light", "dark"]
    assert plan.cases == peon.plan(0.01, power=0.8**0.5).cases == plan.total_cases / 2
    assert 1 - plan.false_fail == pytest.approx(stats.binom.cdf(plan.allowed_failures, plan.cases, 0.005) ** 2)
    assert plan.waiting_cases == pytest.approx(100 * plan.cases)
    assert plan.findings[PEOPLE.ontology.variables["skin"].class_nodes[2]] == "never occurs: no cases"
    assert "--stratify" in str(plan)


def test_several_variables_give_a_group_for_each_combination_that_can_occur(tmp_path, capsys):
    outline = "light: day, night\nroll: level, tilted | Marginal Distribution = [4, 1]\n"
    outline += "light -> roll: {night} => {level}"
    path = str(saved(outline, tmp_path / "m.mm"))
    assert main(["plan", path, "--max-failure", "1%", "--by", "light", "--by", "roll", "--by", "light", "--json"]) == 0
    plan = json.loads(capsys.readouterr().out)
    shares = {name: group["probability"] for name, group in plan["groups"].items()}
    assert shares == pytest.approx({"day, level": 0.3, "day, tilted": 0.2, "night, level": 0.5})
    assert (plan["by"], plan["by_variables"]) == ("light, roll", ["light", "roll"])
    assert plan["total_cases"] == 3 * peon.plan(0.01, power=0.8 ** (1 / 3)).cases
    assert '--stratify "light" --stratify "roll"' in plan["advice"][1]
    assert "“night, tilted”" in plan["assumptions"][-1]
    assert peon.plan(0.01, by=[]) == peon.plan(0.01)


def test_tiny_rates_are_percentages_too():
    text = str(peon.plan(1.234e-8))
    assert "0.000001234 %" in text
    assert "e-" not in text


def test_a_group_in_a_repeated_entity_is_the_cases_that_have_one():
    plan = peon.plan(0.01, model=PEOPLE, by="age", given="skin=dark")
    assert [group.probability for group in plan.groups.values()] == pytest.approx([0.19, 0.99])
    assert "--stratify" not in str(plan)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"max_failure": 5}, "failure limit"),
        ({"max_failure": math.nan}, "failure limit"),
        ({"max_failure": 1e-15}, "takes over"),
        ({"expected": 0.01}, "below 0.01"),
        ({"expected": 0.0099999}, "close to the limit"),
        ({"expected": 0.0095, "method": "sequential"}, "rows"),
        ({"confidence": 95}, "such as 0.95"),
        ({"method": "exakt"}, "mean exact"),
        ({"method": "margin", "expected": 0}, "0 cases"),
        ({"margin": 0.001}, "no margin"),
        ({"by": "skin"}, "Name the map"),
        ({"by": ["skin", 3]}, "names of variables"),
        ({"run": 3}, "both"),
        ({"run": 3, "failures": 4}, "more than"),
        ({"run": 9_000, "failures": 40}, "ends at case"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(peon.PeonError, match=words):
        peon.plan(**{"max_failure": 0.01} | options)
