"""This module finds truths such as -1 and 255, with which many data sets mark the cases that have no right answer.

They can be real classes too, and the table does not show which. So the rows count as they stand, and the user is told.
"""

from collections.abc import Sequence

import numpy as np

from peon.assessment.evaluation.rows import ResultRows
from peon.wording import argument, counted, listed, quoted

_NEIGHBOURS = {"-1": "-2", "-100": "-101", "255": "254"}
"""The usual labels for “ignore”. Each is a real class where the classes are numbered through its neighbour."""


def ignore_labels(rows: ResultRows, classes: Sequence[str]) -> tuple[str, bool] | None:
    """Say so if a truth may mean “ignore”, and tell whether such a row counts as right. `classes` are real."""
    if set(rows.names) == {"-1", "1"}:
        return None
    truths = {rows.names[at]: at for at in np.unique(rows.truth[rows.truth >= 0]).tolist()}
    codes = [code for code, other in _NEIGHBOURS.items() if code in truths and not (other in truths or code in classes)]
    if not codes:
        return None
    coded = np.isin(rows.truth, [truths[code] for code in codes])
    right = round(rows.counts[coded & (rows.truth == rows.predicted)].sum())
    return (
        f"The truth is {listed(map(quoted, codes))} in {counted(round(rows.counts[coded].sum()), 'case')}, of which "
        f"{right:,} count as right. If that means “ignore”, delete those rows or use {argument('missing')}. "
        "If it is a real class, give it another name."
    ), right > 0
