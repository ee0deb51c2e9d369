"""Gives the tail probabilities of the common distributions without `scipy.stats`, which takes a second to load.

Each formula is the one that `scipy.stats` uses, so that the results, and with them drawn cases, agree to the last bit.
"""

import numpy as np

from peon.arrays import Floats


def tails(scipy_name: str, points: Floats, arguments: tuple[float, ...]) -> tuple[Floats, Floats] | None:
    """Return the probability up to each point and that above it, or None if there is no formula here.

    The name and the arguments are SciPy's: any shape parameters, then the location and the scale.
    """
    if scipy_name not in ("norm", "lognorm", "weibull_min", "expon", "gamma", "uniform"):
        return None
    from scipy import special

    *shapes, location, scale = arguments
    shape, standard = np.array(shapes), (np.asarray(points, dtype=float) - location) / scale
    if scipy_name == "norm":
        return special.ndtr(standard), special.ndtr(-standard)
    standard = np.maximum(standard, 0)
    if scipy_name == "uniform":
        below = np.minimum(standard, 1)
        return below, 1 - below
    if scipy_name == "lognorm":
        normal = np.log(standard) / shape
        return special.ndtr(normal), special.ndtr(-normal)
    if scipy_name == "gamma":
        return special.gammainc(shape, standard), special.gammaincc(shape, standard)
    hazard = standard if scipy_name == "expon" else _power(standard, shape)
    return -special.expm1(-hazard), np.exp(-hazard)


def _power(bases: Floats, exponent: Floats) -> Floats:
    """Raise to a power with the arrays laid out as in `scipy.stats`, since NumPy's last bit depends on that."""
    inside, powers = (bases > 0) & (bases < np.inf), bases.copy()
    powers[inside] = bases[inside] ** (exponent.repeat(bases.size) if inside.all() else exponent)
    return powers
