"""Defines the error that the readers of the notation (the text in a map's attributes and arrow labels) raise."""


class Fault(Exception):
    """Says that some text cannot be read or used. `code` names the kind of error, as in docs/reference/diagnostics.md.

    It does not say where the text stands. The caller that knows the node turns it into a diagnostic on that node.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
