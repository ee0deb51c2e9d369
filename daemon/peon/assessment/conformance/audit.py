"""This module holds `conform`, which tests whether a data set is balanced as the model says.

It plans which tables of classes to count, tallies each chunk of rows, adds up the tallies, and compares the sums with
the model. A check is that comparison for one variable, or for two variables that an arrow joins. Beside the checks,
`regions.py` searches all variables together for gaps.
"""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from peon.assessment.conformance.checks import CheckList
from peon.assessment.conformance.combinations import ChunkLabels, LabelCounts, chunk_labels
from peon.assessment.conformance.coverage import SeenPairs, count_covered_pairs, seen_pairs
from peon.assessment.conformance.design import ExpectedTable, design, row_entities
from peon.assessment.conformance.regions import SEARCH_LEVEL, Regions, RegionSearch
from peon.assessment.conformance.result import Addition, Conformance, Coverage
from peon.assessment.conformance.row_weights import balance
from peon.assessment.conformance.sentences import assumptions, conclusion, findings
from peon.assessment.conformance.table_test import judge
from peon.assessment.conformance.tally import TableCounts, case_keys, count
from peon.assessment.coverage.axes import Axes
from peon.assessment.evaluation.units import NO_COLUMN
from peon.compiled import Model
from peon.data import UNKNOWN, Chunk, Data, DataSource, Missing, ReadingChoices, read_data
from peon.errors import InputError
from peon.network.references import Reference
from peon.wording import argument, listed, quoted
from peon.workers import Workers


@dataclass(frozen=True, eq=False)
class AuditTally:
    """The counts that the verdict needs from some rows. Tallies can be added with `+`, and can be pickled."""

    cases: float
    unreadable: float
    """How many of them have a label or number that fits no class."""
    counts: tuple[TableCounts, ...]
    pairs: SeenPairs

    def __add__(self, other: "AuditTally") -> "AuditTally":
        counts = tuple(map(operator.add, self.counts, other.counts))
        pairs = {paths: flags | other.pairs[paths] for paths, flags in self.pairs.items()}
        return AuditTally(self.cases + other.cases, self.unreadable + other.unreadable, counts, pairs)


def conform(
    model: Model,
    data: DataSource,
    *,
    tolerance: float = 0.01,
    case: str | None = None,
    weights: bool = False,
    columns: Mapping[str, str] | None = None,
    count: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    missing: Missing = (),
    units: Mapping[str, str] | None = None,
    sensor: str | None = None,
    jobs: int = 1,
    scheduler: Any = None,
) -> Conformance:
    """Test whether a data set is balanced as the model says.

    Each variable in the data is one check, and so are the two ends of each arrow. A check compares how often each
    class occurs with its probability in the model. All variables are also searched together for combinations that are
    missing or too rare. Data that follows the model raises a false alarm in at most 5 % of calls, all of this taken
    together. A single row that the model calls impossible fails the data.

    Args:
        model: The compiled map, as `load` returns it.
        data: The labelled data: a file, a folder of Parquet or label files, a sample, a Polars, pandas or Arrow
            table, or a dict of lists.
        tolerance: The distance from the model that is still accepted, from 0 to below 1. The distance is the share of
            the data that would have to change its class to match the model.
        case: The column that names each row's case, such as the scene of a video frame. Rows that agree in it count
            as one independent case. "none" says that all rows are independent.
        weights: Whether to work out a weight for each row that balances the data, as the result's `balance`.
        columns: The column for each variable whose column has another name, as in `{"wind": "Wind class"}`.
        count: The column that says how many cases each row stands for.
        encoding: The encoding of a text file. By default it is detected.
        sheet: The sheet of a workbook. It is needed only if several sheets hold data.
        missing: Texts or numbers that stand for a missing value, besides NA, -999 and the like.
        units: The unit of a column's numbers, as in `{"speed": "m/s"}`, where the data does not say it.
        sensor: The sensor whose labels are read, if a label file has several.
        jobs: How many local processes share out a folder of Parquet files.
        scheduler: The address of a Dask scheduler, or a `distributed.Client`, whose workers do that instead.

    Returns:
        The verdict, with each check, the gaps, the classes that are too rare or too frequent, and what to collect.

    Raises:
        InputError: The data cannot be read, has no case with a class of the model, or cannot be weighted; or an
            argument is out of range.
        LimitError: The model is too large to work out what it expects, or to send to other processes.

    Example:
        >>> model = peon.load("weather.mm")
        >>> result = peon.conform(model, {"season": ["winter", "spring", "summer"] * 100})
        >>> result.conforms
        False
        >>> [str(cell) for cell in result.missing]
        ['season = autumn']
    """
    if not (isinstance(tolerance, int | float) and 0 <= tolerance < 1):
        raise InputError(f"The tolerance is {tolerance}, but must be a share from 0 to below 1. For 2 %, write 0.02.")
    independent = case == NO_COLUMN
    extra, optional = ([], ["case"]) if case is None else ([] if independent else [case], [])
    reading = ReadingChoices(
        columns=columns, count=count, encoding=encoding, sheet=sheet, missing=missing, units=units, sensor=sensor
    )
    source = read_data(model, data, extra=extra, optional=optional, workers=Workers(jobs, scheduler), **reading)
    references = [column.reference for column in source.variables]
    if not references:
        raise InputError(
            f"No column of {source.name} ({listed(map(quoted, source.unmatched))}) is a variable of the model "
            f"({listed(model.variables)}). Rename the columns, or match them "
            f"with {argument('columns', flag='--column VAR=COL')}."
        )
    case = source.group if case is None else case
    if case is None and source.extra and row_entities(references):
        # Rows are single instances, so a column named "case" says which of them belong together.
        case = "case"
    tables = design(model.network, references)
    search, labels, summed = RegionSearch.of(model, source), LabelCounts(), None
    axes = search.axes if isinstance(search, RegionSearch) else None
    for counts, own in source.reduced(partial(tally, tables, references, axes, None if independent else case)):
        summed = counts if summed is None else summed + counts
        if own is not None:
            labels.add(own)
    if summed is None or not any(counts.cells[-1] for counts in summed.counts):
        advice = f" {source.problems[0]}" if source.problems else " Fill in the labels."
        raise InputError(f"{source.name} has no case with a class of the model.{advice}")
    regions = search.run(source, labels, tolerance, independent) if isinstance(search, RegionSearch) else search
    result = verdict(model, source, tables, summed, regions, tolerance, case)
    paths = [reference.path for reference in references]
    return replace(result, balance=balance(tables, source.chunks(), paths)) if weights else result


