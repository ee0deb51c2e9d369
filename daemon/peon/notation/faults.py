"""How the readers of the notation refuse."""


class Fault(Exception):
    """Text that cannot be read or used. Whoever knows its node turns this into a diagnostic."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
