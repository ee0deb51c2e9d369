"""Draws the concrete values of one variable for many cases at once.

A value is the quantile of a random share within its class. A family's quantiles are slow to work out, so the shares are
cut into cells, and a cubic polynomial stands in for the quantile in each cell where it is close enough.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from peon.arrays import Floats, Integers
from peon.model.scale import Scale

_CELLS = 512
_MOST_CLASSES = 64
"""A scale with more classes gets no polynomials, since they would take longer to fit than most samples to draw."""
_TOLERANCE = 1e-6
"""How far a polynomial may miss the quantile, as a share of the values that its cell spans."""
_FITTED = np.array([0, 0.25, 0.75, 1])
_CHECKED = np.array([0.1, 0.5, 0.9])
"""The places within a cell through which its polynomial runs, and those near which it misses most."""
_CACHED = 2**15
"""So many cases are worked on at a time, so that they stay in the processor's cache."""


@lru_cache(maxsize=256)
def scale_in(format: int, scale: Scale) -> Scale:
    """Return the scale from which a format draws. Format 1 spreads numbers evenly within each bounded class."""
    return replace(scale, even=True) if format == 1 and scale.family else scale


def draw_values(scale: Scale, classes: Integers, shares: Floats) -> Floats:
    """Return the quantile of each share within the class beside it, or NaN where there is no class or no number."""
    if scale.family is None or scale.even or len(scale.values) > _MOST_CLASSES:
        return scale.draw(classes, shares)
    polynomials, drawn = _polynomials(scale), np.empty(len(shares))
    for start in range(0, len(shares), _CACHED):
        part = slice(start, start + _CACHED)
        places = shares[part] * _CELLS
        cells = places.astype(np.intp)
        places -= cells
        cells += classes[part].astype(np.intp) * _CELLS
        values = polynomials[0].take(cells)
        for coefficients in polynomials[1:]:
            values *= places
            values += coefficients.take(cells)
        drawn[part] = values
    if len(rest := np.flatnonzero(np.isnan(drawn) & (classes < len(scale.values)))):
        drawn[rest] = scale.draw(classes[rest], shares[rest])
    return drawn


@lru_cache(maxsize=64)
def _polynomials(scale: Scale) -> Floats:
    """Fit a polynomial to each cell of each class, and of one more for what does not occur.

    There is a row for each coefficient, from the highest power down. A cell that no polynomial fits has NaN. So have
    the first and last cell of a class, so that no error can carry a value over its bounds.
    """
    count, places = len(scale.values), np.append(_FITTED, _CHECKED)
    shares = ((np.arange(1, _CELLS - 1)[:, None] + places) / _CELLS).ravel()
    exact = scale.draw(np.repeat(np.arange(count), len(shares)), np.tile(shares, count)).reshape(count, -1, len(places))
    with np.errstate(all="ignore"):
        rises = exact - exact[..., :1]
        spans = rises[..., len(_FITTED) - 1]
        fitted = rises[..., : len(_FITTED)] @ np.linalg.inv(np.vander(_FITTED)).T
        misses = np.abs(fitted @ np.vander(_CHECKED, len(_FITTED)).T - rises[..., len(_FITTED) :]).max(axis=-1)
        # Whole numbers must not be interpolated, so a cell serves them only if it holds just one.
        smooth = np.array([not any(part.step for part in scale.spread(index)[0]) for index in range(count)])
        fits = (spans == 0) | (smooth[:, None] & (misses <= _TOLERANCE * spans))
    fitted[..., -1] = exact[..., 0]
    table = np.full((count + 1, _CELLS, len(_FITTED)), np.nan)
    table[:-1, 1:-1][fits] = fitted[fits]
    return np.ascontiguousarray(table.reshape(-1, len(_FITTED)).T)
