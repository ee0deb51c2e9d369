"""Requirements in a map: how they are read, planned and shown, and what the arrows are said to do."""

import json
import math
import shlex
import subprocess
import sys

import numpy as np
import pytest
from lxml import html

import peon
from peon.annotation.annotations import annotate
from peon.annotation.effects import effects
from peon.annotation.findings import fingerprint
from peon.annotation.layout import tidy
from peon.assessment.planning.needs import rough_cases
from peon.cli.main import main
from peon.requirements import OutcomeRule, Requirement, parts_of
from peon.service.assessments import ASSESSMENTS
from tests.models import compiled, model, saved

DOMAIN = """
light: day, dusk, night | Marginal Distribution = 50%, 25%, 25%
person | COUNT = 0..2 | Marginal Distribution = 25%, 50%, 25%
  age: child, adult | Marginal Distribution = 10%, 90%
  coat: dark, bright
cone | COUNT = 0..4
gear | SELECTION = XOR(0..2)
  hat
    size: small, large
  bag
light -> person: {night} => {0}
"""
BRANCH = DOMAIN + "needs | Kind = requirements\n"
TWO = BRANCH + "  All | Max failure = 1% | By = light\n  Kids | Max failure = 2% | Per = person | Given = age=child\n"


def stating(attributes):
    return compiled(f"{BRANCH}  R | {attributes}\n")


def test_requirements_are_read_and_are_no_part_of_the_domain():
    found = model(
        BRANCH + "  # idea\n  group | Owner = me\n"
        "    R | max_failure = 1 in 1,000 | Per = person | Given = age=child | By = light, coat | Outcome = gap >= 2"
    )
    assert (found.digest, found.diagnostics) == (model(DOMAIN).digest, ())
    [one] = found.requirements
    outcome = OutcomeRule("gap", ">=", 2, True)
    by = ("light", "person/coat")
    assert one == Requirement("R", one.node, 0.001, ("person/age=child",), "person", by, outcome, 0.95, 0.0005)
    assert Requirement.from_json(json.loads(json.dumps(one.to_json()))) == one
    assert one.node in tidy(found.mindmap)["nodes"]
    for damage in ({"limit": 2.0}, {"by": [1]}, {"outcome": None}, {"confidence": math.nan}):
        with pytest.raises(peon.InputError):
            Requirement.from_json(one.to_json() | damage)


def test_only_a_child_of_the_root_holds_requirements():
    [fault] = compiled("scene\n  needs: a, b | Kind = requirements").diagnostics
    assert "Only a child of the root" in fault.message


@pytest.mark.parametrize(
    ("attributes", "said"),
    [
        ("Max failures = 1%", "Did you mean Max failure?"),
        ("Limit = 1%", "Did you mean Max failure?"),
        ("Owner = me", "has no limit"),
        ("Max failure = 1 %%", "Write it like 1%"),
        ("Max failure = 1", "Did you mean 1%?"),
        ("Max failure = 0", "above 0"),
        ("Max failure = 1 in 1.000", "two ways"),
        ("Max failure = 1% | Givn = light=day", "Did you mean Given?"),
        ("Max failure = 1% | Confidence = 95", "Did you mean 95%?"),
        ("Max failure = 1% | Expected = 1%", "not below the limit"),
        ("Max failure = 1% | Per = persn", "Did you mean person?"),
        ("Max failure = 1% | Per = person | Given = light=night", "no person meets"),
        ("Max failure = 1% | Given = light=day and light=night", "no case meets"),
        ("Max failure = 1% | By = age", "Write Per = person"),
        ("Max failure = 1% | By = gear", "several classes"),
        ("Max failure = 1% | By = size", "in no group"),
        ("Max failure = 1% | By = person[1]/age", "in no group"),
        ("Max failure = 1% | Outcome = gap >= 2 m", "without the unit"),
        ("Max failure = 1% | Outcome = not crashed", "collision = false"),
        ("Max failure = 1%\n  r | Max failure = 2%", "another requirement"),
    ],
)
def test_a_fault_is_an_error_on_the_node_and_the_classes_still_show(attributes, said):
    found = stating(attributes)
    [fault] = found.diagnostics
    assert not found.ok and fault.path.lower() == "needs/r" and said in fault.message
    day = found.ontology.variables["light"].class_nodes[0]
    assert annotate(found).nodes[day]["attributes"]["PEON probability"] == "50.0 %"


