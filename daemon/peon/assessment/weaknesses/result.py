"""This module holds the weaknesses that were found, and puts them into words."""

from collections.abc import Iterator
from dataclasses import dataclass

from peon.assessment.node_lines import lines_by_node
from peon.compiled import Model
from peon.display import Part, TextTable
from peon.wording import listed, percent

_SPOTS_MARKED = 5


@dataclass(frozen=True)
class WeakSpot:
    """A combination of classes in which failures gather beyond chance. Spots may overlap.

    Attributes:
        classes: For each variable's path, the classes of which a case in the spot has one.
        probability: Its exact share of the domain.
        failure_rate: The estimated rate in it.
        share_of_failures: The estimated share of the domain's failures that lie in it.
        failures: How many results in it failed.
        cases: How many results lie in it.
        within: The conditions of the part of the domain that was searched. All figures are about that part.
    """

    classes: dict[str, list[str]]
    probability: float
    failure_rate: float
    share_of_failures: float
    failures: int
    cases: int
    within: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "; ".join(f"{path} = {listed(names, 'or')}" for path, names in self.classes.items())


@dataclass(frozen=True)
class Split:
    """The class `name` of a variable, whose values below `at` fail more or less often than those from there on."""

    variable: str
    name: str
    at: float
    unit: str
    rate_below: float
    rate_above: float
    cases_below: int
    cases_above: int

    @property
    def place(self) -> str:
        """Where to split, with the unit."""
        return f"{self.at:.12g} {self.unit}".strip()


@dataclass(frozen=True)
class Cut:
    """A smaller domain in which the system looks as if it would pass.

    Attributes:
        condition: What stays, as `Given` accepts it.
        cost: The exact share that goes, of the part that `within` describes.
        cost_of_whole: The same as a share of the whole domain, or None if the model cannot say.
        failure_rate: The estimated rate in what stays.
        limit: The limit that it is meant to meet.
        within: The conditions of the domain before the cut.
    """

    condition: str
    cost: float
    cost_of_whole: float | None
    failure_rate: float
    limit: float
    within: tuple[str, ...] = ()

    def __str__(self) -> str:
        whole = f"the part where {listed(self.within)}" if self.within else "the domain"
        if self.within and self.cost_of_whole is not None:
            whole += f", which is {percent(self.cost_of_whole)} of the whole domain"
        limit = percent(self.limit, exact=True)
        effect = f"It leaves a failure rate of about {percent(self.failure_rate)}, against the limit of {limit}"
        return (
            f"A smaller domain might pass. This condition gives up {percent(self.cost)} of {whole}. "
            f"{effect if self.failure_rate else 'None of the results that meet it has failed'}:\n- {self.condition}\n"
            "It was fitted to these results, so it is only a suggestion. Confirm it on fresh cases."
        )


@dataclass(frozen=True)
class Weaknesses:
    """Where a system is weak.

    Attributes:
        weak_spots: The most important first.
        splits: The classes whose values fail unevenly.
        cut: The smallest cut that looks as if it would pass, if one was sought and found.
        even: The classes with values that show no split, and have enough failures for a large difference to show.
        unsure: Those that show none, but have too few failures for that.
        searched: Whether there were labels, and enough failures, to search at all.
        cut_sought: Whether a cut was sought.
        thinned: Whether only a random part of the results was searched.
        within: The conditions of the part of the domain that was searched.
    """

    weak_spots: tuple[WeakSpot, ...] = ()
    splits: tuple[Split, ...] = ()
    cut: Cut | None = None
    even: tuple[str, ...] = ()
    unsure: tuple[str, ...] = ()
    searched: bool = False
    cut_sought: bool = False
    thinned: bool = False
    within: tuple[str, ...] = ()

    def parts(self) -> Iterator[Part]:
        """Yield the paragraphs and tables that say what was found. Some may be empty."""
        if not self.searched:
            return
        if self.within:
            yield f"The search for weak spots covers only the part where {listed(self.within)}."
        yield TextTable(
            "Weak spots, where failures gather beyond chance:",
            ["", "of that part" if self.within else "of the domain", "of the failures", "failure rate", "failed"],
            [
                [
                    str(one),
                    *map(percent, (one.probability, one.share_of_failures, one.failure_rate)),
                    f"{one.failures:,} of {one.cases:,}",
                ]
                for one in self.weak_spots
            ],
            " ".join(self._about_counts()),
        )
        if not self.weak_spots:
            yield "No weak spot shows: the failures gather nowhere beyond chance. More cases may yet show one."
        yield TextTable(
            "Classes whose values fail unevenly, and should be split:",
            ["", "split at", "failure rate below", "from there on"],
            [
                [f"{one.variable} = {one.name}", one.place, percent(one.rate_below), percent(one.rate_above)]
                for one in self.splits
            ],
        )
        yield " ".join(self._about_values())
        if self.cut_sought:
            yield str(self.cut or "I found no simple cut of the domain that looks as if it would pass.")

    def findings(self, model: Model) -> dict[str, str]:
        """Return one line for each node of the map that has a part in a weak spot or a split, by its ID."""
        notes = [(one.variable, one.name, f"fails unevenly; split it at {one.place}") for one in self.splits]
        for spot in self.weak_spots[:_SPOTS_MARKED]:
            figures = f"{percent(spot.share_of_failures)} of the failures, at a rate of {percent(spot.failure_rate)}"
            for path, names in spot.classes.items():
                others = listed(_short(other, own) for other, own in spot.classes.items() if other != path)
                notes += [(path, name, f"weak spot{others and f' with {others}'}: {figures}") for name in names]
        return lines_by_node(model.ontology.variables, notes)

    def _about_counts(self) -> Iterator[str]:
        """Say why the counts of the weak spots may not give their rates."""
        if any(percent(one.failure_rate) != percent(one.failures / max(1, one.cases)) for one in self.weak_spots):
            yield "Rates and shares are weighted to the domain. The column “failed” counts the results as they came."
        if self.thinned:
            yield "A random part of the results was searched, so the counts are estimates."

    def _about_values(self) -> Iterator[str]:
        """Say what the classes without a split show, and what they cannot."""
        if self.even or self.unsure:
            yield f"No {'other ' * bool(self.splits)}class shows values that fail unevenly."
        if self.even:
            yield (
                f"In {listed(self.even, most=4)}, a half that fails four times as often as the other would most likely "
                "have shown, so these results give no reason to refine there."
            )
        if self.unsure:
            yield f"But there are too few failures to tell for {listed(self.unsure, most=4)}."


def _short(path: str, names: list[str]) -> str:
    """Name some classes of a variable by the last part of its path."""
    return f"{path.rpartition('/')[2]} = {listed(names, 'or')}"
