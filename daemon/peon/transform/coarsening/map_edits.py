"""Making the changes in the map. All else in it stays as it is."""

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


def redraw(
    editor: MapEditor, ontology: Ontology, wishes: CoarseningRequest, families: dict[Variable, RedrawnTarget]
) -> None:
    """The copies of a template are drawn as the first of them."""
    drawing = _Drawing(editor)
    by_node = {variable.node: variable for variable in reversed(families)}
    for arrow in drawing.arrows.dependencies:
        if arrow.target in by_node or {arrow.source, arrow.target} & wishes.dropped:
            editor.remove_connector(arrow)
    approximate = any(family.lost for family in families.values())
    for variable in reversed(by_node.values()):
        family = families[variable]
        merged = wishes.merges(variable)
        shares = family.joint.reshape(-1, family.joint.shape[-1]).sum(axis=0).tolist()
        if merged:
            drawing.merge(variable, wishes.groups[variable.node])
        by_family = variable.scale is not None and variable.scale.family is not None
        if (merged and not by_family) if variable.written else (approximate or not family.parents):
            drawing.set_shares(variable, wishes, shares)
        if family.parents:
            editor.add_connector(family.parents[0].node, variable.node, table_label(family.parents, family.conditional))
        for parent in family.parents[1:]:
            editor.add_connector(parent.node, variable.node, "DEPENDENCIES")
    for node in dict.fromkeys(variable.node for variable in ontology.variables.values() if wishes.drops(variable)):
        drawing.drop(drawing.shape.nodes[node])


class _Drawing:
    def __init__(self, editor: MapEditor) -> None:
        findings = DiagnosticLog(editor.mindmap)
        self.shape = read_shape(editor.mindmap, findings)
        self.arrows = read_arrows(editor.mindmap, self.shape, findings)
        self._editor = editor
        self._nodes = {node.id: node for node in editor.mindmap.root.walk()}

    def merge(self, variable: Variable, groups: list[tuple[str, tuple[int, ...]]]) -> None:
        for name, members in groups:
            if len(members) > 1:
                first, *others = (variable.class_nodes[member] for member in members)
                self._editor.set_text(first, name)
                self._set(first, VALUE, _value(variable.scale, members) if variable.scale else None)
                for other in others:
                    self._editor.remove_node(other)

    def set_shares(self, variable: Variable, wishes: CoarseningRequest, shares: list[float]) -> None:
        if variable.class_nodes and WEIGHT in self.shape.nodes[variable.class_nodes[0]].words:
            for (_, members), share in zip(wishes.groups[variable.node], shares, strict=True):
                self._set(variable.class_nodes[members[0]], WEIGHT, written(share))
        else:
            self._set(variable.node, MARGINAL, f"[{', '.join(map(written, shares))}]")

    def drop(self, drawn: DrawnNode) -> None:
        """One that is also an entity loses just its classes. A branch that is left empty goes too."""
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
            and not any(one.children for one in parent.children)
        ):
            self._set(parent.id, KIND, "branch")

    def _has_properties(self, drawn: DrawnNode) -> bool:
        return any(
            template.parent and template in template.parent.children for template in self.arrows.own.get(drawn, ())
        )

    def _set(self, node: str, word: str, text: str | None) -> None:
        set_keyword(self._editor, self._nodes[node], word, text)


def _value(scale: Scale, members: tuple[int, ...]) -> str | None:
    """All that the classes hold; nothing if they are not all numbers, or all the same text."""
    values = {scale.values[member] for member in members}
    if not all(isinstance(value, tuple) for value in values):
        only = values.pop()
        return only if isinstance(only, str) and not values else None
    parts: list[Stretch] = []
    for part in sorted({part for index, part in scale.stretches if index in members}, key=lambda one: one.low):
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
    return f"{' or '.join(map(_stretch, parts))} {scale.unit}".strip()


def _stretch(part: Stretch) -> str:
    low, high = written(part.low), written(part.high)
    if part.low == part.high:
        return low
    if part.step == 1:
        return f"{low}..{high}"
    return f"{'[' if part.holds_low else '('}{low}, {high}{']' if part.holds_high else ')'}"
