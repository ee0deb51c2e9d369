"""This module judges one table of results under one model, whole and by group. It gives numbers, and no words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from peon.arrays import Floats
from peon.assessment.coverage.domain import Domain
from peon.assessment.evaluation.evidence import Evidence, Request, gather
from peon.assessment.evaluation.judgement import Judge, Judgement, Verdict
from peon.assessment.evaluation.layout import Layout, read_layout
from peon.assessment.evaluation.units import NO_COLUMN
from peon.compiled import Model
from peon.data import Data, DataSource, read_data
from peon.data.outcomes import FAILED, AnswerColumns, Outcome, OutcomeColumns
from peon.data.samples import CASE, KnownSample
from peon.errors import InputError, LimitError
from peon.network.conditions import read_conditions
from peon.network.references import Reference, find_reference
from peon.notation.text import matches
from peon.wording import argument, counted, percent

_MOST_GROUPS = 10_000


@dataclass(frozen=True)
class Question:
    """The checked arguments of `evaluate`. Variables are named by texts, so it can be put to any version of the map.

    `reading` has the arguments for `read_data`. A question is `strict` if it is a requirement's: its conditions then
    say which part must be judged, and not which part the data is from.
    """

    results: DataSource
    reading: Mapping[str, Any]
    columns: Outcome | AnswerColumns
    limit: float | None
    confidence: float
    given: Sequence[str]
    by: Sequence[str]
    over: Sequence[str]
    method: str
    samples: Sequence[KnownSample]
    case: str | None
    per: str | None
    representative: bool
    sequential: bool
    strict: bool = False


@dataclass(frozen=True, eq=False)
class Examination:
    """The judgement of the whole domain and of each group, and what they were worked out from."""

    whole: Judgement
    groups: Mapping[str, Judgement]
    judge: Judge
    evidence: Evidence
    data: Data
    layout: Layout
    weights: Floats
    """The weight that one row of each kind has in the estimate for the whole domain."""

    @property
    def has_rest(self) -> bool:
        """Whether some of the domain lies in no group."""
        axes = [self.judge.axes[at] for at in self.evidence.axes.by]
        return not axes or any(axis.classes != axis.reference.variable.classes for axis in axes)

    @property
    def overall(self) -> Judgement:
        """The judgement of the whole domain, with the verdict that its groups give it."""
        whole, groups = self.whole, self.groups.values()
        verdicts: set[Verdict | None] = {group.verdict for group in groups}
        if self.has_rest or whole.verdict == "fail" or not groups:
            verdicts.add(whole.verdict)
        elif whole.refuting_cases and whole.verdict:
            verdicts.add("undecided")
        verdict = "fail" if "fail" in verdicts else "undecided" if "undecided" in verdicts else verdicts.pop()
        deciding = [group for group in groups if group.verdict == verdict]
        if not deciding:
            return replace(whole, verdict=verdict)
        more = [group.more_cases for group in deciding if group.more_cases]
        shares = [group.wrong_label_share for group in deciding if group.wrong_label_share]
        more_cases, share = sum(more) if len(more) == len(deciding) else None, min(shares, default=None)
        return replace(whole, verdict=verdict, advice=None, more_cases=more_cases, wrong_label_share=share)


def examine(model: Model, question: Question) -> Examination:
    """Read the table, give the account of its evidence, and judge it."""
    wanted = question.columns
    needed = [*(wanted.names if isinstance(wanted, AnswerColumns) else ())]
    needed += [question.case] if question.case and question.case != NO_COLUMN else []
    optional = [CASE, wanted.name] if isinstance(wanted, Outcome) else [CASE]
    data = read_data(model, question.results, extra=needed, optional=optional, **question.reading)
    by, over = _variables(model, question.by), _variables(model, question.over)
    counts = question.reading.get("count") is not None
    request = Request(
        by, over, question.method, question.case, question.samples, question.representative, question.strict, counts
    )
    layout = read_layout(model.ontology, data, wanted, question.per, question.samples)
    evidence = gather(Domain(model, read_conditions(model.ontology, question.given)), data, layout, request)
    _check_results(evidence, data, layout)
    if question.strict and question.per is None and evidence.domain.entity is not None:
        raise InputError(
            f"{data.name} has results for each {evidence.domain.entity.path}, but the requirement is about cases. "
            "Give it a Per, or give one result for each case."
        )
    truth = wanted.truth if isinstance(wanted, AnswerColumns) else None
    truths = [column.reference for column in layout.labels if truth and matches(truth, [column.name])]
    truth_axis = next((at for at, axis in enumerate(evidence.axes.all) if axis.reference in truths), None)
    has_basis = evidence.basis is not None and not evidence.doubt
    demands = question.confidence, question.limit, has_basis, question.sequential
    judge = Judge(evidence.axes.all, evidence.weighers, *demands, truth_axis)
    weighed = judge.weighed(evidence.domain, evidence.rows)
    whole = judge.judge_weighed(weighed)
    return Examination(whole, dict(_groups(judge, evidence)), judge, evidence, data, layout, weighed[0].weights.each)


def _variables(model: Model, names: Sequence[str]) -> list[Reference]:
    """Return the variables with these names, each once."""
    return list(dict.fromkeys(find_reference(model.ontology, name) for name in names))


def _groups(judge: Judge, evidence: Evidence) -> Iterator[tuple[str, Judgement]]:
    """Judge each combination of classes that can occur, by the model under the condition of those classes."""
    axes, rows = [judge.axes[at] for at in evidence.axes.by], evidence.rows
    if not axes:
        return
    labels, cells = rows.labels[:, evidence.axes.by], np.argwhere(evidence.domain.table(axes) > 0)
    if len(cells) > _MOST_GROUPS:
        raise LimitError(f"{argument('by')} makes {len(cells):,} groups. Name fewer variables, or coarsen them.")
    for cell in cells:
        pairs = list(zip(axes, cell.tolist(), strict=True))
        if all(at < len(axis.reference.variable.classes) for axis, at in pairs):
            group = evidence.domain.within(*(axis.condition(at) for axis, at in pairs))
            may_belong = ((labels == cell) | (labels < 0)).all(axis=1)
            judged = judge.judge(group, rows.where(may_belong), (labels[may_belong] == cell).all(axis=1))
            yield ", ".join(axis.classes[at] for axis, at in pairs), judged


def _check_results(evidence: Evidence, data: Data, layout: Layout) -> None:
    """Refuse a table without results, and one whose column of results may well mean the opposite."""
    rows, reader = evidence.rows, layout.reader
    known, failed = rows.counts[rows.outcomes >= 0].sum(), rows.counts[rows.outcomes == FAILED].sum()
    if not known and (len(rows.counts) or not evidence.domain.conditions):
        raise InputError(f"No case in {data.name} has a result. Fill in {' and '.join(reader.names[:2])}.")
    if isinstance(reader, OutcomeColumns) and reader.outcome.doubtful and failed > known / 2:
        cells = data.first_chunk(reader.names).extra.values()
        if any(map(reader.outcome.has_yes_or_no, cells)):
            cause = f"{percent(failed / known)} of {counted(round(known), 'result')} would count as failed"
            raise reader.outcome.refusal(data.name, cause)
