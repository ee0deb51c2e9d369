"""Which labels can carry weights, and what a row stands for: a whole case, or one instance of an entity."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from peon.assessment.evaluation.domain import Axis, Domain
from peon.assessment.evaluation.judgement import ResultRows
from peon.data import ABSENT, MISSING, Data, DataColumn
from peon.errors import InputError
from peon.model.ontology import Scope
from peon.network.conditions import Condition
from peon.network.references import Reference, find_reference
from peon.notation.text import matches
from peon.wording import argument, listed

_MOST_INSTANCE_COLUMNS = 6
"""Beyond this many columns of single instances, as in a sample of a whole scene, none is used unasked."""


@dataclass(frozen=True)
class ColumnRoles:
    """The label columns that are `used`, among them those of the groups and the strata, and the others' paths."""

    used: list[DataColumn]
    split: DataColumn | None
    strata: DataColumn | None
    unused: list[str]


def column_roles(
    data: Data, domain: Domain, result: str, by: str | None, over: str | Sequence[str], strata: str | None
) -> ColumnRoles:
    """Choose the columns that an evaluation needs. `result` names the column of the outcome or the prediction."""
    # The model may describe the result too, and weighting by that would only give the model's own figure back.
    outputs = [column for column in data.variables if matches(result, [column.name])]
    labels = [column for column in data.variables if column not in outputs]

    def column_of(name: str, option: str) -> DataColumn:
        return needed_column(data, find_reference(domain.model.ontology, name), outputs, option)

    split = None if by is None else column_of(by, argument("by"))
    named = [column_of(name, argument("over")) for name in ([over] if isinstance(over, str) else over)]
    limited = {part.reference for part in domain.conditions}
    fixed = [column for column in labels if column.reference in limited and column.variable.kind != "subset"]
    stratum = None if strata is None else column_of(strata, "the strata")
    wanted = {*(named or usable_columns(labels)), *fixed, stratum, split}
    used = [column for column in labels if column in wanted]
    return ColumnRoles(used, split, stratum, [column.path for column in labels if column not in wanted])


def needed_column(data: Data, reference: Reference, results: Sequence[DataColumn], option: str) -> DataColumn:
    """The column of a variable that the user or a sample named."""
    column = next((column for column in data.variables if column.reference == reference), None)
    if reference.variable.kind == "subset":
        reason = "one case can have several of its children. Evaluate a sample for each child, drawn with --given"
    elif column in results:
        reason = "it is the result itself. Name another variable"
    elif column is not None:
        return column
    elif other := next((one for one in data.variables if one.variable is reference.variable), None):
        reason = f"the data has it as {other.path}. Name that, or give one row for each instance"
    else:
        reason = f"{data.name} has no column for it. Add one, or name it with --column"
    raise InputError(f"I can't use {reference.path} for {option}: {reason}.")


def usable_columns(columns: Sequence[DataColumn]) -> list[DataColumn]:
    """Those to re-weight over unless the user names some."""
    plain = [column for column in columns if column.variable.kind != "subset"]
    wide = [column for column in plain if column.variable.scopes and None not in column.reference.numbers]
    if len(wide) <= _MOST_INSTANCE_COLUMNS or any(None in column.reference.numbers for column in plain):
        return plain
    return [column for column in plain if column not in wide]


def axes_of(data: Data, columns: Sequence[DataColumn], rows: ResultRows, drawn: bool) -> tuple[list[Axis], ResultRows]:
    """Also the rows, with "does not occur" as a last class where there is one."""
    labelled = {column.variable for column in data.variables}
    repeated = {scope for one in columns if None in one.reference.numbers for scope in one.variable.scopes}
    axes, labels = [], rows.labels.copy()
    for column, own in zip(columns, labels.T, strict=True):
        scopes, absent = column.variable.scopes, own == ABSENT
        optional = bool(scopes) and not column.reference.numbers and not repeated >= set(scopes)
        optional &= drawn or bool(absent.any()) or any(scope.controller in labelled for scope in scopes)
        axes.append(Axis(column.reference, optional))
        own[absent] = len(column.variable.classes) if optional or column.reference.may_be_absent else MISSING
    return axes, replace(rows, labels=labels.astype(np.intp))


def entity_of(axes: Sequence[Axis], conditions: Sequence[Condition]) -> Scope | None:
    """The entity of which each row is an instance. None if rows are whole cases."""
    chains = [
        axis.reference.variable.scopes
        for axis in axes
        if axis.reference.variable.scopes and not (axis.optional or axis.reference.single)
    ]
    if not chains:
        return None
    longest = max(chains, key=len)
    if not any(scope.repeated for chain in chains for scope in chain):
        return longest[-1]
    entities = dict.fromkeys(chain[-1].path for chain in chains)
    if any(chain != longest[: len(chain)] for chain in chains):
        raise InputError(
            f"I can't tell what a row stands for: its labels belong to {listed(entities)}, without instance numbers. "
            "Keep the labels of one entity, with --over, or number the columns as a sample does."
        )
    if mixed := [axis.reference.path for axis in axes if axis.optional]:
        raise InputError(
            f"I can't re-weight the instances of {longest[-1].path} over {listed(mixed)}, which may not occur. "
            "Name the other variables with --over."
        )
    if inner := [str(part) for part in conditions if set(part.reference.variable.scopes) & set(longest)]:
        raise InputError(
            f"With a row for each {longest[-1].path}, {listed(inner)} can hold for that instance, or for another of "
            "its case. Use --by for the former, or give one row for each case."
        )
    return longest[-1]
