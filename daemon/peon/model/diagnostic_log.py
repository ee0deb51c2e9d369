"""Collects the diagnostics of one compile."""

from functools import cached_property

from peon.diagnostics import Diagnostic, Severity
from peon.mindmap.tree import MindMap
from peon.notation.faults import Fault
from peon.notation.text import name_of


class DiagnosticLog:
    """A fault in a template is found once for each copy, and reported once."""

    def __init__(self, mindmap: MindMap) -> None:
        self._root = mindmap.root
        self._found: set[tuple[str, Severity, str, str, str]] = set()

    def add(self, severity: Severity, node: str, fault: Fault, text: str = "") -> None:
        """Report a fault on the node with this ID. `text` is the offending text."""
        self._found.add((node, severity, fault.code, text, fault.message))

    def error(self, node: str, code: str, message: str, text: str = "") -> None:
        """Report what stops the model from giving numbers."""
        self.add("error", node, Fault(code, message), text)

    def warning(self, node: str, code: str, message: str, text: str = "") -> None:
        """Report what may not be as the user meant it."""
        self.add("warning", node, Fault(code, message), text)

    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """All that was reported, in map order."""
        found = sorted(self._found, key=lambda item: (self._places[item[0]][0], item[1:]))
        return tuple(
            Diagnostic(severity, code, node, self.path(node), text, message)
            for node, severity, code, text, message in found
        )

    def path(self, node: str) -> str:
        """Where the node with this ID is drawn."""
        names: list[str] = []
        while node != self._root.id and len(names) < 20:
            _, node, label = self._places[node]
            names.append(name_of(label) or "(no text)")
        return "/".join(reversed(names if node == self._root.id else [*names, "…"])) or name_of(self._root.text)

    @cached_property
    def _places(self) -> dict[str, tuple[int, str, str]]:
        """Each node's position in the map, its parent and its label."""
        parents = {child.id: node.id for node in self._root.walk() for child in node.children}
        nodes = enumerate(self._root.walk())
        return {node.id: (position, parents.get(node.id, ""), node.text) for position, node in nodes}
