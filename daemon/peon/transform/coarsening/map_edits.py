"""Drawing a coarsening in the map: merged class nodes, removed classifications, and new tables on the arrows.

A classification is a node whose children are its classes, and its marginal says how often each of them occurs. A
template is a branch that the map uses in several places; each use is a copy. All else in the map stays as it is.
"""

from dataclasses import replace

from peon.mindmap.editor import MapEditor
from peon.model.arrows import read_arrows
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.notation_writer import set_keyword, table_label
from peon.model.ontology import Ontology, Variable
from peon.model.scale import Scale, Stretch
from peon.model.shape import DrawnNode, read_shape
from peon.notation.keywords import COUNT, KIND, MARGINAL, SELECTION, VALUE, WEIGHT
from peon.notation.numbers import written
from peon.transform.coarsening.projection import RedrawnTarget
from peon.transform.coarsening.request import CoarseningRequest
from peon.transform.restated_shares import list_text, share_texts


def redraw(
    editor: MapEditor, ontology: Ontology, request: CoarseningRequest, targets: dict[Variable, RedrawnTarget]
) -> None:
    """Edit the map so that it has the requested merges and drops, and the new arrows into `targets`.

    The copies of a template share their nodes, so they are drawn as the first of them.
    """
    drawing = _Drawing(editor)
    by_node = {variable.node: variable for variable in reversed(targets)}
    for arrow in drawing.arrows.dependencies:
        if arrow.target in by_node or {arrow.source, arrow.target} & request.dropped:
            editor.remove_connector(arrow)
    approximate = any(target.lost for target in targets.values())
    for variable in reversed(by_node.values()):
        target = targets[variable]
        shares = target.joint.reshape(-1, target.joint.shape[-1]).sum(axis=0).tolist()
        if request.merges(variable):
            drawing.merge(variable, request.groups[variable.node])
        if _needs_shares(variable, request, target, approximate):
            drawing.set_shares(variable, request, shares)
        if target.parents:
            editor.add_connector(target.parents[0].node, variable.node, table_label(target.parents, target.conditional))
        for parent in target.parents[1:]:
            editor.add_connector(parent.node, variable.node, "DEPENDENCIES")
    for node in dict.fromkeys(variable.node for variable in ontology.variables.values() if request.drops(variable)):
        drawing.drop(drawing.shape.nodes[node])


def _needs_shares(variable: Variable, request: CoarseningRequest, target: RedrawnTarget, approximate: bool) -> bool:
    """Tell whether the variable's marginal has to be written anew."""
    if not variable.written:
        return approximate or not target.parents
    # A family, such as normal(10, 5), gives a merged class its share by itself.
    by_family = variable.scale is not None and variable.scale.family is not None
    return request.merges(variable) and not by_family


class _Drawing:
    """A map that is being edited, with what its nodes and arrows mean."""

    def __init__(self, editor: MapEditor) -> None:
        log = DiagnosticLog(editor.mindmap)
        self.shape = read_shape(editor.mindmap, log)
        self.arrows = read_arrows(editor.mindmap, self.shape, log)
        self._editor = editor
        self._nodes = {node.id: node for node in editor.mindmap.root.walk()}

    def merge(self, variable: Variable, groups: list[tuple[str, tuple[int, ...]]]) -> None:
        """Rename the first class node of each group, give it the group's values, and remove the group's other nodes."""
        for name, members in groups:
            if len(members) > 1:
                first, *others = (variable.class_nodes[member] for member in members)
                self._editor.set_text(first, name)
                self._set(first, VALUE, _merged_value(variable.scale, members) if variable.scale else None)
                for other in others:
                    self._editor.remove_node(other)

    def set_shares(self, variable: Variable, request: CoarseningRequest, shares: list[float]) -> None:
        """Write how often each new class occurs: as weights if the classes have them, or else as a marginal."""
        merged = request.groups[variable.node] if request.merges(variable) else []
        names, groups = [name for name, _ in merged], [members for _, members in merged]
        texts = share_texts(variable.weights, shares, groups)
        if variable.class_nodes and WEIGHT in self.shape.nodes[variable.class_nodes[0]].words:
            for members, text in zip(groups, texts, strict=True):
                self._set(variable.class_nodes[members[0]], WEIGHT, text)
        else:
            self._set(variable.node, MARGINAL, list_text(variable.weights, names, texts, groups))

    def drop(self, drawn: DrawnNode) -> None:
        """Remove a classification's node, and any branch that this leaves empty.

        A node that is still needed, as an option of a selection or for its properties, loses just its classes.
        """
        parent = drawn.parent
        if parent is None:
            return
        if SELECTION in parent.words or self._has_properties(drawn):
            for child in drawn.children:
                self._editor.remove_node(child.id)
            drawn.children.clear()
            self._set(drawn.id, KIND, "branch")
            if drawn.role == "classification":
                self._set(drawn.id, MARGINAL, None)
        else:
            self._editor.remove_node(drawn.id)
            parent.children.remove(drawn)
            if not parent.children and COUNT not in parent.words:
                return self.drop(parent)
        if (
            parent.parent is not None
            and SELECTION not in parent.words
            and not any(sibling.children for sibling in parent.children)
        ):
            self._set(parent.id, KIND, "branch")

    def _has_properties(self, drawn: DrawnNode) -> bool:
        """Tell whether a template that is still in the map gives this node further variables."""
        return any(
            template.parent and template in template.parent.children for template in self.arrows.own.get(drawn, ())
        )

    def _set(self, node: str, word: str, text: str | None) -> None:
        """Set a keyword of a node, or remove it if `text` is None."""
        set_keyword(self._editor, self._nodes[node], word, text)


def _merged_value(scale: Scale, members: tuple[int, ...]) -> str | None:
    """Write the Value of a merged class, which covers the numbers of all its members.

    Members whose Values are all the same text keep that text. Any other mixture gives None.
    """
    values = {scale.values[member] for member in members}
    if not all(isinstance(value, tuple) for value in values):
        only = values.pop()
        return only if isinstance(only, str) and not values else None
    parts: list[Stretch] = []
    for part in sorted({part for index, part in scale.stretches if index in members}, key=lambda stretch: stretch.low):
        last = parts[-1] if parts else None
        if (
            last
            and last.step == part.step
            and last.high + last.step == part.low
            and (last.holds_high or part.holds_low)
        ):
            parts[-1] = replace(last, high=part.high, holds_high=part.holds_high)
        else:
            parts.append(part)
    return f"{' or '.join(map(_stretch_text, parts))} {scale.unit}".strip()


def _stretch_text(part: Stretch) -> str:
    """Write a stretch of numbers as the map does: `3`, `1..5` or `[0, 10)`."""
    low, high = written(part.low), written(part.high)
    if part.low == part.high:
        return low
    if part.step == 1:
        return f"{low}..{high}"
    return f"{'[' if part.holds_low else '('}{low}, {high}{']' if part.holds_high else ')'}"
