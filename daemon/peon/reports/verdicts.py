"""Writes the requirements with their verdicts: the table that results share, and the top of the report's first page."""

from collections.abc import Iterator, Sequence

from peon.assessment.evaluation.result import Evaluation, RequirementResult
from peon.assessment.weaknesses.result import WeakSpot
from peon.compiled import Model
from peon.reports.charts import interval
from peon.reports.markup import MOST_ROWS, Html, aside, bullets, grid, joined, lead, tag
from peon.reports.record import MapTests, system_name, when
from peon.running.judging import GroupVerdict, RequirementVerdict, worst_first
from peon.running.result import TestResult
from peon.wording import counted, percent, quoted

VERDICTS = {"pass": "✓ pass", "fail": "✗ fail", "undecided": "? undecided", None: ""}
_LEGEND = (
    "The bar spans the one-sided bounds, the dot is the estimate, and the dashed line is the limit. Each row has its "
    "own scale, from 0. A rate may differ from the counts, since it is weighted to the domain, or is per instance."
)
_OF_THE_WORST_GROUP = " With groups, the rates are those of the worst."


def _verdict_table(verdicts: Sequence[RequirementVerdict | RequirementResult], proviso: str = "") -> Html:
    """Write each requirement's verdict, and its bounds against its limit. A `proviso` qualifies all verdicts."""
    rows = []
    for one in verdicts[:MOST_ROWS]:
        own_proviso = "map changed" if isinstance(one, RequirementVerdict) and one.changed else proviso
        groups = one.groups if isinstance(one, RequirementVerdict) else []
        row = _row(one.name, one, one.limit, own_proviso)
        # The counts are those of all groups and the rates those of one, so they must not share a row.
        rows.append([*row[:4], "", "", ""] if groups else row)
        shown = sorted(groups, key=worst_first)[:MOST_ROWS] if len(groups) > MOST_ROWS else groups
        rows += [_row(f"– {', '.join(group.classes)}", group, one.limit, own_proviso) for group in shown]
        if left_out := len(groups) - len(shown):
            rows.append([f"– and {counted(left_out, 'group')} that did no worse", *[""] * 6])
    # A run counts whole cases, even where the rate is per instance.
    counts = "cases failed" if any(isinstance(one, RequirementVerdict) for one in verdicts) else "results failed"
    header = ["requirement", "verdict", "limit", counts, "failure rate", "bounds", ""]
    legend = _LEGEND + _OF_THE_WORST_GROUP * any(isinstance(one, RequirementResult) for one in verdicts)
    return joined([grid(header, rows, "figures"), aside(legend)])


def _row(
    name: str, one: RequirementVerdict | RequirementResult | GroupVerdict, limit: float, proviso: str
) -> list[str]:
    """Write the cells of a requirement, or of one of its groups."""
    scale = min(1.0, 1.1 * max(limit, 0.0 if one.estimate is None else one.at_most))
    return [
        name,
        _verdict(one.verdict, proviso),
        percent(limit, exact=True),
        f"{one.failures:,} of {one.cases:,}",
        "–" if one.estimate is None else percent(one.estimate),
        f"{percent(one.at_least)} to {percent(one.at_most)}",
        interval(one.at_least, one.estimate, one.at_most, limit, scale, length=110),
    ]


def _verdict(verdict: str, proviso: str) -> Html:
    """Write a verdict. A pass with a proviso gets no tick."""
    word = "! pass" if proviso and verdict == "pass" else VERDICTS[verdict]
    return joined([tag("b", word), tag("div", proviso) if proviso else ""])


def evaluated_verdicts(result: Evaluation) -> Html:
    """Write the table for evaluated results, which may have been judged under a condition of the user's."""
    return _verdict_table(result.requirements, "under a condition" * result.conclusion.endswith("as they stand."))


def first_page(model: Model, tests: MapTests, evaluation: Evaluation | None) -> Html:
    """Write the verdicts of the recorded test and of evaluated results. If there are both, neither hides the other."""
    pieces: list[str] = []
    if tests.result is not None:
        pieces += _recorded(tests, tests.result)
    elif tests.no_verdict:
        pieces += [lead(f"No verdict. {tests.no_verdict}", bad=True), _without_verdict(model, "no verdict")]
    if evaluation is not None and evaluation.requirements:
        about = joined(["From the evaluated ", tag("a", "test results", href="#results"), "."])
        pieces += [aside(about), lead(evaluation.conclusion, bad=evaluation.verdict != "pass")]
        pieces += [evaluated_verdicts(evaluation), _weakest(evaluation.weak_spots, "results")]
    if model.requirements and not pieces:
        cause = "The map has no recorded test. Start one with peon run."
        if model.file is None:
            cause = "I was not given the map's file, so I could not look for a record of tests. peon report does."
        pieces += [lead(f"Not tested{' here' * (model.file is None)}. {cause}", bad=True)]
        pieces += [_without_verdict(model, "not tested")]
    return tag("div", tag("h3", "Requirements and verdicts"), *pieces, id="verdicts") if pieces else Html()


def _recorded(tests: MapTests, result: TestResult) -> Iterator[Html]:
    """Write which test was chosen, its verdicts and its first weak spot."""
    about = f": the test {quoted(result.name)} of {system_name(result)}, planned on {when(result.planned)}."
    if (latest := tests.rows[-1][0].name) != result.name:
        about += f" It is not the latest test, which is {quoted(latest)}."
    yield aside("From the ", tag("a", "record", href="#record"), about)
    yield recorded_verdicts(result, tests.changes, tests.cautions)
    yield _weakest(result.weak_spots, "weak-spots")


def recorded_verdicts(result: TestResult, changes: Sequence[str], cautions: Sequence[str] = ()) -> Html:
    """Write a test's conclusion and table. What speaks against relying on them comes first."""
    title = "The map has changed since this test was planned. These verdicts are for the map as it now stands."
    is_in_doubt = bool(changes or cautions)
    return joined(
        [
            tag("div", tag("b", title), bullets(changes), class_="lead bad") if changes else "",
            *(lead(tag("b", caution), bad=True) for caution in cautions),
            lead(result.conclusion, bad=is_in_doubt or result.verdict != "pass"),
            _verdict_table(result.requirements, "see above" * is_in_doubt),
        ]
    )


def _weakest(spots: Sequence[WeakSpot], anchor: str) -> Html:
    """Name the first weak spot, with a link to the chapter that has all."""
    if not spots:
        return Html()
    figures = f"It is {percent(spots[0].probability)} of the domain, and fails at {percent(spots[0].failure_rate)}."
    return tag("p", "The first ", tag("a", "weak spot", href=f"#{anchor}"), f": {spots[0]}. {figures}")


def _without_verdict(model: Model, words: str) -> Html:
    """List the requirements with their limits, and `words` in place of a verdict."""
    rows = [[one.name, tag("b", words), percent(one.limit, exact=True)] for one in model.requirements]
    return grid(["requirement", "verdict", "limit"], rows, "figures") if rows else Html()
