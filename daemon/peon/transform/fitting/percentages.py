"""Estimating from data the percentages on the rules into one node of the map, such as `{rain} => {dark}, 70%`.

The estimate is the share of the instances with the rule's left side that have its right side too. Copies are the
variables that share one drawn node. An arrow is known by its position among the connectors in the file.
"""

from dataclasses import replace

import numpy as np

from peon.model.ontology import Dependency, RulePercentage, Variable
from peon.notation.shares import share_text
from peon.transform.fitting.result import FittedArrow, Remark
from peon.transform.fitting.shares import confidence_limits
from peon.transform.fitting.strengths import ArrowsToFit
from peon.transform.fitting.tallies import ClassCounts, Tallies, pooled
from peon.wording import quoted

Percentages = dict[int, list[FittedArrow]]
"""By the position of the connector in the file. The estimates of one arrow all have its whole new label."""

DIGITS = (3, 13, None)
"""The significant digits to try in turn, since rounding can put a percentage out of reach. None leaves it as it is."""


def fit_percentages(arrows: ArrowsToFit, digits: int | None) -> tuple[Percentages, list[Remark]]:
    """Estimate each rule's percentage, and return the estimates and a remark for each that stays as it is.

    A written 0 % or 100 % is a sharp rule, and stays without a remark. A range stays if it holds the estimate.
    """
    copies: dict[int, list[tuple[Variable, Dependency]]] = {}
    for copy in arrows.copies:
        for dependency in copy.dependencies:
            copies.setdefault(arrows.saved[dependency.connector], []).append((copy, dependency))
    percentages: Percentages = {}
    remarks = []
    for position, uses in copies.items():
        target, dependency = uses[0]
        label, fitted = dependency.label, list[FittedArrow]()
        # From the last rule to the first, so that rewriting one does not move the next.
        for index, rule in reversed(list(enumerate(dependency.percentages))):
            if rule.sharp:
                continue
            counts = pooled([_followers(copy, own.percentages[index], arrows.tallies) for copy, own in uses])
            if digits is None or not counts.instances:
                cause = "The data's figure is out of reach beside the rest of the map."
                cause = (
                    cause if counts.instances else f"No case in the data has {rule.left_words} and the labels it needs."
                )
                message = f"The percentage of {quoted(rule.text, 60)} stays. {cause}"
                remarks.append(Remark("kept", (target.path,), target.node, message))
                continue
            share, seen = _estimate(counts, digits), float(counts.cells[0] / counts.instances)
            low, high = confidence_limits([(counts, ())])[:, 0].tolist()
            ends = (rule.low, rule.high) if rule.low <= share <= rule.high else (None, None)
            if rule.low < rule.high and None in ends:
                message = f"I removed the range of {quoted(rule.text, 60)}, because the estimate lies outside it."
                remarks.append(
                    Remark("range-removed", (target.path,), target.node, f"{message} Verdicts no longer cover it.")
                )
            label = label[: rule.span[0]] + share_text(share, *ends) + label[rule.span[1] :]
            place = dependency.source.path, target.path, target.node
            words = f"{rule.right_words} given {rule.left_words}"
            fitted.insert(0, FittedArrow(*place, "", "percentage", share, low, high, seen, words))
        if fitted:
            percentages[position] = [replace(arrow, label=label) for arrow in fitted]
    return percentages, remarks


def _followers(target: Variable, rule: RulePercentage, tallies: Tallies) -> ClassCounts:
    """Count the instances with the rule's left side: first those that have its right side, and then the others."""
    sides = np.stack([rule.left & rule.right, rule.left & ~rule.right])
    read = [source for axis, source in enumerate(target.sources) if np.diff(sides, axis=axis + 1).any()]
    if len(read) == 1:
        sides = sides[(slice(None), *(slice(None) if source in read else 0 for source in target.sources))]
    counts = tallies.of(*(read if len(read) == 1 else target.sources), target)
    follows, differs = (np.broadcast_to(side, counts.cells.shape) for side in sides)
    cells = np.array([counts.cells[follows].sum(), counts.cells[differs].sum()])
    instances, labelled = float(cells.sum()), float(counts.raw.cells[follows | differs].sum())
    if not instances or not labelled:
        return ClassCounts(np.zeros(2), 0, 0)
    cases, share = counts.raw.cases * labelled / counts.raw.instances, cells[0] / instances
    # Counts that are corrected for missing labels can be less certain than the labelled cases suggest.
    pull = (follows * (1 - share) - differs * share) * counts.instances / instances
    if 0 < share < 1 and (variance := counts.corrected_variance(pull)):
        cases = min(cases, share * (1 - share) / variance)
    return ClassCounts(cells, instances, cases)


def _estimate(counts: ClassCounts, digits: int) -> float:
    """Return the rounded share of the first count. A count of 0 gets half a case, so that no rule turns sharp."""
    follows, differs = np.where(counts.cells > 0, counts.cells, 0.5).tolist()
    smaller = float(f"{min(follows, differs) / (follows + differs):.{digits}g}")
    return smaller if follows <= differs else round(1 - smaller, 15)
