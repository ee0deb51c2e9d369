"""What a fit found, for scripts, for people and for the nodes."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from peon.diagnostics import Diagnostic
from peon.display import Part, TextResult, TextTable
from peon.wording import counted, listed, percent

CONFIDENCE = 0.95


@dataclass(frozen=True)
class FittedShare:
    """How often a class occurs in the fitted map, and the interval that the data gives for it."""

    name: str
    seen: float
    estimate: float
    low: float
    high: float

    def cells(self) -> list[str]:
        """Its row in a table."""
        return [self.name, percent(self.estimate), f"{percent(self.low)} to {percent(self.high)}", f"{self.seen:,.12g}"]


@dataclass(frozen=True)
class FittedMarginal:
    """The shares of one node's classes. Copies of a template are pooled."""

    variable: str
    node: str
    cases: float
    """The effective number of cases."""
    family: str | None
    classes: tuple[FittedShare, ...]


@dataclass(frozen=True)
class FittedArrow:
    """One arrow's strength, as a `correlation` or a `beta`."""

    source: str
    target: str
    node: str
    """The target's."""
    label: str
    measure: str
    estimate: float
    low: float
    high: float
    seen: float | None = None
    """The data's own correlation. It differs where the model lacks a dependency between the sources."""

    def cells(self) -> list[str]:
        """Its row in a table."""
        interval, seen = f"{self.low:.4g} to {self.high:.4g}", "" if self.seen is None else f"{self.seen:.3f}"
        return [f"{self.source} → {self.target}", f"{self.measure}={self.estimate:g}", interval, seen]


@dataclass(frozen=True)
class FittedTable:
    """A conditional table: for each combination of its sources' classes that the data has, the target's shares."""

    variable: str
    node: str
    rows: Mapping[str, tuple[FittedShare, ...]]


@dataclass(frozen=True)
class Remark:
    """Something to know about a node. docs/fit.md lists the codes."""

    code: str
    variables: tuple[str, ...]
    node: str
    message: str
    size: float | None = None

    def __str__(self) -> str:
        return (
            self.message if self.code in ("unexplained", "poor-arrow") else f"{listed(self.variables)}: {self.message}"
        )


SHARES = ["class", "share", "95 % interval", "seen"]
ARROWS = ["arrow", "strength", "95 % interval", "in the data"]
_ASSUMPTIONS = (
    "The cases are independent, and were collected as often as they occur in the domain. If they follow each "
    "other closely in time, the true uncertainty is larger than stated.",
    "Whether a cell is empty or unusable has nothing to do with what it would have held.",
    "The arrows, their relations and the rules are right. The intervals cover chance alone, each at 95 %.",
)
_HEADINGS = {
    "broken-rule": "Rules that the data breaks",
    "unexplained": "Dependencies that no arrow explains",
    "poor-arrow": "Arrows whose shape does not suit the data",
    "kept": "Left as it was",
}


@dataclass(frozen=True)
class Fit(TextResult):
    """What `fit` wrote, and what it could not."""

    cases: float
    digest: str
    """Of the fitted model."""
    marginals: tuple[FittedMarginal, ...]
    arrows: tuple[FittedArrow, ...]
    tables: tuple[FittedTable, ...]
    remarks: tuple[Remark, ...]
    problems: tuple[str, ...]
    """Cells of the data that could not be used."""
    diagnostics: tuple[Diagnostic, ...]
    """The warnings of the fitted map."""
    _root: str
    _notes: tuple[str, ...]
    """How the data was read."""

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What the estimates rest on."""
        return (*_ASSUMPTIONS, *self._notes)

    @property
    def conclusion(self) -> str:
        """What to quote."""
        parts = [counted(len(self.marginals), "marginal"), counted(len(self.arrows), "arrow strength")]
        parts += [counted(len(self.tables), "table")] if self.tables else []
        codes = [remark.code for remark in self.remarks]
        doubts = [
            counted(number, *words)
            for number, words in (
                (codes.count("broken-rule"), ("rule that the data breaks", "rules that the data breaks")),
                (codes.count("unexplained"), ("dependency without an arrow", "dependencies without an arrow")),
                (codes.count("poor-arrow") + codes.count("poor-family"), ("poor fit",)),
                (codes.count("not-representative"), ("sign that the data is skewed", "signs that the data is skewed")),
                (len(self.problems), ("problem in the data", "problems in the data")),
                (codes.count("kept"), ("part that was not fitted", "parts that were not fitted")),
            )
            if number
        ]
        first = f"From {counted(round(self.cases), 'case')}, I fitted {listed(parts)}."
        return f"{first} Before you rely on the map, look at {listed(doubts)}." if doubts else first

    @property
    def findings(self) -> Mapping[str, str]:
        """One line for each node that has a remark or a fitted strength, and the conclusion for the root."""
        lines: dict[str, list[str]] = {self._root: [self.conclusion]}
        for remark in self.remarks:
            lines.setdefault(remark.node, []).append(remark.message)
        for arrow in self.arrows:
            _, strength, interval, _ = arrow.cells()
            lines.setdefault(arrow.node, []).append(f"From {arrow.source}: {strength} ({interval}).")
        for marginal in self.marginals:
            shares = listed((percent(share.estimate) for share in marginal.classes), most=6)
            lines.setdefault(marginal.node, [f"Fitted: {marginal.family or shares}."])
        return {node: " ".join(found[:3]) for node, found in lines.items()}

    def to_json(self) -> dict[str, Any]:
        """What `peon fit --json` prints."""
        answer = asdict(self)
        del answer["_root"], answer["_notes"]
        return answer | {"conclusion": self.conclusion, "assumptions": list(self.assumptions)}

    def _parts(self) -> list[Part]:
        blocks: list[Part] = [self.conclusion]
        for marginal in self.marginals:
            rows = [share.cells() for share in marginal.classes]
            blocks.append(TextTable(f"{marginal.variable}  {marginal.family or ''}".rstrip(), SHARES, rows))
        for table in self.tables:
            rows = [[given, *share.cells()] for given, shares in table.rows.items() for share in shares]
            blocks.append(TextTable(table.variable, ["given", *SHARES], rows))
        blocks.append(TextTable("Strengths", ARROWS, [arrow.cells() for arrow in self.arrows]))
        lists: dict[str, list[object]] = {}
        for remark in self.remarks:
            lists.setdefault(_HEADINGS.get(remark.code, "Remarks"), []).append(remark)
        lists["Problems in the data"] = list(self.problems)
        lists["Warnings of the fitted map"] = list(self.diagnostics)
        lists["Assumptions"] = list(self.assumptions)
        blocks += ["\n- ".join([heading, *map(str, items)]) for heading, items in lists.items() if items]
        return blocks
