"""The chapters that describe the model itself."""

from collections.abc import Iterator

import numpy as np

from peon.annotation import marks
from peon.annotation.names import holders_of
from peon.compiled import Model
from peon.model.ontology import Element, Variable
from peon.reports.charts import bars
from peon.reports.dependencies import dependency_section
from peon.reports.markup import Html, aside, bullets, grid, joined, path, tag
from peon.reports.sources import notes_of, quotation, remarks, stated
from peon.wording import counted, listed


class Chapters:
    """Marginals are numbered M1, M2 … and dependencies D1, D2 …, in map order, for a reader to cite.

    Copies of a template that have the same shares are one marginal.
    """

    def __init__(self, model: Model) -> None:
        self._model, self._tables = model, model.network.tables
        self._nodes = {node.id: node for node in model.mindmap.root.walk()}
        variables, holders = model.ontology.variables.values(), holders_of(model.mindmap)
        alike: dict[object, list[Variable]] = {}
        for one in variables:
            shares = tuple(f"{share:.9e}" for share in self._tables[one.path].probabilities)
            own = tuple(holders[node] for node in one.class_nodes)
            alike.setdefault((holders[one.node], one.kind, one.classes, own, shares), []).append(one)
        self._copies = {f"M{at}": copies for at, copies in enumerate(alike.values(), 1)}
        self._marginal = {one: number for number, copies in self._copies.items() for one in copies}
        self._dependency = {one: f"D{at}" for at, one in enumerate((one for one in variables if one.sources), 1)}

    def ontology(self) -> Html:
        """The tree, with the notes of its branches. Those of variables and classes stand with their marginals."""
        told = {node for one in self._marginal for node in (one.node, *one.class_nodes)}
        root = self._model.ontology.root
        intro = aside("What a case consists of. A variable has one of its classes in each case or instance.")
        return joined([intro, tag("div", bullets([self._element(root, told)]), class_="tree")])

    def _element(self, element: Element, told: set[str]) -> Html:
        line: list[str] = [tag("b", element.name)]
        for one in filter(None, (element.count, element.variable)):
            numbers = filter(None, (self._marginal[one], self._dependency.get(one)))
            line += [f" – {_meaning(one)}", *(joined([" ", _link(number)]) for number in numbers)]
        if element.node not in told:
            told.add(element.node)
            line.append(quotation(self._nodes[element.node]))
        return joined([*line, bullets([self._element(child, told) for child in element.children])])

    def marginals(self, most: int | None = None) -> Html:
        """A chart for each, with what its figures rest on."""
        cards = [self._card(number, copies) for number, copies in list(self._copies.items())[:most]]
        intro = "How often each class occurs. In a repeated or optional entity, that is among the instances that occur."
        rest = len(self._copies) - len(cards)
        more = aside(f"And {rest:,} more, which peon.report shows.") if rest else ""
        return joined([aside(intro), tag("div", *cards, class_="cards"), more])

    def _card(self, number: str, copies: list[Variable]) -> Html:
        one, others = copies[0], [other.path for other in copies[1:]]
        node, classes = self._nodes[one.node], [self._nodes[node] for node in one.class_nodes]
        return tag(
            "div",
            tag("h3", f"{number} ", path(one.path), id=number),
            bars(one.path, one.classes, self._tables[one.path].probabilities, list(map(stated, classes))),
            aside(self._basis(one), " ", tag("code", stated(node))),
            aside("Several children occur at once, so these need not add up to 100 %.") if one.kind == "subset" else "",
            aside("The same for ", path(listed(others, most=30)), ".") if others else "",
            quotation(node),
            *(quotation(own, name) for own, name in zip(classes, one.classes, strict=False)),
        )

    def _basis(self, one: Variable) -> str:
        if any(dependency.form == "table" for dependency in one.dependencies):
            return f"These shares follow from the table in {self._dependency[one]}."
        if self._assumed(one):
            return "The map states no shares, so they are taken as equal."
        return "As stated in the map."

    def _assumed(self, one: Variable) -> bool:
        shares = self._tables[one.path].probabilities
        derived = any(dependency.form == "table" for dependency in one.dependencies)
        return not one.written and not derived and len(shares) > 1 and bool(np.allclose(shares, shares[0]))

    def dependencies(self) -> Html:
        """Words and a heat map for each variable that an arrow points to."""
        if not self._dependency:
            return tag("p", "The model has none.")
        intro = (
            "Each row of a table adds up to 100 %. Darker is more probable, and only what never occurs is white. "
            "The sentences give the largest effect of each source; they describe association, not cause."
        )
        return joined([aside(intro), *(dependency_section(self._model, *item) for item in self._dependency.items())])

    def assumptions(self) -> Html:
        """What the figures rest on, and the authors' remarks."""
        found = list(remarks(self._model, self._nodes))
        return joined([bullets(self._assumptions()), tag("h3", "Remarks in the map") if found else "", bullets(found)])

    def _assumptions(self) -> Iterator[str]:
        yield (
            "The figures are those of the map's authors. PEON checks that they fit together, not that they are true. "
            "Their notes are quoted behind a grey bar."
        )
        yield (
            "Counts and selections decide which variables occur. Otherwise, variables depend on each other only "
            "through the arrows shown. Cases are independent of each other."
        )
        firsts = {number: copies[0] for number, copies in self._copies.items()}
        equal = [number for number, one in firsts.items() if self._assumed(one)]
        bare = [
            number
            for number, one in firsts.items()
            if not any(notes_of(self._nodes[node]) for node in (one.node, *one.class_nodes))
        ]
        for numbers, text in ((equal, "No shares are stated, and equal ones assumed,"), (bare, "There is no note")):
            if numbers:
                links = (joined([", " * bool(at), _link(number)]) for at, number in enumerate(numbers))
                yield joined([f"{text} for {len(numbers):,} of {counted(len(firsts), 'marginal')}: ", *links, "."])
        if any(row.name == marks.ASSUME for node in self._nodes.values() for row in node.attributes):
            yield "The map holds what-if assumptions. This document does not apply them."


def diagnostics(model: Model) -> Html:
    """Warnings and errors, each with its place."""
    rows = [[found.severity, found.path, found.message, found.code] for found in model.diagnostics]
    return grid(["", "Place", "Message", "Code"], rows) if rows else tag("p", "The model compiles without a warning.")


def _link(number: str) -> Html:
    return tag("a", number, href=f"#{number}")


def _meaning(one: Variable) -> str:
    if one.kind in ("classification", "choice"):
        return ("one of " if one.kind == "choice" else "") + listed(one.classes, "or", most=20)
    low, high = one.numbers[0], one.numbers[-1]
    span = f"{low:,}" if low == high else f"{low:,} to {high:,}"
    return f"{span} in number" if one.kind == "count" else f"{span} of {listed(one.classes, most=20)}"
