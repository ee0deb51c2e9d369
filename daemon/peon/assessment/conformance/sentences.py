"""The verdict in words: the conclusion, the assumptions, and a line for each node concerned."""

from collections.abc import Sequence

from peon.assessment.conformance.checks import CheckList
from peon.assessment.conformance.design import ExpectedTable, row_entities
from peon.assessment.conformance.result import Conformance, comparison
from peon.assessment.conformance.table_test import FEWEST_CASES
from peon.compiled import Model
from peon.data import Data
from peon.network.references import find_reference
from peon.wording import counted, listed, percent, quoted


def conclusion(result: Conformance, unreadable: float) -> str:
    """`unreadable` is the share of the rows with a label that fits no class."""
    checks = result.checks
    if result.conforms is False:
        return _departure(result)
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
    scope = f"{counted(len(checks), 'check')}"
    scope += f"; {counted(len(result.unchecked), 'variable')} not in the data" if result.unchecked else ""
    scope += f"; {few} with too few cases to tell" if (few := sum(not check.conforms for check in checks)) else ""
    scope += f"; {percent(unreadable)} of the data with unknown labels" if unreadable else ""
    if bound <= result.tolerance and not few:
        return (
            f"The data is balanced as the model says ({scope}). With 95 % confidence, every distance is within the "
            f"tolerance of {percent(result.tolerance)}."
        )
    return (
        f"The data shows no departure from the model beyond chance and the tolerance of {percent(result.tolerance)} "
        f"({scope}). That is no proof of a match: this much data cannot rule out a distance of up to {percent(bound)}."
    )


def _departure(result: Conformance) -> str:
    failed = sum(check.conforms is False for check in result.checks)
    causes = [f"{failed} of {counted(len(result.checks), 'check')} fail{'s' * (failed == 1)}"] if failed else []
    if result.broken_rules:
        causes.append(f"it has {counted(len(result.broken_rules), 'combination')} that the model calls impossible")
    cells = [
        *(cell for cell in result.missing if cell.significant),
        *result.under_represented,
        *result.over_represented,
    ]
    worst = max(
        cells or result.broken_rules,
        key=lambda cell: (-len(cell.variables), round(abs(cell.share - cell.probability), 9)),
        default=None,
    )
    example = f" Above all, {worst} is {comparison(worst)}." if worst else ""
    return f"The data is not balanced as the model says: {listed(causes)}.{example}"


def assumptions(source: Data, tables: Sequence[ExpectedTable], tolerance: float, case: str | None) -> tuple[str, ...]:
    """What the verdict rests on."""
    entities = listed(scope.path for scope in row_entities([column.reference for column in source.variables]))
    unit = "Each row is one case" if not entities else f"Each row is one instance of {entities}"
    lines = [
        f"Rows with the same {quoted(case)} are one case. Cases are independent; what lies within one need not be."
        if case
        else f"{unit}, and cases are independent. Frames of one video are not: name their scene's column with --case.",
        f"A distance of up to {percent(tolerance)} is a trifle, unless a class has under a tenth of its share. "
        "Anything that the model calls impossible fails.",
        "Data that follows the model raises a false alarm in at most 5 % of reports, all checks taken together.",
        "Labels are right, and whether one is left empty does not depend on its class. Rows carry no weights.",
        "Only single variables and the two ends of each arrow are compared, not dependencies that the map lacks.",
    ]
    if not case and (most := max(table.siblings for table in tables)) > 1:
        lines.append(
            f"No column says which rows belong to one case, so up to {most:,} rows count as one. --case sharpens this."
        )
    if source.unmatched:
        lines.append(f"These columns match no variable, and are not read: {listed(map(quoted, source.unmatched))}.")
    return (*lines, *source.notes)


def findings(model: Model, result: Conformance, listing: CheckList) -> dict[str, str]:
    """By node. Copies of a template share their nodes, which then show the worst copy."""
    lines: dict[str, str] = {}
    pairs = zip(listing.judged, listing.checks, strict=True)
    for one, check in sorted(
        pairs, key=lambda pair: (pair[1].conforms is False, -len(pair[1].variables), pair[1].distance)
    ):
        *sources, target = one.table.variables
        if sources and check.conforms is not False:
            continue
        word = {True: "no departure found", False: "differs", None: "too few cases to tell"}[check.conforms]
        place = f" with {sources[0].name}" if sources else ""
        lines[target.node] = f"{word}{place}: distance {percent(round(check.distance, 12))}"
        for at, node in enumerate(() if sources else target.class_nodes):
            cell = listing.cell(one, at)
            word = "too frequent: " if cell.share > cell.probability else "too rare: "
            lines[node] = (
                "missing: " if cell.probability and not cell.count else word * cell.significant
            ) + comparison(cell)
    for cell in reversed(result.broken_rules):
        node = find_reference(model.ontology, cell.variables[-1]).variable.node
        lines[node] = f"impossible, yet {counted(cell.count, 'time')} in the data: {' with '.join(cell.classes)}"
    return lines | {model.mindmap.root.id: result.conclusion}
