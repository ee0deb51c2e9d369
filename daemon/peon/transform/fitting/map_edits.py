"""Putting estimates into a map, with their uncertainty in the notes."""

from collections.abc import Iterable, Sequence
from html import escape

from peon.mindmap.editor import MapEditor
from peon.mindmap.notes import Section
from peon.notation import keywords
from peon.transform.fitting.marginals import MarginalEdit
from peon.transform.fitting.result import ARROWS, SHARES, Fit
from peon.transform.fitting.strengths import Saved, Strengths
from peon.wording import counted

NOTE = Section("--- PEON fit (rewritten by the next fit) ---", "--- end of PEON fit ---")


def write_numbers(editor: MapEditor, changes: Iterable[MarginalEdit], strengths: Strengths, saved: Saved) -> bytes:
    """The map with these marginals, tables and strengths."""
    nodes = {node.id: node for node in editor.mindmap.root.walk()}
    labels = {position: arrow.label for position, arrow in strengths.items()}
    for change in changes:
        first = change.copies[0]
        if change.weights is not None:
            for node, weight in zip(first.class_nodes, change.weights.tolist(), strict=True):
                editor.set_attribute(
                    node,
                    keywords.WEIGHT,
                    weight if weight % 1 else int(weight),
                    key=lambda name: keywords.keyword(name) or name,
                )
        elif change.table:
            labels |= {saved[copy.dependencies[0].connector]: change.table for copy in change.copies}
        elif change.text:
            # A keyword that is drawn as a leaf stays one.
            children = nodes[first.node].children
            leaves = [c for c in children if (keywords.keyword_leaf(c.text) or ("",))[0] == keywords.MARGINAL]
            for leaf in leaves:
                editor.set_text(leaf.id, f"{keywords.MARGINAL} = {change.text}")
            if not leaves or any(keywords.keyword(r.name) == keywords.MARGINAL for r in nodes[first.node].attributes):
                editor.set_attribute(
                    first.node, keywords.MARGINAL, change.text, key=lambda name: keywords.keyword(name) or name
                )
    for connector in editor.mindmap.connectors:
        if connector.position in labels and not connector.cloned:
            editor.set_label(connector, labels[connector.position])
    return editor.to_bytes()


def write_notes(editor: MapEditor, fit: Fit, source: str) -> bytes:
    """The note of a node that this fit leaves alone stays too, since it tells where its numbers came from."""
    notes: dict[str, list[str]] = {}
    for marginal in fit.marginals:
        basis = f"Fitted to {source}, from {counted(round(marginal.cases), 'case')}."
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
    return f"<p>{escape(text, quote=False)}</p>"


def _table(rows: Sequence[Sequence[str]]) -> str:
    lines = (
        "".join(f'<{tag} align="left">{escape(cell, quote=False)}</{tag}>' for cell in row)
        for tag, row in zip(["th", *["td"] * (len(rows) - 1)], rows, strict=True)
    )
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
