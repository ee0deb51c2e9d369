"""The distribution families, on top of SciPy's."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from peon.arrays import Floats
from peon.notation.faults import Fault
from peon.notation.numbers import list_items, read_number
from peon.notation.text import key
from peon.wording import counted, quoted, suggestion


@dataclass(frozen=True)
class _Form:
    parameters: tuple[str, ...]
    demand: str
    holds: Callable[..., bool]
    scipy_name: str
    scipy_arguments: Callable[..., tuple[float, ...]]


_FORMS = {
    "normal": _Form(("mean", "sd"), "sd above 0", lambda mean, sd: sd > 0, "norm", lambda mean, sd: (mean, sd)),
    "lognormal": _Form(
        ("mu", "sigma"),
        "sigma above 0, and mu, the mean of the logarithm, between -200 and 200",
        lambda mu, sigma: sigma > 0 and abs(mu) <= 200,
        "lognorm",
        lambda mu, sigma: (sigma, 0, math.exp(mu)),
    ),
    "weibull": _Form(("shape", "scale"), "both above 0", lambda *p: min(p) > 0, "weibull_min", lambda k, s: (k, 0, s)),
    "exponential": _Form(("mean",), "a mean above 0", lambda mean: mean > 0, "expon", lambda mean: (0, mean)),
    "gamma": _Form(("shape", "scale"), "both above 0", lambda *p: min(p) > 0, "gamma", lambda k, s: (k, 0, s)),
    "beta": _Form(("a", "b"), "both above 0", lambda *p: min(p) > 0, "beta", lambda a, b: (a, b)),
    "uniform": _Form(("low", "high"), "low below high", lambda a, b: a < b, "uniform", lambda a, b: (a, b - a)),
    "triangular": _Form(
        ("low", "mode", "high"),
        "low below high, and the mode between them",
        lambda a, c, b: a <= c <= b and a < b,
        "triang",
        lambda a, c, b: ((c - a) / (b - a), a, b - a),
    ),
    "poisson": _Form(("mean",), "a mean from 0 to 1e9", lambda mean: 0 <= mean <= 1e9, "poisson", lambda m: (m,)),
    "binomial": _Form(
        ("n", "p"),
        "a whole n up to 1e9, and p from 0 to 1",
        lambda n, p: 0 <= n <= 1e9 and n == int(n) and 0 <= p <= 1,
        "binom",
        lambda n, p: (int(n), p),
    ),
}


@dataclass(frozen=True)
class Family:
    """A family with its parameters. Stretches are `low < value <= high`, computed from the nearer tail."""

    name: str
    parameters: tuple[float, ...]

    @property
    def discrete(self) -> bool:
        """Whether all its values are whole numbers."""
        return self.name in ("poisson", "binomial")

    def mass(self, low: Floats, high: Floats) -> Floats:
        """The probability of each stretch."""
        ends = np.stack([low, high])
        below, above = self._call("cdf", ends), self._call("sf", ends)
        return np.maximum(np.where(below[0] < 0.5, below[1] - below[0], above[0] - above[1]), 0)

    def quantile(self, low: float, high: float, share: Floats) -> Floats:
        """The values below which `share` of the stretch's mass lies."""
        ends = np.array([low, high])
        start, end = self._call("cdf", ends)
        if start < 0.5 and end < 1:
            return self._call("ppf", start + share * (end - start))
        start, end = self._call("sf", ends)
        return self._call("isf", end + (1 - share) * (start - end))

    def _call(self, method: str, points: Floats) -> Floats:
        from scipy import stats  # slow to load, and many models have no family

        form = _FORMS[self.name]
        function: Any = getattr(getattr(stats, form.scipy_name), method)
        with np.errstate(all="ignore"):
            return function(points, *form.scipy_arguments(*self.parameters))


def read_family(name: str, arguments: str) -> Family:
    """A family from the two parts of `weibull(shape=2, scale=6)`."""
    form = _FORMS.get(key(name))
    if form is None:
        raise Fault("unknown-family", f"{quoted(name)} is no distribution family. {suggestion(name, _FORMS)}")
    usage = f"{key(name)}({', '.join(form.parameters)})"
    items = list_items(arguments)
    if len(items) != len(form.parameters):
        raise Fault(
            "bad-parameters",
            f"{usage} takes {counted(len(form.parameters), 'number')}, but {quoted(arguments)} has {len(items)}. "
            "Give each one; with decimal commas, separate them by semicolons.",
        )
    given: dict[str, float] = {}
    for place, item in zip(form.parameters, items, strict=True):
        named = re.fullmatch(r"([^=]+)=(.*)", item, re.DOTALL)
        parameter = key(named[1]) if named else place
        if parameter not in form.parameters or parameter in given:
            raise Fault("bad-parameters", f"{quoted(item)} is unknown here, or given twice. Write {usage}.")
        given[parameter] = read_number(named[2] if named else item)
    parameters = tuple(given[parameter] for parameter in form.parameters)
    if not form.holds(*parameters):
        raise Fault("bad-parameters", f"{quoted(arguments)} does not fit {usage}. It needs {form.demand}.")
    return Family(key(name), parameters)
