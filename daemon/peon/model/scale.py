"""This module holds the concrete values of a classification's classes, draws from them, and finds a number's class.

A scale has one value for each class, all in one unit. A numeric value consists of stretches, as `[21, 24] or [0, 6]`
consists of two. A family is a named distribution such as weibull(2, 5), and its mass on a stretch is the probability
that it gives to it. Within a class, numbers follow the family, and without one they are spread evenly. The quantile of
a share is the number below which that share of the values lies.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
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
            origin = self._origin()
            numbers = origin + np.round((numbers - origin) / self.step) * self.step
        low = self.low if self.holds_low else math.nextafter(self.low, math.inf)
        high = self.high if self.holds_high else math.nextafter(self.high, -math.inf)
        return np.clip(numbers, low, high)

    def within(self, interval: "Stretch") -> "Stretch | None":
        """Return the part of the stretch that lies in an interval, or None. A mere end of an interval is no part."""
        if self.step:
            return self._steps_within(interval)
        if self.low == self.high:
            return self if interval.holds(np.array([self.low]))[0] else None
        low, open_low = max((self.low, not self.holds_low), (interval.low, not interval.holds_low))
        high, holds_high = min((self.high, self.holds_high), (interval.high, interval.holds_high))
        return Stretch(low, high, not open_low, holds_high) if low < high else None

    def _origin(self) -> float:
        """Return the number from which the steps are counted: the first finite end, or else 0."""
        return next((end for end in (self.low, self.high) if math.isfinite(end)), 0.0)

    def _steps_within(self, interval: "Stretch") -> "Stretch | None":
        """Return the run of those steps that lie in an interval, or None if there is none."""
        origin = self._origin()
        first = (interval.low - origin) / self.step + (-_STEP_TOLERANCE if interval.holds_low else _STEP_TOLERANCE)
        last = (interval.high - origin) / self.step + (_STEP_TOLERANCE if interval.holds_high else -_STEP_TOLERANCE)
        first = np.ceil(first) if interval.holds_low else np.floor(first) + 1
        last = np.floor(last) if interval.holds_high else np.ceil(last) - 1
        low, high = max(self.low, float(origin + first * self.step)), min(self.high, float(origin + last * self.step))
        if low == math.inf or high == -math.inf or low > high + self.step / 2:
            return None
        return Stretch(min(low, high), high, step=self.step)


def intervals_between(intervals: Sequence[Stretch]) -> tuple[Stretch, ...]:
    """Cut the line of all numbers at each end of the given intervals, and return the pieces from the lowest up."""
    # A cut is a number, and whether that number belongs to the piece below.
    cuts = {(one.low, not one.holds_low) for one in intervals} | {(one.high, one.holds_high) for one in intervals}
    ends = [(-math.inf, True), *sorted(cut for cut in cuts if math.isfinite(cut[0])), (math.inf, False)]
    return tuple(Stretch(low, high, not below, held) for (low, below), (high, held) in itertools.pairwise(ends))


Value = tuple[Stretch, ...] | str | None


@dataclass(frozen=True)
class Scale:
    """The value of each class of a classification, which is some stretches of numbers, a text, or None."""

    values: tuple[Value, ...]
    unit: str = ""
    family: Family | None = None
    even: bool = False
    """Whether numbers are spread evenly within each bounded class, although there is a family."""
    mixed_units: bool = field(default=False, compare=False)
    """Whether the map writes the values in several units, so that a number without one would be unclear."""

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

    def spread(self, index: int) -> tuple[tuple[Stretch, ...], Family | None]:
        """Return the stretches of a class, and the family that its numbers follow, or None if they lie evenly."""
        parts = self.values[index]
        if not isinstance(parts, tuple):
            return (), None
        bounded = all(part.bounded for part in parts)
        return parts, None if bounded and not self._follows_family[index] else self.family

    @cached_property
    def _follows_family(self) -> Flags:
        """Flag the classes that follow the family even if they are bounded. One that it gives no mass cannot."""
        if self.family is None or self.even:
            return np.zeros(len(self.values), dtype=bool)
        return self.masses() >= np.finfo(float).tiny

    def logs(self, index: int, numbers: Floats) -> tuple[Floats, Floats]:
        """Return the logarithms of each number's probability within a class, and of its density there.

        Single and whole numbers have a probability, and those of an interval a density. The other is then 0.
        """
        parts, family = self.spread(index)
        masses, densities = np.full((2, len(numbers)), -np.inf)
        weights = _weights(parts, family)
        for position in np.flatnonzero(weights):
            part, here = parts[position], parts[position].holds(numbers)
            if family is None:
                size = part.high - part.low
                own = np.log(weights[position] / (1 + size / part.step if part.step else size or 1))
            elif part.step:
                with np.errstate(divide="ignore"):
                    own = np.log(_step_masses(numbers[here], part.step, family))
            else:
                # A density can be infinite at an end, to which a drawn number may have been rounded.
                inside = replace(part, holds_low=False, holds_high=False)
                own = family.log_density(inside.settled(numbers[here]))
            logs = masses if part.step or part.low == part.high else densities
            logs[here] = np.logaddexp(logs[here], own - np.log(weights.sum()))
        return masses, densities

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
                if len(here):
                    drawn[here] = self._draw_class(index, shares[here])
        return drawn

    @cached_property
    def _intervals(self) -> Floats:
        """Tabulate the start, width, least and greatest number of each class that is one even interval.

        The shape is (4, classes + 1). Other classes have NaN, and so has the last column, which the index -1 reaches.
        """
        found = np.full((4, len(self.values) + 1), np.nan)
        for index in range(len(self.values)):
            parts, family = self.spread(index)
            if family is None and len(parts) == 1 and (part := parts[0]).bounded and not part.step:
                found[:, index] = part.low, part.high - part.low, *part.settled(np.array([-np.inf, np.inf]))
        return found

    def _draw_class(self, index: int, shares: Floats) -> Floats:
        """Return the quantiles of the shares within one class, which may have steps, no end or several stretches."""
        parts, family = self.spread(index)
        return _quantiles(parts, _weights(parts, family), family, shares)

    def sides(self, interval: Stretch) -> tuple[Flags, Flags]:
        """Flag the classes that have values inside an interval, and those that have values outside it."""
        inside, outside = np.zeros((2, len(self.values)), dtype=bool)
        for piece in intervals_between([interval]):
            for index, part in self.stretches:
                (inside if piece == interval else outside)[index] |= part.within(piece) is not None
        return inside, outside

    def shares_within(self, pieces: Sequence[Stretch]) -> Floats:
        """Return the share of each class (a row) in each of some intervals that together hold every number once.

        A class that gives no number is put into the first interval that it reaches.
        """
        shares = np.zeros((len(self.values), len(pieces)))
        for index, row in enumerate(shares):
            found = [self._parts_within(index, piece) for piece in pieces]
            row[:] = [weights.sum() for _, weights in found]
            if not row.any():
                row[np.argmax([bool(parts) for parts, _ in found])] = 1
        return np.asarray(shares / shares.sum(axis=1, keepdims=True))

    def draw_within(self, index: int, interval: Stretch, shares: Floats) -> Floats:
        """Return the quantiles of the shares among those values of one class that lie in an interval."""
        return _quantiles(*self._parts_within(index, interval), self.spread(index)[1], shares)

    def lie_within(self, numbers: Floats, interval: Stretch) -> Flags:
        """Flag the drawn numbers that lie in an interval. One on a step is not put across an end by its rounding."""
        for _, part in self.stretches:
            for end in (interval.low, interval.high) if part.step else ():
                numbers = np.where(np.abs(numbers - end) <= _STEP_TOLERANCE * part.step, end, numbers)
        return interval.holds(numbers)

    def _parts_within(self, index: int, interval: Stretch) -> tuple[tuple[Stretch, ...], Floats]:
        """Return the stretches of a class that lie in an interval, and the weights that they have in the class."""
        parts, family = self.spread(index)
        found, weights = [], []
        for part, weight in zip(parts, _weights(parts, family), strict=True):
            if (own := part.within(interval)) is not None:
                found.append(own)
                if family is not None:
                    weight = _weights((own,), family)[0]
                elif weight and part.low < part.high:
                    weight *= (own.high - own.low + own.step) / (part.high - part.low + part.step)
                weights.append(weight)
        return tuple(found), np.array(weights)

    @cached_property
    def means(self) -> Floats:
        """Return the number that stands for each class in an arrow's formula, or NaN where there is none.

        That is the middle of a bounded class, whatever the family, and the family's mean in one without an end.
        """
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

    def _family_masses(self, parts: tuple[Stretch, ...]) -> Floats:
        """Return the family's mass on each stretch, or zeros if the scale has no family."""
        if self.family is None:
            return np.zeros(len(parts))
        return self.family.mass(*_reaches(parts, self.family))

    def _mean(self, parts: tuple[Stretch, ...]) -> float:
        """Return the mean value of the class that consists of these stretches, or NaN if they have no weight."""
        family = None if all(part.bounded for part in parts) else self.family
        weights = _weights(parts, family)
        if not weights.any():
            return math.nan
        if family is None:
            return float(weights @ [(part.low + part.high) / 2 for part in parts] / weights.sum())
        means = [_family_mean(part, family) if mass else 0 for part, mass in zip(parts, weights, strict=True)]
        return float(weights @ means / weights.sum())


