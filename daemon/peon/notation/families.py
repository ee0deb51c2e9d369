"""Reads named distributions such as `weibull(shape=2, scale=6)`, and computes their probabilities with SciPy.

A family is a kind of distribution, such as normal or Weibull; its parameters choose one distribution of that kind.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from peon.arrays import Floats
from peon.notation.faults import Fault
from peon.notation.numbers import list_items, read_number
from peon.notation.tails import tails
from peon.notation.text import key
from peon.wording import counted, quoted, suggestion

_FAR_TAIL = 1e-10
"""With less probability than this above them, SciPy's quantiles of whole numbers lose their digits."""


@dataclass(frozen=True)
class _FamilyDefinition:
    """How a family is written, which parameters it accepts, and how SciPy is called for it.

    `is_valid` checks the parameters, and `requirement` says the same in words. `scipy_arguments` turns the parameters
    into those that SciPy takes.
    """

    parameters: tuple[str, ...]
    requirement: str
    is_valid: Callable[..., bool]
    scipy_name: str
    scipy_arguments: Callable[..., tuple[float, ...]]


def _all_positive(*parameters: float) -> bool:
    return min(parameters) > 0


_DEFINITIONS = {
    "normal": _FamilyDefinition(
        ("mean", "sd"), "sd above 0", lambda mean, sd: sd > 0, "norm", lambda mean, sd: (mean, sd)
    ),
    "lognormal": _FamilyDefinition(
        ("mu", "sigma"),
        "sigma above 0, and mu, the mean of the logarithm, between -200 and 200",
        lambda mu, sigma: sigma > 0 and abs(mu) <= 200,
        "lognorm",
        lambda mu, sigma: (sigma, 0, math.exp(mu)),
    ),
    "weibull": _FamilyDefinition(
        ("shape", "scale"), "both above 0", _all_positive, "weibull_min", lambda shape, scale: (shape, 0, scale)
    ),
    "exponential": _FamilyDefinition(
        ("mean",), "a mean above 0", lambda mean: mean > 0, "expon", lambda mean: (0, mean)
    ),
    "gamma": _FamilyDefinition(
        ("shape", "scale"), "both above 0", _all_positive, "gamma", lambda shape, scale: (shape, 0, scale)
    ),
    "beta": _FamilyDefinition(("a", "b"), "both above 0", _all_positive, "beta", lambda a, b: (a, b)),
    "uniform": _FamilyDefinition(
        ("low", "high"), "low below high", lambda low, high: low < high, "uniform", lambda low, high: (low, high - low)
    ),
    "triangular": _FamilyDefinition(
        ("low", "mode", "high"),
        "low below high, and the mode between them",
        lambda low, mode, high: low <= mode <= high and low < high,
        "triang",
        lambda low, mode, high: ((mode - low) / (high - low), low, high - low),
    ),
    "poisson": _FamilyDefinition(
        ("mean",), "a mean from 0 to 1e9", lambda mean: 0 <= mean <= 1e9, "poisson", lambda mean: (mean,)
    ),
    "binomial": _FamilyDefinition(
        ("n", "p"),
        "a whole n up to 1e9, and p from 0 to 1",
        lambda n, p: 0 <= n <= 1e9 and n == int(n) and 0 <= p <= 1,
        "binom",
        lambda n, p: (int(n), p),
    ),
}


@dataclass(frozen=True)
class Family:
    """A distribution, given by its family's name and parameters. Its intervals are `low < value <= high`.

    Probabilities are computed from the nearer tail, so that very small ones keep their digits.
    """

    name: str
    parameters: tuple[float, ...]

    @property
    def discrete(self) -> bool:
        """Tell whether all values of the distribution are whole numbers."""
        return self.name in ("poisson", "binomial")

    def mass(self, low: Floats, high: Floats) -> Floats:
        """Return the probability of each interval from `low` to `high`."""
        ends = np.stack([low, high])
        below, above = self._call("cdf", ends), self._call("sf", ends)
        from_lower_tail = below[1] - below[0]
        from_upper_tail = above[0] - above[1]
        return np.maximum(np.where(below[0] < 0.5, from_lower_tail, from_upper_tail), 0)

    def quantile(self, low: float, high: float, share: Floats) -> Floats:
        """Return, for each `share` from 0 to 1, the value below which that share of the interval's probability lies."""
        ends = np.array([low, high])
        start, end = self._call("cdf", ends)
        if start < 0.5 and end < 1:
            return self._call("ppf", start + share * (end - start))
        start, end = self._call("sf", ends)
        above = end + (1 - share) * (start - end)
        if self.discrete and start < _FAR_TAIL and math.isfinite(high):
            return self._search_tail(low, high, above)
        return self._call("isf", above)

    def _search_tail(self, low: float, high: float, above: Floats) -> Floats:
        """Find by bisection the first whole number over `low` that leaves no more probability than `above` over it."""
        lows, highs = np.full(len(above), low), np.full(len(above), high)
        for _ in range(int(high - low).bit_length()):
            middles = np.ceil((lows + highs) / 2)
            far_enough = self._call("sf", middles) <= above
            lows, highs = np.where(far_enough, lows, middles), np.where(far_enough, middles, highs)
        return highs

    def log_density(self, points: Floats) -> Floats:
        """Return the logarithm of a continuous distribution's density at each point."""
        return self._call("logpdf", points)

    def _call(self, method: str, points: Floats) -> Floats:
        """Call a method of SciPy's distribution.

        `cdf` gives the probability up to each point and `sf` that above it; `ppf` and `isf` are their inverses.
        """
        definition = _DEFINITIONS[self.name]
        arguments = definition.scipy_arguments(*self.parameters)
        with np.errstate(all="ignore"):
            if method in ("cdf", "sf") and (both := tails(definition.scipy_name, points, arguments)):
                return both[method == "sf"]
            from scipy import stats  # slow to load, and most compiles do without it

            function: Any = getattr(getattr(stats, definition.scipy_name), method)
            return function(points, *arguments)


def read_family(name: str, arguments: str) -> Family:
    """Read a distribution from the name and the text in the brackets of `weibull(shape=2, scale=6)`."""
    definition = _DEFINITIONS.get(key(name))
    if definition is None:
        raise Fault("unknown-family", f"{quoted(name)} is no distribution family. {suggestion(name, _DEFINITIONS)}")
    usage = f"{key(name)}({', '.join(definition.parameters)})"
    items = list_items(arguments)
    if len(items) != len(definition.parameters):
        raise Fault(
            "bad-parameters",
            f"{usage} takes {counted(len(definition.parameters), 'number')}, but {quoted(arguments)} has {len(items)}. "
            "Give each one; with decimal commas, separate them by semicolons.",
        )
    given: dict[str, float] = {}
    for positional_name, item in zip(definition.parameters, items, strict=True):
        named = re.fullmatch(r"([^=]+)=(.*)", item, re.DOTALL)
        parameter = key(named[1]) if named else positional_name
        if parameter not in definition.parameters or parameter in given:
            raise Fault("bad-parameters", f"{quoted(item)} is unknown here, or given twice. Write {usage}.")
        given[parameter] = read_number(named[2] if named else item)
    parameters = tuple(given[parameter] for parameter in definition.parameters)
    if not definition.is_valid(*parameters):
        raise Fault("bad-parameters", f"{quoted(arguments)} does not fit {usage}. It needs {definition.requirement}.")
    return Family(key(name), parameters)
