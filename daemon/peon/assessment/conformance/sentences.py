"""This module puts the result of `conform` into words: the conclusion, the assumptions, and a line for each node.

A check compares the data with the model for one variable, or for two that an arrow joins. Its distance is the share of
the data that would have to change its class to match the model.
"""

from collections.abc import Sequence

from peon.assessment.conformance.checks import CheckList
from peon.assessment.conformance.design import ExpectedTable, row_entities
from peon.assessment.conformance.regions import Regions
from peon.assessment.conformance.result import Cell, Conformance, comparison
from peon.assessment.conformance.table_test import FEWEST_CASES
from peon.assessment.coverage.account import Gap
from peon.assessment.evaluation.units import NO_COLUMN
from peon.compiled import Model
from peon.data import Data
from peon.network.references import find_reference
from peon.wording import argument, counted, listed, percent, quoted


def conclusion(result: Conformance, unreadable: float, obstacle: str) -> str:
    """State the verdict in words, and name the worst gap.

    `unreadable` is the share of the rows with a label that fits no class. `obstacle` says why there was no search for
    gaps, if there was none.
    """
    failed = result.conforms is False
    text = _failure_conclusion(result) if failed else _conclusion_without_failure(result, unreadable)
    worst = max(result.gaps, key=lambda gap: gap.expected - gap.cases, default=None)
    if worst and not any(one in result.gaps for one in result.departures):
        text += f" Its largest gap: {_region(worst)}."
    return f"{text} I could not search for gaps, because {obstacle}." if obstacle else text


def _region(gap: Gap) -> str:
    """Say in words how large a region is, and how many cases it has."""
    cases = counted(gap.cases, "case") if gap.cases else "no case"
    due = f", where {gap.expected:,.0f} are due" if gap.expected >= 2 else ""
    return f"{gap} is {percent(gap.probability)} of the domain, but has {cases}{due}"


def _conclusion_without_failure(result: Conformance, unreadable: float) -> str:
    """Say how far data in which nothing fails is known to conform."""
    checks = result.checks
    if result.conforms is None and unreadable > result.tolerance:
        return (
            f"I can't tell whether the data is balanced as the model says: {percent(unreadable)} of it has labels or "
            "numbers that fit no class. The rest shows no departure."
        )
    if result.conforms is None:
        return (
            f"I can't tell whether the data is balanced as the model says: no check has {FEWEST_CASES} independent "
            "cases. Finding no departure in so few is no proof of conformance."
        )
    bound = max(check.distance_bound for check in checks if check.conforms)
    undecided = sum(not check.conforms for check in checks)
    scope = counted(len(checks), "check")
    if result.unchecked:
        scope += f"; {counted(len(result.unchecked), 'variable')} not in the data"
    if undecided:
        scope += f"; {undecided} with too few cases to tell"
    if unreadable:
        scope += f"; {percent(unreadable)} of the data with unknown labels"
    if bound <= result.tolerance and not undecided and result.gaps:
        return f"The data is within the tolerance of {percent(result.tolerance)} ({scope}), but not complete."
    if bound <= result.tolerance and not undecided:
        return (
            f"The data is balanced as the model says ({scope}). With 95 % confidence, every distance is within the "
            f"tolerance of {percent(result.tolerance)}."
        )
    return (
        f"The data shows no departure from the model beyond chance and the tolerance of {percent(result.tolerance)} "
        f"({scope}). That is no proof of a match: this much data cannot rule out a distance of up to {percent(bound)}."
    )


