"""Define how calls that run for a long time, such as `edit` and `serve`, tell the user what happens."""

from collections.abc import Callable
from typing import TypeAlias

Report: TypeAlias = Callable[[str], object]
"""A function that takes one message, possibly of several lines, from any thread."""


def print_now(message: str) -> None:
    """Print a message at once, even into a pipe, and in one piece, so that threads do not mix their lines."""
    print(message + "\n", end="", flush=True)
