"""This module says why a verdict is undecided and what would decide it, and how little would overturn a pass."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from peon.arrays import Flags
from peon.assessment.bounds import Share
from peon.assessment.coverage.domain import Axis
from peon.assessment.coverage.points import Points
from peon.assessment.evaluation.rows import NO_ROW, RETRIED
from peon.assessment.evaluation.shares import WeighedRows
from peon.data.outcomes import FAILED, NO_RESULT
from peon.wording import counted, listed, percent

_MOST_UNITS = 1e15
"""Far beyond this many, SciPy can no longer work out the bounds."""
_HOPELESS_TIMES = 1_000
_THIN = 2.0
"""A part of the domain is thin if its rows weigh this many times as much as the average row."""
_THINNEST_TRIED = 5


@dataclass(frozen=True)
class ThinPart:
    """A class or region whose rows have large weights, with its probability and its `share` of the rows."""

    name: str
    rows: Flags
    probability: float
    share: float


@dataclass(frozen=True, eq=False)
class Adviser:
    """Advises on the rows of one domain, for one limit and one risk of a wrong verdict."""

    weighed: WeighedRows
    axes: Sequence[Axis]
    limit: float
    risk: float

    def undecided(self) -> tuple[str, int | None]:
        """Say why there is no verdict and what would help. Also return about how many more cases that takes."""
        share, weights = self.weighed.failures, self.weighed.weights
        if share.estimate is None:
            cases = rounded_cases(math.log(self.risk) / math.log1p(-self.limit))
            return f"No case with a result lies here. It takes at least {cases:,} cases, if none fails.", cases
        none = np.zeros(len(share.counts))
        clean = replace(share, possible_hits=none, possible_misses=none, hidden_hits=0.0, hidden_misses=0.0)
        times = times_to_decide(clean, self.limit, self.risk, weights.allowance)
        rows = float(self.weighed.rows.counts[self.weighed.placed].sum())
        obstacles = list(self._obstacles(clean))
        if times is None or (times > _HOPELESS_TIMES and share.estimate):
            close = "The failure rate is too close to the limit for any test of a practical size to tell them apart."
            return " ".join([*obstacles, close]), None
        in_gaps = times * rows * weights.hidden / max(1 - weights.hidden, 1e-9) if obstacles else 0.0
        more, where = (times - 1) * rows, ""
        if times > 1 and (topped_up := self._topped_up()) and topped_up[0] < more:
            more, where = topped_up
        elif weights.method != "drawn" and (thin := self._thin_parts()):
            where = f" of the same mix, or fewer with {thin[0].name},"
        if in_gaps and self._gaps_matter():
            obstacles.append(f"Add about {counted(rounded_cases(in_gaps), 'case')} there.")
        if times > 1 or not obstacles:
            decision = "a pass" if share.estimate < self.limit else "a fail"
            start = "The cases are also too few" if obstacles else "The cases are too few"
            obstacles.append(
                f"{start}: if the rate stays as it is, about {rounded_cases(more):,} more{where} would show {decision}."
            )
        missing = float(self.weighed.rows.counts[self.weighed.doubtful & (self.weighed.rows.outcomes < 0)].sum())
        total = more + in_gaps + (missing if obstacles else 0)
        return " ".join(obstacles), rounded_cases(total) if total >= 1 else None

    def wrong_labels(self) -> tuple[float, ThinPart, ThinPart] | None:
        """Return the smallest share of wrong labels that could overturn a pass, its part, and the thinnest such part.

        If some rows from elsewhere are wrongly labelled as a thin part, they make up much of it, and their passes hide
        its failures. Return None if no part is thin, or if even wrong labels on all its passing rows would not matter.
        """
        found = []
        for part in self._thin_parts()[:_THINNEST_TRIED]:
            diluted = _smallest(partial(self._overturned, part), 1e-4, 0.999)
            if diluted is not None:
                found.append((diluted * part.share / (1 - part.share), part))
        return (*min(found, key=lambda pair: pair[0]), found[0][1]) if found else None

    def _overturned(self, part: ThinPart, fraction: float) -> bool:
        """Tell whether the pass is lost, if this fraction of the part's rows are passes that belong elsewhere."""
        rows, weights = self.weighed.rows, self.weighed.weights
        passing = part.rows & self.weighed.placed & (rows.outcomes != FAILED)
        wrong = fraction * rows.counts[part.rows & self.weighed.placed].sum()
        kept = max(0.0, 1 - wrong / rows.counts[passing].sum()) if passing.any() else 1.0
        changed = replace(
            self.weighed,
            rows=replace(rows, counts=np.where(passing, rows.counts * kept, rows.counts)),
            weights=replace(weights, each=np.where(part.rows, weights.each / (1 - fraction), weights.each)),
        )
        return changed.failures.upper(self.risk) > self.limit

    def _obstacles(self, clean: Share) -> Iterator[str]:
        """Name what stands in the way of a verdict, other than too few cases."""
        rows, weights, doubtful = self.weighed.rows, self.weighed.weights, self.weighed.doubtful
        refuting = np.zeros(len(doubtful), dtype=bool) if rows.refuting is None else rows.refuting
        if refuting.any():
            failed = round(rows.counts[refuting & (rows.outcomes == FAILED)].sum())
            yield (
                f"The data refutes the model: it has {counted(round(rows.counts[refuting].sum()), 'row')} that the "
                f"model calls impossible, of which {failed:,} failed. Mend the model, or those labels."
            )
        kinds = {
            "{} no row: run them again, or enter them as failed.": rows.outcomes == NO_ROW,
            "{} no result: run them again, or enter them as failed.": rows.outcomes == NO_RESULT,
            "{} failed, but no place in the domain, for a label that is missing, unknown or changed: mend those "
            "labels.": rows.outcomes == FAILED,
            "{} passed, but may be a second try, since the cases have different numbers of rows and another row of "
            "the same case did not pass: give each case one row, or all the same number.": rows.outcomes == RETRIED,
        }
        counts = {text: round(rows.counts[flags & doubtful & ~refuting].sum()) for text, flags in kinds.items()}
        doubts = replace(self.weighed.failures, hidden_hits=0.0, hidden_misses=0.0)
        if any(counts.values()) and doubts.upper(self.risk) - clean.upper(self.risk) > 0.02 * self.limit:
            for text, count in counts.items():
                yield from [
                    text.format(
                        f"{counted(count, 'row' if 'second try' in text else 'case')} {'has' if count == 1 else 'have'}"
                    )
                ] * bool(count)
            yield "Until then, they count against a pass."
        if self._gaps_matter():
            names = [f"{gap} ({percent(gap.probability)})" for gap in weights.gaps if not gap.cases][:3]
            names = names or [" and ".join(map(" = ".join, one.classes.items())) for one in weights.untested[:1]]
            where = f", above all {'; '.join(names)}" if names else ""
            yield f"{percent(weights.hidden)} of the domain has no test{where}. The system may always fail there."

    def _gaps_matter(self) -> bool:
        """Tell whether the untested part takes up much of the room between the estimate and the limit."""
        room = abs(self.limit - (self.weighed.failures.estimate or 0.0))
        return self.weighed.weights.hidden > 0.2 * room

    def _topped_up(self) -> tuple[float, str] | None:
        """Return how many cases would decide if they were added where the rows are thin, and words for where."""
        weighed, thin = self.weighed, self._thin_parts()
        estimate = weighed.failures.estimate or 0.0
        if not thin or weighed.weights.method != "cells":
            return None
        times = times_to_decide(
            replace(Share.counted(estimate, 1 - estimate), any_time=weighed.any_time), self.limit, self.risk
        )
        if times is None:
            return None
        due = times * weighed.rows.rows_a_unit * weighed.each / weighed.total
        lacking = np.maximum(due - 1, 0) * weighed.rows.counts * weighed.placed
        part = max(thin, key=lambda one: float(lacking[one.rows].sum()) / one.probability)
        most = "mostly" if lacking[part.rows].sum() > lacking.sum() / 2 else "above all"
        return (float(lacking.sum()), f", {most} with {part.name},") if lacking.sum() >= 1 else None

    def _thin_parts(self) -> list[ThinPart]:
        """List the classes and regions whose rows have large weights, the thinnest first."""
        weighed = self.weighed
        counts = weighed.rows.counts * weighed.placed
        points = Points(np.maximum(weighed.rows.labels.T, 0), counts * weighed.each / weighed.total)
        regions = list(weighed.weights.regions)
        for at, axis in enumerate(self.axes):
            masses, found = (np.bincount(points.labels[at], one, len(axis.classes)) for one in (points.weights, counts))
            heavy = np.flatnonzero(masses * counts.sum() > _THIN * found)
            regions += [{at: np.arange(len(axis.classes)) == index} for index in heavy]
        parts = []
        for region in regions:
            inside = points.inside(region) & weighed.placed
            probability, share = float(points.weights[inside].sum()), float(counts[inside].sum() / counts.sum())
            if probability > _THIN * share:
                sides = (
                    f"{self.axes[at].name} = {listed(np.array(self.axes[at].classes)[flags].tolist(), 'or')}"
                    for at, flags in sorted(region.items())
                )
                parts.append(ThinPart(" and ".join(sides), inside, probability, share))
        return sorted(parts, key=lambda part: -(part.probability**2) / part.share)


def times_to_decide(share: Share, limit: float, risk: float, allowance: float = 0.0) -> float | None:
    """Return how many times as many such units would decide, or None if no number would.

    `allowance` is a further share that counts as failing, and that shrinks as the units get more.
    """

    def decides(times: float) -> bool:
        more = replace(share.times(times), hidden_hits=min(1.0, share.hidden_hits + allowance / times))
        return more.upper(risk) <= limit or more.lower(risk) > limit

    return _smallest(decides, 1.0, max(1.0, _MOST_UNITS / share.counts.sum()))


def _smallest(holds: Callable[[float], bool], low: float, high: float) -> float | None:
    """Find within 1 % the smallest number from `low` to `high` for which something holds, or None if there is none."""
    if holds(low):
        return low
    if not holds(high):
        return None
    while high > 1.01 * low:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def rounded_cases(cases: float) -> int:
    """Round a number of cases up to two significant digits."""
    step = 10 ** max(0, math.floor(math.log10(max(cases, 1))) - 1)
    return int(max(1, math.ceil(cases / step)) * step)
