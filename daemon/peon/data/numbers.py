"""Numbers in cells, with decimal points or decimal commas."""

from collections.abc import Callable

import numpy as np
import polars as pl

from peon.arrays import Floats
from peon.errors import InputError
from peon.wording import quoted

_EITHER = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
_SPACES = "[ '’\u00a0\u2009\u202f]"


def read_numbers(cells: pl.Series, decimal: str, place: Callable[[int], str]) -> Floats:
    """NaN where a cell is no number. `1,234` is read as the other cells show, or else by the table's `decimal`."""
    if cells.dtype == pl.Float32:
        # 0.1 must not become 0.10000000149, which may lie in the next class.
        cells = cells.cast(pl.String)
    elif cells.dtype.is_numeric():
        return _floats(cells)
    texts = cells.cast(pl.String).str.strip_chars()
    plain = _floats(texts)
    if decimal == "." and np.isnan(plain).sum() == (texts.fill_null("") == "").sum():
        return plain
    texts = texts.str.strip_prefix("'").str.replace_many(list("−–－．，０１２３４５６７８９"), list("---.,0123456789"))
    grouped = texts.str.contains(rf"^[-+]?\d{{1,3}}({_SPACES}\d{{3}})+([.,]\d+)?$").fill_null(False)
    if grouped.any():
        texts = texts.str.replace_all(_SPACES, "").zip_with(grouped, texts)
    readings = {".": _reading(texts, ".", ","), ",": _reading(texts, ",", ".")}
    shown = [mark for mark, other in (".,", ",.") if (np.isnan(readings[other]) & ~np.isnan(readings[mark])).any()]
    numbers = np.where(np.isnan(readings["."]), readings[","], readings["."])
    either = np.flatnonzero(texts.str.contains(_EITHER).fill_null(False).to_numpy())
    if len(either):
        mark = shown[0] if len(shown) == 1 else "" if shown else decimal
        # Only the column itself can show that a mark stands between thousands.
        doubtful = ~texts.gather(either).str.contains(mark, literal=True).to_numpy()
        if not mark or (not shown and doubtful.any()):
            at = int(either[doubtful.argmax()])
            low, high = sorted((reading[at] for reading in readings.values()), key=abs)
            raise InputError(
                f"{place(at)}: {quoted(texts[at])} can mean {high:g} or {low:g}. "
                "Save the numbers without a mark between thousands, and with another number of decimals than three."
            )
        numbers[either] = readings[mark][either]
    return numbers


def _reading(texts: pl.Series, decimal: str, thousands: str) -> Floats:
    marked = texts.str.contains(thousands, literal=True).fill_null(False)
    if marked.any():
        grouped = texts.str.contains(rf"^[-+]?[1-9]\d{{0,2}}([{thousands}]\d{{3}})+([{decimal}]\d+)?$").fill_null(False)
        texts = texts.str.replace_all(thousands, "", literal=True).set(marked & ~grouped, None)
    return _floats(texts if decimal == "." else texts.str.replace(",", ".", literal=True))


def _floats(cells: pl.Series) -> Floats:
    numbers = cells.cast(pl.Float64, strict=False).to_numpy()
    return np.where(np.isfinite(numbers), numbers, np.nan)
