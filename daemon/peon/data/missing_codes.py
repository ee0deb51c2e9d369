"""This module recognises the numbers that loggers and weather services write where they have no value, such as -999."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from peon.arrays import Flags, Floats
from peon.model.scale import Scale
from peon.notation.text import key

_NINES = [float("9" * digits + tail) for digits in range(3, 10) for tail in ("", ".9", ".99", ".999")]
_NEGATIVE = [*_NINES, 99, 99.9, 99.99, 99.999, 999.25, 777, 888, 6999, 7777, 7999, 8888, 9998, 32767, 32768, 2**31]
_CODES = np.array([*_NINES, 32767, 65535, 2**31 - 1, 2**32 - 1, 1e20, -1e20, *(-code for code in _NEGATIVE)])
LEAST_CODE = 99
_FILL_VALUE = 1e30
"""From here on lie the fill values of NetCDF and the largest floats."""

DOUBTFUL = ("99", "99.9", "99.99")
"""These are codes in some files, and everyday measurements in others."""
_WORDS = {"unknown", "unk", "missing", "undefined", "unlabeled", "unlabelled", "unbekannt", "fehlt", "inconnu"}
_FAR = 3
"""A doubtful code is pointed out if it is this many times as large as every finite end of the classes."""


def usual_codes(written: Floats, numbers: Floats, scale: Scale | None) -> Flags:
    """Flag the usual codes among the `written` numbers, except where a class with two ends holds them.

    `numbers` are the same in the unit of the scale.
    """
    flags = np.abs(written) >= LEAST_CODE
    large = written[flags]
    flags[flags] = np.isin(large, _CODES) | (np.abs(large) >= _FILL_VALUE)
    for _, part in scale.stretches if scale and flags.any() else ():
        if part.bounded:
            flags[flags] = ~part.holds(numbers[flags])
    return flags


def codes_among_results(results: Floats, limit: float) -> Flags:
    """Flag the usual codes among measured results, except near the limit, where they may well be measurements."""
    unlike = (np.sign(results) != np.sign(limit)) | (np.abs(results) > _FAR * abs(limit))
    return usual_codes(results, results, None) & np.isfinite(results) & unlike


def codes_among_labels(labels: Sequence[str]) -> Flags:
    """Flag the distinct labels such as `unknown` and -999. Among classes that are numbered up to it, 999 is a class."""
    numbers = _as_numbers(pl.Series(labels, dtype=pl.String)).to_numpy()
    flags = usual_codes(numbers, numbers, None)
    others = numbers[~flags]
    flags[flags] = [not (np.abs(others - code) < abs(code) / 10).any() for code in numbers[flags]]
    return flags | np.array([key(label) in _WORDS for label in labels], dtype=bool)


def is_far_out(number: float, scale: Scale) -> bool:
    """Tell whether a number lies in a class without an end, far beyond all the ends that the classes have."""
    ends = [abs(end) for _, part in scale.stretches for end in (part.low, part.high) if np.isfinite(end)]
    return bool(number > _FAR * max(ends, default=0) and scale.place(np.array([number]))[0] >= 0)


def named_codes(cells: pl.Series, codes: Sequence[str]) -> Flags:
    """Flag the cells that hold one of the codes: as a text in any letter case, or as the same number."""
    wanted = pl.Series(codes, dtype=pl.String).str.to_lowercase()
    numbers = _as_numbers(wanted).drop_nulls().to_list()
    if cells.dtype.is_numeric() and cells.dtype != pl.Float32:
        return np.isin(cells.cast(pl.Float64).to_numpy(), numbers)
    texts = cells.cast(pl.String).str.strip_chars().str.to_lowercase()
    return texts.is_in(wanted.to_list()).fill_null(False).to_numpy() | np.isin(_as_numbers(texts).to_numpy(), numbers)


def _as_numbers(texts: pl.Series) -> pl.Series:
    """Read texts with a decimal point or comma. One such as 1,000 is left out, since it may be a thousand."""
    return texts.str.replace(r",(\d{1,2}|\d{4,})$", ".${1}").cast(pl.Float64, strict=False)
