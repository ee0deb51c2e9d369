"""The tails that spare a compile from loading scipy.stats are that library's, to the last bit."""

import numpy as np
import pytest
from scipy import stats

from peon.notation.tails import tails


@pytest.mark.parametrize("name", ["norm", "lognorm", "weibull_min", "expon", "gamma", "uniform"])
def test_tails_equal_those_of_scipy_stats(name):
    rng, family = np.random.default_rng(0), getattr(stats, name)
    for shape in (0.5, 1.0, 2.0, 3.0, *rng.lognormal(0, 2, 30)):
        location, scale = rng.choice([0, rng.normal()]), rng.lognormal(0, 2)
        arguments = (*[shape] * family.numargs, location, scale)
        inside = location + scale * rng.lognormal(0, 2, 20)
        edges = [-np.inf, np.inf, location, location + scale, location - 1, 0]
        for points in (inside, inside[:2], inside.reshape(2, -1), np.append(inside, edges).reshape(2, -1)):
            with np.errstate(all="ignore"):
                below, above = tails(name, points, arguments)
                np.testing.assert_array_equal(below, family.cdf(points, *arguments))
                np.testing.assert_array_equal(above, family.sf(points, *arguments))
