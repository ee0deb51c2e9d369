"""What an evaluation rests on, and what it has to say about single nodes."""

from collections.abc import Iterator, Sequence

from peon.assessment.evaluation.domain import Axis
from peon.assessment.evaluation.result import Evaluation, rate, spanned
from peon.data import Data
from peon.wording import counted, listed, percent, quoted


def assumptions(result: Evaluation, data: Data, unused: Sequence[str], together: int) -> Iterator[str]:
    """`unused` are the variables that label the data, but carry no weight."""
    yield "The model's probabilities are those of real operation, and the tests behave as real operation does."
    yield from _weighting(result, data, unused)
    if result.condition:
        yield f"The results speak only for {listed(result.condition)}, and say nothing of the rest of the domain."
    if result.entity:
        yield f"Each row is one instance of {result.entity}, so the rates are per instance, and not per case."
    if together > 1:
        yield f"Up to {together:,} rows share a case. The bounds allow for their all passing or failing together."
    else:
        yield "Rows are independent trials: no two are frames of one scene or objects in one picture."
    yield "The number of cases was fixed before their results were seen."
    if result.untested_mass:
        yield "The estimate is for the tested part. The bounds allow for the rest always failing, or always passing."
    if result.unusable_cases:
        yield (
            f"The estimate leaves out {counted(result.unusable_cases, 'case')} without a result or a known label. "
            "Each bound counts those that may go against it, at the largest weight."
        )
    yield f"At {100 * result.confidence:g} %, intervals are two-sided; “at least”, “at most” and verdicts one-sided."
    yield from data.notes


def _weighting(result: Evaluation, data: Data, unused: Sequence[str]) -> Iterator[str]:
    over = listed(result.variables)
    if result.method == "drawn":
        yield "This model drew these cases, so they " + (
            f"are weighted by {over} alone." if over else "need no weights."
        )
        return
    if data.provenance and not data.provenance.trusted:
        yield data.provenance.reason
    if result.method == "unweighted":
        yield "No label could carry a weight, so the figures hold only if the cases occur as often as in operation."
    else:
        yield f"Re-weighted over {over}. In all else, the cases are taken to be typical of their classes."
    for method, what in (("raking", "the marginals and the dependent pairs"), ("marginals", "the marginals alone")):
        groups = [name for name, group in result.groups.items() if group.method == method]
        if result.method == method or groups:
            where = "" if result.method == method else f" for {listed(groups)}"
            bridged = result.bridged_mass if result.method == method else None
            mass = f" ({percent(bridged)} of the domain)" if bridged else ""
            yield (
                f"Raking{where}: the weights match {what}, and not each cell, as cells can be too fine for the data. "
                f"The bounds hold only if combinations without a test{mass} "
                "fail no more often than their classes suggest. --method cells does without this assumption."
            )
    if unused:
        yield f"Not re-weighted over {listed(unused, most=6)}. --over names the variables to use."
    if data.unmatched:
        yield f"These columns match no variable, and are ignored: {listed(map(quoted, data.unmatched), most=8)}."


def findings(result: Evaluation, axes: Sequence[Axis]) -> Iterator[tuple[str, str]]:
    """Node IDs, each with one line."""
    by_path = {axis.reference.path: axis.reference.variable for axis in axes}
    lines: dict[str, list[str]] = {}

    def add(path: str, name: str, line: str) -> None:
        variable = by_path[path]
        own = dict(zip(variable.classes, variable.class_nodes, strict=False)).get(name)
        # The copies of a template, and the instances of an entity, share their nodes.
        place = f"{path}: " if variable.scopes else ""
        lines.setdefault(own or variable.node, []).append(place + (line if own else f"{name}: {line}"))

    for name, group in result.groups.items():
        verdict = f"{group.verdict}: " if group.verdict else ""
        add(result.by or "", name, f"{verdict}accuracy {spanned(group.accuracy)}")
    for one in result.contributions[:5]:
        add(
            one.variable,
            one.name,
            f"{percent(one.share_of_failures)} of the failures, at a rate of {rate(one.failure_rate)}",
        )
    for gap in result.untested[:3]:
        for path, name in gap.classes.items():
            others = listed(other for own, other in gap.classes.items() if own != path)
            add(path, name, f"no test{others and f' with {others}'} ({percent(gap.mass)} of the domain)")
    return ((node, "; ".join(own)) for node, own in lines.items())
