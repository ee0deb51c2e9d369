"""Collects what the authors wrote in the map, such as where their figures come from, for the report to quote.

It is always shown as text, never as markup.
"""

import functools
import re
from collections.abc import Iterator
from html import unescape

from peon.annotation import marks
from peon.compiled import Model
from peon.mindmap.content import html_text
from peon.mindmap.details import without_results
from peon.mindmap.reader import parse_map
from peon.mindmap.tree import Node
from peon.model.shape import roles
from peon.notation.keywords import keyword, requirement_word
from peon.reports.markup import Html, joined, tag
from peon.resources import EXAMPLES, SHARED

_PEON_ATTRIBUTES = (*marks.RESULTS, marks.MODEL, marks.ASSUME, marks.SHOW)
_LEGENDS = ("# Bars show", "# How to read it")
"""How the comments begin that explain an example's looks."""
_ADDRESS = re.compile(r'<a\s[^>]*?href="([^"]*)"')


def notes_of(node: Node, is_requirement: bool = False) -> list[str]:
    """Return a node's note and details without PEON's results and hints, the authors' own attributes, and its links."""
    texts, links = [], [node.link]
    for markup in node.notes:
        plain = re.search(r"<text[\s>]", markup) is not None and "<html" not in markup
        authored = marks.NOTE.pattern(not plain).sub("", without_results(markup))
        lines = html_text(authored.replace("\n", "<br>") if plain else authored).split("\n")
        texts.append("\n".join(line for line in lines if line not in _hints()))
        links += map(unescape, _ADDRESS.findall(authored))
        if "<img" in authored:
            texts.append("(The note has a picture, which only the map shows.)")
    texts += [
        f"{row.name}: {row.text}"
        for row in node.attributes
        if not (requirement_word if is_requirement else keyword)(row.name) and row.name not in _PEON_ATTRIBUTES
    ]
    texts += [f"Link: {link}" for link in links if link and not link.startswith("#")]
    return list(filter(None, texts))


@functools.cache
def _hints() -> frozenset[str]:
    """Return the lines of the shipped maps that teach how to work with a map, and are no source of its figures."""
    template = list(parse_map((SHARED / "template.mm").read_bytes()).root.walk())
    texts = [html_text(markup) for node in template for markup in node.notes]
    texts += [node.text for node in template if node.text.startswith("#")]
    for path in EXAMPLES.glob("*.mm"):
        root = parse_map(path.read_bytes()).root
        texts += [html_text(markup) for markup in root.notes if 'TYPE="DETAILS"' in markup.partition(">")[0]]
        texts += [node.text for node in root.children if node.text.startswith(_LEGENDS)]
    # A reader of the report must still learn that the figures are made up.
    return frozenset(line for text in texts for line in text.split("\n") if "illustrative" not in line)


def stated(node: Node) -> str:
    """Return the attributes of a node that the model reads, as they were written."""
    return "; ".join(f"{word} = {row.text}" for row in node.attributes if (word := keyword(row.name)))


def quotation(node: Node, lead: str = "", is_requirement: bool = False) -> Html:
    """Return a node's notes as a paragraph that is set off from PEON's words, or no markup if it has none."""
    notes = notes_of(node, is_requirement)
    return tag("p", tag("b", f"{lead}: ") if lead else "", "\n".join(notes), class_="note") if notes else Html()


def remarks(model: Model, nodes: dict[str, Node]) -> Iterator[Html]:
    """Yield the text and place of each comment, a node or arrow that the model ignores. `nodes` maps IDs to nodes."""
    node_roles = roles(model.mindmap)
    for parent in nodes.values():
        for node in parent.children:
            if node_roles.get(node.id) != "comment":
                continue
            text = "\n".join(line for line in node.text.split("\n") if line not in _hints()).lstrip("# ")
            if text or notes_of(node):
                yield joined([tag("b", f"{parent.text.lstrip('# ')}: "), text, quotation(node)])
    for arrow in model.mindmap.connectors:
        if arrow.label.startswith("#") and not arrow.cloned:
            ends = f"{nodes[arrow.source].text} → {nodes[arrow.target].text}: "
            yield joined([tag("b", ends), arrow.label.lstrip("# ")])
