"""Writes sample test cases, and the results of commands such as plan, evaluate and conform, as HTML.

A result prints as a list of parts (paragraphs and tables), of which the first is its conclusion.
"""

import itertools
from typing import Any

from peon.assessment.conformance.result import Conformance
from peon.assessment.evaluation.result import Evaluation
from peon.display import TextResult, TextTable, parts_of
from peon.reports.charts import interval
from peon.reports.markup import MOST_ROWS, Html, aside, grid, joined, lead, part, tag
from peon.reports.verdicts import VERDICTS, evaluated_verdicts
from peon.sampling.sample import Sample, first_cells, short_provenance
from peon.wording import counted, listed, percent

_CASES_A_TABLE = 5


def conclusion(result: TextResult) -> Html:
    """Write a result's conclusion in a box, which is marked if a test did not pass or data does not conform."""
    if isinstance(result, Evaluation):
        bad = result.verdict in ("fail", "undecided")
    else:
        bad = isinstance(result, Conformance) and not result.conforms
    return lead(str(parts_of(result)[0]), bad)


def findings(result: TextResult) -> Html:
    """Write all that the result's command prints, and for an evaluation a chart of its failure rates."""
    chart, parts = "", parts_of(result)[1:]
    if isinstance(result, Evaluation):
        chart = evaluated_verdicts(result) if result.requirements else _intervals(result)
        # The chart has the figures of the table of requirements.
        parts = [one for one in parts if not (isinstance(one, TextTable) and "requirement" in one.header[:1])]
    return joined([conclusion(result), chart, *map(part, parts)])


def _intervals(result: Evaluation) -> Html:
    """Write a table of the failure rate, its confidence bounds and the verdict, overall and for each group."""
    judged = [("all together", result), *result.groups.items()][:MOST_ROWS]
    tested = [group.failure_at_most for _, group in judged if group.failure_rate.estimate is not None]
    scale = min(1.0, 1.1 * max([*tested, result.max_failure or 0.0])) or 1.0
    rows = [
        [
            name,
            "no case" if group.failure_rate.estimate is None else percent(group.failure_rate.estimate),
            f"{percent(group.failure_at_least)} to {percent(group.failure_at_most)}",
            interval(
                group.failure_at_least, group.failure_rate.estimate, group.failure_at_most, result.max_failure, scale
            ),
            "" if group is result and result.groups else tag("b", VERDICTS[group.verdict]),
        ]
        for name, group in judged
    ]
    legend = f"Each bound is one-sided, at {100 * result.confidence:g} % confidence. The dot is the estimate."
    if result.max_failure is not None:
        legend += f" The dashed line is the limit of {percent(result.max_failure, exact=True)}."
        if result.groups:
            legend += " The groups decide the verdict: all must pass."
    header = [result.by or "", "failure rate", "bounds", f"0 to {percent(scale)}", "verdict" if result.verdict else ""]
    return joined([grid(header, rows), aside(legend)])


def cases(sample: Sample, most: int, most_rows: int = MOST_ROWS) -> Html:
    """Write the first `most` cases side by side, since a model has more variables than a page has columns."""
    cells, layout = first_cells(sample, most)
    numbers, pieces = cells["case"][:most], []
    record = short_provenance(sample)
    # The columns that hold no variable, such as the weights, stand between `case` and the first that does.
    own_columns = list(itertools.takewhile(lambda name: not layout or name != layout[0].name, cells))[1:]
    for start in range(0, len(numbers), _CASES_A_TABLE):
        table_cases = range(start, min(start + _CASES_A_TABLE, len(numbers)))
        rows = [[name, *(f"{cells[name][index]:.6g}" for index in table_cases)] for name in own_columns]
        for column in layout:
            classes, values = cells[column.name], cells.get(f"{column.name}:value")
            unit = column.variable.scale.unit if column.variable.scale else ""
            if any(classes[index] is not None for index in table_cases):
                rows.append(
                    [column.name, *(_cell(classes[index], values and values[index], unit) for index in table_cases)]
                )
        pieces.append(grid(["", *(f"case {numbers[index]}" for index in table_cases)], rows[:most_rows], "cases"))
        if len(rows) > most_rows:
            pieces.append(aside(f"These are the first {most_rows} of {len(rows):,} rows."))
    given = f", given {listed(sample.condition)}" if sample.condition else ""
    first = f"The first {len(numbers)} of " if len(numbers) < len(sample) else ""
    if "per" in record:
        first = f"The first {counted(len(numbers), 'instance')} of {record['per']} in "
    intro = f"{first}{counted(len(sample), 'case')} with seed {sample.seed}{given}, of model {sample.digest[:12]}."
    return joined([aside(intro, " Values are rounded. A dash marks what does not occur."), *pieces])


def _cell(name: Any, value: Any, unit: str) -> str:
    """Write a class's name above its concrete value, or a dash for what does not occur."""
    if name is None:
        return "–"
    if value is None:
        return str(name)
    shown = f"{value:.5g}" if isinstance(value, float) else str(value)
    return joined([str(name), tag("div", f"{shown} {unit}".strip(), class_="value")])
