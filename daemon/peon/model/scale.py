"""The concrete values of a classification's classes, in one unit."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.notation.families import Family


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
        """The interval it stands for under a family: half a step wider at each end."""
        return self.low - self.step / 2, self.high + self.step / 2

    @property
    def bounded(self) -> bool:
        """Whether both its ends are finite."""
        return math.isfinite(self.high - self.low)

    def holds(self, numbers: Floats) -> Flags:
        """Which of the numbers lie in it."""
        above = numbers >= self.low if self.holds_low else numbers > self.low
        inside = above & (numbers <= self.high if self.holds_high else numbers < self.high)
        return inside & (np.abs(self.settled(numbers) - numbers) <= 1e-9 * self.step) if self.step else inside

    def settled(self, numbers: Floats) -> Floats:
        """The nearest numbers that it holds."""
        if self.step:
            origin = next((end for end in (self.low, self.high) if math.isfinite(end)), 0.0)
            numbers = origin + np.round((numbers - origin) / self.step) * self.step
        low = self.low if self.holds_low else math.nextafter(self.low, math.inf)
        return np.clip(numbers, low, self.high if self.holds_high else math.nextafter(self.high, -math.inf))


Value = tuple[Stretch, ...] | str | None


@dataclass(frozen=True)
class Scale:
    """One value per class: stretches of numbers, a text, or none."""

    values: tuple[Value, ...]
    unit: str = ""
    family: Family | None = None

    @cached_property
    def stretches(self) -> list[tuple[int, Stretch]]:
        """All stretches, each with its class."""
        return [(index, part) for index, value in enumerate(self.values) if isinstance(value, tuple) for part in value]

    @property
    def numeric(self) -> bool:
        """Whether no value is a text."""
        return not any(isinstance(value, str) for value in self.values)

    @cached_property
    def whole(self) -> bool:
        """Whether all its numbers are whole, and small enough to be exact."""
        ends = [end for _, part in self.stretches for end in (part.low, part.high, part.step) if math.isfinite(end)]
        exact = all(part.step for _, part in self.stretches) and all(end % 1 == 0 and abs(end) < 2**53 for end in ends)
        return exact and not any(self._outgrows_integers(part) for _, part in self.stretches)

    def _outgrows_integers(self, part: Stretch) -> bool:
        if part.bounded or self.family is None or self.family.discrete or self._family_masses((part,))[0] < 1e-200:
            return False
        return bool((np.abs(_quantile(part, self.family, np.array([2.0**-53, 1 - 2.0**-53]))) >= 2.0**63).any())

    def masses(self) -> Floats:
        """The family's mass on each class."""
        indexes, parts = zip(*self.stretches, strict=True)
        return np.bincount(indexes, self._family_masses(parts), len(self.values)).astype(float)

    def draw(self, classes: Integers, shares: Floats) -> Floats:
        """For each class, the value below which that share of its values lies; NaN if it has no number to give."""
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
        """(4, classes + 1): the start, width, least and greatest number of each class that is one plain interval."""
        found = np.full((4, len(self.values) + 1), np.nan)
        for index, value in enumerate(self.values):
            if isinstance(value, tuple) and len(value) == 1 and (part := value[0]).bounded and not part.step:
                found[:, index] = part.low, part.high - part.low, *part.settled(np.array([-np.inf, np.inf]))
        return found

    def _draw_class(self, index: int, shares: Floats) -> Floats:
        parts = self.values[index]
        if not isinstance(parts, tuple) or not (weights := self._weights(parts)).any():
            return np.full(len(shares), np.nan)
        family = None if all(part.bounded for part in parts) else self.family
        if len(parts) == 1:
            return _quantile(parts[0], family, shares)
        ends = np.append(0, np.cumsum(weights) / weights.sum())
        chosen = np.minimum(np.searchsorted(ends, shares, side="right") - 1, np.flatnonzero(weights)[-1])
        drawn = np.empty(len(shares))
        for position in np.flatnonzero(weights):
            here = chosen == position
            inner = (shares[here] - ends[position]) * (weights.sum() / weights[position])
            drawn[here] = _quantile(parts[position], family, np.clip(inner, 2.0**-53, 1 - 2.0**-53))
        return drawn

    @cached_property
    def means(self) -> Floats:
        """The mean concrete value of each class; NaN where there is none."""
        return np.array([self._mean(value) if isinstance(value, tuple) else np.nan for value in self.values])

    def place(self, numbers: Floats) -> Integers:
        """The class of each number: -1 if none holds it, -2 if several do."""
        classes = np.full(len(numbers), -1, dtype=np.int32)
        rounds = self.family is not None and not self.family.discrete
        for index, part in self.stretches:
            held = (Stretch(*part.reach, True, False) if rounds and part.step else part).holds(numbers)
            classes[held] = np.where((classes[held] == -1) | (classes[held] == index), index, -2)
        return classes

    def _weights(self, parts: tuple[Stretch, ...]) -> Floats:
        if not all(part.bounded for part in parts):
            return self._family_masses(parts)
        if all(part.step or part.low == part.high for part in parts):
            return np.array([1 + (part.high - part.low) / (part.step or 1) for part in parts])
        return np.array([part.high - part.low + part.step for part in parts])

    def _family_masses(self, parts: tuple[Stretch, ...]) -> Floats:
        if self.family is None:
            return np.zeros(len(parts))
        return self.family.mass(*_reaches(parts, self.family))

    def _mean(self, parts: tuple[Stretch, ...]) -> float:
        weights = self._weights(parts)
        if not weights.any():
            return math.nan
        if self.family is None or all(part.bounded for part in parts):
            return float(weights @ [(part.low + part.high) / 2 for part in parts] / weights.sum())
        means = [_family_mean(part, self.family) if mass else 0 for part, mass in zip(parts, weights, strict=True)]
        return float(weights @ means / weights.sum())


def _reaches(parts: tuple[Stretch, ...], family: Family) -> Floats:
    """(2, n): the stretches as `low < value <= high`."""
    ends = np.array([part.reach for part in parts]).T
    return np.floor(ends) if family.discrete else ends


def _quantile(part: Stretch, family: Family | None, shares: Floats) -> Floats:
    if family is None:
        low, high = part.reach
        return part.settled(low + shares * (high - low))
    low, high = _reaches((part,), family)[:, 0]
    return part.settled(family.quantile(low, high, shares))


def _family_mean(part: Stretch, family: Family) -> float:
    if part.step:
        first, last = _quantile(part, family, np.array([1e-15, 1 - 1e-15]))
        if (last - first) / part.step < 1e6:
            points = np.arange(first, last + part.step / 2, part.step)
            ends = np.stack([points - part.step / 2, points + part.step / 2])
            masses = family.mass(*(np.floor(ends) if family.discrete else ends))
            return float(masses @ points / masses.sum())
    # The mean is the integral of the quantiles. This tanh-sinh rule copes with their infinite ends.
    steps = np.arange(-200, 201) / 64
    shares = np.clip(0.5 + 0.5 * np.tanh(np.pi / 2 * np.sinh(steps)), 2.0**-53, 1 - 2.0**-53)
    weights = np.cosh(steps) / np.cosh(np.pi / 2 * np.sinh(steps)) ** 2
    return float(weights @ _quantile(part, family, shares) / weights.sum())
