"""This module looks for regions of the domain that the data leaves out, or in which it departs from the model.

A region restricts a few variables to some of their classes, whether or not an arrow joins them. The search is the one
that `evaluate` uses. What it finds fails the data only if it is beyond both chance and the tolerance.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from peon.arrays import Flags, Floats, Integers
from peon.assessment.conformance import significance
from peon.assessment.conformance.combinations import LabelCounts, row_classes
from peon.assessment.conformance.result import Addition
from peon.assessment.coverage.account import Account, Gap
from peon.assessment.coverage.axes import Axes, axes_of, row_entity
from peon.assessment.coverage.domain import Domain
from peon.compiled import Model
from peon.data import Chunk, Data
from peon.errors import ImpossibleCondition, InputError, LimitError
from peon.sampling.membership import instances
from peon.wording import listed, percent

SEARCH_LEVEL = 0.01
"""The chance of a false alarm that is set aside for the search."""
_FEWEST_COMPLETE = 0.5
"""Variables are left out of the search until this share of the rows has a label for all the others."""


@dataclass(frozen=True)
class Regions:
    """What the search found.

    Attributes:
        searched: Whether several variables were searched together, so that a false alarm was possible.
        gaps: The regions with no row, or too few, as `evaluate` lists them.
        departures: The regions that fail the data.
        notes: Sentences on what limited the search.
        obstacle: Why there was no search, if there should have been one.
    """

    searched: bool = False
    gaps: tuple[Gap, ...] = ()
    departures: tuple[Gap, ...] = ()
    notes: Sequence[str] = ()
    obstacle: str = ""

    def collect(self) -> tuple[Addition, ...]:
        """Return how many more rows would give each failing region that is too thin its share."""
        return tuple(
            Addition(
                tuple(gap.classes),
                tuple(map(" or ".join, gap.classes.values())),
                round((gap.expected - gap.cases) / (1 - gap.probability)),
            )
            for gap in self.departures
            if gap.cases < gap.expected and gap.probability < 1
        )


@dataclass(frozen=True, eq=False)
class RegionSearch:
    """The search in one table, whose rows are counted by `axes` and stand for members of the `domain`."""

    domain: Domain
    axes: Axes

    @classmethod
    def of(cls, model: Model, source: Data) -> "RegionSearch | Regions":
        """Plan the search, or return its result at once if there is nothing that can be searched."""
        try:
            entity = row_entity(source.variables, source.first_chunk([]))
        except InputError:
            return Regions(obstacle="the rows mix unrelated repeated entities. Audit each from its own table")
        axes = axes_of([column.reference for column in source.variables], entity)
        return cls(Domain(model, entity=entity), axes) if axes.all else Regions(notes=_left_out(axes.unused))

    def run(self, source: Data, counted: LabelCounts, tolerance: float, independent: bool) -> Regions:
        """Search the counted rows. `independent` says that the user vouches for each row being a case of its own."""
        labels, counts = counted.rows()
        used = self._well_labelled(labels, counts, tolerance)
        axes = [self.axes.all[at] for at in used]
        paths = {axis.reference.path for axis in axes}
        notes = _left_out(
            [*self.axes.unused, *(one.reference.path for one in self.axes.all if one.reference.path not in paths)]
        )
        entity, labels = self.domain.entity, labels[:, used]
        together = counted.rows_a_case() or (1 if independent or entity is None else len(instances(entity)))
        try:
            usable = (labels >= 0).all(axis=1) & self.domain.possible(axes, labels)
            if not (axes and usable.any()):
                return Regions(notes=notes)
            account = Account(self.domain, axes, labels[usable], counts[usable], together)
            rows = float(counts[usable].sum())
            failing = _failing(account, rows, together, tolerance) if len(paths) > 1 else []
            regions = Regions(len(paths) > 1, tuple(account.gaps), tuple(failing), notes)
        except (LimitError, ImpossibleCondition):
            return Regions(obstacle="the model cannot work out how these labels occur together. Audit fewer columns")
        if not usable.all():
            share = percent(rows / counts.sum())
            notes.append(f"The search for gaps used the {share} of the rows that are possible and have all labels.")
        if counted.kept == 1:
            return regions
        notes.append(
            f"The rows have too many combinations of labels to hold, so the search for gaps used one row in "
            f"{1 / counted.kept:,.0f}, picked at random. It can miss a small gap that all rows would show."
        )
        return self._recounted(regions, source, used)

    def _well_labelled(self, labels: Integers, counts: Floats, tolerance: float) -> list[int]:
        """Return the positions of the axes that enough rows have a class on."""
        lacking = np.array([counts[own < 0].sum() for own in labels.T]) / counts.sum()
        used, complete = [], np.ones(len(counts), dtype=bool)
        for at in np.argsort(lacking, kind="stable").tolist():
            # A crowd is likelier to lack a label than one person, so leaving such rows out would skew the rest.
            skews = len(self.axes.sources[at]) > 1 and lacking[at] > tolerance / 2
            remaining = complete & (labels[:, at] >= 0)
            if not skews and counts[remaining].sum() >= _FEWEST_COMPLETE * counts.sum():
                used.append(at)
                complete = remaining
        return sorted(used)

    def _recounted(self, regions: Regions, source: Data, used: Sequence[int]) -> Regions:
        """Read the data again, to count all of its rows in the regions that were found in a part of them."""
        found = [*regions.gaps, *regions.departures]
        if not found:
            return regions
        places = {self.axes.all[at].name: at for at in used}
        flags = [
            {places[name]: np.isin(self.axes.all[places[name]].classes, own) for name, own in gap.classes.items()}
            for gap in found
        ]
        rows, *inside = np.sum(list(source.reduced(partial(_rows_inside, self.axes, used, flags))), axis=0).tolist()
        gaps = tuple(
            replace(gap, cases=round(cases), expected=gap.probability * rows)
            for gap, cases in zip(found, inside, strict=True)
        )
        return replace(regions, gaps=gaps[: len(regions.gaps)], departures=gaps[len(regions.gaps) :])


def _failing(account: Account, rows: float, together: float, tolerance: float) -> list[Gap]:
    """Return the regions of several variables whose share is beyond the tolerance, the gaps first.

    Nothing fails unless the account finds a departure from the model, which chance gives in 1 data set of 100.
    """
    # One long drive can fill a rare region by chance. So if rows belong together, only a lack of rows counts.
    departures = [one for one in account.departures() if together == 1 or one.cases < one.expected]
    if not departures:
        return []

    def beyond_tolerance(cases: float, probability: float) -> bool:
        low, high = np.clip([[probability - tolerance], [probability + tolerance]], 0, 1)
        return bool(significance.binomial(np.array([cases / together]), rows / together, low, high)[0] <= SEARCH_LEVEL)

    failing = [one for one in account.gaps if beyond_tolerance(one.cases, one.probability)]
    if beyond_tolerance(0, account.empty_mass):
        failing += [one for one in account.gaps if not one.cases and one not in failing]
    failing = sorted((one for one in failing if len(one.classes) > 1), key=lambda one: one.cases - one.expected)
    # A gap is made up for elsewhere, so beside one the other departures would say nothing new.
    return failing or [
        one for one in departures if len(one.classes) > 1 and beyond_tolerance(one.cases, one.probability)
    ]


def _rows_inside(axes: Axes, used: Sequence[int], regions: Sequence[dict[int, Flags]], chunk: Chunk) -> list[int]:
    """Count the rows of a chunk that have a class on all `used` axes, and then those of them in each region."""
    classes = row_classes(axes, chunk)
    counts = chunk.counts * np.all([classes[at] >= 0 for at in used], axis=0)
    inside = (np.all([own[np.maximum(classes[at], 0)] for at, own in region.items()], axis=0) for region in regions)
    return [int(counts.sum()), *(int(counts[flags].sum()) for flags in inside)]


def _left_out(paths: Sequence[str]) -> list[str]:
    """Return the note on variables that were not searched, if there are any."""
    if not paths:
        return []
    cause = "their labels are incomplete, or too many"
    return [f"The search for gaps left some variables out, as {cause}: {listed(dict.fromkeys(paths), most=8)}."]
