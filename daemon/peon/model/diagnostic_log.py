"""This module collects the diagnostics, which are the errors and warnings, that arise while one map is compiled."""

from functools import cached_property

from peon.diagnostics import Diagnostic, Severity
from peon.mindmap.tree import MindMap
from peon.notation.faults import Fault
from peon.notation.text import name_of

_MOST_NAMES_IN_PATH = 20


class DiagnosticLog:
    """The errors and warnings on a map's nodes. A fault found in each copy of a template is kept only once."""

    def __init__(self, mindmap: MindMap) -> None:
        """Start an empty log for this map."""
        self._root = mindmap.root
        self._found: set[tuple[str, Severity, str, str, str]] = set()

    def add(self, severity: Severity, node: str, fault: Fault, text: str = "") -> None:
        """Report a fault on the node with this ID. `text` is the offending text."""
        self._found.add((node, severity, fault.code, text, fault.message))

    def error(self, node: str, code: str, message: str, text: str = "") -> None:
        """Report an error on the node with this ID. An error stops the model from giving numbers."""
        self.add("error", node, Fault(code, message), text)

    def warning(self, node: str, code: str, message: str, text: str = "") -> None:
        """Report a warning on the node with this ID, about something that may not be as the user meant it."""
        self.add("warning", node, Fault(code, message), text)

    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """Return everything that was reported, in the order of the nodes in the map."""
        found = sorted(self._found, key=lambda item: (self._places[item[0]][0], item[1:]))
        return tuple(
            Diagnostic(severity, code, node, self.path(node), text, message)
            for node, severity, code, text, message in found
        )

    def path(self, node: str) -> str:
        """Return the names that lead to the node with this ID, joined by slashes. A long path loses its start."""
        names: list[str] = []
        while node != self._root.id and len(names) < _MOST_NAMES_IN_PATH:
            _, node, label = self._places[node]
            names.append(name_of(label) or "(no text)")
        if node != self._root.id:
            names.append("…")
        return "/".join(reversed(names)) or name_of(self._root.text)

    @cached_property
    def _places(self) -> dict[str, tuple[int, str, str]]:
        """Map each node's ID to its position in the map, its parent's ID and its text."""
        parents = {child.id: node.id for node in self._root.walk() for child in node.children}
        nodes = enumerate(self._root.walk())
        return {node.id: (position, parents.get(node.id, ""), node.text) for position, node in nodes}
