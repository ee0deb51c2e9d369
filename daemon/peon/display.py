"""What results share so that they read the same in a terminal, in a report and in a notebook."""

import importlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from peon.wording import aligned


class Displayed:
    """Shows as HTML in Jupyter. The views lie above its subclasses, so they are loaded by name, on demand."""

    def _repr_html_(self) -> str:
        return importlib.import_module("peon.reports.notebook").shown(self)


@dataclass(frozen=True)
class TextTable:
    """A table among the paragraphs of a result. Without rows it is false, and left out."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    footer: str = ""
    most: int | None = None
    """How many rows a terminal shows."""

    def __bool__(self) -> bool:
        return bool(self.rows)

    def __str__(self) -> str:
        rows = self.rows[: self.most]
        table = aligned([self.header, *rows] if self.header else rows, "  " if self.title else "")
        more = f"  and {len(self.rows) - len(rows):,} more, which --json lists" if len(rows) < len(self.rows) else ""
        return "\n".join(filter(None, [self.title, table, more, self.footer]))


Part = str | TextTable
"""In a text, a line that starts with `- ` is an item of a list."""


class TextResult(Displayed):
    """A result that says what it found in paragraphs and tables, the conclusion first."""

    def _parts(self) -> Iterable[Part]:
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n\n".join(map(str, parts_of(self)))


def parts_of(result: TextResult) -> list[Part]:
    """Those that are not empty."""
    return list(filter(None, result._parts()))