def test_a_limit_that_would_be_overlooked_or_misread_gets_a_warning():
    assert [one.code for one in model("needs\n  R | Max failure = 1%").diagnostics] == ["near-miss"]
    assert "as 50 %" in stating("Max failure = 0.5").diagnostics[0].message
    nested = stating("Max failure = 1% | Per = person\n    S | Max failure = 2%")
    assert [one.code for one in nested.diagnostics] == ["nested-requirement"]


@pytest.mark.parametrize(
    ("outcome", "passing", "failing", "unreadable"),
    [
        ("seen", [True, 1, np.True_], [False, 0.0], [None, 2, "yes", math.nan, [True]]),
        ("gap >= 2", [2, math.inf, np.float32(3)], [1.9], [None, "3", True, math.nan]),
        ("crash = false", [False, 0, "No"], [True], [2, "maybe"]),
        ("state != 'hard stop'", ["fine"], ["Hard stop "], ["", None, 1]),
    ],
)
def test_outcomes(outcome, passing, failing, unreadable):
    rule = stating(f"Max failure = 1% | Outcome = {outcome}").requirements[0].outcome
    assert str(rule) == outcome
    for results, verdict in ((passing, True), (failing, False), (unreadable, None)):
        assert all(rule.passes(result) is verdict for result in results)


@pytest.mark.parametrize(
    ("attributes", "shares", "per_case"),
    [
        ("By = light", [0.5, 0.25, 0.25], 1),
        ("Given = age=child", [0.5 * 0.1 + 0.25 * 0.19], 0.0975),
        ("Per = person | Given = age=child and coat=dark | By = light", [0.05 * 2 / 3, 0.05 / 3], 0.05),
        ("Per = person | By = age", [0.1, 0.9], 1),
        ("Per = cone | Given = light=day", [0.5], 1),
        ("Per = cone | By = cone", [0.1, 0.2, 0.3, 0.4], 2),
        ("Per = hat | By = size", [0.5, 0.5], 0.5),
        ("Per = bag", [1], 0.5),
    ],
)
def test_parts_match_the_closed_form(attributes, shares, per_case):
    found = stating(f"Max failure = 1% | {attributes}").check()
    parts = parts_of(found.network, found.requirements[0])
    assert [part.probability for part in parts] == pytest.approx(shares)
    assert sum(part.per_case for part in parts) == pytest.approx(per_case)


def test_the_plan_shares_the_power_and_its_commands_run(tmp_path, capsys):
    file = saved(TWO, tmp_path / "a.mm")
    assert main(["plan", str(file), "--json"]) == 0
    plan = json.loads(capsys.readouterr().out)
    each, kids = (peon.plan(limit, power=0.8**0.25).cases for limit in (0.01, 0.02))
    assert [one["cases"] for one in plan["requirements"]] == [3 * each, kids]
    assert (plan["total_cases"], plan["waiting_cases"]) == (3 * each + kids, pytest.approx(10 * kids))
    command = plan["requirements"][0]["groups"]["dusk"]["command"]
    assert main([*shlex.split(command.replace("MAP", file.as_posix()))[1:], "-o", str(tmp_path / "a.csv")]) == 0
    assert (tmp_path / "a.csv").read_text().count("dusk") == each
    reply = ASSESSMENTS["plan"].answer({"type": "plan", "xml": ""}, lambda _: peon.load(file), lambda _: None)
    assert reply["conclusion"] == plan["conclusion"]


def test_the_command_leaves_out_no_case_that_has_a_matching_instance():
    found = stating("Max failure = 1% | Per = person | Given = light=day and not (age=child or coat=dark)")
    # Half of a day's 4/3 persons wear bright coats, and nine in ten are adults.
    assert (
        peon.plan(model=found).requirements[0].command == 'peon sample MAP -n 3235 --given "light=day" --per "person"'
    )


@pytest.mark.parametrize("option", [{"by": "light"}, {"method": "sequential"}, {"confidence": 0.9}, {"expected": 0.01}])
def test_no_option_is_dropped_silently(option):
    with pytest.raises(peon.InputError, match=next(iter(option))):
        peon.plan(model=model(TWO), **option)


@pytest.mark.parametrize(("shares", "factor"), [("2% (1-5%), rest", 2.5), ("80-90%, rest", 0.2 / 0.15)])
def test_ranges_raise_the_plan_by_the_largest_ratio(shares, factor):
    found = model(f"a: x, y | Marginal Distribution = {shares}\nneeds | Kind = requirements\n  R | Max failure = 1%")
    assert peon.plan(model=found).total_cases == math.ceil(1941 * factor - 1e-6)


