"""The base classes of results, through which a result reads the same in a terminal, in a report and in a notebook.

A result gives its content once, as parts: paragraphs and tables. Each of those places lays the parts out in its way.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from peon.wording import NAMES_FLAGS, aligned

_html_renderer: Callable[["Displayed"], str]


def set_html_renderer(renderer: Callable[["Displayed"], str]) -> None:
    """Say which function turns a result into HTML for Jupyter.

    That function needs the classes of the results, which need this module. So this module cannot import it, and
    `peon/__init__.py` hands it in.
    """
    global _html_renderer
    _html_renderer = renderer


class Displayed:
    """The base of every object that Jupyter shows as HTML."""

    def _repr_html_(self) -> str:
        """Return the HTML that Jupyter shows when this object is the value of a cell."""
        return _html_renderer(self)


@dataclass(frozen=True)
class TextTable:
    """A table among the paragraphs of a result. One without rows is false, and is left out of the result."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    footer: str = ""
    most: int | None = None
    """How many rows a terminal shows at most. With None it shows all."""

    def __bool__(self) -> bool:
        return bool(self.rows)

    def __str__(self) -> str:
        """Lay the table out for a terminal, with its columns lined up."""
        shown_rows = self.rows[: self.most]
        indent = "  " if self.title else ""
        lines = [self.title, aligned([self.header, *shown_rows] if self.header else shown_rows, indent)]
        if hidden_count := len(self.rows) - len(shown_rows):
            lines.append(f"  and {hidden_count:,} more, which {json_form()} lists")
        lines.append(self.footer)
        return "\n".join(line for line in lines if line)


def json_form() -> str:
    """Name the way to a result's JSON, in the terms of the command line or of Python."""
    return "--json" if NAMES_FLAGS.get() else "to_json()"


Part = str | TextTable
"""A paragraph or a table. In a paragraph, a line that starts with `- ` is an item of a list."""


class TextResult(Displayed):
    """The base of a result that says what it found in paragraphs and tables, the conclusion first."""

    def _parts(self) -> Iterable[Part]:
        """Give the paragraphs and tables in reading order. Each subclass does, and may give empty ones."""
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n\n".join(map(str, parts_of(self)))


def parts_of(result: TextResult) -> list[Part]:
    """Return a result's paragraphs and tables in reading order, without the empty ones."""
    return [part for part in result._parts() if part]
