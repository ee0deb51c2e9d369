"""This module reads the numbers in a column, whether they are written with decimal points or decimal commas.

A number such as `1,234` is ambiguous: its mark can be a decimal mark, or stand between thousands. It is refused unless
the rest of the column or the table settles that.
"""

from collections.abc import Callable

import numpy as np
import polars as pl

from peon.arrays import Floats
from peon.errors import InputError
from peon.wording import quoted

_AMBIGUOUS = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
_SPACES = "[ '’\u00a0\u2009\u202f]"


def read_numbers(cells: pl.Series, decimal: str, place: Callable[[int], str]) -> Floats:
    """Return the cells as numbers, with NaN where a cell is no number.

    `1,234` is read as the other cells show, or else by `decimal`, the table's decimal mark. If neither settles it,
    raise an InputError, for which `place` names the cell at an index.
    """
    if cells.dtype == pl.Float32:
        # 0.1 must not become 0.10000000149, which may lie in the next class.
        cells = cells.cast(pl.String)
    elif cells.dtype.is_numeric():
        return _finite_floats(cells)
    texts = cells.cast(pl.String).str.strip_chars()
    plain = _finite_floats(texts)
    if decimal == "." and np.isnan(plain).sum() == (texts.fill_null("") == "").sum():
        return plain
    return _read_either_mark(_plain_characters(texts), decimal, place)


def _plain_characters(texts: pl.Series) -> pl.Series:
    """Write typographic signs and digits in ASCII, and drop a leading apostrophe and the spaces between thousands."""
    texts = texts.str.strip_prefix("'").str.replace_many(list("−–－．，０１２３４５６７８９"), list("---.,0123456789"))
    grouped = texts.str.contains(rf"^[-+]?\d{{1,3}}({_SPACES}\d{{3}})+([.,]\d+)?$").fill_null(False)
    if grouped.any():
        texts = texts.str.replace_all(_SPACES, "").zip_with(grouped, texts)
    return texts


def _read_either_mark(texts: pl.Series, decimal: str, place: Callable[[int], str]) -> Floats:
    """Read each text with a decimal point or a decimal comma, whichever fits. Refuse one that stays ambiguous."""
    readings = {".": _read_with_marks(texts, ".", ","), ",": _read_with_marks(texts, ",", ".")}
    # A cell that is a number in only one of the two readings proves that the column uses that decimal mark.
    proven_marks = [
        mark for mark, other in (".,", ",.") if (np.isnan(readings[other]) & ~np.isnan(readings[mark])).any()
    ]
    numbers = np.where(np.isnan(readings["."]), readings[","], readings["."])
    ambiguous = np.flatnonzero(texts.str.contains(_AMBIGUOUS).fill_null(False).to_numpy())
    if len(ambiguous):
        mark = decimal
        if proven_marks:
            mark = proven_marks[0] if len(proven_marks) == 1 else ""
        # Only the column itself can show that a mark stands between thousands.
        doubtful = ~texts.gather(ambiguous).str.contains(mark, literal=True).to_numpy()
        if not mark or (not proven_marks and doubtful.any()):
            index = int(ambiguous[doubtful.argmax()])
            low, high = sorted((reading[index] for reading in readings.values()), key=abs)
            raise InputError(
                f"{place(index)}: {quoted(texts[index])} can mean {high:g} or {low:g}. "
                "Save the numbers without a mark between thousands, and with another number of decimals than three."
            )
        numbers[ambiguous] = readings[mark][ambiguous]
    return numbers


def _read_with_marks(texts: pl.Series, decimal: str, thousands: str) -> Floats:
    """Read the texts with this decimal mark and this mark between thousands. Those that don't fit give NaN."""
    marked = texts.str.contains(thousands, literal=True).fill_null(False)
    if marked.any():
        grouped = texts.str.contains(rf"^[-+]?[1-9]\d{{0,2}}([{thousands}]\d{{3}})+([{decimal}]\d+)?$").fill_null(False)
        texts = texts.str.replace_all(thousands, "", literal=True).set(marked & ~grouped, None)
    return _finite_floats(texts if decimal == "." else texts.str.replace(",", ".", literal=True))


def _finite_floats(cells: pl.Series) -> Floats:
    """Convert the cells to floats, with NaN for all that is no finite number."""
    numbers = cells.cast(pl.Float64, strict=False).to_numpy()
    return np.where(np.isfinite(numbers), numbers, np.nan)