def tally(
    tables: Sequence[ExpectedTable], columns: Sequence[Reference], axes: Axes | None, case: str | None, chunk: Chunk
) -> tuple[AuditTally, ChunkLabels | None]:
    """Count one chunk of rows for all tables, and by the `axes`. `case` is the column that names each row's case."""
    paths = [column.path for column in columns]
    cases = None if case is None else case_keys(chunk, case)
    unreadable = np.any([chunk.classes[path] == UNKNOWN for path in paths], axis=0)
    counts = tuple(count(table, chunk, paths, cases) for table in tables)
    tallied = AuditTally(
        float(chunk.counts.sum()), float(chunk.counts @ unreadable), counts, seen_pairs(columns, chunk)
    )
    return tallied, None if axes is None else chunk_labels(axes, chunk, cases)


def verdict(
    model: Model,
    source: Data,
    tables: Sequence[ExpectedTable],
    summed: AuditTally,
    regions: Regions,
    tolerance: float,
    case: str | None,
) -> Conformance:
    """Test the tally of all rows against the model, and return the whole result with its sentences."""
    filled = [(table, counts) for table, counts in zip(tables, summed.counts, strict=True) if counts.cells[-1]]
    check_list = CheckList(
        [judge(table, counts, tolerance, case is not None) for table, counts in filled if table.tested],
        reserved=SEARCH_LEVEL * regions.searched,
    )
    broken = check_list.impossible(filled)
    verdicts = {check.conforms for check in check_list.checks}
    unreadable = summed.unreadable / summed.cases
    conforms: bool | None = None
    if broken or regions.departures or False in verdicts:
        conforms = False
    elif True in verdicts and unreadable <= tolerance:
        conforms = True
    pairs = count_covered_pairs(model.network, summed.pairs)
    checked = {table.variables[-1].path for table, _ in filled}
    result = Conformance(
        conforms=conforms,
        conclusion="",
        assumptions=assumptions(source, tables, regions, tolerance, case),
        cases=int(summed.cases),
        tolerance=tolerance,
        digest=model.digest or "",
        checks=check_list.checks,
        missing=check_list.missing(),
        under_represented=check_list.under_represented(),
        over_represented=check_list.over_represented(),
        broken_rules=broken,
        collect=_each_once([*regions.collect(), *check_list.collect()]),
        pair_coverage=Coverage(*pairs, pairs[0] / pairs[1]) if pairs else None,
        problems=source.problems,
        unchecked=tuple(path for path in model.variables if path not in checked),
        findings={},
        gaps=regions.gaps,
        departures=regions.departures,
    )
    result = replace(result, conclusion=conclusion(result, unreadable, regions.obstacle))
    return replace(result, findings=findings(model, result, check_list))


def _each_once(additions: Sequence[Addition]) -> tuple[Addition, ...]:
    """Keep the last addition for each combination of classes.

    A check's count comes after a region's and replaces it, since it allows for the check's other additions.
    """
    return tuple({frozenset(zip(one.variables, one.classes, strict=True)): one for one in additions}.values())
