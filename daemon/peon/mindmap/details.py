"""Writes PEON's results into a node's details, the text below its label, and leaves the user's own details alone.

PEON's part is a `div` with the attribute `data-peon`, which nobody sees. It lists a checksum of the whole fragment, and
one of each cell's or paragraph's words. So whatever the user types into that part is told from ours, and is kept. The
add-on's Details.groovy writes the same.
"""

import html
import re
import zlib

from peon.mindmap.content import html_text, is_formula
from peon.mindmap.markup import Tag, ascii_only
from peon.mindmap.notes import EMPTY, appended

_BLOCK = re.compile(r'<div\b[^>]*\sdata-peon="([^"]*)"[^>]*>(.*?)</div>', re.DOTALL)
_BREAK = re.compile(r"</?(?:table|tbody|tr|td|th|p|div|ul|ol|li|h\d)\b[^>]*>")
_TAG = re.compile(r"<(?!img\b)[^>]*>")
_UNCOUNTED = re.compile(r"[\s\xa0]+", re.ASCII)
_DIGITS = "0123456789abcdefghijklmnopqrstuv"


def set_results(node: Tag, fragment: str | None) -> None:
    """Rewrite PEON's part of a node's details, or append it, or with None remove it. `fragment` is well-formed."""
    details = next((rich for rich in node.children("richcontent") if rich.get("TYPE") == "DETAILS"), None)
    if details is None and not fragment:
        return
    details = details or node.add("richcontent", {"TYPE": "DETAILS"})
    old = details.inner()
    new = without_results(old)
    if fragment and takes_results(details.start + new):
        body = re.sub(r"(</?)div\b", r"\1p", fragment)
        if _words(body).startswith("="):
            # A zero-width space keeps Freeplane from running details that start with = as a script.
            body = f"<p>&#8203;</p>{body}"
        sums = _checksum(body) + "".join(map(_checksum, filter(None, map(_words, _BREAK.split(body)))))
        new = appended(new, f'<div data-peon="{sums}" style="font-size:9pt">{ascii_only(body)}</div>', plain=False)
    if new != old and EMPTY.fullmatch(new):
        node.remove(details)
    elif new != old:
        details.open()
        details.parts = [new]


def takes_results(markup: str) -> bool:
    """Tell whether details, with their start tag, can hold HTML. Plain text, Markdown, LaTeX and formulas cannot."""
    other_kind = re.match(r'<[^>]*CONTENT-TYPE="[^"]*(?:markdown|latex)|<[^>]*>\s*<text[\s>]', markup)
    return not other_kind and not is_formula(html_text(without_results(markup)))


def without_results(markup: str) -> str:
    """Return the markup of details without PEON's part. What the user has typed into it stays, as paragraphs."""
    return _BLOCK.sub(_typed, markup)


def _typed(block: re.Match[str]) -> str:
    """Return the cells and paragraphs of PEON's part that PEON did not write."""
    ours = set(re.findall("....", block[1]))
    pieces = (piece for piece in _BREAK.split(block[2]) if (words := _words(piece)) and _checksum(words) not in ours)
    return "".join(f"<p>{piece.strip()}</p>" for piece in pieces)


def _words(markup: str) -> str:
    """Return the text and pictures of some HTML, without the markup and spaces that Freeplane's editor rewrites."""
    return _UNCOUNTED.sub("", html.unescape(_TAG.sub("", markup))) if markup else ""


def _checksum(text: str) -> str:
    """Return the last four digits of the text's CRC-32, in base 32."""
    # Freeplane saves a character past U+FFFF as two halves, which arrive here as two replacement characters.
    value = zlib.crc32(re.sub("[\ud800-\udfff\ufffd\U00010000-\U0010ffff]", "", text).encode("utf-16-be"))
    return "".join(_DIGITS[value >> shift & 31] for shift in (15, 10, 5, 0))
