"""Counting how often each combination of classes occurs in the data, for many sets of variables in one pass.

A case is one row's worth of data, such as an image. An entity, such as a person, can occur several times in a case, and
each occurrence is an instance. Instances of one case may resemble each other, so they count as fewer effective cases.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from peon.arrays import Floats
from peon.data import ABSENT, Chunk, Data, DataColumn
from peon.model.ontology import Variable
from peon.network.references import Reference
from peon.transform.fitting.completion import Completion
from peon.transform.fitting.label_tables import Labels


@dataclass(frozen=True, eq=False)
class ClassCounts:
    """How often each combination of some variables' classes occurs, among the instances with usable labels."""

    cells: Floats
    """One axis per variable. For a subset, how often each child was chosen."""
    instances: float
    cases: float
    """The effective number of cases (Kish): right if a case's instances are all alike, and else on the safe side."""
    uncorrected: "ClassCounts | None" = None
    """The counts as they were seen, if these are corrected for missing labels."""
    labels: Labels = ()
    """The labels that the correction went by, beginning with the counted ones."""
    completions: tuple[Completion, ...] = ()
    """The estimate behind the correction. A subset has one for each child."""

    @property
    def raw(self) -> "ClassCounts":
        """Return the counts as they were seen."""
        return self.uncorrected or self

    def corrected_variance(self, values: Floats) -> float:
        """Compute the variance of the mean of `values`, one for each cell, if the counts are corrected; else 0."""
        return self.completions[0].variance(values) if self.completions else 0.0


def pooled(copies: Sequence[ClassCounts]) -> ClassCounts:
    """Add up the counts of a template's copies, which are the uses of one branch in several places.

    The copies may come from the same cases, so the effective number of cases is taken as if they were alike in each.
    """
    instances = sum(counts.instances for counts in copies)
    spread = sum(counts.instances / counts.cases**0.5 for counts in copies if counts.instances)
    cells = np.sum([counts.cells for counts in copies], axis=0)
    raw = pooled([counts.raw for counts in copies]) if any(counts.uncorrected for counts in copies) else None
    return ClassCounts(cells, instances, (instances / (spread or 1)) ** 2, raw)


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
        self.occurrences = dict.fromkeys(self._columns, 0)
        """How many instances of each variable occur, with or without a usable label."""
        for chunk in data.chunks():
            self.cases += int(chunk.counts.sum())
            for variable, columns in self._columns.items():
                for column in columns:
                    self.occurrences[variable] += int(chunk.counts @ (chunk.classes[column.path] != ABSENT))
            for variables, paths in aligned.items():
                instances_per_row = np.sum(
                    [_add(chunk, variables, instance, cells[variables]) for instance in paths], axis=0
                )
                sums[variables] += np.stack([instances_per_row, instances_per_row**2]) @ chunk.counts.astype(float)
        # By the set of the variables' paths: the order of the axes, and the counts.
        self._counts: dict[frozenset[str], tuple[list[str], ClassCounts]] = {}
        for variables in aligned:
            instances, squares = sums[variables].tolist()
            self.store(variables, ClassCounts(cells[variables], instances, instances**2 / (squares or 1)))

    def store(self, variables: Sequence[Variable], counts: ClassCounts) -> None:
        """Keep these counts, whose axes are in the order of `variables`, in place of any earlier ones."""
        paths = [variable.path for variable in variables]
        self._counts[frozenset(paths)] = paths, counts

    def of(self, *variables: Variable) -> ClassCounts:
        """Return the counts for these variables, with the axes in this order. All are 0 if the data lacks one."""
        if (stored := self._counts.get(frozenset(variable.path for variable in variables))) is None:
            return ClassCounts(np.zeros([len(variable.classes) for variable in variables]), 0, 0)
        paths, counts = stored
        axes = [paths.index(variable.path) for variable in variables]
        if axes == sorted(axes):
            return counts
        raw = counts.uncorrected and replace(counts.raw, cells=counts.raw.cells.transpose(axes))
        return ClassCounts(counts.cells.transpose(axes), counts.instances, counts.cases, raw)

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
