"""This module gives the one account of a table of results, on which every method builds.

It decides the basis of the verdict: whether PEON drew the cases, the user vouches for them, or they must be weighed by
their labels. It also finds the cases without a row, the rows that belong together, and those that refute the model.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from peon.arrays import Flags
from peon.assessment.coverage.axes import Axes
from peon.assessment.coverage.domain import Domain
from peon.assessment.evaluation import units
from peon.assessment.evaluation.axes import drawn_axes, labelled_axes
from peon.assessment.evaluation.counts import doubt_about_counts
from peon.assessment.evaluation.drawn import DrawnWeigher, Mixture, design_of_model, drawn_rows, unfinished
from peon.assessment.evaluation.ignore_labels import ignore_labels
from peon.assessment.evaluation.labelled import labelled_rows
from peon.assessment.evaluation.layout import Layout, result_entity
from peon.assessment.evaluation.numbering import numbering_of, row_numberings
from peon.assessment.evaluation.rows import NO_ROW, ResultRows, Weigher
from peon.assessment.evaluation.values import ValueWeigher, untested_ends
from peon.assessment.evaluation.weights import LabelWeigher
from peon.data import ABSENT, Data, Provenance
from peon.data.outcomes import AnswerColumns
from peon.data.provenance import distrust
from peon.data.samples import CASE, KnownSample
from peon.errors import InputError, PeonError
from peon.network.conditions import read_conditions
from peon.network.references import Reference
from peon.sampling.likelihood import difference
from peon.sampling.membership import instances
from peon.wording import argument, counted, listed, percent, quoted

Basis = Literal["drawn", "declared", "reweighted"]

_STOPS_NAMED = 3


@dataclass(frozen=True)
class Request:
    """The options of `evaluate` that bear on how the rows are counted and weighed."""

    by: Sequence[Reference] = ()
    over: Sequence[Reference] = ()
    method: str = "auto"
    case: str | None = None
    samples: Sequence[KnownSample] = ()
    representative: bool = False
    strict: bool = False
    """Whether the conditions say just which part must be judged, wherever the rows are from."""
    counted: bool = False
    """Whether the user named a column of counts."""

    @property
    def forced(self) -> bool:
        """Whether the user chose how to re-weight."""
        return bool(self.over) or self.method != "auto"


@dataclass(frozen=True, eq=False)
class Evidence:
    """The counted rows, and how they speak for the domain.

    Attributes:
        domain: What the verdict is about.
        axes: The axes of the rows' labels.
        rows: The rows, and the cases that should have one.
        weighers: The ways to weigh them, of which the most cautious counts.
        basis: What the verdict rests on. It is None if nothing shows how the rows relate to the domain.
        variables: The variables that carry the weights.
        caveats: What the conclusion must say about the evidence.
        assumptions: What is taken on trust.
        read_columns: The columns that were used, other than labels and results.
        stopped_early: Whether the cases are only a stretch of their sample.
        doubt: Why there can be no verdict although there is a basis, if that is so.
        samples: The samples from which the rows come, if they count as drawn.
        provenance: Which case of those each row is.
        unit: For rows that count by their labels, the column that names their units, if there is one.
    """

    domain: Domain
    axes: Axes
    rows: ResultRows
    weighers: Sequence[Weigher]
    basis: Basis | None
    variables: Sequence[str]
    caveats: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    read_columns: Sequence[str] = ()
    stopped_early: bool = False
    doubt: str | None = None
    samples: Sequence[KnownSample] = ()
    provenance: Provenance | None = None
    unit: str | None = None


def gather(domain: Domain, data: Data, layout: Layout, request: Request) -> Evidence:
    """Read the table. `domain` is the model under the user's conditions."""
    evidence = _read(domain, data, layout, request)
    if not (
        isinstance(layout.reader, AnswerColumns) and (found := ignore_labels(evidence.rows, layout.reader.classes))
    ):
        return evidence
    remark, counts_as_right = found
    if counts_as_right and not evidence.doubt:
        return replace(evidence, doubt=remark)
    return replace(evidence, caveats=[remark, *evidence.caveats])


