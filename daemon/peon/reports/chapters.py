"""Writes the report's chapters on the model itself: its tree, marginals, dependencies, assumptions and warnings.

A variable has one of its classes in each test case. Its marginal gives each class's share (probability) over all cases.
A dependency is an arrow in the map that makes those shares vary with another variable.
"""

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
    """The chapters on one model.

    Marginals are numbered M1, M2 … and dependencies D1, D2 …, in map order, for a reader to cite. Where a subtree is
    used in several places, the copies of a variable that have the same shares count as one marginal.
    """

    def __init__(self, model: Model) -> None:
        self._model, self._tables = model, model.network.tables
        self._nodes = {node.id: node for node in model.mindmap.root.walk()}
        variables, holders = model.ontology.variables.values(), holders_of(model.mindmap)
        alike: dict[object, list[Variable]] = {}
        for variable in variables:
            shares = tuple(f"{share:.9e}" for share in self._tables[variable.path].probabilities)
            class_holders = tuple(holders[node] for node in variable.class_nodes)
            alike.setdefault(
                (holders[variable.node], variable.kind, variable.classes, class_holders, shares), []
            ).append(variable)
        self._copies = {f"M{position}": copies for position, copies in enumerate(alike.values(), 1)}
        self._marginal_numbers = {variable: number for number, copies in self._copies.items() for variable in copies}
        dependent = [variable for variable in variables if variable.sources]
        self._dependency_numbers = {variable: f"D{position}" for position, variable in enumerate(dependent, 1)}

    def ontology(self) -> Html:
        """Write the tree with the notes of its branches. Notes of variables and classes stand with their marginals."""
        quoted_nodes = {node for variable in self._marginal_numbers for node in (variable.node, *variable.class_nodes)}
        root = self._model.ontology.root
        intro = aside("What a case consists of. A variable has one of its classes in each case or instance.")
        return joined([intro, tag("div", bullets([self._element(root, quoted_nodes)]), class_="tree")])

    def _element(self, element: Element, quoted_nodes: set[str]) -> Html:
        """Write one entry of the tree and all below it. `quoted_nodes` keeps a note from being quoted twice."""
        line: list[str] = [tag("b", element.name)]
        for variable in filter(None, (element.count, element.variable)):
            numbers = filter(None, (self._marginal_numbers[variable], self._dependency_numbers.get(variable)))
            line += [f" – {_meaning(variable)}", *(joined([" ", _link(number)]) for number in numbers)]
        if element.node not in quoted_nodes:
            quoted_nodes.add(element.node)
            line.append(quotation(self._nodes[element.node]))
        return joined([*line, bullets([self._element(child, quoted_nodes) for child in element.children])])

    def marginals(self, most: int | None = None) -> Html:
        """Write a bar chart for each marginal, or for the first `most`, with what its figures rest on."""
        cards = [self._card(number, copies) for number, copies in list(self._copies.items())[:most]]
        intro = "How often each class occurs. In a repeated or optional entity, that is among the instances that occur."
        rest = len(self._copies) - len(cards)
        more = aside(f"And {rest:,} more, which peon.report shows.") if rest else ""
        return joined([aside(intro), tag("div", *cards, class_="cards"), more])

    def _card(self, number: str, copies: list[Variable]) -> Html:
        """Write one marginal: its title, chart, basis and notes."""
        variable, others = copies[0], [other.path for other in copies[1:]]
        node, classes = self._nodes[variable.node], [self._nodes[node] for node in variable.class_nodes]
        return tag(
            "div",
            tag("h3", f"{number} ", path(variable.path), id=number),
            bars(
                variable.path, variable.classes, self._tables[variable.path].probabilities, list(map(stated, classes))
            ),
            aside(self._basis(variable), " ", tag("code", stated(node))),
            aside("Several children occur at once, so these need not add up to 100 %.")
            if variable.kind == "subset"
            else "",
            aside("The same for ", path(listed(others, most=30)), ".") if others else "",
            quotation(node),
            *(quotation(class_node, name) for class_node, name in zip(classes, variable.classes, strict=False)),
        )

    def _basis(self, variable: Variable) -> str:
        """Say where a variable's shares come from."""
        if any(dependency.form == "table" for dependency in variable.dependencies):
            return f"These shares follow from the table in {self._dependency_numbers[variable]}."
        if self._is_equal_by_default(variable):
            return "The map states no shares, so they are taken as equal."
        return "As stated in the map."

    def _is_equal_by_default(self, variable: Variable) -> bool:
        """Tell whether a variable's shares are equal only because the map states none."""
        shares = self._tables[variable.path].probabilities
        derived = any(dependency.form == "table" for dependency in variable.dependencies)
        return not variable.written and not derived and len(shares) > 1 and bool(np.allclose(shares, shares[0]))

    def dependencies(self) -> Html:
        """Write a description and a shaded probability table for each variable that an arrow points to."""
        if not self._dependency_numbers:
            return tag("p", "The model has none.")
        intro = (
            "Each row of a table adds up to 100 %. Darker is more probable, and only what never occurs is white. "
            "The sentences say how often each rule is followed, and give the largest effect of any other arrow. "
            "They describe association, not cause."
        )
        return joined(
            [aside(intro), *(dependency_section(self._model, *item) for item in self._dependency_numbers.items())]
        )

    def assumptions(self) -> Html:
        """Write what the figures rest on, and the remarks of the map's authors."""
        comments = list(remarks(self._model, self._nodes))
        title = tag("h3", "Remarks in the map") if comments else ""
        return joined([bullets(self._assumptions()), title, bullets(comments)])

    def _assumptions(self) -> Iterator[str]:
        """Yield the points that a reader must know before trusting the figures."""
        yield (
            "The figures are those of the map's authors. PEON checks that they fit together, not that they are true. "
            "Their notes are quoted behind a grey bar."
        )
        yield (
            "Counts and selections decide which variables occur. Otherwise, variables depend on each other only "
            "through the arrows shown. Cases are independent of each other."
        )
        firsts = {number: copies[0] for number, copies in self._copies.items()}
        equal = [number for number, variable in firsts.items() if self._is_equal_by_default(variable)]
        bare = [
            number
            for number, variable in firsts.items()
            if not any(notes_of(self._nodes[node]) for node in (variable.node, *variable.class_nodes))
        ]
        for numbers, text in ((equal, "No shares are stated, and equal ones assumed,"), (bare, "There is no note")):
            if numbers:
                links = Html(", ".join(map(_link, numbers)))
                yield joined([f"{text} for {len(numbers):,} of {counted(len(firsts), 'marginal')}: ", links, "."])
        if any(row.name == marks.ASSUME for node in self._nodes.values() for row in node.attributes):
            yield "The map holds what-if assumptions. This document does not apply them."


def diagnostics(model: Model) -> Html:
    """Write a table of the model's warnings and errors, each with its place."""
    rows = [
        [diagnostic.severity, diagnostic.path, diagnostic.message, diagnostic.code] for diagnostic in model.diagnostics
    ]
    return grid(["", "Place", "Message", "Code"], rows) if rows else tag("p", "The model compiles without a warning.")


def _link(number: str) -> Html:
    return tag("a", number, href=f"#{number}")


def _meaning(variable: Variable) -> str:
    """Say which values a variable can take, as in `red or green` or `1 to 3 in number`."""
    if variable.kind in ("classification", "choice"):
        return ("one of " if variable.kind == "choice" else "") + listed(variable.classes, "or", most=20)
    low, high = variable.numbers[0], variable.numbers[-1]
    span = f"{low:,}" if low == high else f"{low:,} to {high:,}"
    return f"{span} in number" if variable.kind == "count" else f"{span} of {listed(variable.classes, most=20)}"
