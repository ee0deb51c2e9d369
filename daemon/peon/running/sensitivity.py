"""This module answers "how wrong may my guesses be?" from the results at hand, with no new run.

Each figure that the map states is moved by itself, the model is compiled again, and the results are re-weighted to it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from peon.assessment.evaluation.by_requirement import combined
from peon.compiled import Model
from peon.errors import ModelError
from peon.figures import Figure, stated_figures, varied
from peon.running.chance import beyond_chance
from peon.running.judging import GroupJudge, TestJudge
from peon.wording import percent

_LISTED = 3
"""For each requirement, so many figures are followed until the verdict changes."""
_MOST_FIGURES = 200
_STEP = 0.1
"""A figure is moved by this part of its value, or of what it leaves of 100 % if that is less."""
_FRACTIONS = (1 / 32, 1 / 8, 1 / 4, 1 / 2, 1)
_DECADES = 3
"""Towards 0, values are tried down to this many powers of ten below the guess, and then 0 itself."""
_FALSE_ALARMS = 0.05
_MOST_CASES = 50_000
"""Whether an effect is beyond chance is judged by the first cases, so that memory stays bounded."""


@dataclass(frozen=True)
class Sensitivity:
    """What one stated figure does to one requirement, while all others stay at their best guesses.

    Attributes:
        requirement: The requirement's name.
        figure: The figure's name.
        node: The Freeplane ID of the node that states it.
        value: Its best guess.
        slope: By how much the estimated failure rate rises for each unit that the figure rises.
        effect: The same for a rise by a tenth of its value, or of what it leaves of 100 %. The list is sorted by this.
        verdict: The verdict at the best guesses.
        low: The lowest value down to which that verdict was found to stay, rounded inward to two digits.
        high: The highest.
        beyond_chance: Whether the failures are enough to show that the figure moves the rate at all.
        low_is_last: Whether `low` is the end of what is possible, and not where the verdict changes.
        high_is_last: The same for `high`.
    """

    requirement: str
    figure: str
    node: str
    value: float
    slope: float
    effect: float
    verdict: str
    low: float
    high: float
    beyond_chance: bool
    low_is_last: bool = False
    high_is_last: bool = False

    def span(self) -> str:
        """Say from where to where the verdict stays, and which ends are those of what is possible."""
        low, high = (percent(end, exact=end == round(end, 10)) for end in (self.low, self.high))
        low += " (the least possible)" * (self.low_is_last and self.low > 0)
        high += " (the most possible)" * (self.high_is_last and self.high < 1)
        return f"{low} to {high}"


def sensitivities(judge: TestJudge) -> Iterator[Sensitivity]:
    """Yield for each requirement the figures that clearly move its failure rate most, or else the likeliest one."""
    model = judge.test.current
    moved = []
    for figure in stated_figures(model)[:_MOST_FIGURES]:
        judge.test.checkpoint()
        if found := _moved(model, figure):
            moved.append(found)
    for requirement in model.requirements if moved else ():
        groups = [one for one in judge.groups if one.group.requirement is requirement]
        worst = max(groups, key=lambda one: one.evidence.estimate() or 0.0, default=None)
        if worst is None or not worst.evidence.estimate():
            continue
        slopes, clear = _slopes(worst, moved, _FALSE_ALARMS / len(model.requirements))
        ranked = sorted(slopes, key=lambda figure: -abs(slopes[figure] * _step(figure)))
        verdict = _verdict(groups, model) or "undecided"
        for figure in [one for one in ranked if one in clear][:_LISTED] or ranked[:1]:
            (low, low_is_last), (high, high_is_last) = (
                _furthest(partial(_verdict_at, groups, model, figure), verdict, _way(figure.value, end))
                for end in (0.0, 1.0)
            )
            slope, effect = slopes[figure], slopes[figure] * _step(figure)
            ends = low, high, figure in clear, low_is_last, high_is_last
            yield Sensitivity(requirement.name, figure.name, figure.node, figure.value, slope, effect, verdict, *ends)


def _slopes(
    group: GroupJudge, moved: Sequence[tuple[Figure, float, Model]], risk: float
) -> tuple[dict[Figure, float], set[Figure]]:
    """Return the slope of a group's failure rate for each figure, and the figures for which it is beyond chance."""
    estimate = group.evidence.estimate() or 0.0
    weights, crowds, failed, unknown = group.evidence.cases(_MOST_CASES)
    kept = (weights > 0) & (crowds > unknown)
    members = (crowds - unknown)[kept].astype(np.int64)
    known, slopes, others = members / crowds[kept], {}, []
    for figure, step, other in moved:
        evidence = group.under(other, keep=False)
        slopes[figure] = ((evidence.estimate() or estimate) - estimate) / step
        others.append(evidence.cases(_MOST_CASES)[0, kept] * known)
    if not failed[kept].any():
        return slopes, set()
    before, after = weights[kept] * known, np.stack(others, axis=1)
    flags = beyond_chance(before, after, failed[kept].astype(np.int64), members, risk)
    # If no case has the class of a figure, only those that give way to it are seen, and that looks like an effect.
    flags &= np.abs(after / before[:, None] - 1).max(axis=0) > _STEP / 4
    pairs = zip(slopes, flags, strict=True)
    return slopes, {figure for figure, flag in pairs if flag and abs(slopes[figure] * _step(figure)) > 1e-4 * estimate}


def _step(figure: Figure) -> float:
    """Return by how much a figure is moved."""
    return _STEP * min(figure.value, 1 - figure.value)


def _moved(model: Model, figure: Figure) -> tuple[Figure, float, Model] | None:
    """Move a figure up or, if no such model exists, down. Return it with the step and the model, or None."""
    for step in (_step(figure), -_step(figure)) if _step(figure) else ():
        try:
            return figure, step, varied(model, {figure: figure.value + step})
        except ModelError:
            continue
    return None


def _verdict(groups: Sequence[GroupJudge], model: Model) -> str | None:
    """Return a requirement's verdict under one model, without its ranges, or None if its part never occurs there."""
    found = {
        one.verdict_by(one.under(model, keep=False).share()) for one in groups if one.group.domain(model).probability
    }
    return combined(found) if found else None


def _verdict_at(groups: Sequence[GroupJudge], model: Model, figure: Figure, value: float) -> str | None:
    """Return a requirement's verdict with a figure at another value, or None if that is not possible."""
    try:
        return _verdict(groups, varied(model, {figure: value}))
    except ModelError:
        return None


def _way(start: float, end: float) -> list[float]:
    """List `start`, and then the values of two digits from there to `end`. Above 99 % they have three."""
    powers = range(2, 3 + _DECADES - int(np.log10(start)))
    values = {digits / 10**power for power in powers for digits in range(10, 100)}
    values |= {end, *(digits / 1000 for digits in range(991, 1000))}
    beyond = [value for value in values if (value - start) * (end - start) > 1e-14]
    return [start, *sorted(beyond, reverse=end < start)]


def _furthest(verdict_at: Callable[[float], str | None], verdict: str, way: Sequence[float]) -> tuple[float, bool]:
    """Go along a way in growing steps. Return the last value with the verdict, and whether no other is possible."""
    distances = np.abs(np.array(way) - way[0])
    reached, refused, beyond = 0, len(way), None
    steps = iter(np.searchsorted(distances, np.array(_FRACTIONS) * distances[-1]).tolist())
    while refused - reached > 1:
        at = next((step for step in steps if reached < step < refused), (reached + refused) // 2)
        if (found := verdict_at(way[at])) == verdict:
            reached = at
        else:
            refused, beyond = at, found
    return way[reached], beyond is None