def _read(domain: Domain, data: Data, layout: Layout, request: Request) -> Evidence:
    """Give the account of the rows as drawn cases if they can be judged as such, and otherwise by their labels."""
    provenance = _traced(data, layout, request)
    lost = None
    if provenance is not None and provenance.trusted:
        obstacle = _obstacle(provenance, domain, data, request)
        if obstacle is None:
            return _drawn(domain, data, layout, request, provenance)
        lost, provenance = sum(seats.empty_seats() for seats in provenance.samples), distrust(obstacle)
    return _labelled(domain, data, layout, request, provenance, lost)


def _traced(data: Data, layout: Layout, request: Request) -> Provenance | None:
    """Find the samples from which the rows come, if there are any."""
    entity = None if layout.wide else result_entity(layout, request.over)
    seen = () if entity is None else entity.repeats
    references = [
        column.reference
        for column in layout.labels
        if None not in column.reference.numbers[sum(scope in seen for scope in column.variable.repeats) :]
    ]
    case = CASE if data.has_column(CASE) or request.case in (None, units.NO_COLUMN) else request.case
    return data.traced(references, request.samples, case or CASE, entity, layout.reader, layout.reader.names)


def _obstacle(provenance: Provenance, domain: Domain, data: Data, request: Request) -> str | None:
    """Say why rows that PEON drew cannot be judged as such, or return None if they can."""
    target = design_of_model(domain.model)
    for seats in provenance.samples:
        if reason := difference(seats.sample.design, target):
            return f"since {seats.sample.name} was drawn, {reason}"
    if request.case and request.case.casefold() not in (CASE, units.NO_COLUMN) and data.has_column(CASE):
        return f"drawn cases are independent, but {argument('case')} says that these rows are not"
    return None


def _drawn(domain: Domain, data: Data, layout: Layout, request: Request, provenance: Provenance) -> Evidence:
    """Give the account of cases that PEON drew."""
    designs = [seats.sample.design for seats in provenance.samples]
    common = set.intersection(*({str(part) for part in design.conditions} for design in designs))
    domain = _narrowed(
        replace(domain, entity=result_entity(layout, request.over)), [] if request.strict else sorted(common)
    )
    axes = drawn_axes(domain, layout, request.by, request.over)
    mixture = Mixture.of(provenance.samples, domain.model)
    rows = drawn_rows(provenance, mixture, domain, axes.all, layout)
    strata = dict.fromkeys(reference.path for design in designs for reference in design.stratify)
    evidence = Evidence(
        domain, axes, rows, [DrawnWeigher(mixture, axes.all)], "drawn", list(strata), [provenance.reason]
    )
    weights = f"are weighted by {listed(strata)} alone" if strata else "need no assumption about the system"
    evidence.assumptions.append(f"PEON drew these cases, so they {weights}.")
    if mixture.edited:
        same_map = all(design.digest == domain.model.digest for design in designs)
        cause = "Their values were drawn evenly, in sample format 1" if same_map else "The map has changed since"
        evidence.caveats.append(f"{cause}, so each is re-weighted exactly.")
    if provenance.first_stranger:
        evidence.caveats.append(
            f"But {counted(sum(provenance.strangers.values()), 'row')} changed since or cannot be found in the sample, "
            f"first row {provenance.first_stranger}."
        )
    if any(seats.repeated for seats in provenance.samples):
        evidence.caveats.append("Some cases have several rows. Each case counts once, with the share that failed.")
    stopped = [seats for seats in provenance.samples if unfinished(seats, domain)]
    for seats in stopped[:_STOPS_NAMED]:
        evidence.caveats.append(
            f"The run of {seats.sample.name} stopped early or began late: only cases {seats.first:,} to {seats.last:,} "
            f"of its {seats.sample.end - seats.sample.start:,} count."
        )
    if len(stopped) > 1:
        evidence.caveats.append(
            f"Each of the {len(stopped)} runs that stopped may have crashed, so its next case counts."
        )
        rows = rows.with_strays(NO_ROW, len(stopped))
    samples = [seats.sample for seats in provenance.samples]
    evidence = replace(evidence, rows=rows, stopped_early=bool(stopped), samples=samples, provenance=provenance)
    evidence = _with_forced(evidence, request)
    # After an edit, the weights have already found the values that no case could have.
    return evidence if mixture.edited else _with_values(evidence, data, layout)


