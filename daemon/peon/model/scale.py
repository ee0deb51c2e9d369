"""This module holds the concrete values of a classification's classes, draws from them, and finds a number's class.

A scale has one value for each class, all in one unit. A numeric value consists of stretches, as `[21, 24] or [0, 6]`
consists of two. A family is a named distribution such as weibull(2, 5), and its mass on a stretch is the probability
that it gives to it. Numbers are spread evenly within a bounded class, and follow the family in one without an end. The
quantile of a share is the number below which that share of the values lies.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.notation.families import Family

_NO_CLASS = -1
_SEVERAL_CLASSES = -2
_STEP_TOLERANCE = 1e-9
"""A number lies on a step if it misses it by no more than this fraction of a step."""
_EXACT_FLOAT_LIMIT = 2**53
"""Below this, a float holds every whole number exactly."""
_INTEGER_LIMIT = 2.0**63
"""From here on, a number does not fit a 64-bit integer."""
_NEGLIGIBLE_MASS = 1e-200
"""A stretch with less probability than this is taken never to be drawn."""
_LEAST_SHARE = 2.0**-53
_GREATEST_SHARE = 1 - _LEAST_SHARE
"""Shares are kept just inside 0 and 1, where a quantile can be infinite."""
_IGNORED_TAIL = 1e-15
"""The probability left out at each end when a mean is summed step by step."""
_MOST_SUMMED_STEPS = 1e6
"""From this many steps on, a mean is integrated instead of summed."""
_TANH_SINH_POINTS = 200
_TANH_SINH_SPACING = 1 / 64
"""The integration of a mean uses `_TANH_SINH_POINTS` points on each side of 0, this far apart."""


@dataclass(frozen=True)
class Stretch:
    """An interval; or, with a `step`, the numbers from `low` to `high` that far apart; or one number."""

    low: float
    high: float
    holds_low: bool = True
    holds_high: bool = True
    step: float = 0.0

    @property
    def reach(self) -> tuple[float, float]:
        """Return the interval that the stretch stands for under a family, which is half a step wider at each end."""
        return self.low - self.step / 2, self.high + self.step / 2

    @property
    def bounded(self) -> bool:
        """Tell whether both ends of the stretch are finite."""
        return math.isfinite(self.high - self.low)

    def holds(self, numbers: Floats) -> Flags:
        """Flag the numbers that lie in the stretch. If it has a step, they must also lie on a step."""
        above = numbers >= self.low if self.holds_low else numbers > self.low
        inside = above & (numbers <= self.high if self.holds_high else numbers < self.high)
        if not self.step:
            return inside
        on_a_step = np.abs(self.settled(numbers) - numbers) <= _STEP_TOLERANCE * self.step
        return inside & on_a_step

    def settled(self, numbers: Floats) -> Floats:
        """Move each number to the nearest one that the stretch holds."""
        if self.step:
            origin = next((end for end in (self.low, self.high) if math.isfinite(end)), 0.0)
            numbers = origin + np.round((numbers - origin) / self.step) * self.step
        low = self.low if self.holds_low else math.nextafter(self.low, math.inf)
        high = self.high if self.holds_high else math.nextafter(self.high, -math.inf)
        return np.clip(numbers, low, high)


Value = tuple[Stretch, ...] | str | None


@dataclass(frozen=True)
class Scale:
    """The value of each class of a classification, which is some stretches of numbers, a text, or None."""

    values: tuple[Value, ...]
    unit: str = ""
    family: Family | None = None

    @cached_property
    def stretches(self) -> list[tuple[int, Stretch]]:
        """List the stretches of all classes, each as a pair of its class's index and itself."""
        return [(index, part) for index, value in enumerate(self.values) if isinstance(value, tuple) for part in value]

    @property
    def numeric(self) -> bool:
        """Tell whether no class has a text as its value."""
        return not any(isinstance(value, str) for value in self.values)

    @cached_property
    def whole(self) -> bool:
        """Tell whether all numbers of the scale are whole, and small enough to be stored exactly as integers."""
        ends = [end for _, part in self.stretches for end in (part.low, part.high, part.step) if math.isfinite(end)]
        all_have_steps = all(part.step for _, part in self.stretches)
        exact = all(end % 1 == 0 and abs(end) < _EXACT_FLOAT_LIMIT for end in ends)
        return all_have_steps and exact and not any(self._outgrows_integers(part) for _, part in self.stretches)

    def _outgrows_integers(self, part: Stretch) -> bool:
        """Tell whether a number drawn from an unbounded stretch could be too large for a 64-bit integer."""
        if part.bounded or self.family is None or self.family.discrete:
            return False
        if self._family_masses((part,))[0] < _NEGLIGIBLE_MASS:
            return False
        extremes = _quantile(part, self.family, np.array([_LEAST_SHARE, _GREATEST_SHARE]))
        return bool((np.abs(extremes) >= _INTEGER_LIMIT).any())

    def masses(self) -> Floats:
        """Return the probability that the family gives to each class."""
        indexes, parts = zip(*self.stretches, strict=True)
        return np.bincount(indexes, self._family_masses(parts), len(self.values)).astype(float)

    def draw(self, classes: Integers, shares: Floats) -> Floats:
        """Return the quantile of each share within the class beside it, or NaN if that class has no number to give."""
        lows, widths, least, most = self._intervals
        rows = classes.astype(np.intp)
        drawn = shares * widths.take(rows)
        drawn += lows.take(rows)
        np.maximum(drawn, least.take(rows), out=drawn)
        np.minimum(drawn, most.take(rows), out=drawn)
        for index, value in enumerate(self.values):
            if isinstance(value, tuple) and np.isnan(self._intervals[0, index]):
                here = np.flatnonzero(classes == index)
                drawn[here] = self._draw_class(index, shares[here])
        return drawn

    @cached_property
    def _intervals(self) -> Floats:
        """Tabulate the start, width, least and greatest number of each class that is one bounded interval.

        The shape is (4, classes + 1). Other classes have NaN, and so has the last column, which the index -1 reaches.
        """
        found = np.full((4, len(self.values) + 1), np.nan)
        for index, value in enumerate(self.values):
            if isinstance(value, tuple) and len(value) == 1 and (part := value[0]).bounded and not part.step:
                found[:, index] = part.low, part.high - part.low, *part.settled(np.array([-np.inf, np.inf]))
        return found

    def _draw_class(self, index: int, shares: Floats) -> Floats:
        """Return the quantiles of the shares within one class, which may have steps, no end or several stretches."""
        parts = self.values[index]
        if not isinstance(parts, tuple) or not (weights := self._weights(parts)).any():
            return np.full(len(shares), np.nan)
        family = None if all(part.bounded for part in parts) else self.family
        if len(parts) == 1:
            return _quantile(parts[0], family, shares)
        # Each stretch takes a slice of the shares from 0 to 1, as wide as its weight.
        ends = np.append(0, np.cumsum(weights) / weights.sum())
        chosen = np.minimum(np.searchsorted(ends, shares, side="right") - 1, np.flatnonzero(weights)[-1])
        drawn = np.empty(len(shares))
        for position in np.flatnonzero(weights):
            here = chosen == position
            inner = (shares[here] - ends[position]) * (weights.sum() / weights[position])
            drawn[here] = _quantile(parts[position], family, np.clip(inner, _LEAST_SHARE, _GREATEST_SHARE))
        return drawn

    @cached_property
    def means(self) -> Floats:
        """Return the mean concrete value of each class, or NaN where there is none."""
        return np.array([self._mean(value) if isinstance(value, tuple) else np.nan for value in self.values])

    def place(self, numbers: Floats) -> Integers:
        """Return the index of the class that holds each number: -1 if none holds it, and -2 if several do."""
        classes = np.full(len(numbers), _NO_CLASS, dtype=np.int32)
        rounds = self.family is not None and not self.family.discrete
        for index, part in self.stretches:
            covered = Stretch(*part.reach, holds_low=True, holds_high=False) if rounds and part.step else part
            held = covered.holds(numbers)
            uncontested = (classes[held] == _NO_CLASS) | (classes[held] == index)
            classes[held] = np.where(uncontested, index, _SEVERAL_CLASSES)
        return classes

    def _weights(self, parts: tuple[Stretch, ...]) -> Floats:
        """Weigh the stretches of one class against each other.

        If one is unbounded, the family's mass decides. Otherwise their length does, or if none is an interval, how many
        numbers they hold.
        """
        if not all(part.bounded for part in parts):
            return self._family_masses(parts)
        if all(part.step or part.low == part.high for part in parts):
            return np.array([1 + (part.high - part.low) / (part.step or 1) for part in parts])
        return np.array([part.high - part.low + part.step for part in parts])

    def _family_masses(self, parts: tuple[Stretch, ...]) -> Floats:
        """Return the family's mass on each stretch, or zeros if the scale has no family."""
        if self.family is None:
            return np.zeros(len(parts))
        return self.family.mass(*_reaches(parts, self.family))

    def _mean(self, parts: tuple[Stretch, ...]) -> float:
        """Return the mean value of the class that consists of these stretches, or NaN if they have no weight."""
        weights = self._weights(parts)
        if not weights.any():
            return math.nan
        if self.family is None or all(part.bounded for part in parts):
            return float(weights @ [(part.low + part.high) / 2 for part in parts] / weights.sum())
        means = [_family_mean(part, self.family) if mass else 0 for part, mass in zip(parts, weights, strict=True)]
        return float(weights @ means / weights.sum())


