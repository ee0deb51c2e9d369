"""Faults found in a list of classes, before it is known which nodes they are."""

from dataclasses import dataclass

from peon.diagnostics import Severity
from peon.notation.faults import Fault


@dataclass(frozen=True)
class ClassFault:
    """A fault on the class at `position`, or on the classification itself."""

    severity: Severity
    fault: Fault
    text: str
    position: int | None = None


class ClassFaults(list[ClassFault]):
    """Those found so far."""

    def error(self, code: str, message: str, text: str, position: int | None = None) -> None:
        """Add an error."""
        self.append(ClassFault("error", Fault(code, message), text, position))

    def warning(self, code: str, message: str, text: str, position: int | None = None) -> None:
        """Add a warning."""
        self.append(ClassFault("warning", Fault(code, message), text, position))

    @property
    def failed(self) -> bool:
        """Whether one is an error."""
        return any(remark.severity == "error" for remark in self)
