"""The elements of a page. Functions escape the text they get, unless it is `Html` already."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from peon.display import Part, TextTable

MOST_ROWS = 400


class Html(str):
    """Markup, as opposed to text."""


def joined(pieces: Iterable[str]) -> Html:
    """Texts and markup in a row."""
    return Html("".join(piece if isinstance(piece, Html) else escape(piece) for piece in pieces))


def tag(name: str, /, *content: str, **attributes: object) -> Html:
    """An element. `class_` becomes `class`, and `text_anchor` becomes `text-anchor`."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(f"{value:.1f}" if isinstance(value, float) else str(value))}"'
        for key, value in attributes.items()
    )
    return Html(f"<{name}{written}>{joined(content)}</{name}>")


def aside(*content: str) -> Html:
    """A paragraph in small print."""
    return tag("p", *content, class_="aside")


def bullets(items: Iterable[str]) -> Html:
    """A list, or nothing."""
    listed = [tag("li", item) for item in items]
    return tag("ul", *listed) if listed else Html()


def path(text: str) -> Html:
    """A path that may break after each slash, and within very long words."""
    pieces = re.split(r"(?<=/)|(?<=[^/\s]{20})", text)
    return Html("<wbr>".join(map(escape, pieces)))


def grid(header: Sequence[str], rows: Iterable[Iterable[str]], kind: str = "plain") -> Html:
    """A table whose head repeats on each printed page. A cell may come as a finished `td`."""

    def cell(content: str) -> str:
        if isinstance(content, Html):
            return content if content.startswith("<td") else tag("td", content)
        return tag("td", path(content))

    titles = (tag("th", title if isinstance(title, Html) else path(title), scope="col") for title in header)
    head = tag("thead", tag("tr", *titles)) if header else ""
    return tag("table", head, tag("tbody", *(tag("tr", *map(cell, row)) for row in rows)), class_=kind)


def part(content: Part) -> Html:
    """A paragraph, list or table of a result."""
    if not isinstance(content, TextTable):
        first, *items = content.split("\n- ")
        return joined([tag("h4", first.removesuffix(":")), bullets(items)]) if items else tag("p", first)
    rows = content.rows[:MOST_ROWS]
    is_list = not content.header and len(rows[0]) == 1
    more = len(content.rows) - len(rows)
    return joined(
        [
            tag("h4", content.title.removesuffix(":")) if content.title else "",
            bullets(row[0].removeprefix("- ") for row in rows) if is_list else grid(content.header, rows),
            aside(f"And {more:,} more, which the command lists with --json.") if more else "",
            aside(content.footer) if content.footer else "",
        ]
    )
