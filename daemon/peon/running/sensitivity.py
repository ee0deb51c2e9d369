"""This module answers "how wrong may my guesses be?" from the results at hand, with no new run.

Each figure that the map states is moved by itself, the model is compiled again, and the results are re-weighted to it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from peon.compiled import Model
from peon.errors import ModelError
from peon.figures import Figure, stated_figures, varied
from peon.running.judging import GroupJudge, TestJudge
from peon.wording import percent

_LISTED = 3
"""For each requirement, so many figures are followed until the verdict changes."""
_MOST_FIGURES = 200
_STEP = 0.1
"""A figure is moved by this part of its value, or of what it leaves of 100 % if that is less."""
_FRACTIONS = (1 / 32, 1 / 8, 1 / 4, 1 / 2, 0.999)
_AT_THE_END = 0.002
"""A value that leaves less than this part of the way to 0 or to 1 is the last that is tried."""
_HALVINGS = 4
_BEYOND_CHANCE = 2.8
"""An effect is clear if it is this many standard errors."""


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
        low: The lowest value down to which that verdict was found to stay.
        high: The highest.
        beyond_chance: Whether the failures are enough to show that the figure moves the rate at all.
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

    def span(self) -> str:
        """Say from where to where the verdict stays. An end at which the search found no change is 0 % or 100 %."""
        low = percent(self.low) if self.low > self.value * _AT_THE_END else "0 %"
        high = percent(self.high) if 1 - self.high > (1 - self.value) * _AT_THE_END else "100 %"
        return f"{low} to {high}"


def sensitivities(judge: TestJudge) -> Iterator[Sensitivity]:
    """Yield for each requirement the figures that clearly move its failure rate most, or else the likeliest one."""
    model = judge.test.current
    moved = [found for figure in stated_figures(model)[:_MOST_FIGURES] if (found := _moved(model, figure))]
    for requirement in model.requirements:
        groups = [one for one in judge.groups if one.group.requirement is requirement]
        worst = max(groups, key=lambda one: one.evidence.estimate() or 0.0, default=None)
        if worst is None or not (estimate := worst.evidence.estimate()):
            continue
        effects, clear = {}, {}
        for figure, step, other in moved:
            evidence = worst.under(other, keep=False)
            change = (evidence.estimate() or estimate) - estimate
            effects[figure] = change / step
            clear[figure] = abs(change) > max(_BEYOND_CHANCE * evidence.chance_of_weights(), 1e-4 * estimate)
        ranked = sorted(effects, key=lambda figure: (not clear[figure], -abs(effects[figure] * _step(figure))))
        verdict = _verdict(groups, model)
        for figure in [one for one in ranked[:_LISTED] if clear[one]] or ranked[:1]:

            def stays(
                value: float, figure: Figure = figure, groups: list[GroupJudge] = groups, was: str | None = verdict
            ) -> bool:
                """Tell whether the verdict is the same with the figure at this value."""
                try:
                    return _verdict(groups, varied(model, {figure: value})) == was
                except ModelError:
                    return False

            low, high = (_furthest(stays, figure.value, end) for end in (0.0, 1.0))
            slope = effects[figure]
            yield Sensitivity(
                requirement.name,
                figure.name,
                figure.node,
                figure.value,
                slope,
                slope * _step(figure),
                verdict,
                low,
                high,
                clear[figure],
            )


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


def _verdict(groups: Sequence[GroupJudge], model: Model) -> str:
    """Return a requirement's verdict under one model, without its ranges."""
    found = {
        one.verdict_by(one.under(model, keep=False).share()) for one in groups if one.group.domain(model).probability
    }
    return "fail" if "fail" in found else "pass" if found == {"pass"} else "undecided"


def _furthest(stays: Callable[[float], bool], start: float, end: float) -> float:
    """Go from `start` towards `end` in growing steps, and return the last value at which something `stays` true."""
    reached = start
    for fraction in _FRACTIONS:
        refused = start + fraction * (end - start)
        if not stays(refused):
            for _ in range(_HALVINGS):
                middle = (reached + refused) / 2
                reached, refused = (middle, refused) if stays(middle) else (reached, middle)
            return reached
        reached = refused
    return reached
