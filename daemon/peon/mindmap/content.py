"""What Freeplane saves for a label or an attribute's value, and the text that it stands for."""

import re
from html.parser import HTMLParser

from lxml import etree

from peon.mindmap.tree import TextKind

_NUMBER = re.compile(
    r"(?:[\w.]+\.FormattedObject\|)?[\w.]+\.(?:FormattedNumber|Double|Float|Long|Integer|Short|BigDecimal|BigInteger)"
    r"(?:\||&#x7c;)([^|&]+)"
)
_HTML = re.compile(r"\s*<html[\s>]", re.IGNORECASE)
_LIKE_A_DATE = re.compile(r"\s*\d+(?:[-/.:, T]\d+)+\.?\s*")
_BREAKS = frozenset(("br", "p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6"))
_UNSEEN = frozenset(("head", "style", "script", "title"))


def typed(shown: str, stored: str | None, literal: bool = False) -> tuple[str, TextKind]:
    """The meaning of a TEXT or VALUE, given its OBJECT. `literal` if the node's format is plain text."""
    if stored:
        if number := _NUMBER.match(stored):
            return number[1], "number"
        if "FormattedDate" in stored.partition("|")[0] or stored.startswith("java.util.Date|"):
            return shown, "date"
    if shown.startswith("'") and not literal:
        return shown[1:], "text"
    text = html_text(shown) if _HTML.match(shown) else shown
    return text, "formula" if is_formula(text) and not literal else "text"


def is_formula(text: str) -> bool:
    """Whether Freeplane runs this text as a script."""
    return len(text) > 2 and text[0] == "=" and text[1] not in "=>"


def protected(text: str) -> str:
    """What to save so that text stays text, also when the user edits it: a leading `'` where that is in doubt."""
    doubtful = text.startswith(("=", "'")) or _HTML.match(text) or _LIKE_A_DATE.fullmatch(text)
    return "'" + text if doubtful else text


def label(element: etree._Element) -> tuple[str, TextKind]:
    """The label of a `node` element."""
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
    """The text that HTML shows, a line for each paragraph."""
    reader = _TextReader()
    # The parser knows no marked sections but a few, and raises on the rest, and on very long numbers.
    reader.feed(re.sub(r"&#\d{100,};?", "\ufffd", html.replace("<![", "<!-[")))
    reader.close()
    return "\n".join(filter(None, (" ".join("".join(line).split()) for line in reader.lines)))


class _TextReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[list[str]] = [[]]
        self._seen = True

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._boundary(tag)
        self._seen = tag == "body" or (self._seen and tag not in _UNSEEN)
        # Without a mark, 10<sup>3</sup> would read as 103.
        self.handle_data("^" if tag == "sup" else "")

    def handle_endtag(self, tag: str) -> None:
        self._boundary(tag)
        self._seen = self._seen or tag in _UNSEEN

    def handle_data(self, data: str) -> None:
        if self._seen:
            self.lines[-1].append(data)

    def _boundary(self, tag: str) -> None:
        if tag in _BREAKS:
            self.lines.append([])
        elif tag in ("td", "th"):
            self.handle_data(" ")
