"""This module counts and weighs cases that PEON drew. No assumption about the system is needed for that.

A case's weight is its probability under the model that it is judged by, over the density with which all the samples
together drew such cases. That covers strata, conditions, joined samples and a map that was edited after the test.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from peon.arrays import Floats, Integers
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.coverage.points import axis_labels, drawn_members, members
from peon.assessment.evaluation.layout import Layout
from peon.assessment.evaluation.rows import (
    NO_ROW,
    RETRIED,
    ResultKey,
    ResultRows,
    RowWeights,
    Tally,
    counted_rows,
    label_matrix,
    value_matrix,
)
from peon.assessment.evaluation.thinning import Thinning
from peon.assessment.evaluation.weights import LabelWeigher, untested_parts
from peon.compiled import Model
from peon.data import Provenance
from peon.data.drawn_labels import drawn_values
from peon.data.outcomes import FAILED, NO_RESULT, PASSED, AnswerColumns
from peon.data.seating import Seats
from peon.sampling.batches import Batch
from peon.sampling.design import Design
from peon.sampling.likelihood import likelihood_ratio, same_distribution
from peon.sampling.membership import holds, instances

_FEWEST_PROBES = 20_000
_MOST_PROBES = 2_000_000
_PROBES_A_CASE = 10
_CASE_BITS = 48
_LOOKED_AHEAD = 4_096
_MOST_AXES_SEARCHED = 12


def design_of_model(model: Model) -> Design:
    """Return the design that draws from the whole of a model."""
    return Design(model.network, model.digest or "", 0, ())


@dataclass(frozen=True, eq=False)
class Mixture:
    """All that was drawn: each distinct design, with the number of cases that were run in each of its strata."""

    parts: Sequence[tuple[Design, Floats]]
    target: Design

    @classmethod
    def of(cls, samples: Sequence[Seats], model: Model) -> "Mixture":
        """Add up the samples that differ only in their seeds and numbers."""
        parts: dict[object, tuple[Design, Floats]] = {}
        for seats in samples:
            design, size = seats.sample.design, seats.last + 1 - seats.first
            count = len(design.strata)
            cases = np.array([len(range((at - seats.first) % count, size, count)) for at in range(count)], dtype=float)
            kind = seats.sample.kind
            parts[kind] = design, cases + (parts[kind][1] if kind in parts else 0)
        return cls(list(parts.values()), design_of_model(model))

    @cached_property
    def edited(self) -> bool:
        """Whether some cases were drawn with other probabilities than the model now has."""
        return not all(same_distribution(design, self.target) for design, _ in self.parts)

    def weights(self, batch: Batch, own: Design) -> Floats:
        """Return the weight of each case of a batch that `own` drew. It is infinite where nothing could be drawn."""
        density = np.zeros(batch.size)
        for design, cases in self.parts:
            rates = cases / [stratum.probability for stratum in design.strata]
            if len(self.parts) == 1 and own is not self.target:
                density += rates[np.arange(batch.start, batch.start + batch.size) % len(rates)]
                continue
            cover = sum(rate * holds(batch, one.conditions) for rate, one in zip(rates, design.strata, strict=True))
            density += cover * (likelihood_ratio(batch, own, design) if self.edited else 1.0)
        wanted = likelihood_ratio(batch, own, self.target) if self.edited else 1.0
        with np.errstate(divide="ignore", over="ignore"):
            return np.asarray(wanted / density)

    def heaviest(self, domain: Domain) -> float | None:
        """Return the largest weight that a case of the domain can have, if that is simple to tell."""
        if len(self.parts) > 1 or self.edited:
            return None
        [(design, cases)] = self.parts
        if not set(map(str, design.conditions)) <= set(map(str, domain.case_conditions)):
            return None
        weights = []
        for stratum, count in zip(design.strata, cases, strict=True):
            if not design.stratify or domain.meets(stratum.conditions):
                weights.append(stratum.probability / count if count else np.inf)
        return max(weights) if np.isfinite(max(weights)) else None


@dataclass(frozen=True, eq=False)
class DrawnWeigher:
    """Gives drawn rows the weights that they were counted with, and works out what the samples could not reach."""

    mixture: Mixture
    axes: Sequence[Axis]

    def __call__(self, domain: Domain, rows: ResultRows) -> RowWeights:
        assert rows.weights is not None
        placed = rows.weights > 0
        if not placed.any():
            return RowWeights("drawn", rows.weights, hidden=1.0, untested_mass=1.0)
        seen, cases = float(rows.weights[placed].max()), float(rows.counts[placed].sum())
        if rows.units is not None:
            seen = float(np.bincount(rows.units[placed], (rows.weights * rows.counts)[placed]).max())
        heaviest = self.mixture.heaviest(domain)
        crowd = 1 if domain.entity is None else len(instances(domain.entity))
        if heaviest is not None and (crowd == 1 or heaviest * crowd <= 1.3 * seen):
            weights = RowWeights("drawn", rows.weights, heaviest * crowd)
        else:
            lost, doubt = self._beyond(domain, seen, cases)
            # What lies beyond by a few cases is chance, and no gap worth reporting.
            reported = lost if lost * cases > 10 else 0.0
            weights = RowWeights("drawn", rows.weights, seen, reported, lost - reported + doubt, reported)
        return self._with_gaps(weights, domain, rows) if (rows.outcomes[placed] < 0).any() else weights

    def _beyond(self, domain: Domain, heaviest: float, cases: float) -> tuple[float, float]:
        """Return the share of the domain that would need a unit heavier than `heaviest`, and a margin for its error.

        It is found by drawing from the domain. A case that no sample could have drawn counts whole.
        """
        size = int(np.clip(_PROBES_A_CASE * cases, _FEWEST_PROBES, max(_MOST_PROBES, cases)))
        lost = squares = total = largest = 0.0
        for batch, _, flags in drawn_members(domain, size):
            crowds = np.sum([inside for _, inside in flags], axis=0)
            weights = self.mixture.weights(batch, self.mixture.target)
            excess = np.maximum(crowds - heaviest * (1 + 1e-9) / weights, 0)
            lost, squares, total = lost + excess.sum(), squares + excess @ excess, total + crowds.sum()
            largest = max(largest, crowds.max())
        return (lost / total, (3 * largest + 3 * np.sqrt(squares)) / total) if total else (1.0, 0.0)

    def _with_gaps(self, weights: RowWeights, domain: Domain, rows: ResultRows) -> RowWeights:
        """Report where the cases without a result leave the domain empty. The bounds already count those cases."""
        over = [at for at, axis in enumerate(self.axes) if not axis.optional][:_MOST_AXES_SEARCHED]
        account = LabelWeigher(self.axes, over).account(domain, rows)
        if account is None or not account.empty_mass:
            return weights
        return replace(
            weights,
            untested_mass=max(weights.untested_mass, account.empty_mass),
            untested=untested_parts(domain, [self.axes[at] for at in over], account),
            gaps=tuple(gap for gap in account.gaps if not gap.cases),
        )


def drawn_rows(
    provenance: Provenance,
    mixture: Mixture,
    domain: Domain,
    axes: Sequence[Axis],
    layout: Layout,
    measured: Sequence[int] = (),
    thinning: Thinning | None = None,
) -> ResultRows:
    """Draw the cases again, and count those of the domain by their labels, result and weight, with or without a row.

    The axes at the positions `measured` get their concrete values too. With a `thinning`, only some rows are counted.
    """
    key = ResultKey.of(provenance.results, isinstance(layout.reader, AnswerColumns))
    samples, tally = provenance.samples, Tally()
    seeds = sorted({stratum.seed for seats in samples for stratum in seats.sample.design.strata})
    repeated = any(seats.repeated for seats in samples)
    has_units = repeated or domain.entity is not None or _share_random_numbers(samples)
    for seats in samples:
        design = seats.sample.design
        for batch, entries in seats.blocks():
            flags = members(batch, domain)
            if layout.wide:
                entries = np.concatenate(
                    [entries + np.array([[at], [0], [0], [0]]) for at in range(len(flags))], axis=1
                )
            inside = np.array([own for _, own in flags])[entries[0], entries[1]]
            instance, place, result, counts = entries if inside.all() else entries[:, inside]
            columns: dict[str, Integers | Floats] = {}
            for at, axis in enumerate(axes):
                classes = [axis_labels(batch, design.network.ontology, domain, axis, numbers) for numbers, _ in flags]
                columns[str(at)] = np.array(classes)[instance, place]
            for at in measured:
                values = [drawn_values(batch, design.network.ontology, axes[at].reference, one) for one, _ in flags]
                columns[f"value {at}"] = np.array(values)[instance, place]
            columns["outcome"] = key.outcomes[result, instance if layout.wide else 0]
            columns |= {"truth": key.truth[result], "predicted": key.predicted[result]}
            columns["weight"] = mixture.weights(batch, design)[place]
            if has_units:
                turn, stratum = np.divmod(batch.start + place, len(design.strata))
                streams = np.array([seeds.index(one.seed) for one in design.strata])
                columns["unit"] = (streams[stratum] << _CASE_BITS) + turn
            if repeated:
                columns["seat"] = ((batch.start + place) * len(flags) + instance) * len(samples) + samples.index(seats)
            if thinning is not None:
                numbers = np.asarray(columns["unit"], dtype=np.int64) if has_units else None
                counts = thinning.counts(counts, columns["outcome"] == FAILED, numbers, batch.start)
            tally.add(counted_rows(columns, counts))
    found = tally.columns()
    units = np.unique(found["unit"], return_inverse=True)[1] if has_units else None
    labels, results = label_matrix(found, len(axes)), (found["truth"], found["predicted"], key.names)
    rows = ResultRows(labels, found["outcome"], found["count"], *results, units, found["weight"])
    rows = replace(rows, values=value_matrix(found, measured))
    rows = _shared_out(rows, found["seat"]) if repeated and len(rows.counts) else rows
    for result, count in provenance.strangers.items():
        outcomes = key.outcomes[result]
        for outcome in (FAILED, PASSED) if layout.wide else (FAILED, PASSED, NO_RESULT):
            rows = rows.with_strays(outcome, count * int((outcomes == outcome).sum()))
    return rows


def unfinished(seats: Seats, domain: Domain) -> bool:
    """Tell whether a sample has cases of the domain before the first that has a row, or after the last."""
    sample = seats.sample
    for start, end in ((sample.start, seats.first), (seats.last + 1, sample.end)):
        if start < end:
            batch = sample.design.batch(start, min(end - start, _LOOKED_AHEAD))
            if any(inside.any() for _, inside in members(batch, domain)):
                return True
    return False


def _share_random_numbers(samples: Sequence[Seats]) -> bool:
    """Tell whether two samples were drawn with the same seed, so that their cases are alike number for number."""
    for at, one in enumerate(samples):
        for other in samples[:at]:
            first, second = one.sample.design, other.sample.design
            if first.strata[0].seed == second.strata[0].seed and one.sample.stream != other.sample.stream:
                return True
    return False


def _shared_out(rows: ResultRows, seats: Integers) -> ResultRows:
    """Share each case's weight among its rows.

    If the cases have different numbers of rows, a case may have been run again because it failed. So the rows that
    passed are then in doubt, wherever another row of their case did not.
    """
    assert rows.weights is not None
    seats = np.unique(seats, return_inverse=True)[1]
    sizes = np.bincount(seats, rows.counts)[seats]
    outcomes = rows.outcomes
    if np.ptp(sizes[outcomes != NO_ROW]):
        spoiled = np.bincount(seats, outcomes != PASSED)[seats] > 0
        outcomes = np.where(spoiled & (outcomes == PASSED), RETRIED, outcomes)
    return replace(rows, outcomes=outcomes, weights=rows.weights / sizes)
