"""This module weighs labelled rows, so that each kind of case counts as much as the model says.

A cell is a combination of classes on all axes. If nearly all cells have rows, a row's weight is its cell's probability
over the number of rows in it. If the cells are too fine for that, the weights are raked: they meet the share of each
class, of each dependent pair, and of each region that the account of the rows has found to be uneven.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.coverage.account import Account
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.evaluation.rows import ResultRows, RowWeights, Untested
from peon.data.outcomes import FAILED, PASSED
from peon.errors import LimitError
from peon.wording import argument, listed

_EMPTY_BY_CHANCE = 8
"""Cells are too fine if those that are empty outside the gaps weigh more than this many rows."""
_LISTED = 100


@dataclass(frozen=True, eq=False)
class LabelWeigher:
    """Weighs rows by their labels on the axes at the positions `over`. `method` is auto, cells or raking."""

    axes: Sequence[Axis]
    over: Sequence[int]
    method: str = "auto"

    def __call__(self, domain: Domain, rows: ResultRows) -> RowWeights:
        axes = [self.axes[at] for at in self.over]
        has_result = np.isin(rows.outcomes, (FAILED, PASSED))
        if not axes:
            return RowWeights("unweighted", np.where(has_result, 1.0, np.nan))
        each, usable, labels = self._placed(domain, rows)
        if not usable.any():
            return RowWeights("cells", each, hidden=1.0, untested_mass=1.0)
        counts = rows.counts[usable]
        account = Account(domain, axes, labels, counts, rows.rows_a_unit)
        weights = None if account.table is None else _by_cells(account.table, axes, labels, counts)
        if weights is None and self.method == "cells":
            raise LimitError(
                f"I can't re-weight by cells over {listed(axis.name for axis in axes)}: they have too many "
                f"combinations. Name fewer variables with {argument('over')}, or leave {argument('method')} out."
            )
        scattered = 1.0 if weights is None else weights.hidden - account.empty_mass
        too_fine = len(axes) > 1 and scattered * counts.sum() > _EMPTY_BY_CHANCE * rows.rows_a_unit
        if weights is None or self.method == "raking" or (self.method == "auto" and too_fine):
            bridged = None if weights is None else max(0.0, scattered)
            weights = replace(_by_raking(domain, axes, account, rows.outcomes[usable] == FAILED), bridged_mass=bridged)
        each[usable] = weights.each
        regions = tuple({self.over[at]: flags for at, flags in one.items()} for one in account.uneven_regions)
        return replace(weights, each=each, gaps=tuple(account.gaps), regions=regions)

    def account(self, domain: Domain, rows: ResultRows) -> Account | None:
        """Return the account of the rows that have a result and all labels, or None if there is no such row."""
        _, usable, labels = self._placed(domain, rows)
        axes = [self.axes[at] for at in self.over]
        return Account(domain, axes, labels, rows.counts[usable], rows.rows_a_unit) if axes and usable.any() else None

    def equal(self, domain: Domain, rows: ResultRows) -> RowWeights:
        """Give the same weight to all rows of the domain, which the user has declared to be drawn from it."""
        inside = domain.possible([self.axes[at] for at in self.over], rows.labels[:, self.over])
        return RowWeights("unweighted", inside.astype(float))

    def _placed(self, domain: Domain, rows: ResultRows) -> tuple[Floats, Flags, Integers]:
        """Return 0 for each row outside the domain and NaN for the others; the usable rows; and their labels."""
        labels = rows.labels[:, self.over]
        inside = domain.possible([self.axes[at] for at in self.over], labels)
        usable = inside & (labels >= 0).all(axis=1) & np.isin(rows.outcomes, (FAILED, PASSED))
        return np.where(inside, np.nan, 0.0), usable, labels[usable]


def _by_cells(table: Floats, axes: Sequence[Axis], labels: Integers, counts: Floats) -> RowWeights:
    """Weigh each row by its cell. All cells without a row are untested."""
    places = np.ravel_multi_index(tuple(labels.T), table.shape)
    found = np.bincount(places, counts, table.size)
    missed = table * (found == 0).reshape(table.shape)
    mass = min(1.0, float(missed.sum()))
    each = table.ravel()[places] / found[places]
    return RowWeights("cells", each, hidden=mass, untested_mass=mass, untested=tuple(_largest(missed, axes)))


def _by_raking(domain: Domain, axes: Sequence[Axis], account: Account, failed: Flags) -> RowWeights:
    """Weigh the rows by raking. The empty regions are untested, and so is what no weights reach."""
    shares, unreached = account.raked
    mass = 1 - (1 - account.empty_mass) * (1 - unreached)
    each, allowance = shares / account.rows.weights, account.allowance(shares, failed)
    untested = untested_parts(domain, axes, account)
    return RowWeights("raking", each, hidden=mass, allowance=allowance, untested_mass=mass, untested=untested)


def untested_parts(domain: Domain, axes: Sequence[Axis], account: Account) -> tuple[Untested, ...]:
    """List the largest combinations of single classes within the regions that have no row."""
    untested = []
    for region in account.empty_regions:
        own = [axes[at] for at in sorted(region)]
        if (table := domain.table_if_small(own)) is not None:
            inside = np.zeros(table.shape, dtype=bool)
            inside[np.ix_(*(region[at] for at in sorted(region)))] = True
            untested += _largest(table * inside, own)
    return tuple(sorted(untested, key=lambda one: -one.mass)[:_LISTED])


def _largest(missed: Floats, axes: Sequence[Axis]) -> list[Untested]:
    """List the largest cells of a table."""
    places = np.flatnonzero(missed)
    found = []
    for place in places[np.argsort(-missed.flat[places], kind="stable")[:_LISTED]]:
        cell = zip(axes, np.unravel_index(place, missed.shape), strict=True)
        found.append(Untested({axis.name: axis.classes[at] for axis, at in cell}, float(missed.flat[place])))
    return found
