"""Finding the most likely parameters of a family, such as `normal(10, 5)`, from measured values or from class counts.

Data outside all classes is not counted, so the family is cut to the classes.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize

from peon.arrays import Floats
from peon.model.scale import Scale
from peon.notation.families import Family, read_family
from peon.notation.faults import Fault
from peon.transform.fitting.measurements import Measurements

_TINY = 1e-300
"""It stands in for a probability of 0, whose logarithm is not finite."""
_UNUSABLE = 1e9
"""The loss of parameters that the family does not allow."""
_PULL_TO_START = 1e-3
"""How much the search prefers the parameters that it starts from, where the data leaves a choice."""
_WRITTEN_DIGITS, _FULL_DIGITS = 5, 12
_ROUNDING_LOSS = 0.05
"""How much log-likelihood it may cost to write the parameters with fewer digits."""


@dataclass(frozen=True, eq=False)
class FamilyFit:
    """A fitted family, and what it says of the data.

    Attributes:
        text: The family as the map writes it.
        shares: The share that it gives each class.
        expected: The share of the rows that it expects in each class. It differs where the numbers were rounded.
        shape_gap: The largest share of the measured values by which, within their classes, they and the family differ
            in how many lie below some number.
    """

    text: str
    shares: Floats
    expected: Floats
    shape_gap: float = 0.0


def fit_to_classes(start: Family, scale: Scale, seen: Floats) -> FamilyFit:
    """Find the parameters that best explain the counts `seen` of the classes, searching from those of `start`."""
    # Half a case spread over all classes keeps the optimum finite.
    wanted = (seen + 0.5 / len(seen)) / (seen.sum() + 0.5)
    origin = np.array(start.parameters)
    steps = np.where(origin == 0, np.abs(origin[start.name == "binomial" :]).max() or 1, np.abs(origin))
    text, family = _search(start, steps, scale, seen.sum(), lambda _, shares: float(wanted @ _log(shares)))
    shares = _shares(family, scale)
    return FamilyFit(text, shares, shares)


def fit_to_values(start: Family, scale: Scale, data: Measurements) -> FamilyFit:
    """Find the parameters that best explain the measured values, together with the rows that have only a label."""
    rows = data.measured.sum() + data.unmeasured.sum()

    def log_likelihood(family: Family, shares: Floats) -> float:
        """Compute the mean log-likelihood of a row."""
        inside = max(float(family.mass(*data.reaches).sum()), _TINY)
        return float((data.weights @ _log(family.mass(*data.bins) / inside) + data.unmeasured @ _log(shares)) / rows)

    text, family = _search(*_by_moments(start, data), scale, rows, log_likelihood)
    shares, masses = _shares(family, scale), family.mass(*data.reaches)
    recorded = np.bincount(data.classes, masses, len(shares))
    expected = (data.measured.sum() * recorded / recorded.sum() + data.unmeasured.sum() * shares) / rows
    below = np.zeros(len(data.values))
    for index, (low, high) in zip(data.classes, data.reaches.T, strict=True):
        masses = family.mass(np.full(len(below), low), np.clip(data.bins[1], low, high))
        below += data.measured[index] * masses / max(recorded[index], _TINY)
    gap = np.abs(np.cumsum(data.weights) - below).max() / data.weights.sum()
    return FamilyFit(text, shares, expected, float(gap))


def _search(
    start: Family, steps: Floats, scale: Scale, rows: float, log_likelihood: Callable[[Family, Floats], float]
) -> tuple[str, Family]:
    """Find the family with the highest mean `log_likelihood` of a row, and return its text and itself.

    That function takes a family and its shares of the classes. `steps` has the rough size of each parameter's range.
    """
    # The number of trials of a binomial is not fitted.
    fixed = start.parameters[:1] if start.name == "binomial" else ()
    origin, steps = np.array(start.parameters[len(fixed) :]), steps[len(fixed) :]

    def arguments(moves: Floats, digits: int) -> str:
        """Write the parameters that lie `moves` steps away from the starting ones."""
        return ", ".join([*(f"{n:.0f}" for n in fixed), *(f"{n:.{digits}g}" for n in origin + steps * moves)])

    def loss(moves: Floats, digits: int = _FULL_DIGITS) -> float:
        """Score a choice of parameters: the lower, the better it explains the data."""
        try:
            family = read_family(start.name, arguments(moves, digits))
        except Fault:
            return _UNUSABLE
        masses = replace(scale, family=family).masses()
        if not (inside := float(masses.sum())) > _TINY:
            return _UNUSABLE
        # Where the data leaves a choice, these terms prefer a family that lies within the classes, and near the start.
        ties = (_PULL_TO_START * float(moves @ moves) - math.log(inside)) / (rows + 1)
        return ties - log_likelihood(family, masses / inside)

    simplex = np.vstack([np.zeros(len(origin)), 0.25 * np.eye(len(origin))])
    options = {"initial_simplex": simplex, "xatol": 1e-5, "fatol": 1e-11}
    best = optimize.minimize(loss, simplex[0], method="Nelder-Mead", options=options)
    short = (n for n in range(_WRITTEN_DIGITS, _FULL_DIGITS) if rows * (loss(best.x, n) - best.fun) < _ROUNDING_LOSS)
    text = arguments(best.x, next(short, _FULL_DIGITS))
    return f"{start.name}({text})", read_family(start.name, text)


def _by_moments(written: Family, data: Measurements) -> tuple[Family, Floats]:
    """Guess a family from the mean and the spread of the values, and return it with a step for each parameter.

    If the values allow no such guess, the search starts from the `written` family.
    """
    values, weights, low, high = data.values, data.weights, data.bins[0, 0], data.bins[1, -1]
    if written.name == "lognormal":
        values = np.log(np.maximum(data.bins.mean(axis=0), np.abs(values).max() * 1e-30))
    mean = float(np.average(values, weights=weights))
    sd = math.sqrt(np.average((values - mean) ** 2, weights=weights))
    ratio, trials = (mean / sd) ** 2 if sd else 0.0, written.parameters[0]
    size = mean * (1 - mean) / sd**2 - 1 if sd else 0.0
    guess = {
        "normal": (mean, sd),
        "lognormal": (mean, sd),
        "weibull": (math.sqrt(ratio), mean),
        "exponential": (mean,),
        "gamma": (ratio, mean / (ratio or 1)),
        "beta": (mean * size, (1 - mean) * size),
        "uniform": (low, high),
        "triangular": (low - sd / 4, mean, high + sd / 4),
        "poisson": (mean,),
        "binomial": (trials, mean / (trials or 1)),
    }[written.name]
    try:
        start = read_family(written.name, ", ".join(f"{number:.15g}" for number in guess))
    except Fault:
        start = written
    in_the_values_unit = written.name in ("normal", "lognormal", "uniform", "triangular")
    return start, np.array([(sd if in_the_values_unit else abs(number)) or 1 for number in start.parameters])


def _shares(family: Family, scale: Scale) -> Floats:
    """Compute the share of each class under a family."""
    masses = replace(scale, family=family).masses()
    return masses / math.fsum(masses)


def _log(probabilities: Floats) -> Floats:
    """Take logarithms that stay finite."""
    return np.log(np.maximum(probabilities, _TINY))
