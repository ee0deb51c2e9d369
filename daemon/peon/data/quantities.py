"""This module converts the numbers of a column into the unit of the map, also where a cell has a unit of its own."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from peon.arrays import Flags, Floats
from peon.data.numbers import read_numbers
from peon.notation.faults import Fault
from peon.notation.units import is_known, unrounded

FRACTION = "fraction"
"""The unit of a column in which 0.9 means 90 %."""

_WITH_UNIT = r"^\s*([-+−]?[.,]?\d[\d.,'’\s]*(?:[eE][-+]?\d+)?)\s*([\p{L}°%‰℃℉].{0,39}?)\s*$"
_FRACTION = re.compile(r"(?:0[.,](0{0,5})1|1/10(0{0,5})) ?(\D.*)")
_MOST_UNITS = 50
"""Of the different texts after the numbers of one chunk, only this many are looked up."""


@dataclass(frozen=True, eq=False)
class Quantities:
    """The numbers of some cells, with NaN where a cell has none.

    Attributes:
        written: The numbers as the cells have them.
        numbers: The same in the unit of the map.
        foreign: Which cells have a unit that does not convert into that.
    """

    written: Floats
    numbers: Floats
    foreign: Flags


def split_fraction(unit: str) -> tuple[int, str]:
    """Split a unit such as `0.1 °C` or `1/10 mm` into its divisor, here 10, and the rest."""
    match = _FRACTION.fullmatch(unit)
    return (10 * 10 ** len(match[1] or match[2] or ""), match[3]) if match else (1, unit)


def converted(numbers: Floats, unit: str, into: str) -> Floats:
    """Convert numbers, rounded as those of a map are, so that one on the end of a class stays there.

    Raise a Fault if the units don't convert.
    """
    if unit == into:
        return numbers
    if unit == FRACTION:
        numbers, unit = numbers * 100, "%"
    divisor, unit = split_fraction(unit)
    with np.errstate(all="ignore"):
        exact = pl.Series(unrounded(numbers / divisor, unit, into))
        rounded = (exact.round(10) if unrounded(0.0, unit, into) else exact.round_sig_figs(13)).to_numpy()
    return np.where(np.isfinite(rounded), rounded, np.nan)


def read_quantities(cells: pl.Series, decimal: str, place: Callable[[int], str], unit: str, into: str) -> Quantities:
    """Read cells that are in `unit` unless they name their own. `decimal` and `place` are as for `read_numbers`."""
    written = read_numbers(cells, decimal, place)
    foreign = np.zeros(len(cells), dtype=bool)
    own_units = pl.Series(dtype=pl.String)
    if into and not cells.dtype.is_numeric() and len(rest := np.flatnonzero(np.isnan(written))):
        texts = cells.cast(pl.String)
        digits, own_units = texts.gather(rest).str.extract_groups(_WITH_UNIT).struct.unnest()
    found = own_units.drop_nulls().unique(maintain_order=True).head(_MOST_UNITS)
    names = [name for name in found if name == into or is_known(name)]
    if not names:
        return Quantities(written, converted(written, unit or into, into), foreign)
    # All cells are read together, since some show what the decimal mark of the others is.
    digits = digits.set(~own_units.is_in(names).fill_null(False), None)
    written = read_numbers(texts.clone().scatter(rest, digits), decimal, place)
    numbers = converted(written, unit or into, into).copy()
    for name in names:
        rows = rest[(own_units == name).fill_null(False).to_numpy()]
        try:
            numbers[rows] = converted(written[rows], name, into)
        except Fault:
            numbers[rows], foreign[rows] = np.nan, True
    return Quantities(written, numbers, foreign)
