"""Converts between what Freeplane saves for a label or an attribute's value, and the text that the user means.

Freeplane turns typed text into a number, a date or a formula (a script that starts with `=`) where it can. It saves
what it shows in the XML attribute TEXT or VALUE, and the converted value in OBJECT. A label may also be HTML.
"""

import re
from functools import lru_cache
from html.parser import HTMLParser

from lxml import etree

from peon.mindmap.tree import TextKind

_NUMBER = re.compile(
    r"(?:[\w.]+\.FormattedObject\|)?[\w.]+\.(?:FormattedNumber|Double|Float|Long|Integer|Short|BigDecimal|BigInteger)"
    r"(?:\||&#x7c;)([^|&]+)"
)
_HTML = re.compile(r"\s*<html[\s>]", re.IGNORECASE)
_LIKE_A_DATE = re.compile(r"\s*\d+(?:[-/.:, T]\d+)+\.?\s*")
_LINE_BREAKING_TAGS = frozenset(("br", "p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6"))
_INVISIBLE_TAGS = frozenset(("head", "style", "script", "title"))


def typed(shown: str, stored: str | None, literal: bool = False) -> tuple[str, TextKind]:
    """Return the plain text of a label or value, and whether it is text, a number, a date or a formula.

    `shown` is its TEXT or VALUE, and `stored` its OBJECT. `literal` says that the node's format is plain text, where a
    leading `'` or `=` means nothing special.
    """
    if stored:
        if number := _NUMBER.match(stored):
            return number[1], "number"
        if "FormattedDate" in stored.partition("|")[0] or stored.startswith("java.util.Date|"):
            return shown, "date"
    if shown.startswith("'") and not literal:
        return shown[1:], "text"
    text = html_text(shown) if _HTML.match(shown) else shown
    if is_formula(text) and not literal:
        return text, "formula"
    return text, "text"


def is_formula(text: str) -> bool:
    """Tell whether Freeplane would run this text as a script."""
    return len(text) > 2 and text[0] == "=" and text[1] not in "=>"


@lru_cache(maxsize=16_384)
def protected(text: str) -> str:
    """Return the text with a leading `'` if Freeplane might take it for a formula, HTML or a date, or drop a `'`."""
    doubtful = text.startswith(("=", "'")) or _HTML.match(text) or _LIKE_A_DATE.fullmatch(text)
    return "'" + text if doubtful else text


def label(element: etree._Element) -> tuple[str, TextKind]:
    """Return the label of a `node` element as plain text, and what kind of text Freeplane took it for."""
    literal = element.get("FORMAT") == "NO_FORMAT"
    text = element.get("TEXT")
    if text is None:
        for rich in element.iterchildren("richcontent"):
            if rich.get("TYPE", "NODE") == "NODE":
                text = rich.findtext("text")
                if text is None:
                    text = "<html>" + etree.tostring(rich, encoding="unicode", with_tail=False)
    return typed(element.get("LOCALIZED_TEXT", "") if text is None else text, element.get("OBJECT"), literal)


def html_text(html: str) -> str:
    """Return the text that HTML shows, with a line for each paragraph."""
    reader = _TextReader()
    # The parser knows no marked sections but a few, and raises on the rest, and on very long numbers.
    reader.feed(re.sub(r"&#\d{100,};?", "\ufffd", html.replace("<![", "<!-[")))
    reader.close()
    lines = [" ".join("".join(pieces).split()) for pieces in reader.lines]
    return "\n".join(line for line in lines if line)


class _TextReader(HTMLParser):
    """Collects the visible text of HTML in `lines`, each line as a list of pieces."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[list[str]] = [[]]
        self._visible = True

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._boundary(tag)
        if tag == "body":
            self._visible = True
        elif tag in _INVISIBLE_TAGS:
            self._visible = False
        elif tag == "sup":
            # Without a mark, 10<sup>3</sup> would read as 103.
            self.handle_data("^")

    def handle_endtag(self, tag: str) -> None:
        self._boundary(tag)
        if tag in _INVISIBLE_TAGS:
            self._visible = True

    def handle_data(self, data: str) -> None:
        if self._visible:
            self.lines[-1].append(data)

    def _boundary(self, tag: str) -> None:
        """Start a new line at a block such as a paragraph, and put a space between table cells."""
        if tag in _LINE_BREAKING_TAGS:
            self.lines.append([])
        elif tag in ("td", "th"):
            self.handle_data(" ")
