"""Collects all that a compiled model shows on the nodes of its map: probabilities, problems and sample cases.

Clones are nodes that share one content in Freeplane. The node that stores this content is their holder, and every other
node is its own holder. docs/reference/maps.md describes the results for users.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NotRequired, TypedDict

from peon.annotation import marks
from peon.annotation.assumptions import Assumptions, assumptions
from peon.annotation.bars import blocks
from peon.annotation.captions import captions
from peon.annotation.findings import NodeFindings
from peon.annotation.heat_maps import heat_maps
from peon.annotation.moves import EditHistory, Moves
from peon.annotation.names import holders_of
from peon.annotation.previews import Previews, case_text
from peon.annotation.requirements import requirement_results
from peon.annotation.shares import share_attributes, share_tables
from peon.annotation.summary import assuming, status, summary
from peon.annotation.tables import paragraph
from peon.compiled import Model
from peon.diagnostics import Diagnostic, Severity
from peon.errors import PeonError
from peon.mindmap.content import protected
from peon.wording import counted, percent

_MOST_PROBLEMS = 10


class NodeResults(TypedDict):
    """What one node shows: attribute texts by name, a key of `marks.ICONS`, and HTML for its note and details."""

    attributes: dict[str, str]
    icon: NotRequired[str]
    note: NotRequired[str]
    details: NotRequired[str]


@dataclass(frozen=True)
class Annotations:
    """What the whole map shows after a compile.

    Attributes:
        nodes: The results by node ID.
        problems: The IDs of the nodes with an error or a warning, in map order.
        status: The line for Freeplane's status bar.
        diagnostics: The model's errors and warnings, and those of its what-if assumptions and sample cases.
        history: What the next compile of this map is compared with.
    """

    nodes: dict[str, NodeResults]
    problems: list[str]
    status: str
    diagnostics: list[Diagnostic]
    history: EditHistory


def annotate(model: Model, findings: NodeFindings | None = None, history: EditHistory | None = None) -> Annotations:
    """Work out what each node shows.

    `findings` adds the remarks of an earlier plan, evaluation, audit or fit, and `history` what the last edit moved.
    """
    holders, root = holders_of(model.mindmap), model.mindmap.root.id
    assumed = assumptions(model) if model.ok else Assumptions()
    diagnostics = [*model.diagnostics, *assumed.faults]
    rows = [(root, marks.MODEL, "yes"), *share_attributes(model, holders, assumed)]
    notes = []
    for node, attributes, html in requirement_results(model):
        rows += [(holders[node], name, text) for name, text in attributes.items()]
        notes.append((holders[node], html))
    history = (history or EditHistory()).with_model(model, rows)
    moves = Moves(model, history, holders)
    rows += moves.attributes()
    if findings is not None:
        for holder, line, html in findings.shown(model):
            rows.append((holder, marks.FINDING, line))
            notes.append((holder, html))
    notes += [*share_tables(model, holders, assumed), *heat_maps(model, holders)]
    notes.append((root, summary(model) + moves.note() + assuming(assumed)))
    if assumed.conditions:
        rows.append((root, marks.ASSUMPTION, f"{percent(assumed.probability)}: {assumed.words}"))
    elif assumed.faults:
        rows.append((root, marks.ASSUMPTION, "not used: choose Next problem"))
    try:
        if model.ok:
            previews = Previews(model, assumed.conditions, assumed.words)
            notes += [(root, previews.cases()), *((holders[node], html) for node, html in previews.instances())]
            rows += _case_attributes(model, holders, previews)
    except PeonError as error:
        diagnostics.append(Diagnostic("warning", "preview", root, path="", text="", message=str(error)))
    shown = _results_by_holder(holders, rows, diagnostics, notes)
    faulty = {diagnostic.node if diagnostic.node in holders else root for diagnostic in diagnostics}
    problems = [node for node in holders if node in faulty]
    texts = {holder: results["attributes"] for holder, results in shown.items()}
    bars = list(blocks(model, holders, texts, assumed, moves.old_text))
    for holder, html in (*bars, *captions(model, holders, texts, problems, bool(bars))):
        results = shown.setdefault(holder, {"attributes": {}})
        results["details"] = results.get("details", "") + html
    nodes = {node: shown[holder] for node, holder in holders.items() if holder in shown}
    return Annotations(nodes, problems, status(model, diagnostics, assumed), diagnostics, history)


def _results_by_holder(
    holders: dict[str, str],
    rows: list[tuple[str, str, str]],
    diagnostics: list[Diagnostic],
    notes: list[tuple[str, str]],
) -> dict[str, NodeResults]:
    """Merge attribute rows (holder, name, text), diagnostics and notes (holder, HTML) into each holder's results."""
    shown: dict[str, NodeResults] = {}
    for holder, name, text in rows:
        # Brackets keep Freeplane from reading the text as anything but text, such as a formula.
        inert = text if protected(text) == text else f"({text})"
        shown.setdefault(holder, {"attributes": {}})["attributes"][name] = inert
    faults: dict[str, list[Diagnostic]] = {}
    root = next(iter(holders))
    for diagnostic in diagnostics:
        faults.setdefault(holders.get(diagnostic.node) or root, []).append(diagnostic)
    for holder, node_faults in faults.items():
        _show_problems(shown.setdefault(holder, {"attributes": {}}), node_faults)
    for holder, html in notes:
        results = shown.setdefault(holder, {"attributes": {}})
        results["note"] = results.get("note", "") + html
    for results in shown.values():
        if icon := marks.icon_for(results["attributes"]):
            results["icon"] = icon
    return shown


def _case_attributes(model: Model, holders: dict[str, str], previews: Previews) -> Iterator[tuple[str, str, str]]:
    """Yield (holder, attribute name, text) for each node that occurs in the test case the user asked to see."""
    asked = next((row.text for row in model.mindmap.root.attributes if row.name == marks.SHOW), None)
    if asked is None:
        return
    variables = model.ontology.variables.values()
    copies = Counter(holders[node] for variable in variables for node in variable.class_nodes or [variable.node])
    marked = previews.marked(asked)
    for node in [node for node in marked if holders[node] != node]:
        marked.setdefault(holders[node], []).extend(marked.pop(node))
    for holder, instances in marked.items():
        yield holder, marks.CASE, case_text(instances, copies[holder] > 1)


def _show_problems(results: NodeResults, diagnostics: list[Diagnostic]) -> None:
    """Put a node's first error and first warning in its attributes, which hold one line, and list them in its note."""
    kinds: tuple[tuple[Severity, str], ...] = (("error", marks.ERROR), ("warning", marks.WARNING))
    paragraphs = []
    for severity, name in kinds:
        messages = list(
            dict.fromkeys(diagnostic.message for diagnostic in diagnostics if diagnostic.severity == severity)
        )
        if messages:
            first = messages[0] if protected(messages[0]) == messages[0] else f"Problem: {messages[0]}"
            if len(messages) > 1:
                first += f" (and {len(messages) - 1:,} more)"
            results["attributes"][name] = first
            paragraphs += [paragraph(message, f"{severity.capitalize()}:") for message in messages]
    if len(paragraphs) > _MOST_PROBLEMS:
        more = counted(len(paragraphs) - _MOST_PROBLEMS, "more problem")
        paragraphs[_MOST_PROBLEMS:] = [paragraph(f"The command peon compile lists {more}.")]
    results["note"] = "".join(paragraphs)
