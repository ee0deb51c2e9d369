"""This module turns the outcomes of one stream into the evidence on one group's failure rate, under one model.

If the model and the group are those that the stream was drawn for, each case counts alike, with the share of its
instances that failed. Otherwise a case has a weight: its probability under the model over that under the stream's,
times its instances in the group over those that the stream was drawn for. Bounds that hold at any time need a cap on
that weight which owes nothing to the results. It is found on fresh cases, and what lies beyond it counts as failing.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from peon.arrays import Floats
from peon.assessment.bounds import Share
from peon.assessment.coverage.domain import Domain
from peon.assessment.coverage.points import drawn_members
from peon.assessment.evaluation.drawn import design_of_model
from peon.data.outcomes import FAILED, NO_RESULT
from peon.running.recorded_test import StreamState
from peon.running.results import Reading
from peon.running.streams import JudgedGroup, Stream, members_of
from peon.sampling.likelihood import likelihood_ratio, same_distribution

_PROBES_A_LIMIT = 400
_FEWEST_PROBES = 20_000
_MOST_PROBES = 30_000_000
_LOST_TO_THE_CAP = 0.01
"""The cap is as low as it can be while it hides no more of the domain than this share of the limit."""
_PROBE_STEPS = 200
"""The weights of the fresh cases are rounded up to this many steps for each factor of e."""
_REMEMBERED = 2_000

_reaches: dict[object, "Reach"] = {}


@dataclass(frozen=True)
class Reach:
    """How well a stream covers a group.

    Attributes:
        cap: The largest weight that a case is given.
        uncovered: The share of the group of which the stream can draw no case.
        hidden: That, and a bound on the share that would need a weight above the cap.
    """

    cap: float = 1.0
    uncovered: float = 0.0
    hidden: float = 0.0


class StreamEvidence:
    """The evidence of one stream on one group, in the `domain` that some model gives it. It grows with the stream."""

    def __init__(self, stream: Stream, progress: StreamState, group: JudgedGroup, domain: Domain) -> None:
        self.stream, self._progress, self._group, self._domain = stream, progress, group, domain
        self._target = design_of_model(domain.model)
        self._edited = not same_distribution(stream.design, self._target)
        self._kinds: Counter[tuple[float, int, int, int]] = Counter()
        """How many cases there are of each weight, instances in the group, and failed and unknown ones among those."""
        self._turns = 0

    @cached_property
    def reach(self) -> Reach:
        """How well the stream covers the group. It does not depend on any result."""
        if not self._edited and self._group.part == self.stream.group.part:
            return Reach()
        limit = self._group.requirement.limit
        key = self.stream.design.digest, self.stream.group.part, self._target.digest, self._group.part, limit
        if key not in _reaches:
            if len(_reaches) > _REMEMBERED:
                _reaches.clear()
            _reaches[key] = self._probed(limit)
        return _reaches[key]

    def counts(self) -> tuple[int, int, int]:
        """Return the cases that have a member of the group, those in which one failed, and those with one unknown."""
        kinds = self._updated().items()
        failed, unknown = (sum(count for kind, count in kinds if kind[at]) for at in (2, 3))
        return sum(self._kinds.values()), failed, unknown

    def estimate(self) -> float | None:
        """Return the best guess at the failure rate, among the results that are known."""
        weights, crowds, failed, unknown, counts = self._arrays()
        known = float(weights * (1 - unknown / crowds) @ counts)
        return float(weights * failed / crowds @ counts) / known if known else None

    def estimate_with_errors(self) -> float:
        """Return what the estimate would be if every result that is not known were a failure."""
        weights, crowds, failed, unknown, counts = self._arrays()
        return float(weights * (failed + unknown) / crowds @ counts) / float(weights @ counts)

    def cases(self, most: int) -> Floats:
        """Return a column for each of the first cases: its weight, and its members, failed ones and unknown ones."""
        return np.concatenate([np.empty((4, 0)), *self._figures(0, min(most, self._progress.counted))], axis=1)

    def share(self) -> Share:
        """Return the evidence, for bounds that hold at any stopping time."""
        weights, crowds, failed, unknown, counts = self._arrays()
        each, reach, planned = np.minimum(weights, self.reach.cap) / crowds, self.reach, self.stream.group.requirement
        hits, misses, doubts = each * failed, each * (crowds - failed - unknown), each * unknown
        share = Share(hits, misses, doubts, doubts, counts, reach.cap, self.estimate(), reach.hidden, reach.hidden)
        # The bet that was planned for equal weights, as it is placed on weights that average 1 under the cap.
        bet = min(1.0, (1 - planned.expected / planned.limit) * max(1.0, reach.cap))
        return replace(share, any_time=True, expected=1 - bet).compact()

    def _arrays(self) -> Floats:
        """Return the kinds of cases, in a fixed order, as five rows: their four figures and their counts."""
        return np.array([[*kind, count] for kind, count in sorted(self._updated().items())]).reshape(-1, 5).T

    def _updated(self) -> Counter[tuple[float, int, int, int]]:
        """Count the cases that have come to count since the last call, and return all kinds."""
        for figures in self._figures(self._turns, self._progress.counted):
            weights, *whole = figures[:, figures[0] > 0]
            self._kinds.update(
                zip(_rounded(weights).tolist(), *(row.astype(int).tolist() for row in whole), strict=True)
            )
        self._turns = self._progress.counted
        return self._kinds

    def _figures(self, start: int, end: int) -> Iterator[Floats]:
        """Yield the four figures of the cases at some turns, a block at a time."""
        reading, stream = Reading.of(self._group.requirement), self.stream
        for block, part in stream.blocks(start, end):
            batch = block.batch.part(part)
            inside = np.array([flags for _, flags in members_of(batch, self._domain)])
            occurring = block.occurring(reading.per)[:, part]
            outcomes = self._progress.outcomes[reading].by_instance(block.first + part.start, occurring)
            crowds = inside.sum(axis=0)
            weights = crowds / stream.matching(batch)
            if self._edited:
                weights = weights * likelihood_ratio(batch, stream.design, self._target)
            yield np.array([weights, crowds, *((inside & (outcomes == one)).sum(0) for one in (FAILED, NO_RESULT))])

    def _probed(self, limit: float) -> Reach:
        """Draw fresh cases of the group, and choose the cap by the weights that they would have."""
        size = int(np.clip(_PROBES_A_LIMIT / limit, _FEWEST_PROBES, _MOST_PROBES))
        steps: Counter[float] = Counter()
        largest = 1
        for batch, _, flags in drawn_members(self._domain, size):
            crowds = np.sum([inside for _, inside in flags], axis=0)
            density = self.stream.matching(batch) * likelihood_ratio(batch, self._target, self.stream.design)
            with np.errstate(divide="ignore"):
                logs = np.log(crowds[crowds > 0]) - np.log(density[crowds > 0])
            distinct, which = np.unique(np.ceil(logs * _PROBE_STEPS), return_inverse=True)
            steps.update(dict(zip(distinct.tolist(), np.bincount(which, crowds[crowds > 0]).tolist(), strict=True)))
            largest = max(largest, int(crowds.max()))
        total, uncovered = sum(steps.values()), steps.pop(np.inf, 0)
        if not steps:
            return Reach(1.0, 1.0, 1.0)
        weights, found = np.exp(np.array(sorted(steps)) / _PROBE_STEPS), np.array([steps[at] for at in sorted(steps)])
        lost = np.cumsum(found[::-1])[::-1] - weights * np.cumsum((found / weights)[::-1])[::-1]
        at = int(np.argmax(lost <= _LOST_TO_THE_CAP * limit * total))
        excess = np.maximum(1 - weights[at] / weights, 0)
        doubt = 3 * largest + 2 * np.sqrt(largest * (found @ excess**2 + uncovered))
        return Reach(float(weights[at]), uncovered / total, min(1.0, float(uncovered + lost[at] + doubt) / total))


def _rounded(weights: Floats) -> Floats:
    """Round weights to about four digits, so that cases fall into few kinds."""
    fractions, exponents = np.frexp(weights)
    return np.asarray(np.ldexp(np.round(fractions * 2**14) / 2**14, exponents))
