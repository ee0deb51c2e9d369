"""A marked section of a node's note. The rest of the note is the user's."""

import re
from dataclasses import dataclass

from peon.mindmap.content import html_text, is_formula
from peon.mindmap.markup import Tag, ascii_only, escaped
from peon.mindmap.repair import LITERAL

_SPACE = r"(?:\s|&#160;|&#xa0;|&#xa;|&nbsp;)"
_NOTE = re.compile(r'<richcontent\b[^<>]*\sTYPE="NOTE"[^<>]*(?<!/)>')
_EMPTY = re.compile(r"\s*(?:<html>\s*(?:<head>\s*</head>|<head/>)?\s*<body>\s*</body>\s*</html>|<text>\s*</text>)\s*")


@dataclass(frozen=True)
class Section:
    """The part of a note between two paragraphs with these texts."""

    first: str
    last: str

    def pattern(self, in_html: bool) -> re.Pattern[str]:
        """Matches it however Freeplane has wrapped its lines. A marker without its partner matches nothing."""
        first, last = self._markers(in_html)
        return re.compile(rf"{first}(?:(?!{first}).)*?{last}", re.DOTALL)

    def emptied(self, text: str) -> str:
        """A map's text with nothing between the markers in its HTML notes. Where in doubt, a note stays as it is."""
        first, last = map(re.compile, self._markers(in_html=True))
        word = max(self.first.split(), key=len)
        kept, start, end = [], 0, 0
        while (note := _NOTE.search(text, end)) and (end := text.find("</richcontent", note.end())) > 0:
            opening = first.search(text, note.end(), end)
            closing = opening and last.search(text, opening.end(), end)
            if opening and closing:
                inside = text[opening.end() : closing.start()]
                # After a marker without its partner, the text is the user's.
                if not (word in inside and first.search(inside)) and "-->" not in inside and "]]>" not in inside:
                    kept.append(text[start : opening.end()])
                    start = closing.start()
        return "".join([*kept, text[start:]])

    def _markers(self, in_html: bool) -> tuple[str, str]:
        first, last = (f"{_SPACE}+".join(map(re.escape, text.split())) for text in (self.first, self.last))
        if not in_html:
            return rf"(?:&#xa;|\r?\n){{0,2}}{first}", last
        first, last = (rf"<p\b[^>]*>{_SPACE}*{text}{_SPACE}*</p>" for text in (first, last))
        return first, last


def set_section(node: Tag, section: Section, html: str | None) -> None:
    """Rewrite the section where it stands, or append it, or with None remove it. `html` must be well-formed."""
    note = next((rich for rich in node.children("richcontent") if rich.get("TYPE") == "NOTE"), None)
    if note is None and html is None:
        return
    note = note or node.add("richcontent", {"TYPE": "NOTE"})
    old = note.inner()
    plain = re.search(r"<text[\s/>]", old) is not None and "<html" not in old
    written = "" if html is None else _written(section, html, plain)
    # Copies of the section, as pasting makes them, go too.
    replacements = iter([written])
    new, found = section.pattern(not plain).subn(lambda _: next(replacements, ""), old)
    if written and not found:
        new = _appended(old, written, plain)
    if found and _EMPTY.fullmatch(new):
        node.remove(note)
    elif new != old:
        note.open()
        note.parts = [new]


def set_note(node: Tag, html: str) -> None:
    """Replace the whole note."""
    for rich in node.children("richcontent"):
        if rich.get("TYPE") == "NOTE":
            node.remove(rich)
    note = node.add("richcontent", {"TYPE": "NOTE"})
    note.open()
    guard = "<p>&#x200b;</p>" if html_text(html).startswith("=") else ""
    note.parts = [_appended("", guard + ascii_only(html), plain=False)]


def _written(section: Section, html: str, plain: bool) -> str:
    if plain:
        return escaped(f"\n\n{section.first}\n{html_text(html)}\n{section.last}")
    return f"<p>{escaped(section.first)}</p>{ascii_only(html)}<p>{escaped(section.last)}</p>"


def _appended(old: str, written: str, plain: bool) -> str:
    if is_formula(html_text(old)):
        # Anything added would become part of the user's script.
        return old
    holder = "text" if plain else "body"
    opened = re.sub(rf"<({holder})\s*/>", r"<\1></\1>", old, flags=re.IGNORECASE)
    masked = LITERAL.sub(lambda found: " " * len(found[0]), opened)
    for name in (holder, "html"):
        if ends := list(re.finditer(rf"</{name}\s*>", masked, re.IGNORECASE)):
            return opened[: ends[-1].start()] + written + opened[ends[-1].start() :]
    return f"<html><head></head><body>{old.strip()}{written}</body></html>"
