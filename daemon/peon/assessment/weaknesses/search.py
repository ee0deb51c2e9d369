"""This module holds `weaknesses`, which finds the weak spots, the classes to split and a cut of the domain."""

import numpy as np

from peon.assessment.coverage.points import Region
from peon.assessment.weaknesses.contrast import Contrast
from peon.assessment.weaknesses.cuts import smallest_cut
from peon.assessment.weaknesses.observations import FEWEST_FAILURES, Observations
from peon.assessment.weaknesses.result import Split, Weaknesses, WeakSpot
from peon.assessment.weaknesses.splits import ValueTest, value_tests
from peon.assessment.weaknesses.spots import SpotSearch

__all__ = ["Observations", "Weaknesses", "weaknesses"]

_RISK_OF_SPLITS = 0.25
"""The share of the risk that goes to the splits. The rest goes to the weak spots."""


def weaknesses(observations: Observations, *, limit: float | None = None, risk: float = 0.05) -> Weaknesses:
    """Find where a system is weak.

    Args:
        observations: Its results, with their labels.
        limit: After a fail, the failure rate that a cut of the domain should meet. Without it, no cut is sought.
        risk: The chance that any weak spot or split is named if the failures have nothing to do with the cases.

    Returns:
        What was found.
    """
    rows = observations
    if not rows.axes or rows.counts[rows.failed].sum() < FEWEST_FAILURES or not rows.masses[rows.failed].any():
        return Weaknesses()
    contrast = Contrast(rows)
    regions = SpotSearch(contrast, risk * (1 - _RISK_OF_SPLITS)).regions()
    tests = value_tests(contrast, risk * _RISK_OF_SPLITS)
    uneven = [test for test in tests if test.state == "uneven"]
    spots = [_spot(rows, region) for region in regions]
    return Weaknesses(
        tuple(sorted((spot for spot in spots if spot.probability), key=lambda spot: -_importance(spot))),
        tuple(_split(rows, test) for test in uneven),
        None if limit is None else smallest_cut(contrast, regions, uneven, limit),
        even=tuple(_name(rows, test) for test in tests if test.state == "even"),
        unsure=tuple(_name(rows, test) for test in tests if test.state == "unsure"),
        searched=True,
        cut_sought=limit is not None,
        thinned=min(rows.kept) < 1,
        within=tuple(map(str, rows.domain.conditions)),
    )


def _importance(spot: WeakSpot) -> float:
    """Rank a spot by its share of the failures, and by how far that exceeds its share of the domain."""
    share = spot.share_of_failures
    return float(share * np.log(max(share, 1e-300) / spot.probability))


def _spot(rows: Observations, region: Region) -> WeakSpot:
    """Give the figures of a region."""
    inside = rows.inside(region)
    return WeakSpot(
        {
            rows.axes[at].name: [rows.axes[at].classes[one] for one in np.flatnonzero(region[at])]
            for at in sorted(region)
        },
        rows.probability(region),
        rows.failure_rate(inside),
        float(rows.masses[inside & rows.failed].sum() / rows.masses[rows.failed].sum()),
        round(rows.cases[inside & rows.failed].sum()),
        round(rows.cases[inside].sum()),
        tuple(map(str, rows.domain.conditions)),
    )


def _split(rows: Observations, test: ValueTest) -> Split:
    """Give the figures of both sides of an uneven class."""
    axis, values, own = rows.axes[test.axis], rows.values[test.axis], rows.columns[test.axis] == test.index
    below, above = own & (values < test.at), own & (values >= test.at)
    scale = axis.reference.variable.scale
    return Split(
        axis.name,
        axis.classes[test.index],
        test.at,
        scale.unit if scale else "",
        rows.failure_rate(below),
        rows.failure_rate(above),
        round(rows.cases[below].sum()),
        round(rows.cases[above].sum()),
    )


def _name(rows: Observations, test: ValueTest) -> str:
    """Name the class of a test."""
    axis = rows.axes[test.axis]
    return f"{axis.name} = {axis.classes[test.index]}"
