"""This module sorts the map's arrows into PROPERTIES arrows and dependencies.

A PROPERTIES arrow gives its source a copy of its target, which is then a template and no longer occurs where it is
drawn. With PROPERTIES EACH, or from a SELECTION, each child of the source gets a copy instead. A dependency is an arrow
which says that its target depends on its source.
"""

from dataclasses import dataclass, field

from peon.mindmap.tree import Connector, MindMap
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.graphs import cycles, topological
from peon.model.shape import DrawnNode, Shape
from peon.notation.keywords import SELECTION
from peon.notation.labels import arrow_kind
from peon.wording import listed, quoted


@dataclass(eq=False)
class Arrows:
    """The usable arrows of a map: its dependencies, its templates, and which nodes get copies of them."""

    dependencies: list[Connector] = field(default_factory=list)
    templates: set[DrawnNode] = field(default_factory=set)
    own: dict[DrawnNode, list[DrawnNode]] = field(default_factory=dict)
    """The templates that each node gets a copy of."""

    def members(self, drawn: DrawnNode) -> list[DrawnNode]:
        """Return the children of a node that occur where they are drawn, which are those that are no templates."""
        return [child for child in drawn.children if child not in self.templates]


def read_arrows(mindmap: MindMap, shape: Shape, findings: DiagnosticLog) -> Arrows:
    """Sort the map's arrows by kind. Comments are left out, and unusable arrows are reported and left out."""
    arrows = Arrows()
    properties = []
    for arrow in mindmap.connectors:
        kind = arrow_kind(arrow.label, arrow.style)
        commented = "comment" in (kind, shape.others.get(arrow.source), shape.others.get(arrow.target))
        if commented or not _is_usable(arrow, kind == "none", shape, findings):
            continue
        source, target = shape.nodes[arrow.source], shape.nodes[arrow.target]
        if kind == "dependency":
            arrows.dependencies.append(arrow)
        elif _joins_entities(source, target, findings):
            arrows.templates.add(target)
            properties.append((source, target, kind == "each" or SELECTION in source.words))
    positions = {drawn: position for position, drawn in enumerate(shape.nodes.values())} if properties else {}
    for source, target, each in sorted(properties, key=lambda found: positions[found[1]]):
        if each and not arrows.members(source):
            message = f"There are no children to give {target.name} to. Add some, or write PROPERTIES without each."
            findings.error(source.id, "bad-arrow-end", message, target.name)
        owners = arrows.members(source) if each else [source]
        for owner in owners:
            templates = arrows.own.setdefault(owner, [])
            # The arrows are sorted by template, so a repeated one can only be the last in the list.
            if not templates or templates[-1] is not target:
                templates.append(target)
    if properties:
        _cut_template_cycles(shape, arrows, findings)
    return arrows


def _is_usable(arrow: Connector, unlabelled: bool, shape: Shape, findings: DiagnosticLog) -> bool:
    """Tell whether an arrow joins two nodes of the model, and has a label and one head. Warn if it does not."""
    if arrow.source not in shape.nodes or arrow.target not in shape.nodes:
        end = next((end for end in (arrow.source, arrow.target) if end in shape.nodes), shape.root.id)
        message = f"I ignore the arrow {quoted(arrow.label)}: its other end is no node of the model. Draw it again."
        findings.warning(end, "loose-arrow", message, arrow.label)
        return False
    other = shape.nodes[arrow.target].name
    if unlabelled:
        message = f"I ignore the arrow to {other}: it has no label. Label it linear, PROPERTIES or, as a comment, #."
        findings.warning(arrow.source, "no-label", message, other)
    elif arrow.heads != 1:
        heads = "two heads" if arrow.heads else "no head"
        message = f"I ignore the arrow {quoted(arrow.label)} to {other}: it has {heads}. Give it one, at the target."
        findings.warning(arrow.source, "arrow-heads", message, f"{arrow.label} → {other}")
    return not unlabelled and arrow.heads == 1


def _joins_entities(source: DrawnNode, target: DrawnNode, findings: DiagnosticLog) -> bool:
    """Tell whether a PROPERTIES arrow has valid ends. Report an end at a class, or a head at the root."""
    for end in (source, target):
        if end.role == "class" and end.parent is not None:
            message = (
                f"A PROPERTIES arrow can't start or end at the class {end.name}. "
                f"If it is an entity, give {end.parent.name} the attribute Kind = branch."
            )
            findings.error(end.id, "bad-arrow-end", message, end.name)
            return False
    if target.parent is None:
        findings.error(source.id, "template-cycle", "A PROPERTIES arrow can't end at the root. Point it at a template.")
    return target.parent is not None


def _cut_template_cycles(shape: Shape, arrows: Arrows, findings: DiagnosticLog) -> None:
    """Report and remove the PROPERTIES arrows through which a template would hold a copy of itself."""
    holds = {drawn: arrows.members(drawn) + arrows.own.get(drawn, []) for drawn in shape.nodes.values()}
    outside_cycles = topological({drawn.id: [held.id for held in holds[drawn]] for drawn in holds})
    if len(outside_cycles) == len(holds):
        return
    for cycle in cycles(holds):
        inside = set(cycle)
        pairs = [(owner, target) for owner in cycle for target in arrows.own.get(owner, []) if target in inside]
        names = listed(sorted(f"{owner.name} → {target.name}" for owner, target in pairs))
        for owner, target in pairs:
            message = f"A template would hold a copy of itself, through the PROPERTIES arrows {names}. Remove one."
            findings.error(owner.id, "template-cycle", message)
            arrows.own[owner].remove(target)
