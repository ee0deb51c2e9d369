"""This module plans an audit: which tables of classes to count in the data, and what the model expects in them.

A table covers one variable, or a target together with sources whose arrows point to it. A cell is one combination of
their classes, and its share is the part of the data that should fall into it. A variable of a repeated entity has
instances, such as `person[0]/age` and `person[1]/age`, which are counted together in one table.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from peon.arrays import Floats
from peon.model.ontology import Scope, Variable
from peon.network.queries import query
from peon.network.references import Reference, most_instances
from peon.network.tables import Network

IMPOSSIBLE = 1e-15
"""A probability up to this is a solver's rounding of 0."""
_SAME_SHARES = 1e-9
"""Shares whose relative difference is below this differ only by rounding."""


@dataclass(frozen=True, eq=False)
class ExpectedTable:
    """One table to count, with the shares that the model expects. Its cells are in row-major order.

    It covers one variable, a source and its target, or all sources and then their target. `names` are their paths.
    """

    variables: tuple[Variable, ...]
    names: tuple[str, ...]
    instances: tuple[tuple[int, ...], ...]
    """For each instance in a row, the position of each variable's column."""
    shares: Floats
    """The share of each cell that the model expects."""
    form: Literal["classes", "children", "sizes"] = "classes"
    """A selection is counted twice: by the children that occur, and by how many do."""
    anchor: int | None = None
    """The position of a column that must be filled for the row to count, if there is one."""
    siblings: int = 1
    """The most rows that one case can have and that the model makes depend on each other."""

    @property
    def tested(self) -> bool:
        """Whether the table's shares are tested. Other tables only reveal rows that are impossible."""
        return len(self.variables) <= 2 and self.form != "sizes"

    def classes(self, cell: int) -> tuple[str, ...]:
        """Return the names of the classes that make up the cell with this index."""
        if self.form == "sizes":
            return (f"{cell} chosen",)
        place = np.unravel_index(cell, [len(variable.classes) for variable in self.variables])
        return tuple(variable.classes[index] for variable, index in zip(self.variables, place, strict=True))


def design(network: Network, columns: Sequence[Reference]) -> list[ExpectedTable]:
    """Plan the tables to count for data that has these columns.

    First comes a table for each variable. Then come tables for each target with each of its sources, and with all of
    them together, as far as the data has their columns.
    """
    groups: dict[Reference, list[int]] = {}
    for position, column in enumerate(columns):
        group = Reference.typical(column.variable) if _can_pool(column, columns) else column
        groups.setdefault(group, []).append(position)
    places = {column: position for position, column in enumerate(columns)}
    singles, joints = [], []
    for members in groups.values():
        target = columns[members[0]].variable
        singles.append(_expected_table(network, columns, [(position,) for position in members]))
        if subsets := network.tables[target.path].subsets:
            sizes = np.pad(subsets.sizes, (0, len(target.classes) + 1 - len(subsets.sizes)))
            joints.append(ExpectedTable((target,), singles[-1].names, singles[-1].instances, sizes, "sizes"))
        for sources in _source_sets(target):
            wanted = [
                [
                    *(Reference(source, columns[position].numbers[: len(source.repeats)]) for source in sources),
                    columns[position],
                ]
                for position in members
            ]
            instances = [
                tuple(places[reference] for reference in family)
                for family in wanted
                if all(reference in places for reference in family)
            ]
            if instances:
                joints.append(_expected_table(network, columns, instances))
    return singles + joints


def row_entities(columns: Sequence[Reference]) -> list[Scope]:
    """Return the repeated entities of which each row holds one instance, as in `person/age` without a number."""
    pairs = (pair for column in columns for pair in zip(column.variable.repeats, column.numbers, strict=True))
    return list(dict.fromkeys(scope for scope, number in pairs if number is None))


def _source_sets(target: Variable) -> list[tuple[Variable, ...]]:
    """Return each source of the target alone, and then, if there are several, all of them together."""
    alone: list[tuple[Variable, ...]] = [(source,) for source in target.sources]
    return list(dict.fromkeys([*alone, target.sources])) if alone else []


def _can_pool(column: Reference, columns: Sequence[Reference]) -> bool:
    """Tell whether all columns of this variable name single instances, so that one table can count them all."""
    return column.single and all(other.single for other in columns if other.variable is column.variable)


def _expected_table(network: Network, columns: Sequence[Reference], instances: list[tuple[int, ...]]) -> ExpectedTable:
    """Build the table for some variables. Each of `instances` gives the positions of their columns."""
    asked = [columns[position] for position in instances[0]]
    target = asked[-1].variable
    complete = asked[-1].single and len(instances) == math.prod(map(most_instances, target.repeats))
    if complete or len(instances) > 1:
        asked = [Reference.typical(reference.variable) for reference in asked]
    parts = [asked] if complete else [[columns[position] for position in instance] for instance in instances]
    shares = _expected_shares(network, parts)
    entities, anchor = row_entities(columns), None
    # With a row for each person, a case with many persons shows its weather more often, and one with none never.
    for position, column in enumerate(columns):
        if entities and row_entities([column]) == entities and column.variable.kind != "subset":
            if row_entities(parts[0]) != entities:
                weighted = _expected_shares(network, parts, column)
                if not np.allclose(weighted, shares, rtol=_SAME_SHARES, atol=0):
                    shares, anchor = weighted, position
            break
    # Instances depend on each other if something outside their entity influences them all.
    shared = [scope for scope in entities if any(scope not in ancestor.scopes for ancestor in _ancestors(target))]
    return ExpectedTable(
        tuple(reference.variable for reference in asked),
        tuple(reference.path for reference in asked),
        tuple(instances),
        shares,
        "children" if target.kind == "subset" else "classes",
        anchor,
        max(math.prod(map(most_instances, shared)), 1),
    )


def _expected_shares(network: Network, parts: list[list[Reference]], anchor: Reference | None = None) -> Floats:
    """Return the share of each cell among the instances that occur. `parts` lists each instance's variables.

    Numbered instances need not occur equally often, so each weighs as much as it is likely to occur. With `anchor`, the
    shares are those among the instances of that column's entity.
    """
    summed, total = np.zeros(()), 0.0
    for asked in parts:
        table = query(network, [*asked, *filter(None, [anchor])]).probabilities
        table = table.sum(axis=-1) if anchor else table
        present = table[tuple(slice(len(reference.variable.classes)) for reference in asked)]
        summed = summed + present
        if asked[-1].variable.kind != "subset":
            total += present.sum()
        elif asked[-1].may_be_absent:
            # The last entry is the probability that the selection itself does not occur.
            total += 1 - table[-1]
        else:
            total += 1
    shares = np.minimum(summed.ravel() / (total or 1), 1)
    return np.where(shares > IMPOSSIBLE, shares, 0)


def _ancestors(variable: Variable) -> set[Variable]:
    """Return the variable itself, and all variables from which a chain of arrows leads to it."""
    ancestors, waiting = {variable}, [variable]
    while waiting:
        new = set(waiting.pop().sources) - ancestors
        ancestors |= new
        waiting += new
    return ancestors
