"""Counting how often each combination of classes occurs in the data, for many sets of variables in one pass.

A case is one row's worth of data, such as an image. An entity, such as a person, can occur several times in a case, and
each occurrence is an instance. Instances of one case may resemble each other, so they count as fewer effective cases.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from peon.arrays import Floats
from peon.data import Chunk, Data, DataColumn
from peon.model.ontology import Variable
from peon.network.references import Reference


@dataclass(frozen=True, eq=False)
class ClassCounts:
    """How often each combination of some variables' classes occurs, among the instances with usable labels."""

    cells: Floats
    """One axis per variable. For a subset, how often each child was chosen."""
    instances: float
    cases: float
    """The effective number of cases (Kish): right if a case's instances are all alike, and else on the safe side."""


def pooled(copies: Sequence[ClassCounts]) -> ClassCounts:
    """Add up the counts of a template's copies, which are the uses of one branch in several places.

    The copies may come from the same cases, so the effective number of cases is taken as if they were alike in each.
    """
    instances = sum(counts.instances for counts in copies)
    spread = sum(counts.instances / counts.cases**0.5 for counts in copies if counts.instances)
    return ClassCounts(np.sum([counts.cells for counts in copies], axis=0), instances, (instances / (spread or 1)) ** 2)


class Tallies:
    """The counts of all the sets of variables that a fit needs.

    Variables are known by their paths, so the counts serve every version of the map.
    """

    def __init__(self, data: Data, wanted: Iterable[Sequence[Variable]]) -> None:
        """Read the data once, and count the combinations of classes of each set of variables in `wanted`."""
        self.by_instance = {
            scope.controller
            for column in data.variables
            for scope, number in zip(column.variable.repeats, column.reference.numbers, strict=True)
            if number is None and scope.controller.numbers[-1] > 1
        }
        """The counts of entities whose instances have a row each. Those rows overstate high counts."""
        self._columns: dict[Variable, list[DataColumn]] = {}
        for column in data.variables:
            if column.variable not in self.by_instance:
                self._columns.setdefault(column.variable, []).append(column)
        self._paths = {column.path for columns in self._columns.values() for column in columns}
        sets = {tuple(sorted(variables, key=lambda variable: variable.path)) for variables in wanted}
        aligned = {variables: paths for variables in sets if (paths := self._aligned(variables))}
        cells = {variables: np.zeros([len(variable.classes) for variable in variables]) for variables in aligned}
        # For each set: the sum over all cases of the number of instances, and the sum of its square.
        sums = {variables: np.zeros(2) for variables in aligned}
        self.cases = 0
        for chunk in data.chunks():
            self.cases += int(chunk.counts.sum())
            for variables, paths in aligned.items():
                instances_per_row = np.sum(
                    [_add(chunk, variables, instance, cells[variables]) for instance in paths], axis=0
                )
                sums[variables] += np.stack([instances_per_row, instances_per_row**2]) @ chunk.counts.astype(float)
        self._counts: dict[tuple[str, ...], ClassCounts] = {}
        for variables in aligned:
            instances, squares = sums[variables].tolist()
            key = tuple(variable.path for variable in variables)
            self._counts[key] = ClassCounts(cells[variables], instances, instances**2 / (squares or 1))

    def of(self, *variables: Variable) -> ClassCounts:
        """Return the counts for these variables, with the axes in this order. All are 0 if the data lacks one."""
        paths = sorted(variable.path for variable in variables)
        if (counts := self._counts.get(tuple(paths))) is None:
            return ClassCounts(np.zeros([len(variable.classes) for variable in variables]), 0, 0)
        cells = counts.cells.transpose([paths.index(variable.path) for variable in variables])
        return ClassCounts(cells, counts.instances, counts.cases)

    def _aligned(self, variables: tuple[Variable, ...]) -> list[list[str]]:
        """List, for each instance of the innermost variable, the paths of the columns that belong together."""
        inner = max(variables, key=lambda variable: len(variable.repeats))
        instances = (
            [Reference(variable, column.reference.numbers[: len(variable.repeats)]).path for variable in variables]
            for column in self._columns.get(inner, ())
        )
        return [paths for paths in instances if self._paths.issuperset(paths)]


def _add(chunk: Chunk, variables: tuple[Variable, ...], paths: list[str], cells: Floats) -> Floats:
    """Add one instance's classes in a chunk of rows to `cells`, and return 1 for each row that was counted, else 0."""
    codes = np.stack([chunk.classes[path] for path in paths])
    usable = (codes >= 0).all(axis=0)
    if variables[0].kind == "subset":
        usable = np.isin(codes[0], variables[0].numbers)
        cells += chunk.chosen[paths[0]][:, usable] @ chunk.counts[usable]
    else:
        places = np.ravel_multi_index(tuple(codes[:, usable]), cells.shape)
        cells += np.bincount(places, chunk.counts[usable], cells.size).reshape(cells.shape)
    return np.where(usable, 1.0, 0.0)
