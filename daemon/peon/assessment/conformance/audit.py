"""`conform`: rows to tallies, and their sum to a verdict."""

import functools
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from peon.assessment.conformance.checks import CheckList
from peon.assessment.conformance.coverage import Pairs, covered, seen_pairs
from peon.assessment.conformance.design import ExpectedTable, design, row_entities
from peon.assessment.conformance.result import Conformance, Coverage
from peon.assessment.conformance.row_weights import balance
from peon.assessment.conformance.sentences import assumptions, conclusion, findings
from peon.assessment.conformance.table_test import judge
from peon.assessment.conformance.tally import TableCounts, case_keys, count
from peon.compiled import Model
from peon.data import UNKNOWN, Chunk, Data, DataSource, read_data
from peon.errors import InputError
from peon.network.references import Reference
from peon.wording import listed, quoted
from peon.workers import Workers


@dataclass(frozen=True, eq=False)
class AuditTally:
    """All that the verdict needs of some rows. Tallies add, and can be pickled."""

    cases: float
    unreadable: float
    """How many of them have a label or number that fits no class."""
    counts: tuple[TableCounts, ...]
    pairs: Pairs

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
    jobs: int = 1,
    scheduler: Any = None,
) -> Conformance:
    """Test whether the data is balanced as the model says, with false alarms for at most 5 % of data sets.

    A total variation distance up to `tolerance` is a trifle. Rows that agree in the column `case` count as one case.
    `weights` also works out a weight for each row that balances the data.
    `jobs` local processes, or the workers of a Dask `scheduler`, share out a folder of Parquet files.
    """
    if not (isinstance(tolerance, int | float) and 0 <= tolerance < 1):
        raise InputError(f"The tolerance is {tolerance}, but must be a share from 0 to below 1. For 2 %, write 0.02.")
    extra, optional = ([], ["case"]) if case is None else ([case], [])
    source = read_data(
        model,
        data,
        columns=columns,
        count=count,
        extra=extra,
        optional=optional,
        encoding=encoding,
        sheet=sheet,
        workers=Workers(jobs, scheduler),
    )
    references = [column.reference for column in source.variables]
    if not references:
        raise InputError(
            f"No column of {source.name} ({listed(map(quoted, source.unmatched))}) is a variable of the model "
            f"({listed(model.variables)}). Rename the columns, or match them with --column VAR=COL."
        )
    case = source.group if case is None else case
    if case is None and source.extra and row_entities(references):
        case = "case"
    tables = design(model.network, references)
    summed = functools.reduce(operator.add, source.reduced(functools.partial(tally, tables, references, case=case)))
    result = verdict(model, source, tables, summed, tolerance, case)
    paths = [reference.path for reference in references]
    return replace(result, balance=balance(tables, source.chunks(), paths)) if weights else result


def tally(tables: Sequence[ExpectedTable], columns: Sequence[Reference], chunk: Chunk, case: str | None) -> AuditTally:
    """Of one chunk."""
    paths, cases = [column.path for column in columns], None if case is None else case_keys(chunk, case)
    unreadable = np.any([chunk.classes[path] == UNKNOWN for path in paths], axis=0)
    counts = tuple(count(table, chunk, paths, cases) for table in tables)
    return AuditTally(float(chunk.counts.sum()), float(chunk.counts @ unreadable), counts, seen_pairs(columns, chunk))


def verdict(
    model: Model, source: Data, tables: Sequence[ExpectedTable], summed: AuditTally, tolerance: float, case: str | None
) -> Conformance:
    """From the tally of all rows."""
    filled = [(table, counts) for table, counts in zip(tables, summed.counts, strict=True) if counts.cells[-1]]
    if not filled:
        first = f" {source.problems[0]}" if source.problems else " Fill in the labels."
        raise InputError(f"{source.name} has no case with a class of the model.{first}")
    found = CheckList([judge(table, counts, tolerance, case is not None) for table, counts in filled if table.tested])
    broken = found.impossible(filled)
    verdicts = {check.conforms for check in found.checks}
    unreadable = summed.unreadable / summed.cases
    conforms = False if broken or False in verdicts else True if True in verdicts and unreadable <= tolerance else None
    pairs = covered(model.network, summed.pairs)
    checked = {table.variables[-1].path for table, _ in filled}
    result = Conformance(
        conforms=conforms,
        conclusion="",
        assumptions=assumptions(source, tables, tolerance, case),
        cases=int(summed.cases),
        tolerance=tolerance,
        digest=model.digest or "",
        checks=found.checks,
        missing=found.missing(),
        under_represented=found.off(-1),
        over_represented=found.off(1),
        broken_rules=broken,
        collect=found.collect(),
        pair_coverage=Coverage(*pairs, pairs[0] / pairs[1]) if pairs else None,
        problems=source.problems,
        unchecked=tuple(path for path in model.variables if path not in checked),
        findings={},
    )
    result = replace(result, conclusion=conclusion(result, unreadable))
    return replace(result, findings=findings(model, result, found))
