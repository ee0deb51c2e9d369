"""Writing the estimates of a fit into the map, and their uncertainty into the notes of its nodes.

The estimates are marginals (how often each class of a node occurs), conditional tables, and the strengths of arrows.
"""

from collections.abc import Iterable, Sequence
from html import escape

from peon.mindmap.editor import MapEditor
from peon.mindmap.notes import Section
from peon.mindmap.tree import Node
from peon.notation import keywords
from peon.transform.fitting.marginals import MarginalEdit
from peon.transform.fitting.result import ARROWS, SHARES, Fit
from peon.transform.fitting.strengths import Saved, Strengths
from peon.wording import counted

NOTE = Section("--- PEON fit (rewritten by the next fit) ---", "--- end of PEON fit ---")


def write_numbers(editor: MapEditor, changes: Iterable[MarginalEdit], strengths: Strengths, saved: Saved) -> bytes:
    """Write these marginals, tables and strengths into the map, and return its content."""
    nodes = {node.id: node for node in editor.mindmap.root.walk()}
    labels = {position: arrow.label for position, arrow in strengths.items()}
    for change in changes:
        first = change.copies[0]
        if change.weights is not None:
            numbers = [weight if weight % 1 else int(weight) for weight in change.weights.tolist()]
            for node, weight in zip(first.class_nodes, change.weight_texts or numbers, strict=True):
                editor.set_attribute(node, keywords.WEIGHT, weight, key=_attribute_key)
        elif change.table:
            labels |= {saved[copy.dependencies[0].connector]: change.table for copy in change.copies}
        elif change.text:
            _write_marginal(editor, nodes[first.node], change.text)
    for connector in editor.mindmap.connectors:
        label = labels.get(connector.position)
        # A label that says the same keeps its line breaks.
        if label is not None and not connector.cloned and label.split() != connector.label.split():
            editor.set_label(connector, label)
    return editor.to_bytes()


def _write_marginal(editor: MapEditor, node: Node, text: str) -> None:
    """Set a node's marginal where the user wrote it: in a child node, in an attribute, or in both."""
    leaves = [child for child in node.children if _is_marginal_leaf(child)]
    for leaf in leaves:
        editor.set_text(leaf.id, f"{keywords.MARGINAL} = {text}")
    if not leaves or any(keywords.keyword(row.name) == keywords.MARGINAL for row in node.attributes):
        editor.set_attribute(node.id, keywords.MARGINAL, text, key=_attribute_key)


def _is_marginal_leaf(node: Node) -> bool:
    """Tell whether a node's text is a marginal that is drawn as a child node."""
    leaf = keywords.keyword_leaf(node.text)
    return leaf is not None and leaf[0] == keywords.MARGINAL


def _attribute_key(name: str) -> str:
    """Give all spellings of a keyword one name, so that the user's attribute is replaced and not doubled."""
    return keywords.keyword(name) or name


def write_notes(editor: MapEditor, fit: Fit, source: str) -> bytes:
    """Write the intervals and remarks into the nodes' notes, and return the map's content.

    `source` names the data. A node that this fit leaves alone keeps its note, which tells where its numbers came from.
    """
    notes: dict[str, list[str]] = {}
    for marginal in fit.marginals:
        basis = f"Fitted to {source}, from {counted(round(marginal.cases), 'case')}."
        basis += f" The family is {marginal.describe_family()}." if marginal.family else ""
        rows = [SHARES, *(share.cells() for share in marginal.classes)]
        notes.setdefault(marginal.node, []).extend([_paragraph(basis), _table(rows)])
    for table in fit.tables:
        rows = [[given, *share.cells()] for given, shares in table.rows.items() for share in shares]
        notes[table.node] = [_paragraph(f"Fitted to {source}."), _table([["given", *SHARES], *rows])]
    for node in dict.fromkeys(arrow.node for arrow in fit.arrows):
        rows = [ARROWS, *(arrow.cells() for arrow in fit.arrows if arrow.node == node)]
        notes.setdefault(node, []).append(_table(rows))
    for remark in fit.remarks:
        if remark.node in notes or remark.code != "kept":
            notes.setdefault(remark.node, []).append(_paragraph(remark.message))
    summary = [f"Data: {source}.", fit.conclusion, *fit.problems, *fit.assumptions]
    notes[fit._root] = [*map(_paragraph, summary), *notes.get(fit._root, ())]
    for node, parts in notes.items():
        editor.set_note_section(node, NOTE, "".join(parts))
    return editor.to_bytes()


def _paragraph(text: str) -> str:
    """Format text as an HTML paragraph."""
    return f"<p>{escape(text, quote=False)}</p>"


def _table(rows: Sequence[Sequence[str]]) -> str:
    """Format rows as an HTML table, with the first row as its headings."""
    lines = []
    for number, row in enumerate(rows):
        tag = "th" if number == 0 else "td"
        lines.append("".join(f'<{tag} align="left">{escape(cell, quote=False)}</{tag}>' for cell in row))
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
