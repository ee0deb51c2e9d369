"""Keeping text from being run as a formula when a spreadsheet opens a CSV file."""

import re

_RUNS = re.compile(r"'*[=+\-@\t\r＝＋－＠]")
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)


def shielded(text: str) -> str:
    """Put `'` in front of a text that starts like a formula and is no plain number."""
    return f"'{text}" if _RUNS.match(text) and not _NUMBER.fullmatch(text) else text


def unshielded(cell: str) -> str:
    """Take off the `'` that `shielded` put in front."""
    return cell[1:] if cell.startswith("'") and _RUNS.match(cell) else cell
