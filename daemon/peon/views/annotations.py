"""What a compiled model shows on its nodes. docs/maps.md describes it for users."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NotRequired, TypedDict

from peon.compiled import Model
from peon.diagnostics import Diagnostic, Severity
from peon.mindmap.content import protected
from peon.model.shape import roles
from peon.views import marks
from peon.views.summary import short_names, status, summary
from peon.views.tables import heat_map, paragraph
from peon.wording import counted, percent

VARIES = "differs between copies"
_MOST_PROBLEMS = 10
_MOST_HEAT_MAPS = 3


class Results(TypedDict):
    """What one node shows."""

    attributes: dict[str, str]
    icon: NotRequired[Severity]
    note: NotRequired[str]


@dataclass(frozen=True)
class Annotations:
    """`nodes`, `problems` and `status` of `compile.reply`."""

    nodes: dict[str, Results]
    problems: list[str]
    status: str


def annotate(model: Model) -> Annotations:
    """Probabilities, problems and notes by node ID. Clones share their content, so they all get the same."""
    holders = {node.id: node.content_of or node.id for node in model.mindmap.root.walk()}
    root = model.mindmap.root.id
    shown: dict[str, Results] = {root: {"attributes": {marks.MODEL: "yes"}}}
    for holder, text in _probabilities(model, holders):
        shown.setdefault(holder, {"attributes": {}})["attributes"][marks.PROBABILITY] = text
    faults: dict[str, list[Diagnostic]] = {}
    for found in model.diagnostics:
        faults.setdefault(holders.get(found.node, root), []).append(found)
    for holder, diagnostics in faults.items():
        _show_problems(shown.setdefault(holder, {"attributes": {}}), diagnostics)
    for holder, html in [*_heat_maps(model, holders), (root, summary(model))]:
        results = shown.setdefault(holder, {"attributes": {}})
        results["note"] = results.get("note", "") + html
    faulty = {found.node if found.node in holders else root for found in model.diagnostics}
    nodes = {node: shown[holder] for node, holder in holders.items() if holder in shown}
    return Annotations(nodes, [node for node in holders if node in faulty], status(model))


def _probabilities(model: Model, holders: dict[str, str]) -> Iterator[tuple[str, str]]:
    """One node can stand for several classes: as a clone, or in a template. It shows only what holds for them all."""
    texts: dict[str, set[str | None]] = {}
    counted_nodes = set()
    for path, variable in model.ontology.variables.items():
        if variable.kind == "classification":
            table = model.network.tables.get(path)
            for index, node in enumerate(variable.class_nodes):
                counted_nodes.add(node)
                text = None if table is None else percent(float(table.probabilities[index]))
                texts.setdefault(holders[node], set()).add(text)
    if any(node != holder for node, holder in holders.items()):
        # A twin that is drawn as a class, and that a fault kept from becoming one, would show the number too.
        for node, role in roles(model.mindmap).items():
            if role not in ("comment", "keyword") and node not in counted_nodes and holders[node] in texts:
                texts[holders[node]].add(None if role == "class" else VARIES)
    for holder, found in texts.items():
        if None not in found:
            yield holder, (found.pop() if len(found) == 1 else None) or VARIES


def _show_problems(results: Results, diagnostics: list[Diagnostic]) -> None:
    """A table cell holds one line, so the note has the whole text."""
    kinds: tuple[tuple[Severity, str], ...] = (("error", marks.ERROR), ("warning", marks.WARNING))
    paragraphs = []
    for severity, name in kinds:
        messages = list(dict.fromkeys(found.message for found in diagnostics if found.severity == severity))
        if messages:
            first = messages[0] if protected(messages[0]) == messages[0] else f"Problem: {messages[0]}"
            results["attributes"][name] = first + (f" (and {len(messages) - 1:,} more)" if messages[1:] else "")
            results.setdefault("icon", severity)
            paragraphs += [paragraph(message, f"{severity.capitalize()}:") for message in messages]
    if len(paragraphs) > _MOST_PROBLEMS:
        more = counted(len(paragraphs) - _MOST_PROBLEMS, "more problem")
        paragraphs[_MOST_PROBLEMS:] = [paragraph(f"The command peon compile lists {more}.")]
    results["note"] = "".join(paragraphs)


def _heat_maps(model: Model, holders: dict[str, str]) -> Iterator[tuple[str, str]]:
    variables, tables = model.ontology.variables, model.network.tables
    sharing: dict[str, list[str]] = {}
    for path, variable in variables.items():
        sharing.setdefault(holders[variable.node], []).append(path)
    for holder, paths in sharing.items():
        dependent = [path for path in paths if path in tables and tables[path].parents]
        for path in dependent[:_MOST_HEAT_MAPS]:
            table = tables[path]
            name, *names = short_names([path, *table.parents])
            sources = [(short, variables[parent].classes) for short, parent in zip(names, table.parents, strict=True)]
            title = path if len(paths) > 1 else name
            yield holder, heat_map(title, variables[path].classes, sources, table.conditional, table.rows)
        if len(dependent) > _MOST_HEAT_MAPS:
            more = counted(len(dependent) - _MOST_HEAT_MAPS, "more copy", "more copies")
            yield holder, paragraph(f"The command peon query gives the tables of {more}.")
