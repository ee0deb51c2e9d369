"""This module searches the map's ranges for the model under which a system looks worst.

A figure is a share or a percentage that the map states, and some have a range, as "fog 2-5 %" has. A failure rate is
nearly linear in each figure, so its worst value lies at or near a corner, where each figure is at an end of its range.
With a few ranges, all corners are tried. With more, the search starts from the ends that are worst one at a time, and
moves one figure after another while that makes things worse. It then tries all corners of the few figures that matter
most there, and goes on if one is worse. Last it tries the inside of each range.
"""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from peon.compiled import Model
from peon.errors import ModelError
from peon.figures import Figure, stated_figures, varied
from peon.wording import listed, percent

Finding = TypeVar("Finding")
Setting = tuple[float, ...]
"""A value for each figure that has a range."""

_MOST_FOR_ALL_CORNERS = 5
_HALVINGS = 7
_MOST_SWEEPS = 3


def ranged_figures(model: Model) -> list[Figure]:
    """Return the figures of the map that have a range."""
    return [figure for figure in stated_figures(model) if figure.ranged]


@dataclass(frozen=True, eq=False)
class Trial(Generic[Finding]):
    """One model within the ranges: the figures in which it differs from the best guesses, and what was found for it."""

    values: Mapping[Figure, float]
    finding: Finding

    @property
    def words(self) -> str:
        """Name the figures, as in `the share of weather = fog is 5 %`."""
        parts = [f"{figure.name} is {percent(round(value, 6), exact=True)}" for figure, value in self.values.items()]
        return listed(parts, most=6) or "all figures are at their best guesses"


class RangeSearch(Generic[Finding]):
    """Examines models within the ranges, each only once, however many scores are searched for."""

    def __init__(self, model: Model, examine: Callable[[Model], Finding], at_guesses: Finding) -> None:
        """`examine` works out a finding for a model. `at_guesses` is that of `model` itself."""
        self._model, self._examine = model, examine
        self.figures = ranged_figures(model)
        self._guesses = tuple(figure.value for figure in self.figures)
        self._trials: dict[Setting, Trial[Finding]] = {self._guesses: Trial({}, at_guesses)}

    @property
    def method(self) -> str:
        """Say how the worst model was searched for."""
        corners = "every combination of the ends of the ranges"
        if len(self.figures) > _MOST_FOR_ALL_CORNERS:
            corners = "the ends of the ranges, one after another and all combinations of the five that matter most"
        return f"The worst model was searched for at {corners}, and within each range."

    def opened_up(self) -> list[Trial[Finding]]:
        """Return models in which combinations of classes may occur that the best guesses rule out.

        They have one figure at an end of its range, or all figures that are guessed to be 0 or 100 % moved off that.
        """
        edges = {at: one.high + one.low - one.value for at, one in enumerate(self.figures) if one.value in (0, 1)}
        together = tuple(edges.get(at, value) for at, value in enumerate(self._guesses))
        ends = [one for at, own in enumerate(self.figures) for one in _moved(self._guesses, at, [own.low, own.high])]
        return [self._trial(setting) for setting in dict.fromkeys([together, *ends])]

    def worst(self, score: Callable[[Finding], float]) -> Trial[Finding]:
        """Return the model with the highest score."""

        def scored(setting: Setting) -> float:
            return score(self._trial(setting).finding)

        ends = [(figure.low, figure.high) for figure in self.figures]
        if len(ends) <= _MOST_FOR_ALL_CORNERS:
            best = max([self._guesses, *itertools.product(*ends)], key=scored)
        else:
            alone = [max(_moved(self._guesses, at, own), key=scored)[at] for at, own in enumerate(ends)]
            best = max([self._guesses, tuple(alone)], key=scored)
            for _ in range(_MOST_SWEEPS):
                before = best
                for at, own in enumerate(ends):
                    best = max([best, *_moved(best, at, own)], key=scored)
                swings = [
                    max(abs(scored(one) - scored(best)) for one in _moved(best, at, own)) for at, own in enumerate(ends)
                ]
                chief = sorted(range(len(ends)), key=lambda at: -swings[at])[:_MOST_FOR_ALL_CORNERS]
                corners = itertools.product(*(own if at in chief else [best[at]] for at, own in enumerate(ends)))
                best = max([best, *corners], key=scored)
                if best == before:
                    break
        for at, (low, high) in enumerate(ends):
            best = max([best, *_moved(best, at, [(low + high) / 2])], key=scored)
        return self._trial(best)

    def _trial(self, setting: Setting) -> Trial[Finding]:
        """Examine the model with these values or, if there is none, the nearest on the way to the best guesses."""
        if setting not in self._trials:
            values, model = self._possible(setting)
            self._trials[setting] = Trial(values, self._examine(model))
        return self._trials[setting]

    def _possible(self, setting: Setting) -> tuple[dict[Figure, float], Model]:
        """Go as far from the best guesses towards a setting as a model exists, and return its values and that model."""
        found: tuple[dict[Figure, float], Model] = {}, self._model
        reached, refused, way = 0.0, 1.0, 1.0
        for _ in range(_HALVINGS + 1):
            pairs = zip(self.figures, setting, strict=True)
            values = {one: one.value + way * (end - one.value) for one, end in pairs if end != one.value}
            try:
                found, reached = (values, varied(self._model, values)), way
            except ModelError:
                refused = way
            if reached == 1:
                break
            way = (reached + refused) / 2
        return found


def _moved(setting: Setting, at: int, values: Sequence[float]) -> Iterator[Setting]:
    """Yield the setting with each of these values in one place."""
    return ((*setting[:at], value, *setting[at + 1 :]) for value in values)
