"""From the drawn tree to the elements that occur, with a copy of each template wherever it is used."""

import re
from dataclasses import replace

from peon import limits
from peon.model.arrows import Arrows
from peon.model.declarations import declarations
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Element, Ontology, Scope, Variable
from peon.model.shape import DrawnNode, Shape
from peon.notation.keywords import COUNT, SELECTION
from peon.wording import quoted

_SUFFIX = re.compile(r"\[\d+\](?=/|:|$)|:value$")


def unfold(shape: Shape, arrows: Arrows, findings: DiagnosticLog) -> Ontology:
    """An ontology as yet without dependencies."""
    unfolding = _Unfolding(shape, arrows, findings)
    for drawn in shape.nodes.values():
        if not drawn.children and drawn.role == "branch" and not _has_a_purpose(drawn, arrows):
            message = "This has no classes, so it adds nothing. Add children, or start its text with # as a comment."
            findings.warning(drawn.id, "empty-entity", message)
    unfolding.run()
    _check_columns(unfolding.ontology, findings)
    return unfolding.ontology


def _has_a_purpose(drawn: DrawnNode, arrows: Arrows) -> bool:
    selectable = drawn.parent is not None and SELECTION in drawn.parent.words
    return selectable or drawn.broken or COUNT in drawn.words or drawn in arrows.own or drawn in arrows.templates


class _Unfolding:
    def __init__(self, shape: Shape, arrows: Arrows, findings: DiagnosticLog) -> None:
        self._root, self._arrows, self._findings = shape.root, arrows, findings
        # Classes come first: a fault on one spoils its classification.
        self._declared = {
            drawn: declarations(drawn, arrows.members(drawn), findings)
            for drawn in reversed(shape.nodes.values())
            if drawn.words or drawn.children or drawn.role != "class"
        }
        self.ontology = Ontology(Element(shape.root.name, "", shape.root.id))
        self._paths: set[str] = set()
        self._unrolled = self._nodes = self._characters = 0

    def run(self) -> None:
        stack: list[tuple[DrawnNode, Element, tuple[str, ...]]] = [(self._root, self.ontology.root, ())]
        while stack:
            drawn, element, parts = stack.pop()
            if what := self._excess(drawn, element, parts):
                message = f"With all templates copied, the model has over {what} here. Use fewer PROPERTIES arrows, or "
                self._findings.error(drawn.id, "limit", message + "make it smaller.")
                return
            self._declare(drawn, element, parts)
            stack.extend(reversed(self._children(drawn, element, parts)))

    def _excess(self, drawn: DrawnNode, element: Element, parts: tuple[str, ...]) -> str | None:
        """Count one more copy of a node, and say which limit that passes. Each number of a COUNT weighs as a class."""
        count, _ = self._declared[drawn]
        self._nodes += 1 + len(drawn.children) + (len(count.classes) if count else 0)
        below = [*drawn.children, *self._arrows.own.get(drawn, [])]
        self._characters += sum(len(element.path) + len(child.name) for child in below)
        if self._nodes > limits.COPIED_NODES:
            return f"{limits.COPIED_NODES:,} nodes"
        if self._characters > limits.NAME_CHARACTERS:
            return f"{limits.NAME_CHARACTERS:,} characters in its paths"
        return f"{limits.PATH_DEPTH} levels" if len(parts) > limits.PATH_DEPTH else None

    def _declare(self, drawn: DrawnNode, element: Element, parts: tuple[str, ...]) -> None:
        count, variable = self._declared[drawn]
        if count is not None:
            element.count = self._add(count, element.path + ":count", parts, element.scopes)
            element.scopes += (Scope(element.path, len(parts), element.count),)
        if variable is not None:
            element.variable = self._add(variable, element.path, parts, element.scopes)

    def _children(
        self, drawn: DrawnNode, element: Element, parts: tuple[str, ...]
    ) -> list[tuple[DrawnNode, Element, tuple[str, ...]]]:
        members = self._arrows.members(drawn) if drawn.role == "branch" else []
        children = []
        for position, child in enumerate(members + self._arrows.own.get(drawn, [])):
            name = self._free_name(element.path, child)
            new = Element(name, "/".join((*parts, name)), child.id, element.scopes)
            if element.variable is not None and position < len(members):
                new.scopes += (Scope(new.path, len(parts) + 1, element.variable, position),)
            element.children.append(new)
            children.append((child, new, (*parts, name)))
        return children

    def _free_name(self, above: str, drawn: DrawnNode) -> str:
        prefix, name = above + "/" if above else "", drawn.name
        if prefix + name in self._paths:
            if not drawn.broken:
                _report_clash(drawn.id, prefix + name, self._findings)
            name = f"{name} #{len(self._paths)}"
        self._paths.add(prefix + name)
        return name

    def _add(self, declared: Variable, path: str, parts: tuple[str, ...], scopes: tuple[Scope, ...]) -> Variable:
        variable = replace(declared, path=path, parts=parts, scopes=scopes)
        if path in self.ontology.variables:
            _report_clash(variable.node, path, self._findings)
            variable.path, variable.broken = f"{path} #{len(self.ontology.variables)}", True
        instances = len(variable.classes) if variable.kind == "subset" else 1
        for scope in variable.repeats:
            instances *= scope.controller.numbers.stop - 1 if scope.controller.numbers else 1
        if self._unrolled <= limits.UNROLLED_VARIABLES < self._unrolled + instances:
            message = (
                f"With every instance counted, a case has over {limits.UNROLLED_VARIABLES:,} variables. "
                "Lower this COUNT, or those around it."
            )
            self._findings.error(
                (variable.repeats[-1].controller if variable.repeats else variable).node, "limit", message
            )
        self._unrolled += instances
        self.ontology.variables[variable.path] = variable
        return variable


def _check_columns(ontology: Ontology, findings: DiagnosticLog) -> None:
    """No name may spell a column of a sample that belongs to something else."""
    for path, variable in ontology.variables.items():
        other = ontology.variables.get(_SUFFIX.sub("", path)) if "[" in path or ":" in path else None
        clash = other is not None and other is not variable and (other.repeats or (other.scale and ":value" in path))
        if clash or path == "case":
            _report_clash(variable.node, path, findings)
            variable.broken = True


def _report_clash(node: str, path: str, findings: DiagnosticLog) -> None:
    message = f"The path {quoted(path)} also names something else, in the model or in its samples. Rename this node."
    findings.error(node, "duplicate-name", message, path)
