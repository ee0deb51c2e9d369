"""How the calls that run for a long time tell the user what happens."""

from collections.abc import Callable
from typing import TypeAlias

Report: TypeAlias = Callable[[str], object]
"""Takes one message, possibly of several lines, from any thread."""


def print_now(message: str) -> None:
    """Print in one piece, and at once, even into a pipe."""
    print(message + "\n", end="", flush=True)
