"""This module works out what a table of results holds: where the results are, and what a result is about.

A result is about a whole case, or about one instance of an entity, such as a pedestrian. Results per instance come in
two forms. In the long form each instance has a row, with unnumbered columns such as `age`. In the wide form each case
has a row, with numbered columns such as `pedestrian[0]/detected`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from peon.assessment.coverage.axes import View, chain_of, row_entity
from peon.data import Chunk, Data, DataColumn
from peon.data.outcomes import AnswerColumns, Outcome, OutcomeColumns
from peon.data.samples import INSTANCE, KnownSample
from peon.errors import InputError
from peon.model.ontology import Ontology, Scope
from peon.network.ground import Numbers
from peon.network.references import Reference
from peon.notation.text import matches
from peon.sampling.instance_rows import find_entity
from peon.sampling.membership import instances
from peon.wording import argument, listed, quoted

_NUMBER = re.compile(r"\s*\[\s*(\d{1,9})\s*\]")


@dataclass(frozen=True, eq=False)
class Layout:
    """What a table's columns mean.

    Attributes:
        reader: Reads the results.
        labels: The columns that describe the cases. The results are not among them, even if the model has them too.
        entity: The entity to whose instances the results belong, or None if they belong to whole cases.
        wide: Whether one row holds the results of all instances of its case.
    """

    reader: OutcomeColumns | AnswerColumns
    labels: Sequence[DataColumn]
    entity: Scope | None
    wide: bool = False

    @property
    def views(self) -> list[View]:
        """The labels of each result in a row. In the wide form, an instance's own labels lose their numbers."""
        if not (self.wide and self.entity):
            return [{column.reference: column.path for column in self.labels}]
        entity = self.entity
        return [
            {own: one.path for one in self.labels if (own := _seen_from(one.reference, entity, numbers))}
            for numbers in instances(entity)
        ]


def read_layout(
    ontology: Ontology, data: Data, results: Outcome | AnswerColumns, per: str | None, named: Sequence[KnownSample]
) -> Layout:
    """Work out the layout. `per` is the entity that the user named, and `named` are the samples."""
    entity = None if per is None else find_entity(ontology, per)
    reader: OutcomeColumns | AnswerColumns
    wide = isinstance(results, Outcome) and not data.has_column(results.name)
    if not isinstance(results, Outcome):
        truths = [column.variable for column in data.variables if matches(results.truth, [column.name])]
        reader = replace(results, classes=tuple(name for variable in truths for name in variable.classes))
    elif wide:
        found = wide_results(ontology, data, results, entity)
        data.has_column(results.name, needed=found is None)
        assert found is not None
        entity, reader = found
    else:
        reader = OutcomeColumns(results, (results.name,))
    # The model may describe the result too, and weighting by that would only give the model's own figure back.
    outputs = reader.names[-1:] if isinstance(reader, AnswerColumns) else reader.names
    labels = [column for column in data.variables if not matches(column.name, outputs)]
    if entity is None and data.has_column(INSTANCE):
        entity = _entity_of_samples(ontology, data, named, labels)
    if entity is not None and not wide and (numbered := _numbered_within(labels, entity)):
        raise InputError(
            f"{data.name} has one result for each case, since it has columns such as {numbered[0].path}. For rates "
            f"per {entity.path}, give each instance its own result, in a column such as "
            f"{numbered[0].path.rpartition('/')[0]}/{reader.names[-1]} or in a row of its own."
        )
    return Layout(reader, labels, entity, wide)


def result_entity(layout: Layout, over: Sequence[Reference], first: Chunk | None = None) -> Scope | None:
    """Return the entity to whose instances the results belong. If the labels name several, those in `over` decide."""
    try:
        return layout.entity or row_entity(layout.labels, first)
    except InputError:
        if not over:
            raise
        return row_entity([column for column in layout.labels if column.reference in over], first)


def _seen_from(reference: Reference, entity: Scope, numbers: Numbers) -> Reference | None:
    """Return a wide column's variable as one instance sees it, or None if the column is that of another instance."""
    own = dict(zip(entity.repeats, numbers, strict=True))
    pairs = list(zip(reference.variable.repeats, reference.numbers, strict=True))
    if any(scope in own and own[scope] != number for scope, number in pairs):
        return None
    return Reference(reference.variable, tuple(None if scope in own else number for scope, number in pairs))


def _numbered_within(labels: Sequence[DataColumn], entity: Scope) -> list[DataColumn]:
    """Return the columns that name an instance of a repeated entity by its number."""
    inside = (column for column in labels if entity in column.variable.repeats)
    return [column for column in inside if column.reference.numbers[len(entity.repeats) - 1] is not None]


def wide_results(
    ontology: Ontology, data: Data, outcome: Outcome, named: Scope | None
) -> tuple[Scope, OutcomeColumns] | None:
    """Find columns such as `pedestrian[0]/detected`, or `detected[0]` if the entity is `named`. There may be none."""
    found: dict[Scope, dict[Numbers, str]] = {}
    for name in data.header:
        owner, _, last = _NUMBER.sub("", name).rpartition("/")
        if not matches(last, [outcome.name]) and not matches(f"{owner}/{last}", [outcome.name]):
            continue
        try:
            entity = find_entity(ontology, owner) if owner else named
        except InputError:
            continue
        numbers = tuple(map(int, _NUMBER.findall(name)))
        if entity is not None and len(numbers) == len(entity.repeats):
            found.setdefault(entity, {})[numbers] = name
    if named in found:
        found = {named: found[named]}
    elif named is not None:
        found = {}
    if len(found) > 1:
        raise InputError(
            f"{data.name} has results named {quoted(outcome.name)} for {listed(entity.path for entity in found)}. "
            f"Choose one with {argument('per')}."
        )
    if not found:
        return None
    [(entity, columns)] = found.items()
    if beyond := columns.keys() - set(instances(entity)):
        raise InputError(
            f"{data.name} has the column {quoted(columns[min(beyond)])}, but the model has no such instance. "
            "Instances are numbered from 0. Number the columns so, or raise the count in the map."
        )
    return entity, OutcomeColumns(outcome, tuple(map(columns.get, instances(entity))))


def _entity_of_samples(
    ontology: Ontology, data: Data, named: Sequence[KnownSample], labels: Sequence[DataColumn]
) -> Scope | None:
    """Return the entity for whose instances the table's sample has rows, if the samples in question agree on one."""
    recorded = data.record.get("per") if data.record else None
    paths = {sample.per for sample in named} or ({recorded} if isinstance(recorded, str) else set())
    paths = (paths or {sample.per for sample in data.nearby()}) - {None}
    inferred = row_entity(labels)
    entities = [_entity_at(ontology, path) for path in paths if path]
    fitting = [one for one in entities if one and (inferred is None or inferred in chain_of(one))]
    return fitting[0] if len(fitting) == 1 and not _numbered_within(labels, fitting[0]) else None


def _entity_at(ontology: Ontology, path: str) -> Scope | None:
    """Return the entity at a path, or None if the map has none there."""
    try:
        return find_entity(ontology, path)
    except InputError:
        return None
