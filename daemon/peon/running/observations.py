"""This module hands a test's results to the search for weak spots.

Requirements that read the same result share one search, over the cases of all their streams. A case's labels decide its
chance of failing whichever stream drew it, so the streams for rare parts make the search sharp there.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from peon.assessment.coverage.axes import axis_of, plain_labels
from peon.assessment.coverage.domain import Domain
from peon.assessment.coverage.points import axis_labels
from peon.assessment.evaluation.drawn import design_of_model
from peon.assessment.weaknesses.result import Cut, WeakSpot
from peon.assessment.weaknesses.search import Observations, Weaknesses, weaknesses
from peon.data.drawn_labels import drawn_values
from peon.data.outcomes import FAILED, NO_RESULT
from peon.display import Part, TextTable
from peon.network.references import Reference
from peon.requirements import parts_of
from peon.running.judging import TestJudge
from peon.running.recorded_test import RecordedTest
from peon.running.results import Reading
from peon.running.streams import members_of
from peon.sampling.likelihood import likelihood_ratio
from peon.wording import percent, quoted

_MOST_CASES = 100_000
"""The search takes the first cases of each stream, up to this many in all, so that memory stays bounded."""
_FALSE_ALARMS = 0.05


@dataclass(frozen=True, eq=False)
class TestWeaknesses:
    """What each search has found, by the words for its result, the cuts by requirement, and where errors gather."""

    by_result: Mapping[str, Weaknesses]
    cuts: Mapping[str, Cut]
    error_spots: Sequence[WeakSpot] = ()

    @property
    def searches(self) -> Sequence[Weaknesses]:
        """What each search has found."""
        return list(self.by_result.values())

    def parts(self) -> Iterator[Part]:
        """Give the paragraphs and tables."""
        for words, found in self.by_result.items():
            yield from [f"For the result {words}:"] * (len(self.by_result) > 1)
            yield from found.parts()
        yield from (f"For {quoted(name)}: {cut}" for name, cut in self.cuts.items())
        rows = [
            [str(one), percent(one.share_of_failures), percent(one.failure_rate), f"{one.failures:,} of {one.cases:,}"]
            for one in self.error_spots
        ]
        if rows:
            yield TextTable(
                "Where errors gather beyond chance. The estimates and the weak spots leave these cases out:",
                ["", "of the errors", "error rate", "without a result"],
                rows,
            )


def weaknesses_of(judge: TestJudge, failed: Sequence[str]) -> TestWeaknesses:
    """Search for weak spots, and for a cut of each requirement whose name is among the `failed`."""
    test, by_result, cuts = judge.test, {}, {}
    error_spots: dict[str, WeakSpot] = {}
    domains: dict[Reading, list[Domain]] = {}
    for one in judge.groups:
        domains.setdefault(Reading.of(one.group.requirement), []).append(one.group.domain(test.current))
    for reading, own in domains.items():
        # The search covers the part of the domain that all these requirements lie in.
        common = tuple(part for part in own[0].conditions if all(part in other.conditions for other in own))
        domain = Domain(test.current, common, own[0].entity)
        if test.errors and (seen := _observed(test, reading, domain, errors=True)) is not None:
            error_spots |= {str(one): one for one in weaknesses(seen, risk=_FALSE_ALARMS / len(domains)).weak_spots}
        if (seen := _observed(test, reading, domain)) is not None:
            words = f"{reading.rule}{f' per {reading.per}' if reading.per else ''}"
            by_result[words] = weaknesses(seen, risk=_FALSE_ALARMS / len(domains))
    for one in judge.groups:
        requirement = one.group.requirement
        if requirement.name in failed and requirement.name not in cuts and one.standing(False).verdict == "fail":
            seen = _observed(test, Reading.of(requirement), one.group.domain(test.current))
            if seen is not None and (cut := weaknesses(seen, limit=requirement.limit).cut) is not None:
                cuts[requirement.name] = cut
    return TestWeaknesses(by_result, cuts, list(error_spots.values()))


def _observed(test: RecordedTest, reading: Reading, domain: Domain, errors: bool = False) -> Observations | None:
    """Return a row for each result in the domain, or None. With `errors`, the missing results are the failed rows."""
    variables = domain.model.ontology.variables.values()
    axes = [
        axis_of(one, domain.entity) for one in plain_labels([*map(Reference.typical, variables)], domain.entity, ())
    ]
    numeric = [at for at, axis in enumerate(axes) if (scale := axis.reference.variable.scale) and scale.stretches]
    scale_down = min(1.0, _MOST_CASES / max(1, sum(progress.counted for progress in test.progress)))
    counted = [int(progress.counted * scale_down) for progress in test.progress]
    rates = [cases / _matching_a_case(test, place) for place, cases in enumerate(counted)]
    target, ontology = design_of_model(domain.model), test.plan.model.ontology
    pieces = []
    for stream, progress, cases in zip(test.streams, test.progress, counted, strict=True):
        for block, part in stream.blocks(0, cases):
            batch = block.batch.part(part)
            outcomes = progress.outcomes[reading].by_instance(
                block.first + part.start, block.occurring(reading.per)[:, part]
            )
            density = sum(rate * other.matching(batch) for rate, other in zip(rates, test.streams, strict=True))
            weights = likelihood_ratio(batch, stream.design, target) / density
            for (numbers, inside), own in zip(members_of(batch, domain), outcomes, strict=True):
                kept = inside & (errors | (own != NO_RESULT)) & (weights > 0)
                labels = np.array([axis_labels(batch, ontology, domain, axis, numbers) for axis in axes])
                values = np.array([drawn_values(batch, ontology, axes[at].reference, numbers) for at in numeric])
                columns = (
                    labels.reshape(-1, batch.size),
                    values.reshape(-1, batch.size),
                    own,
                    weights,
                    batch.leading()["case"],
                )
                pieces.append([column[..., kept] for column in columns])
    if not pieces or not axes:
        return None
    labels, values, outcomes, weights, numbered = (
        np.concatenate(column, axis=-1) for column in zip(*pieces, strict=True)
    )
    units = np.unique(numbered, return_inverse=True)[1] if domain.entity else None
    by_axis = dict(zip(numeric, values, strict=True))
    failed = outcomes == (NO_RESULT if errors else FAILED)
    seen = Observations(domain, axes, labels.T, failed, np.ones(len(weights)), weights, units, by_axis)
    return seen if len(weights) else None


def _matching_a_case(test: RecordedTest, place: int) -> float:
    """Return how many of the instances that a stream is for one case of its whole model has, on average."""
    group = test.streams[place].group
    return next(
        one.per_case for one in parts_of(test.plan.model.network, group.requirement) if one.classes == group.classes
    )
