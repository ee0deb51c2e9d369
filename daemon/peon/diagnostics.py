"""What the compiler says about a map. docs/reference/diagnostics.md lists the codes."""

from dataclasses import dataclass
from typing import Literal

Severity = Literal["error", "warning"]


@dataclass(frozen=True)
class Diagnostic:
    """One fault, on the node to fix."""

    severity: Severity
    code: str
    node: str
    """The Freeplane ID of the node."""
    path: str
    """Where the node is drawn."""
    text: str
    """The offending text, or nothing."""
    message: str
    """The cause, quoting the offending text, and then the mend."""

    def __str__(self) -> str:
        return f"{self.severity}[{self.code}] {self.path}: {self.message}"
