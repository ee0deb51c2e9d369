"""This module hands the results of an evaluation to the search for weaknesses, and adds what that finds.

The verdict needs neither concrete values nor all variables. So the results are counted once more where the search can
have those, but only if there are failures to explain.
"""

from dataclasses import replace

import numpy as np
import polars as pl

from peon.arrays import Floats
from peon.assessment.coverage.axes import ambiguity, axis_of
from peon.assessment.coverage.domain import Axis, Domain
from peon.assessment.evaluation.drawn import Mixture, drawn_rows
from peon.assessment.evaluation.examination import Examination
from peon.assessment.evaluation.labelled import labelled_rows
from peon.assessment.evaluation.result import Evaluation
from peon.assessment.evaluation.rows import ResultRows
from peon.assessment.evaluation.thinning import Thinning
from peon.assessment.weaknesses.observations import FEWEST_FAILURES, Observations
from peon.assessment.weaknesses.search import Weaknesses, weaknesses
from peon.compiled import Model
from peon.data.outcomes import FAILED, AnswerColumns
from peon.network.references import Reference

_MOST_AXES = 100


def weaknesses_of(found: Examination) -> Weaknesses:
    """Search the results that were examined. A cut is sought only if they fail."""
    evidence = found.evidence
    if found.whole.failures < FEWEST_FAILURES or evidence.basis is None or evidence.doubt:
        return Weaknesses()
    axes, rows = list(evidence.axes.all), evidence.rows
    alike = rows.units is not None or (evidence.provenance is None and isinstance(found.layout.reader, AnswerColumns))
    thinning = Thinning.of(found.whole.cases - found.whole.failures, found.whole.failures, alike)
    if evidence.provenance is not None:
        axes = _all_axes(evidence.domain, axes)
        measured = [at for at, axis in enumerate(axes) if _has_values(axis)]
        mixture = Mixture.of(evidence.provenance.samples, evidence.domain.model)
        rows = drawn_rows(evidence.provenance, mixture, evidence.domain, axes, found.layout, measured, thinning)
        weights = rows.weights
    elif measured := _measured(found):
        _, rows = labelled_rows(found.data, found.layout, evidence.axes, evidence.unit, measured, thinning)
        weights = _weights_by_labels(found, rows)
    else:
        weights, thinning = found.weights, Thinning(1.0, 1.0)
    assert weights is not None
    usable = np.isfinite(weights) & (weights > 0) & (rows.outcomes >= 0)
    rows = rows.where(usable)
    observations = Observations(
        evidence.domain,
        axes,
        rows.labels,
        rows.outcomes == FAILED,
        rows.counts,
        weights[usable],
        rows.units,
        {} if rows.values is None else dict(zip(measured, rows.values.T, strict=True)),
        evidence.rows.together,
        evidence.axes.by,
        (thinning.passes, thinning.failures),
    )
    return weaknesses(observations, limit=found.judge.max_failure if found.overall.verdict == "fail" else None)


def with_weaknesses(result: Evaluation, found: Weaknesses, model: Model) -> Evaluation:
    """Add the weaknesses to an evaluation, and to its lines for the nodes."""
    lines = dict(result.findings)
    for node, line in found.findings(model).items():
        lines[node] = f"{lines[node]}; {line}" if node in lines else line
    return replace(
        result, weak_spots=found.weak_spots, splits=found.splits, cut=found.cut, findings=lines, _weaknesses=found
    )


def _all_axes(domain: Domain, first: list[Axis]) -> list[Axis]:
    """Add the model's other variables to some axes. Of one that a case can have several times, ask for each class."""
    plain, sought = list(first), []
    for reference in map(Reference.typical, domain.model.ontology.variables.values()):
        if ambiguity(reference, domain.entity) is None:
            plain.append(axis_of(reference, domain.entity))
        elif domain.entity is None:
            sought += [Axis(reference, sought=at) for at in range(len(reference.variable.classes))]
    return list(dict.fromkeys([*plain, *sought]))[: max(_MOST_AXES, len(first))]


def _has_values(axis: Axis) -> bool:
    """Tell whether the classes of an axis stand for numbers."""
    variable = axis.reference.variable
    return (
        axis.sought is None and variable.kind == "classification" and bool(variable.scale and variable.scale.stretches)
    )


def _measured(found: Examination) -> list[int]:
    """Return the positions of the axes for which the first rows of the table have concrete values."""
    axes, layout = found.evidence.axes.all, found.layout
    paths = {at: layout.views[0].get(axis.reference) for at, axis in enumerate(axes) if _has_values(axis)}
    if not paths:
        return []
    first, columns = found.data.first_chunk([]), {column.path: column for column in layout.labels}
    return [at for at, path in paths.items() if path and np.isfinite(first.numbers(columns[path])).any()]


def _weights_by_labels(found: Examination, rows: ResultRows) -> Floats:
    """Give rows the weights that those with the same labels had in the verdict, or NaN."""
    known, wanted = (pl.DataFrame(one.labels, orient="row") for one in (found.evidence.rows, rows))
    weights = known.with_columns(weight=found.weights).filter(found.evidence.rows.outcomes >= 0).unique(known.columns)
    return wanted.join(weights, known.columns, how="left", maintain_order="left")["weight"].to_numpy()
