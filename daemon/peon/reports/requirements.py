"""Writes the report's chapters on what the map requires, and on the figures that it gives as ranges."""

from peon.annotation.requirements import in_words
from peon.assessment.planning.needs import all_parts
from peon.compiled import Model
from peon.figures import stated_figures
from peon.reports.markup import Html, aside, grid, joined, tag
from peon.reports.sources import quotation
from peon.wording import percent


def requirements(model: Model) -> Html:
    """Write each requirement in words, with the size of its part of the domain and its notes."""
    nodes = {node.id: node for node in model.mindmap.root.walk()}
    sections = []
    for number, (requirement, parts) in enumerate(all_parts(model), 1):
        share = percent(min(1.0, sum(part.probability for part in parts)))
        words = f"{in_words(requirement)} It covers {share} of all {'instances' if requirement.per else 'cases'}."
        title = tag("h3", f"R{number} {requirement.name}", id=f"R{number}")
        notes = quotation(nodes[requirement.node], is_requirement=True)
        sections.append(tag("div", title, tag("p", words), notes, class_="whole"))
    return joined([aside("Requirements are no part of the digest."), *sections])


def ranges(model: Model) -> Html:
    """Write a table of the figures that have a range, or no markup if none has."""
    rows = [
        [figure.name, *(percent(share, exact=True) for share in (figure.value, figure.low, figure.high))]
        for figure in stated_figures(model)
        if figure.ranged
    ]
    intro = (
        "All other figures in this document, the sample cases and the digest use the best guesses. "
        "A pass must hold for every model within these ranges."
    )
    return joined([aside(intro), grid(["figure", "best guess", "from", "to"], rows)]) if rows else Html()