def _labelled(
    domain: Domain, data: Data, layout: Layout, request: Request, provenance: Provenance | None, lost: int | None
) -> Evidence:
    """Give the account of rows that count by their labels. `lost` cases of their sample are known to have no row."""
    guesses, first = units.guessed_columns(data, layout.reader.names)
    entity = result_entity(layout, request.over, first)
    recorded = data.record.get("condition") if data.record and not request.strict else None
    domain = _narrowed(replace(domain, entity=entity), list(map(str, recorded)) if isinstance(recorded, list) else [])
    column = None if request.case == units.NO_COLUMN else request.case or next(iter(guesses), None)
    numbering = None if column is None else numbering_of(data, column)
    unit = None if numbering is None or numbering.rising else column
    axes = labelled_axes(domain, layout, data.name, request.by, request.over)
    axes, rows = labelled_rows(data, layout, axes, unit)
    _refuse_absent(axes, rows, data)
    labelled = {axis.reference for axis in axes.all}
    if request.strict and (
        lacking := [one.path for part in domain.conditions for one in {*part.references} - labelled]
    ):
        raise InputError(
            f"{data.name} has no label for {listed(lacking)}, so I can't tell which rows it is about. "
            f"Add the label, or name the sample that the cases come from with {argument('sample')}."
        )
    if entity is not None and column is None and not layout.wide and request.case != units.NO_COLUMN:
        rows = replace(rows, together=len(instances(entity)))
    rows = replace(rows, refuting=_refuting(domain, axes, rows))
    caveats = [provenance.reason] if provenance else []
    caveats += _about_units(rows, unit, request)
    if lost is None and request.case != units.NO_COLUMN and (entity is None or layout.wide):
        lost = 0
        for one in (*filter(None, [numbering]), *row_numberings(data, first, column)):
            numbers = one.rows if one.rising or rows.units is None else int(rows.units.max()) + 1
            if (skipped := one.lost(numbers, provenance is not None)) > lost:
                lost = skipped
                caveats.append(one.caveat(lost))
    doubt = None if request.counted else doubt_about_counts(data, [*layout.reader.names, request.case or CASE])
    weigher = LabelWeigher(axes.all, range(len(axes.all)))
    names = list(dict.fromkeys(axis.reference.path for axis in axes.all))
    basis: Basis | None = "reweighted" if names else None
    rows = rows.with_strays(NO_ROW, lost or 0)
    evidence = Evidence(
        domain, axes, rows, [weigher], basis, names, caveats, read_columns=[column or CASE], doubt=doubt, unit=unit
    )
    evidence = _with_forced(_declared(evidence, weigher) if request.representative else evidence, request)
    return _with_values(evidence, data, layout)


def _declared(evidence: Evidence, weigher: LabelWeigher) -> Evidence:
    """Take the user's word that the rows are drawn from the domain, unless their labels belie it."""
    account = weigher.account(evidence.domain, evidence.rows)
    departures = [] if account is None else account.departures()
    if account is not None and departures:
        gap, rows = departures[0], float(account.rows.weights.sum())
        evidence.caveats.append(
            f"The rows are not representative, as was declared: {gap} is {percent(gap.probability)} of the domain, but "
            f"{percent(gap.cases / rows)} of the rows."
        )
        return evidence
    check = "Their labels agree with the model." if account else "They have no label by which to check that."
    evidence.caveats.append(f"The rows were declared to be independent draws from the domain. {check}")
    evidence.assumptions.append("The rows occur as often as in operation, as was declared, so they have equal weights.")
    return replace(evidence, weighers=[weigher.equal], basis="declared", variables=[])