def _failure_conclusion(result: Conformance) -> str:
    """Say why the data does not conform, and name the gap or the class that is furthest from the model."""
    failed = sum(check.conforms is False for check in result.checks)
    causes = []
    if failed:
        verb = "fails" if failed == 1 else "fail"
        causes.append(f"{failed} of {counted(len(result.checks), 'check')} {verb}")
    if result.departures:
        causes.append(f"it has the wrong share of {counted(len(result.departures), 'combination')} of classes")
    if result.broken_rules:
        causes.append(f"it has {counted(len(result.broken_rules), 'combination')} that the model calls impossible")
    cells = [
        *(cell for cell in result.missing if cell.significant),
        *result.under_represented,
        *result.over_represented,
    ]
    # A single class is easier to grasp than a pair. Rounding keeps rounding errors from deciding a tie.
    worst = max(
        cells or result.broken_rules,
        key=lambda cell: (-len(cell.variables), round(abs(cell.share - cell.probability), 9)),
        default=None,
    )
    example = f" Above all, {worst} is {comparison(worst)}." if worst else ""
    if result.departures and (not worst or result.departures[0] in result.gaps):
        example = f" Above all, {_region(result.departures[0])}."
    return f"The data is not balanced as the model says: {listed(causes)}.{example}"


def assumptions(
    source: Data, tables: Sequence[ExpectedTable], regions: Regions, tolerance: float, case: str | None
) -> tuple[str, ...]:
    """List what the verdict rests on. `case` is the column that names each row's case, if there is one."""
    entities = listed(scope.path for scope in row_entities([column.reference for column in source.variables]))
    unit = "Each row is one case" if not entities else f"Each row is one instance of {entities}"
    if case == NO_COLUMN:
        independence = f"{unit}, and all rows are independent, as was declared."
    elif case:
        independence = (
            f"Rows with the same {quoted(case)} are one case. Cases are independent; what lies within one need not be."
        )
    else:
        independence = (
            f"{unit}, and cases are independent. Frames of one video are not: "
            f"name their scene's column with {argument('case')}."
        )
    lines = [
        independence,
        f"A distance of up to {percent(tolerance)} is accepted, unless a class has under a tenth of its share. "
        "Anything that the model calls impossible fails.",
        "Data that follows the model raises a false alarm in at most 5 % of reports, all checks taken together.",
        "Labels are right, and whether one is left empty does not depend on the row's classes. Rows carry no weights.",
        "The checks compare single variables and the two ends of each arrow. The search for gaps tries combinations "
        "of up to four variables, and can miss a gap that is small or scattered.",
        *regions.notes,
    ]
    if not case and (most := max(table.siblings for table in tables)) > 1:
        lines.append(
            f"No column says which rows belong to one case, so up to {most:,} rows count as one. "
            f"{argument('case')} sharpens this."
        )
    if source.unmatched:
        lines.append(f"These columns match no variable, and are not read: {listed(map(quoted, source.unmatched))}.")
    return (*lines, *source.notes)


def findings(model: Model, result: Conformance, check_list: CheckList) -> dict[str, str]:
    """Return a line of text to show on each node of the map that the audit concerns, by the node's id.

    A template is a subtree that is drawn once and copied to other places. Its nodes show the worst copy.
    """
    lines: dict[str, str] = {}
    # A later line replaces an earlier one on the same node, so the worst checks are sorted to the end.
    pairs = zip(check_list.judged, check_list.checks, strict=True)
    for test, check in sorted(
        pairs, key=lambda pair: (pair[1].conforms is False, -len(pair[1].variables), pair[1].distance)
    ):
        *sources, target = test.table.variables
        if sources and check.conforms is not False:
            continue
        word = {True: "no departure found", False: "differs", None: "too few cases to tell"}[check.conforms]
        place = f" with {sources[0].name}" if sources else ""
        lines[target.node] = f"{word}{place}: distance {percent(round(check.distance, 12))}"
        for index, node in enumerate(() if sources else target.class_nodes):
            lines[node] = _class_finding(check_list.cell(test, index))
    for cell in reversed(result.broken_rules):
        node = find_reference(model.ontology, cell.variables[-1]).variable.node
        lines[node] = f"impossible, yet {counted(cell.count, 'time')} in the data: {' with '.join(cell.classes)}"
    return lines | {model.mindmap.root.id: result.conclusion}


def _class_finding(cell: Cell) -> str:
    """Write the line for a class's node: its shares, after a word for what is wrong with them, if anything is."""
    if cell.probability and not cell.count:
        return f"missing: {comparison(cell)}"
    if not cell.significant:
        return comparison(cell)
    fault = "too frequent" if cell.share > cell.probability else "too rare"
    return f"{fault}: {comparison(cell)}"
