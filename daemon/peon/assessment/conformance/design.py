"""Which tables to count, from which columns, and what the model expects in them."""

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


@dataclass(frozen=True, eq=False)
class ExpectedTable:
    """One variable, a source and its target, or a target after all its sources. Cells are in row-major order."""

    variables: tuple[Variable, ...]
    names: tuple[str, ...]
    instances: tuple[tuple[int, ...], ...]
    """For each instance in a row, the position of each variable's column."""
    shares: Floats
    form: Literal["classes", "children", "sizes"] = "classes"
    """A selection is counted twice: by the children that occur, and by how many do."""
    anchor: int | None = None
    """A column that must be filled for the row to count."""
    siblings: int = 1
    """The most rows that one case can have and that the model makes depend on each other."""

    @property
    def tested(self) -> bool:
        """The others only show rows that the model calls impossible."""
        return len(self.variables) <= 2 and self.form != "sizes"

    def classes(self, cell: int) -> tuple[str, ...]:
        """The names of a cell."""
        if self.form == "sizes":
            return (f"{cell} chosen",)
        place = np.unravel_index(cell, [len(variable.classes) for variable in self.variables])
        return tuple(variable.classes[at] for variable, at in zip(self.variables, place, strict=True))


def design(network: Network, columns: Sequence[Reference]) -> list[ExpectedTable]:
    """Each variable, then each dependent pair and each family that has all its columns."""
    groups: dict[Reference, list[int]] = {}
    for at, column in enumerate(columns):
        groups.setdefault(Reference.typical(column.variable) if _pools(column, columns) else column, []).append(at)
    places = {column: at for at, column in enumerate(columns)}
    singles, joints = [], []
    for members in groups.values():
        target = columns[members[0]].variable
        singles.append(_table(network, columns, [(at,) for at in members]))
        if subsets := network.tables[target.path].subsets:
            sizes = np.pad(subsets.sizes, (0, len(target.classes) + 1 - len(subsets.sizes)))
            joints.append(ExpectedTable((target,), singles[-1].names, singles[-1].instances, sizes, "sizes"))
        for sources in dict.fromkeys([*((source,) for source in target.sources), *filter(None, [target.sources])]):
            wanted = [
                [*(Reference(source, columns[at].numbers[: len(source.repeats)]) for source in sources), columns[at]]
                for at in members
            ]
            found = [tuple(places[one] for one in family) for family in wanted if all(one in places for one in family)]
            if found:
                joints.append(_table(network, columns, found))
    return singles + joints


def row_entities(columns: Sequence[Reference]) -> list[Scope]:
    """The repeated entities of which a row holds just one instance, with no number."""
    pairs = (pair for column in columns for pair in zip(column.variable.repeats, column.numbers, strict=True))
    return list(dict.fromkeys(scope for scope, number in pairs if number is None))


def _pools(column: Reference, columns: Sequence[Reference]) -> bool:
    return column.single and all(other.single for other in columns if other.variable is column.variable)


def _table(network: Network, columns: Sequence[Reference], instances: list[tuple[int, ...]]) -> ExpectedTable:
    asked = [columns[at] for at in instances[0]]
    target = asked[-1].variable
    complete = asked[-1].single and len(instances) == math.prod(map(most_instances, target.repeats))
    if complete or len(instances) > 1:
        asked = [Reference.typical(one.variable) for one in asked]
    parts = [asked] if complete else [[columns[at] for at in instance] for instance in instances]
    shares = _expected(network, parts)
    entities, anchor = row_entities(columns), None
    # With a row for each person, a case with many persons shows its weather more often, and one with none never.
    for at, column in enumerate(columns):
        if entities and row_entities([column]) == entities and column.variable.kind != "subset":
            if row_entities(parts[0]) != entities and not np.allclose(
                weighted := _expected(network, parts, column), shares, rtol=1e-9, atol=0
            ):
                shares, anchor = weighted, at
            break
    shared = [scope for scope in entities if any(scope not in one.scopes for one in _ancestors(target))]
    return ExpectedTable(
        tuple(one.variable for one in asked),
        tuple(one.path for one in asked),
        tuple(instances),
        shares,
        "children" if target.kind == "subset" else "classes",
        anchor,
        max(math.prod(map(most_instances, shared)), 1),
    )


def _expected(network: Network, parts: list[list[Reference]], anchor: Reference | None = None) -> Floats:
    """The share of each cell among the instances that occur, which numbered ones need not all do equally often."""
    summed, total = np.zeros(()), 0.0
    for asked in parts:
        table = query(network, [*asked, *filter(None, [anchor])]).probabilities
        table = table.sum(axis=-1) if anchor else table
        present = table[tuple(slice(len(one.variable.classes)) for one in asked)]
        summed = summed + present
        if asked[-1].variable.kind != "subset":
            total += present.sum()
        else:
            total += 1 - table[-1] if asked[-1].may_be_absent else 1
    shares = np.minimum(summed.ravel() / (total or 1), 1)
    return np.where(shares > IMPOSSIBLE, shares, 0)


def _ancestors(variable: Variable) -> set[Variable]:
    found, waiting = {variable}, [variable]
    while waiting:
        new = set(waiting.pop().sources) - found
        found |= new
        waiting += new
    return found
