"""The exceptions that PEON raises on purpose. Each message names the place, the cause and the mend."""

from collections.abc import Sequence

from peon.diagnostics import Diagnostic


class PeonError(Exception):
    """The base of all errors that PEON raises on purpose.

    Attributes:
        exit_status: What the `peon` command returns for this error.
    """

    exit_status = 1


class InputError(PeonError):
    """A wrong call, or a file that cannot be read or written."""

    exit_status = 2


class LimitError(PeonError):
    """An exact answer would need more time or memory than the documented limits allow."""


class ModelError(PeonError):
    """The model has errors, so it gives no numbers.

    Attributes:
        diagnostics: Its errors and warnings.
    """

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(tuple(diagnostics))
        self.diagnostics = tuple(diagnostics)

    def __str__(self) -> str:
        errors = [str(found) for found in self.diagnostics if found.severity == "error"]
        return "\n".join(["I can't use this model, because it has errors:", *errors])


class ImpossibleCondition(PeonError):
    """The model never produces such a case.

    Attributes:
        conflict: A smallest set of the condition's parts that cannot hold together.
    """

    def __init__(self, message: str, conflict: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.conflict = tuple(conflict)