def _with_forced(evidence: Evidence, request: Request) -> Evidence:
    """Put the re-weighting that the user chose ahead of PEON's own, which still has its say in the bounds."""
    axes = evidence.axes
    over = axes.over or [at for at, axis in enumerate(axes.all) if axis.sought is None]
    if not (request.forced and over):
        return evidence
    over = sorted({*over, *axes.by})
    evidence.assumptions.append(
        f"The estimates are re-weighted as {argument('over')} and {argument('method')} say. The bounds are the more "
        "cautious of those and of the ones that PEON would give by itself."
    )
    weighers: list[Weigher] = [LabelWeigher(axes.all, over, request.method), *evidence.weighers]
    return replace(evidence, weighers=weighers, basis="reweighted", variables=[axes.all[at].name for at in over])


def _narrowed(domain: Domain, conditions: Sequence[str]) -> Domain:
    """Limit the domain to the conditions under which its cases were drawn, as far as they still make sense.

    A condition on the instances that are being counted is left out: it held for one of each case, and not for each.
    """
    for text in conditions:
        try:
            parts = read_conditions(domain.model.ontology, [text])
        except PeonError:
            continue
        for part in parts:
            repeats = {scope for reference in part.references for scope in reference.variable.repeats}
            if domain.entity is None or repeats.isdisjoint(domain.entity.repeats):
                domain = domain.within(part)
    domain.model.query(given=domain.case_conditions)  # refuses an impossible one
    return domain


def _refuting(domain: Domain, axes: Axes, rows: ResultRows) -> Flags:
    """Flag the rows that the model calls impossible, except those whose own labels put them outside the conditions."""
    whole = replace(domain, conditions=())
    refuting = ~whole.possible(axes.all, rows.labels)
    for part in domain.conditions:
        places = [at for at, axis in enumerate(axes.all) if axis.reference in part.references and axis.sought is None]
        if places and refuting.any():
            own, labels = [axes.all[at] for at in places], rows.labels[:, places]
            refuting &= whole.within(part).possible(own, labels) | ~whole.possible(own, labels)
    return refuting


def _refuse_absent(axes: Axes, rows: ResultRows, data: Data) -> None:
    """Refuse rows that were taken for instances of an optional entity, if some turn out to lack it."""
    for axis, labels in zip(axes.all, rows.labels.T, strict=True):
        scopes = axis.reference.variable.scopes
        if scopes and not scopes[-1].repeated and (labels == ABSENT).any():
            raise InputError(
                f"In {data.name}, some rows have no {scopes[-1].path}, so I can't count its instances. "
                f"Remove those rows, or add the column {scopes[-1].controller.path}."
            )


def _about_units(rows: ResultRows, unit: str | None, request: Request) -> Iterator[str]:
    """Say which rows were taken to belong together."""
    if rows.together > 1:
        yield (
            f"No column says which rows share a case, so the bounds allow for {rows.together:,} at a time passing or "
            f"failing together. Add the column {CASE}, or name it with {argument('case')}."
        )
    elif unit is not None and rows.units is not None and rows.rows_a_unit > 1:
        mend = "" if request.case else f" If they are independent, say so with {argument('case', units.NO_COLUMN)}."
        yield (
            f"Rows that agree in the column {quoted(unit)} may pass or fail together, so there are "
            f"{counted(int(rows.units.max()) + 1, 'independent trial')}.{mend}"
        )


def _with_values(evidence: Evidence, data: Data, layout: Layout) -> Evidence:
    """Count as untested the ends of classes that the table's concrete values never reach."""
    limited = {reference.variable for part in evidence.domain.conditions for reference in part.references}
    columns = [column for column in layout.labels if column.variable not in limited]
    ends = list(untested_ends(data, columns, evidence.axes.all, evidence.rows.rows_a_unit))
    return replace(evidence, weighers=[ValueWeigher(one, ends) for one in evidence.weighers]) if ends else evidence
