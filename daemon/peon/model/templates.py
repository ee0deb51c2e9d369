"""This module unfolds the drawn tree into the elements that occur, with a copy of each template where it is used.

A template is a node that a PROPERTIES arrow points at. An element is a branch or a classification at one place in the
unfolded tree, and `parts` are the names in its path. Its scopes are the repeated or optional entities around it.
"""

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

_COLUMN_SUFFIX = re.compile(r"\[\d+\](?=/|:|$)|:value$")
"""What a sample adds to a path to name a column: an instance number such as `[2]`, or `:value`."""


def unfold(shape: Shape, arrows: Arrows, findings: DiagnosticLog) -> Ontology:
    """Build the ontology's elements and variables from the drawn nodes. The variables have no dependencies yet."""
    unfolding = _Unfolding(shape, arrows, findings)
    for drawn in shape.nodes.values():
        if not drawn.children and drawn.role == "branch" and not _has_a_purpose(drawn, arrows):
            message = "This has no classes, so it adds nothing. Add children, or start its text with # as a comment."
            findings.warning(drawn.id, "empty-entity", message)
    unfolding.run()
    _check_columns(unfolding.ontology, findings)
    return unfolding.ontology


def _has_a_purpose(drawn: DrawnNode, arrows: Arrows) -> bool:
    """Tell whether a childless branch needs no warning: it is selected, counted, broken or at a PROPERTIES arrow."""
    selectable = drawn.parent is not None and SELECTION in drawn.parent.words
    return selectable or drawn.broken or COUNT in drawn.words or drawn in arrows.own or drawn in arrows.templates


class _Unfolding:
    """One walk through the drawn tree, which fills `ontology` and keeps count of its size."""

    def __init__(self, shape: Shape, arrows: Arrows, findings: DiagnosticLog) -> None:
        """Read what each drawn node declares, and start an ontology that has only its root."""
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
        """Add all elements and variables to the ontology in map order. Stop with an error if it grows too large."""
        stack: list[tuple[DrawnNode, Element, tuple[str, ...]]] = [(self._root, self.ontology.root, ())]
        while stack:
            drawn, element, parts = stack.pop()
            if what := self._exceeded_limit(drawn, element, parts):
                message = f"With all templates copied, the model has over {what} here. Use fewer PROPERTIES arrows, or "
                self._findings.error(drawn.id, "limit", message + "make it smaller.")
                return
            self._add_variables(drawn, element, parts)
            stack.extend(reversed(self._add_children(drawn, element, parts)))

    def _exceeded_limit(self, drawn: DrawnNode, element: Element, parts: tuple[str, ...]) -> str | None:
        """Count one more copy of a node, and name the limit that this exceeds, if any.

        Each number that a COUNT allows weighs as much as a class.
        """
        count, _ = self._declared[drawn]
        self._nodes += 1 + len(drawn.children) + (len(count.classes) if count else 0)
        below = [*drawn.children, *self._arrows.own.get(drawn, [])]
        self._characters += sum(len(element.path) + len(child.name) for child in below)
        if self._nodes > limits.COPIED_NODES:
            return f"{limits.COPIED_NODES:,} nodes"
        if self._characters > limits.NAME_CHARACTERS:
            return f"{limits.NAME_CHARACTERS:,} characters in its paths"
        return f"{limits.PATH_DEPTH} levels" if len(parts) > limits.PATH_DEPTH else None

    def _add_variables(self, drawn: DrawnNode, element: Element, parts: tuple[str, ...]) -> None:
        """Give an element its own copies of the count and of the classification or selection that its node declares."""
        count, variable = self._declared[drawn]
        if count is not None:
            element.count = self._add_copy(count, element.path + ":count", parts, element.scopes)
            element.scopes += (Scope(element.path, len(parts), element.count),)
        if variable is not None:
            element.variable = self._add_copy(variable, element.path, parts, element.scopes)

    def _add_children(
        self, drawn: DrawnNode, element: Element, parts: tuple[str, ...]
    ) -> list[tuple[DrawnNode, Element, tuple[str, ...]]]:
        """Add an element for each child and each template of a node, and return each with its node and its path."""
        members = self._arrows.members(drawn) if drawn.role == "branch" else []
        children = []
        for position, child in enumerate(members + self._arrows.own.get(drawn, [])):
            name = self._claim_name(element.path, child)
            new = Element(name, "/".join((*parts, name)), child.id, element.scopes)
            if element.variable is not None and position < len(members):
                new.scopes += (Scope(new.path, len(parts) + 1, element.variable, position),)
            element.children.append(new)
            children.append((child, new, (*parts, name)))
        return children

    def _claim_name(self, above: str, drawn: DrawnNode) -> str:
        """Return a name for the node that is unique below the path `above`. If its own is taken, that is an error."""
        prefix, name = above + "/" if above else "", drawn.name
        if prefix + name in self._paths:
            if not drawn.broken:
                _report_clash(drawn.id, prefix + name, self._findings)
            name = f"{name} #{len(self._paths)}"
        self._paths.add(prefix + name)
        return name

    def _add_copy(self, declared: Variable, path: str, parts: tuple[str, ...], scopes: tuple[Scope, ...]) -> Variable:
        """Add a copy of a declared variable at this path, and return it. Report a taken path or too many instances."""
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
            at_fault = variable.repeats[-1].controller if variable.repeats else variable
            self._findings.error(at_fault.node, "limit", message)
        self._unrolled += instances
        self.ontology.variables[variable.path] = variable
        return variable


def _check_columns(ontology: Ontology, findings: DiagnosticLog) -> None:
    """Report a variable whose path is also the name of another column in a sample, such as `case` or `speed:value`."""
    for path, variable in ontology.variables.items():
        other = ontology.variables.get(_COLUMN_SUFFIX.sub("", path)) if "[" in path or ":" in path else None
        clash = False
        if other is not None and other is not variable:
            is_value_column = other.scale is not None and ":value" in path
            clash = bool(other.repeats) or is_value_column
        if clash or path == "case":
            _report_clash(variable.node, path, findings)
            variable.broken = True


def _report_clash(node: str, path: str, findings: DiagnosticLog) -> None:
    """Report on the node with this ID that its path also names something else."""
    message = f"The path {quoted(path)} also names something else, in the model or in its samples. Rename this node."
    findings.error(node, "duplicate-name", message, path)
