"""Keeping text from being run as a formula when a spreadsheet opens a CSV file."""

import re

_RUNS = re.compile(r"'*[=+\-@\t\r＝＋－＠]")
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)


def shielded(text: str) -> str:
    """With `'` in front if it starts like a formula and is no plain number. `unshielded` undoes it."""
    return f"'{text}" if _RUNS.match(text) and not _NUMBER.fullmatch(text) else text


def unshielded(cell: str) -> str:
    """The text that a cell stands for."""
    return cell[1:] if cell.startswith("'") and _RUNS.match(cell) else cell
