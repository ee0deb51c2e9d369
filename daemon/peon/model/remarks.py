"""This module holds remarks: errors and warnings about a list of classes, which name a class by its position.

They name no node, so that classifications with the same texts can share one cached result.
"""

from dataclasses import dataclass

from peon.diagnostics import Severity
from peon.notation.faults import Fault


@dataclass(frozen=True)
class ClassFault:
    """A fault on the class at `position`, or with None, on the classification. `text` is the offending text."""

    severity: Severity
    fault: Fault
    text: str
    position: int | None = None


class ClassFaults(list[ClassFault]):
    """The faults found so far in one list of classes."""

    def error(self, code: str, message: str, text: str, position: int | None = None) -> None:
        """Add an error about the class at `position`, or with None, about the classification."""
        self.append(ClassFault("error", Fault(code, message), text, position))

    def warning(self, code: str, message: str, text: str, position: int | None = None) -> None:
        """Add a warning about the class at `position`, or with None, about the classification."""
        self.append(ClassFault("warning", Fault(code, message), text, position))

    @property
    def failed(self) -> bool:
        """Tell whether any of the faults is an error."""
        return any(remark.severity == "error" for remark in self)
