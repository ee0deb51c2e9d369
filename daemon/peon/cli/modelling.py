"""`compile`, `query` and `sample`."""

from peon.cli.output import Commands


def register(commands: Commands) -> None:
    """Add these commands."""
