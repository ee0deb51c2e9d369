"""Builds the HTML elements of a report. Each function escapes the text it gets, unless that is `Html` already."""

import itertools
import re
from collections.abc import Iterable, Sequence
from html import escape

from peon.display import Part, TextTable, json_form

MOST_ROWS = 400


class Html(str):
    """A string that is markup already, and so is not escaped again."""


def joined(pieces: Iterable[str]) -> Html:
    """Concatenate texts and markup into markup."""
    return Html("".join(piece if isinstance(piece, Html) else escape(piece) for piece in pieces))


def tag(name: str, /, *content: str, **attributes: object) -> Html:
    """Return an element. Among its attributes, `class_` becomes `class`, and `text_anchor` becomes `text-anchor`."""
    written = ""
    for key, value in attributes.items():
        attribute = key.rstrip("_").replace("_", "-")
        text = f"{value:.1f}" if isinstance(value, float) else str(value)
        written += f' {attribute}="{escape(text)}"'
    return Html(f"<{name}{written}>{joined(content)}</{name}>")


def aside(*content: str) -> Html:
    """Return a paragraph in small print."""
    return tag("p", *content, class_="aside")


def lead(content: str, bad: bool = False) -> Html:
    """Return a conclusion in a box, which is marked if it is `bad` news."""
    return tag("p", content, class_="lead bad" if bad else "lead")


def bullets(items: Iterable[str]) -> Html:
    """Return a bulleted list, or no markup if there are no items."""
    listed = [tag("li", item) for item in items]
    return tag("ul", *listed) if listed else Html()


def path(text: str) -> Html:
    """Return a node's path as markup that may break after each slash, and within very long words."""
    pieces = re.split(r"(?<=/)|(?<=[^/\s]{20})", text)
    return Html("<wbr>".join(map(escape, pieces)))


def grid(header: Sequence[str], rows: Iterable[Iterable[str]], kind: str = "plain") -> Html:
    """Return a table of the CSS class `kind`, whose head repeats on each page. A cell may be a finished `td`."""

    def cell(content: str) -> str:
        if isinstance(content, Html):
            return content if content.startswith("<td") else tag("td", content)
        return tag("td", path(content))

    titles = (tag("th", title if isinstance(title, Html) else path(title), scope="col") for title in header)
    head = tag("thead", tag("tr", *titles)) if header else ""
    return tag("table", head, tag("tbody", *(tag("tr", *map(cell, row)) for row in rows)), class_=kind)


def part(content: Part) -> Html:
    """Turn one paragraph, list or table of a command's printed result into HTML."""
    if not isinstance(content, TextTable):
        runs = itertools.groupby(content.split("\n"), key=lambda line: line.startswith("- "))
        return joined(
            bullets(line[2:] for line in lines) if is_list else _paragraph("\n".join(lines)) for is_list, lines in runs
        )
    rows = content.rows[:MOST_ROWS]
    is_list = not content.header and len(rows[0]) == 1
    more = len(content.rows) - len(rows)
    return joined(
        [
            tag("h4", content.title.removesuffix(":")) if content.title else "",
            bullets(row[0].removeprefix("- ") for row in rows) if is_list else grid(content.header, rows),
            aside(f"And {more:,} more, which {json_form()} lists.") if more else "",
            aside(content.footer) if content.footer else "",
        ]
    )


def _paragraph(text: str) -> Html:
    """Return a paragraph, or a heading if the text is one phrase that leads into a list."""
    return tag("h4", text[:-1]) if text.endswith(":") and ". " not in text else tag("p", text)