def _weights(parts: tuple[Stretch, ...], family: Family | None) -> Floats:
    """Weigh the stretches of one class against each other.

    Under a family, its mass decides. Otherwise their length does, or if none is an interval, how many numbers they
    hold. A class without an end then has no weight at all.
    """
    if family is not None:
        return family.mass(*_reaches(parts, family))
    if not all(part.bounded for part in parts):
        return np.zeros(len(parts))
    if all(part.step or part.low == part.high for part in parts):
        return np.array([1 + (part.high - part.low) / (part.step or 1) for part in parts])
    return np.array([part.high - part.low + part.step for part in parts])


def _step_masses(points: Floats, step: float, family: Family) -> Floats:
    """Return the family's mass on each point, which stands for half a step to either side."""
    ends = np.stack([points - step / 2, points + step / 2])
    return family.mass(*(np.floor(ends) if family.discrete else ends))


def _reaches(parts: tuple[Stretch, ...], family: Family) -> Floats:
    """Return the bounds `low < value <= high` that the stretches have under the family, in the shape (2, stretches)."""
    ends = np.array([part.reach for part in parts]).T
    return np.floor(ends) if family.discrete else ends


def _quantiles(parts: tuple[Stretch, ...], weights: Floats, family: Family | None, shares: Floats) -> Floats:
    """Return the quantiles of the shares within some weighted stretches, or NaN if they have no weight."""
    if not weights.any():
        return np.full(len(shares), np.nan)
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
            masses = _step_masses(points, part.step, family)
            return float(masses @ points / masses.sum())
    # The mean is the integral of the quantiles. This tanh-sinh rule copes with their infinite ends.
    steps = np.arange(-_TANH_SINH_POINTS, _TANH_SINH_POINTS + 1) * _TANH_SINH_SPACING
    shares = np.clip(0.5 + 0.5 * np.tanh(np.pi / 2 * np.sinh(steps)), _LEAST_SHARE, _GREATEST_SHARE)
    weights = np.cosh(steps) / np.cosh(np.pi / 2 * np.sinh(steps)) ** 2
    return float(weights @ _quantile(part, family, shares) / weights.sum())
