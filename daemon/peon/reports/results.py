"""Cases, plans, verdicts and audits."""

from typing import Any

from peon.assessment.conformance.result import Conformance
from peon.assessment.evaluation.result import Evaluation, rate
from peon.display import TextResult, parts_of
from peon.reports.charts import interval
from peon.reports.markup import MOST_ROWS, Html, aside, grid, joined, part, tag
from peon.sampling.sample import Sample, first_cells
from peon.wording import counted, listed

_CASES_A_TABLE = 5
_VERDICTS = {"pass": "✓ pass", "fail": "✗ fail", "undecided": "? undecided", None: ""}


def conclusion(result: TextResult) -> Html:
    """The sentences to quote."""
    bad = (isinstance(result, Evaluation) and result.verdict in ("fail", "undecided")) or (
        isinstance(result, Conformance) and not result.conforms
    )
    return tag("p", str(parts_of(result)[0]), class_="lead bad" if bad else "lead")


def findings(result: TextResult) -> Html:
    """All that the result's command prints, and a chart of any intervals."""
    chart = _intervals(result) if isinstance(result, Evaluation) else ""
    return joined([conclusion(result), chart, *map(part, parts_of(result)[1:])])


def _intervals(result: Evaluation) -> Html:
    judged = [("all together", result), *result.groups.items()][:MOST_ROWS]
    tested = [one.failure_at_most for _, one in judged if one.failure_rate.estimate is not None]
    scale = min(1.0, 1.1 * max([*tested, result.max_failure or 0.0])) or 1.0
    rows = [
        [
            name,
            "no case" if one.failure_rate.estimate is None else rate(one.failure_rate.estimate),
            f"{rate(one.failure_at_least)} to {rate(one.failure_at_most)}",
            interval(one.failure_at_least, one.failure_rate.estimate, one.failure_at_most, result.max_failure, scale),
            "" if one is result and result.groups else tag("b", _VERDICTS[one.verdict]),
        ]
        for name, one in judged
    ]
    legend = f"Each bound is one-sided, at {100 * result.confidence:g} % confidence. The dot is the estimate."
    if result.max_failure is not None:
        legend += f" The dashed line is the limit of {rate(result.max_failure)}."
        legend += " The groups decide the verdict: all must pass." * bool(result.groups)
    header = [result.by or "", "failure rate", "bounds", f"0 to {rate(scale)}", "verdict" * bool(result.verdict)]
    return joined([grid(header, rows), aside(legend)])


def cases(sample: Sample, most: int, most_rows: int = MOST_ROWS) -> Html:
    """The first cases side by side, since a model has more variables than a page has columns."""
    cells, layout = first_cells(sample, most)
    numbers, pieces = cells["case"], []
    for start in range(0, len(numbers), _CASES_A_TABLE):
        own = range(start, min(start + _CASES_A_TABLE, len(numbers)))
        rows = [["weight", *(f"{cells['weight'][at]:.6g}" for at in own)]] if "stratify" in sample.provenance else []
        for column in layout:
            classes, values = cells[column.name], cells.get(f"{column.name}:value")
            unit = column.variable.scale.unit if column.variable.scale else ""
            if any(classes[at] is not None for at in own):
                rows.append([column.name, *(_cell(classes[at], values and values[at], unit) for at in own)])
        pieces.append(grid(["", *(f"case {numbers[at]}" for at in own)], rows[:most_rows], "cases"))
        if len(rows) > most_rows:
            pieces.append(aside(f"These are the first {most_rows} of {len(rows):,} rows."))
    given = f", given {listed(sample.condition)}" if sample.condition else ""
    first = f"The first {len(numbers)} of " if len(numbers) < len(sample) else ""
    intro = f"{first}{counted(len(sample), 'case')} with seed {sample.seed}{given}, of model {sample.digest[:12]}."
    return joined([aside(intro, " Values are rounded. A dash marks what does not occur."), *pieces])


def _cell(name: Any, value: Any, unit: str) -> str:
    if name is None or value is None:
        return "–" if name is None else str(name)
    shown = f"{value:.5g}" if isinstance(value, float) else str(value)
    return joined([str(name), tag("div", f"{shown} {unit}".strip(), class_="value")])
