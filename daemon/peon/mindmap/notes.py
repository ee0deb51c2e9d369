"""Writes PEON's results into a marked section of a node's note, and leaves the rest of the note to the user.

A section lies between two markers, which are paragraphs with a fixed text. Freeplane saves a note in a `richcontent`
element, either as HTML or as plain text.
"""

import re
from dataclasses import dataclass

from peon.mindmap.content import html_text, is_formula
from peon.mindmap.markup import Tag, ascii_only, escaped
from peon.mindmap.repair import LITERAL

_SPACE = r"(?:\s|&#160;|&#xa0;|&#xa;|&nbsp;)"
_NOTE_START = re.compile(r'<richcontent\b[^<>]*\sTYPE="NOTE"[^<>]*(?<!/)>')
EMPTY = re.compile(r"\s*(?:<html>\s*(?:<head>\s*</head>|<head/>)?\s*<body>\s*</body>\s*</html>|<text>\s*</text>)\s*")


@dataclass(frozen=True)
class Section:
    """The part of a note between two marker paragraphs, whose texts are `first` and `last`."""

    first: str
    last: str

    def pattern(self, in_html: bool) -> re.Pattern[str]:
        """Return a pattern for the section with both its markers, however Freeplane has wrapped its lines.

        A marker without its partner matches nothing.
        """
        first, last = self._markers(in_html)
        return re.compile(rf"{first}(?:(?!{first}).)*?{last}", re.DOTALL)

    def emptied(self, text: str) -> str:
        """Return a map's text with this section emptied in all HTML notes. Where in doubt, a note stays as it is."""
        first, last = map(re.compile, self._markers(in_html=True))
        word = max(self.first.split(), key=len)
        kept, start, end = [], 0, 0
        while (note := _NOTE_START.search(text, end)) and (end := text.find("</richcontent", note.end())) > 0:
            opening = first.search(text, note.end(), end)
            closing = opening and last.search(text, opening.end(), end)
            if opening and closing:
                inside = text[opening.end() : closing.start()]
                # After a marker without its partner, the text is the user's. Looking for one word first saves time.
                opens_again = word in inside and first.search(inside)
                ends_comment_or_cdata = "-->" in inside or "]]>" in inside
                if not (opens_again or ends_comment_or_cdata):
                    kept.append(text[start : opening.end()])
                    start = closing.start()
        return "".join([*kept, text[start:]])

    def _markers(self, in_html: bool) -> tuple[str, str]:
        """Return regular expressions for the first and the last marker, in an HTML note or a plain one."""
        first, last = (f"{_SPACE}+".join(map(re.escape, text.split())) for text in (self.first, self.last))
        if not in_html:
            return rf"(?:&#xa;|\r?\n){{0,2}}{first}", last
        first, last = (rf"<p\b[^>]*>{_SPACE}*{text}{_SPACE}*</p>" for text in (first, last))
        return first, last


def set_section(node: Tag, section: Section, html: str | None) -> None:
    """Rewrite the section in a node's note, or append it, or with None remove it. `html` must be well-formed."""
    note = next((rich for rich in node.children("richcontent") if rich.get("TYPE") == "NOTE"), None)
    if note is None and html is None:
        return
    note = note or node.add("richcontent", {"TYPE": "NOTE"})
    old = note.inner()
    plain = re.search(r"<text[\s/>]", old) is not None and "<html" not in old
    written = "" if html is None else _section_markup(section, html, plain)
    # Copies of the section, as pasting makes them, go too.
    replacements = iter([written])
    new, replaced_count = section.pattern(not plain).subn(lambda _: next(replacements, ""), old)
    if written and not replaced_count:
        new = appended(old, written, plain)
    if replaced_count and EMPTY.fullmatch(new):
        node.remove(note)
    elif new != old:
        note.open()
        note.parts = [new]


def set_note(node: Tag, html: str) -> None:
    """Replace a node's whole note with an XHTML fragment."""
    for rich in node.children("richcontent"):
        if rich.get("TYPE") == "NOTE":
            node.remove(rich)
    note = node.add("richcontent", {"TYPE": "NOTE"})
    note.open()
    # A zero-width space keeps Freeplane from running a note that starts with = as a script.
    guard = "<p>&#x200b;</p>" if html_text(html).startswith("=") else ""
    note.parts = [appended("", guard + ascii_only(html), plain=False)]


def _section_markup(section: Section, html: str, plain: bool) -> str:
    """Return the section with its two markers, as it is saved in a plain note or an HTML one."""
    if plain:
        return escaped(f"\n\n{section.first}\n{html_text(html)}\n{section.last}")
    return f"<p>{escaped(section.first)}</p>{ascii_only(html)}<p>{escaped(section.last)}</p>"


def appended(old: str, written: str, plain: bool) -> str:
    """Return the note's markup `old` with `written` added at the end of its content. A formula is left unchanged."""
    if is_formula(html_text(old)):
        # Anything added would become part of the user's script.
        return old
    holder = "text" if plain else "body"
    opened = re.sub(rf"<({holder})\s*/>", r"<\1></\1>", old, flags=re.IGNORECASE)
    # An end tag inside a comment or CDATA is no end tag, so those are blanked out for the search.
    masked = LITERAL.sub(lambda literal: " " * len(literal[0]), opened)
    for name in (holder, "html"):
        if ends := list(re.finditer(rf"</{name}\s*>", masked, re.IGNORECASE)):
            return opened[: ends[-1].start()] + written + opened[ends[-1].start() :]
    return f"<html><head></head><body>{old.strip()}{written}</body></html>"
