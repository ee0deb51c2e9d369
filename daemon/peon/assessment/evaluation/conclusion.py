"""This module words the conclusion of an evaluation, for a reader who is no statistician. The verdict comes first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from peon.assessment.bounds import Interval
from peon.assessment.evaluation.judgement import Judgement
from peon.wording import argument, counted, listed, percent

_GROUPS_EXPLAINED = 2


def spanned(interval: Interval, level: str = "") -> str:
    """Write an estimate with its interval, as in `90.7 % (86.9 % to 93.6 %)`."""
    if interval.estimate is None:
        return "no case"
    return f"{percent(interval.estimate)} ({percent(interval.low)} to {percent(interval.high)}{level})"


@dataclass(frozen=True)
class Conclusion:
    """All that a conclusion says.

    Attributes:
        whole: The judgement of the whole domain, with the final verdict.
        groups: The judgement of each group.
        by: The variables that make the groups.
        condition: The conditions that limit the domain.
        entity: The entity whose instances are counted, if not the cases.
        confidence: That of the bounds.
        limit: The highest acceptable failure rate, if there is one.
        basis: What the verdict rests on.
        caveats: Further sentences about the evidence.
        about_ranges: Sentences on what the map's ranges do to the verdict.
    """

    whole: Judgement
    groups: Mapping[str, Judgement]
    by: str | None
    condition: Sequence[str]
    entity: str | None
    confidence: float
    limit: float | None
    basis: str | None
    caveats: Sequence[str]
    about_ranges: str = ""

    def __str__(self) -> str:
        lead = self._accuracy() if self.limit is None else self._ruling(percent(self.limit, exact=True))
        return " ".join([*lead, *self._weighting(), *self.caveats])

    @property
    def _level(self) -> str:
        return f"{percent(self.confidence, exact=True)} confidence"

    @property
    def _where(self) -> str:
        where = f"given {listed(self.condition)}" if self.condition else "in the modelled domain"
        return where + (f", per instance of {self.entity}" if self.entity else "")

    def _accuracy(self) -> Iterator[str]:
        """Say how good the system is, where no limit was given."""
        whole, where = self.whole, self._where[0].upper() + self._where[1:]
        if whole.accuracy.estimate is None:
            yield f"{where}, the accuracy is unknown: no case could be used."
            return
        if self.basis is None:
            where = "Among these rows"
        yield f"{where}, the accuracy is {spanned(whole.accuracy, f' at {self._level}')}."
        yield from self._left_out(whole)

    def _ruling(self, limit: str) -> Iterator[str]:
        """Give the verdict, the bound that decides it, the count of failures, and the advice."""
        whole, verdict = self.whole, self.whole.verdict
        deciding = {name: group for name, group in self.groups.items() if group.verdict == verdict}
        names = [f"({name})" if ", " in (self.by or "") else name for name in deciding]
        scope = f" for {self.by} = {listed(names, most=6)}" if deciding else ""
        judged = list(deciding.values()) or [whole]
        if verdict == "pass":
            scope, most = scope and f" for every {self.by}", percent(max(one.failure_at_most for one in judged))
            yield (
                f"Pass: {self._where}, the failure rate is within the limit of {limit}{scope}. "
                f"With {self._level}, it is at most {most}."
            )
        elif verdict == "fail":
            least = percent(min(one.failure_at_least for one in judged))
            yield (
                f"Fail: {self._where}, the failure rate is above the limit of {limit}{scope}. "
                f"With {self._level}, it is at least {least}."
            )
        else:
            yield (
                f"Undecided: {self._where}, these results show neither that the limit of {limit} is met{scope}, "
                "nor that it is broken."
            )
        yield from filter(None, [self.about_ranges])
        if self.basis is not None:
            advised = [(name, one) for name, one in deciding.items() if one.advice]
            advised.sort(key=lambda pair: (pair[1].wrong_label_share or 0, -(pair[1].more_cases or 0)))
            yield from (f"For {name}: {one.advice}" for name, one in advised[:_GROUPS_EXPLAINED])
            yield from [whole.advice] if whole.advice and not deciding else []
        yield self._count()
        yield from self._left_out(whole) if verdict != "undecided" else ()

    def _count(self) -> str:
        """Say how many cases failed, and the best estimate."""
        whole = self.whole
        text = f"Of {counted(whole.cases, 'result')}, {whole.failures:,} failed"
        if whole.failure_rate.estimate is None or self.basis is None:
            return f"{text}."
        partial = whole.untested_mass or whole.unusable_cases or whole.refuting_cases
        part = "for what was tested" if partial else "over all groups" if self.groups else "of the failure rate"
        return f"{text}; the best estimate {part} is {percent(whole.failure_rate.estimate)}."

    def _left_out(self, whole: Judgement) -> Iterator[str]:
        """Name what the estimate leaves out, and the bounds allow for."""
        if whole.untested_mass:
            yield f"{percent(whole.untested_mass)} of the domain has no test, and counts in the bounds only."
        if whole.unusable_cases:
            yield f"The bounds allow for {counted(whole.unusable_cases, 'case')} without a result or a known label."
        if whole.refuting_cases:
            yield f"The data refutes the model, which calls {counted(whole.refuting_cases, 'row')} impossible."

    def _weighting(self) -> Iterator[str]:
        """Say how the rows were made to speak for the domain, unless PEON drew them or the user vouched for them."""
        if self.basis is None:
            yield (
                "The results were not re-weighted, since they have no labels, and nothing shows that they are typical "
                f"of the domain. Name the sample that they come from with {argument('sample')}, add the labels, or "
                f"vouch that they are independent draws from the domain with {argument('representative')}."
            )
        elif self.basis == "reweighted":
            raked = any(one.method == "raking" for one in (self.whole, *self.groups.values()))
            inferred = ", and combinations without a test are inferred from their parts by raking" * raked
            yield f"The rows were re-weighted by their labels{inferred}."
