"""What the authors wrote in the map: where their figures come from. It is shown as text, never as markup."""

import re
from collections.abc import Iterator
from html import unescape

from peon.annotation import marks
from peon.compiled import Model
from peon.mindmap.content import html_text
from peon.mindmap.tree import Node
from peon.model.shape import roles
from peon.notation.keywords import keyword
from peon.reports.markup import Html, joined, tag

_OURS = (*marks.RESULTS, marks.MODEL, marks.ASSUME, marks.SHOW)
_ADDRESS = re.compile(r'<a\s[^>]*?href="([^"]*)"')


def notes_of(node: Node) -> list[str]:
    """Its note and details without PEON's results, its own attributes, and the addresses that it links to."""
    texts, links = [], [node.link]
    for markup in node.notes:
        plain = re.search(r"<text[\s>]", markup) is not None and "<html" not in markup
        own = marks.NOTE.pattern(not plain).sub("", markup)
        texts.append(html_text(own.replace("\n", "<br>") if plain else own))
        links += map(unescape, _ADDRESS.findall(own))
        texts += ["(The note has a picture, which only the map shows.)"] * ("<img" in own)
    texts += [f"{row.name}: {row.text}" for row in node.attributes if not keyword(row.name) and row.name not in _OURS]
    texts += [f"Link: {link}" for link in links if link and not link.startswith("#")]
    return list(filter(None, texts))


def stated(node: Node) -> str:
    """Its attributes that the model reads, as they were written."""
    return "; ".join(f"{word} = {row.text}" for row in node.attributes if (word := keyword(row.name)))


def quotation(node: Node, lead: str = "") -> Html:
    """Its notes, set off from PEON's own words."""
    notes = notes_of(node)
    return tag("p", tag("b", f"{lead}: ") if lead else "", "\n".join(notes), class_="note") if notes else Html()


def remarks(model: Model, nodes: dict[str, Node]) -> Iterator[Html]:
    """Comment nodes and comment arrows, each with its place."""
    found = roles(model.mindmap)
    for parent in nodes.values():
        for node in parent.children:
            if found.get(node.id) == "comment" and (text := node.text.lstrip("# ")):
                yield joined([tag("b", f"{parent.text.lstrip('# ')}: "), text, quotation(node)])
    for arrow in model.mindmap.connectors:
        if arrow.label.startswith("#") and not arrow.cloned:
            ends = f"{nodes[arrow.source].text} → {nodes[arrow.target].text}: "
            yield joined([tag("b", ends), arrow.label.lstrip("# ")])
