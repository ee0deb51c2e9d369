"""This module holds what the user can say about how their data is read, and refuses choices of the wrong type."""

import os
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import TypedDict

from peon.errors import InputError
from peon.wording import argument

Missing = str | float | Sequence[str | float]
"""One or more texts or numbers that stand for a missing value."""


class ReadingChoices(TypedDict, total=False):
    """The arguments of the public calls that say how data is read. `peon.evaluate` describes each."""

    columns: Mapping[str, str] | None
    count: str | None
    encoding: str | None
    sheet: str | None
    missing: Missing
    units: Mapping[str, str] | None
    sensor: str | None
    detections: str | os.PathLike[str] | None
    overlap: float | None
    min_score: float | None


def missing_texts(choices: ReadingChoices) -> tuple[str, ...]:
    """Return what the user named as missing, as texts."""
    given = choices.get("missing", ())
    codes = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(code, str | Real) for code in codes):
        raise InputError(f"{argument('missing')} takes a text or a number, or a list of them.")
    return tuple(str(code).strip() for code in codes)


def named_units(choices: ReadingChoices) -> Mapping[str, str]:
    """Return the units that the user named, by column."""
    units = choices.get("units") or {}
    if not (isinstance(units, Mapping) and all(isinstance(text, str) for pair in units.items() for text in pair)):
        raise InputError('`units` takes the unit of each column, as in {"speed": "m/s"}.')
    return units
