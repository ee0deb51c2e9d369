"""The result of fitting a map to data, as objects for scripts, as text for people, and as lines for the map's nodes.

A marginal says how often each class of a variable occurs. An arrow's strength says how closely its target follows its
source. Each estimate comes with a 95 % confidence interval, from `low` to `high`.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from peon.diagnostics import Diagnostic
from peon.display import Part, TextResult, TextTable
from peon.wording import counted, listed, percent

CONFIDENCE = 0.95


@dataclass(frozen=True)
class FittedShare:
    """One class: how often it was `seen`, its share in the fitted map, and the interval that the data gives."""

    name: str
    seen: float
    estimate: float
    low: float
    high: float

    def cells(self) -> list[str]:
        """Format the share as a row of a table with the headings `SHARES`."""
        return [self.name, percent(self.estimate), f"{percent(self.low)} to {percent(self.high)}", f"{self.seen:,.12g}"]


@dataclass(frozen=True)
class FittedMarginal:
    """The shares of one node's classes. Copies of a template are pooled."""

    variable: str
    node: str
    cases: float
    """The effective number of cases that have its label."""
    family: str | None
    classes: tuple[FittedShare, ...]
    fitted_to: str | None = None
    """What the family was fitted to: the measured `values`, or the counts of the `classes`."""

    def describe_family(self) -> str:
        """Name the family and what it was fitted to, or return an empty text if there is none."""
        basis = "the measured values" if self.fitted_to == "values" else "the counts of the classes"
        return f"{self.family}, fitted to {basis}" if self.family else ""


@dataclass(frozen=True)
class FittedArrow:
    """One arrow's strength, as a `correlation` or a `beta`, or the `percentage` of one of its rules, from 0 to 1."""

    source: str
    target: str
    node: str
    """The ID of the target's node."""
    label: str
    measure: str
    estimate: float
    low: float
    high: float
    seen: float | None = None
    """The data's own correlation. It differs where the model lacks a dependency between the sources."""
    rule: str | None = None
    """For a percentage, what it is the share of, such as `dark given rain`. `seen` is then the data's own share."""

    def cells(self) -> list[str]:
        """Format the arrow as a row of a table with the headings `ARROWS`."""
        if self.rule:
            figures = f"{self.rule}: {percent(self.estimate)}", f"{percent(self.low)} to {percent(self.high)}"
            return [f"{self.source} → {self.target}", *figures, percent(self.seen or 0)]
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
    """Something that the user should know about a node after a fit. docs/guides/fit.md lists the codes.

    `size` is the share of the cases that it concerns, where that is known.
    """

    code: str
    variables: tuple[str, ...]
    node: str
    message: str
    size: float | None = None

    def __str__(self) -> str:
        if self.code in ("unexplained", "poor-arrow"):  # these messages name their variables themselves
            return self.message
        return f"{listed(self.variables)}: {self.message}"


SHARES = ["class", "share", "95 % interval", "seen"]
ARROWS = ["arrow", "strength", "95 % interval", "in the data"]
_ASSUMPTIONS = (
    "The cases are independent, and were collected as often as they occur in the domain. If they follow each "
    "other closely in time, the true uncertainty is larger than stated.",
    "Whether a cell is empty or unusable may depend on the other labels in its row, but beyond that not on what it "
    "would have held (missing at random). No data can show this.",
    "The arrows, their relations and the rules are right. The intervals cover chance alone, each at 95 %.",
)
_HEADINGS = {
    "broken-rule": "Rules that the data breaks",
    "unexplained": "Dependencies that no arrow explains",
    "poor-arrow": "Arrows whose shape does not suit the data",
    "missing-labels": "Missing labels",
    "unlabelled-part": "Missing labels",
    "kept": "Left as it was",
}


@dataclass(frozen=True)
class Fit(TextResult):
    """The estimates that `fit` wrote into the map, and what it could not fit.

    Attributes:
        cases: The number of cases in the data.
        digest: The fingerprint of the fitted model.
        marginals: For each fitted node, the share of each class with its interval.
        arrows: The fitted strength of each arrow, with its interval.
        tables: The fitted conditional tables.
        remarks: Where the data and the map disagree, and what was left as it was.
        problems: The cells of the data that could not be used.
        diagnostics: The warnings of the fitted map.
        assumptions: What the estimates rest on.
        conclusion: The result in words.
        findings: The text to show on each node, by the node's ID.
    """

    cases: float
    digest: str
    marginals: tuple[FittedMarginal, ...]
    arrows: tuple[FittedArrow, ...]
    tables: tuple[FittedTable, ...]
    remarks: tuple[Remark, ...]
    problems: tuple[str, ...]
    diagnostics: tuple[Diagnostic, ...]
    _root: str
    _notes: tuple[str, ...]
    """How the data was read."""

    @property
    def assumptions(self) -> tuple[str, ...]:
        """List what must be true for the estimates to hold, and how the data was read."""
        return (*_ASSUMPTIONS, *self._notes)

    @property
    def conclusion(self) -> str:
        """Say what was fitted, and what to look at before relying on the map."""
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
                (codes.count("unlabelled-part"), ("gap in the labels", "gaps in the labels")),
                (len(self.problems), ("problem in the data", "problems in the data")),
                (codes.count("kept"), ("part that was not fitted", "parts that were not fitted")),
            )
            if number
        ]
        first = f"From {counted(round(self.cases), 'case')}, I fitted {listed(parts)}."
        return f"{first} Before you rely on the map, look at {listed(doubts)}." if doubts else first

    @property
    def findings(self) -> Mapping[str, str]:
        """Give, by node ID, one line for each node with an estimate or a remark, and the conclusion for the root."""
        lines: dict[str, list[str]] = {self._root: [self.conclusion]}
        for remark in self.remarks:
            lines.setdefault(remark.node, []).append(remark.message)
        for arrow in self.arrows:
            _, strength, interval, _ = arrow.cells()
            lines.setdefault(arrow.node, []).append(f"From {arrow.source}: {strength} ({interval}).")
        for marginal in self.marginals:
            shares = listed((percent(share.estimate) for share in marginal.classes), most=6)
            lines.setdefault(marginal.node, [f"Fitted: {marginal.family or shares}."])
        return {node: " ".join(sentences[:3]) for node, sentences in lines.items()}

    def to_json(self) -> dict[str, Any]:
        """Convert the result to plain data.

        Returns:
            The dictionary that `peon fit --json` prints.
        """
        answer = asdict(self)
        del answer["_root"], answer["_notes"]
        return answer | {"conclusion": self.conclusion, "assumptions": list(self.assumptions)}

    def _parts(self) -> list[Part]:
        """List the blocks of text and the tables that printing the result shows."""
        blocks: list[Part] = [self.conclusion]
        for marginal in self.marginals:
            rows = [share.cells() for share in marginal.classes]
            blocks.append(TextTable(f"{marginal.variable}  {marginal.describe_family()}".rstrip(), SHARES, rows))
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