def _reaches(parts: tuple[Stretch, ...], family: Family) -> Floats:
    """Return the bounds `low < value <= high` that the stretches have under the family, in the shape (2, stretches)."""
    ends = np.array([part.reach for part in parts]).T
    return np.floor(ends) if family.discrete else ends


def _quantile(part: Stretch, family: Family | None, shares: Floats) -> Floats:
    """Return the quantiles of the shares within one stretch, under the family or, with None, an even spread."""
    if family is None:
        low, high = part.reach
        return part.settled(low + shares * (high - low))
    low, high = _reaches((part,), family)[:, 0]
    return part.settled(family.quantile(low, high, shares))


def _family_mean(part: Stretch, family: Family) -> float:
    """Return the mean of the family within one stretch, by a sum over its steps or else by integration."""
    if part.step:
        first, last = _quantile(part, family, np.array([_IGNORED_TAIL, 1 - _IGNORED_TAIL]))
        if (last - first) / part.step < _MOST_SUMMED_STEPS:
            points = np.arange(first, last + part.step / 2, part.step)
            ends = np.stack([points - part.step / 2, points + part.step / 2])
            masses = family.mass(*(np.floor(ends) if family.discrete else ends))
            return float(masses @ points / masses.sum())
    # The mean is the integral of the quantiles. This tanh-sinh rule copes with their infinite ends.
    steps = np.arange(-_TANH_SINH_POINTS, _TANH_SINH_POINTS + 1) * _TANH_SINH_SPACING
    shares = np.clip(0.5 + 0.5 * np.tanh(np.pi / 2 * np.sinh(steps)), _LEAST_SHARE, _GREATEST_SHARE)
    weights = np.cosh(steps) / np.cosh(np.pi / 2 * np.sinh(steps)) ** 2
    return float(weights @ _quantile(part, family, shares) / weights.sum())
