"""This module lists what an evaluation takes on trust, and what it has to say about single nodes of the map."""

from collections.abc import Iterator, Sequence

from peon.assessment.coverage.domain import Axis
from peon.assessment.evaluation.conclusion import spanned
from peon.assessment.evaluation.evidence import Evidence
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.node_lines import lines_by_node
from peon.data import Data
from peon.notation.text import matches
from peon.wording import argument, counted, listed, percent, quoted

AS_IN_OPERATION = "The model's probabilities are those of real operation, and the tests behave as real operation does."
WITHIN_RANGES = "The true figures lie within the map's ranges."

_GAPS_MARKED = 3


def assumptions(result: Evaluation, evidence: Evidence, data: Data, results: Sequence[str]) -> Iterator[str]:
    """List the assumptions. `results` are the columns that hold the results."""
    yield AS_IN_OPERATION
    yield from evidence.assumptions
    yield from _weighting(result, evidence)
    ignored = [name for name in data.unmatched if not matches(name, [*results, *evidence.read_columns])]
    if ignored and result.basis != "drawn":
        yield f"These columns match no variable, and are ignored: {listed(map(quoted, ignored), most=8)}."
    if result.worst_case:
        yield f"{WITHIN_RANGES} {result.worst_case.search}"
    if result.condition:
        yield f"The results speak only for {listed(result.condition)}, and say nothing of the rest of the domain."
    if result.entity:
        yield f"Each result is that of one {result.entity}, so the rates are per instance, and not per case."
    if evidence.rows.rows_a_unit > 1:
        yield "The bounds allow for the results of one case all passing or failing together. Cases are independent."
    else:
        yield "Rows are independent trials: no two are frames of one scene or objects in one picture."
    if result.sequential:
        yield "The bounds hold whenever the test is stopped, so cases may be added until it is decided."
    else:
        yield (
            "The number of cases was fixed before their results were seen. To add cases until the test is decided, "
            f"use {argument('sequential')} from the start."
        )
    if result.untested_mass:
        yield "The estimate is for the tested part. The bounds allow for the rest always failing, or always passing."
    if result.unusable_cases:
        yield (
            f"The estimate leaves out {counted(result.unusable_cases, 'case')} without a result or a known label. "
            "Each bound counts those that may go against it."
        )
        if evidence.rows.names:
            yield "A truth such as “unknown” or -999 is no result. If it is a real class, give it another name."
    yield f"At {100 * result.confidence:g} %, intervals are two-sided; “at least”, “at most” and verdicts one-sided."
    yield from data.notes


def _weighting(result: Evaluation, evidence: Evidence) -> Iterator[str]:
    """Say what weighing by labels assumes."""
    if result.basis is None:
        yield "No label could carry a weight, so the figures hold only if the cases occur as often as in operation."
    if result.basis != "reweighted":
        return
    yield (
        f"Re-weighted over {listed(result.variables)}. The labels are right, and in all else, concrete values "
        "included, the cases are typical of their classes."
    )
    raked = [name for name, group in result.groups.items() if group.method == "raking"]
    if result.method == "raking" or raked:
        where = "" if result.method == "raking" else f" for {listed(raked)}"
        mass = f" ({percent(result.bridged_mass)} of the domain)" if result.bridged_mass else ""
        yield (
            f"Raking{where}: the cells are too fine for the data, so the weights match the classes, the dependent "
            f"pairs and the uneven regions. Cells that are empty only by chance{mass} are taken to fail as their "
            f"classes suggest. {argument('method', 'cells')} does without this assumption."
        )
    if evidence.axes.unused:
        yield f"These labels carry no weight, and gaps in them are not seen: {listed(evidence.axes.unused, most=6)}."


def findings(result: Evaluation, axes: Sequence[Axis]) -> Iterator[tuple[str, str]]:
    """Yield the IDs of the nodes about which there is something to say, each with one line."""
    variables = {axis.name: axis.reference.variable for axis in axes if axis.sought is None}
    notes = []
    for name, group in result.groups.items():
        verdict = f"{group.verdict}: " if group.verdict else ""
        if len(result.by_variables) == 1 or group.verdict != "pass":
            notes.append((result.by_variables[0], name, f"{verdict}accuracy {spanned(group.accuracy)}"))
    for gap in result.untested[:_GAPS_MARKED]:
        for path, name in gap.classes.items():
            others = listed(other for own, other in gap.classes.items() if own != path)
            notes.append((path, name, f"no test{others and f' with {others}'} ({percent(gap.mass)} of the domain)"))
    yield from lines_by_node(variables, notes).items()