@pytest.mark.parametrize("limit", [0.05, 0.01, 1e-6])
@pytest.mark.parametrize("part", [0, 0.1, 0.5, 0.9])
def test_the_rough_number_is_near_the_exact_one(limit, part):
    rough = rough_cases(Requirement("R", "", limit, expected=part * limit), 0.8)
    assert rough == pytest.approx(peon.plan(limit, expected=part * limit).cases, rel=0.08)


def test_a_save_shows_each_requirement_without_a_heavy_library(tmp_path):
    file = saved(TWO.replace("light -> person: {night} => {0}", ""), tmp_path / "a.mm")
    code = "import peon, sys; peon.write_annotated(*sys.argv[1:]); assert 'scipy.stats' not in sys.modules"
    subprocess.run([sys.executable, "-c", code, file, tmp_path / "b.mm"], check=True)
    found = peon.load(tmp_path / "b.mm")
    assert not found.diagnostics and found.requirements == peon.load(file).requirements
    cases = round(peon.plan(model=found).requirements[1].cases, -2)
    shown = annotate(found).nodes[found.requirements[1].node]["attributes"]
    assert shown == {"PEON probability": "10.0 %", "PEON needs": f"about {cases:,} cases"}


def test_a_finding_does_not_outlive_its_limit():
    assert fingerprint(model(TWO)) != fingerprint(model(TWO.replace("= 2%", "= 1%")))


@pytest.mark.parametrize(
    ("label", "said"),
    [
        ("P(dark | rain) = 70%", "In rain, 70 % dark; otherwise 45 %."),
        ("{dark} => {rain}, 30%", "In dark, 30 % rain; otherwise 10 %."),
        ("{rain} => {dark}, 100%", "In rain, 100 % dark; otherwise 38 %."),
        ("{rain} => {dark}, noise=0.375", "In rain, 69 % dark; otherwise 45 %."),
        ("linear", "Where sky = rain, coat = dark in 100 %; where sky = dry, in 38 %."),
    ],
)
def test_arrows_in_words(label, said):
    found = model(f"sky: rain, dry | Marginal Distribution = 20%, 80%\ncoat: dark, bright\nsky -> coat: {label}")
    coat = found.ontology.variables["coat"]
    assert list(effects(coat, found.network.tables["coat"])) == [said]
    assert said in annotate(found).nodes[coat.node]["note"]


def test_the_report_lists_and_judges_the_requirements(tmp_path):
    found = model(
        "a: x, y | Marginal Distribution = 40-60%, rest\nneeds | Kind = requirements\n  <b> | Max failure = 5%"
    )
    sample = found.sample(400, seed=1)
    peon.report(found, tmp_path / "a.html", results=sample.columns() | {"passed": [True] * 400}, sample=sample)
    page = html.parse(tmp_path / "a.html").getroot()
    assert "R1 <b>At most 5 % of the cases may fail" in page.get_element_by_id("requirements").text_content()
    assert "a = x50 %40 %60 %" in page.get_element_by_id("ranges").text_content()
    assert "✓ pass" in page.get_element_by_id("results").text_content()
    assert "No failure limit" not in page.text_content()


def test_coarsening_keeps_the_requirements_and_names_those_that_it_breaks(tmp_path):
    file, out = saved(TWO, tmp_path / "a.mm"), tmp_path / "b.mm"
    assert peon.coarsen(file, out, drop=["coat"]).broken_requirements == ()
    assert peon.load(out).requirements == peon.load(file).requirements
    regrouped, lost = peon.coarsen(file, out, drop=["age"], merge=["light=day,dusk:bright"]).broken_requirements
    assert "“All” now covers" in regrouped and "“Kids” is an error" in lost
    assert [one.path for one in peon.compile_map(out).diagnostics if one.severity == "error"] == ["needs/Kids"]


def test_fitting_keeps_the_requirements(tmp_path):
    file = saved("a: x, y\nneeds | Kind = requirements\n  R | Max failure = 1% | Given = a=x", tmp_path / "a.mm")
    peon.fit(file, {"a": ["x"] * 30 + ["y"] * 10}, tmp_path / "b.mm")
    assert peon.load(tmp_path / "b.mm").requirements == peon.load(file).requirements
