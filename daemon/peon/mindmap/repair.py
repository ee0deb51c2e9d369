"""Turns a map file's bytes into XML elements: it decodes them, repairs a few known flaws, and parses strictly.

Freeplane saves some things that XML forbids, such as `&nbsp;` and control characters. A parser that recovers from
errors is no option, since it silently changes text and moves nodes. No repair moves a line, so that a message can name
one.
"""

import codecs
import re
import sys
from dataclasses import dataclass
from html.entities import name2codepoint

from lxml import etree

from peon import limits
from peon.errors import InputError
from peon.wording import argument, quoted

_BOMS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_PROLOG = re.compile(r"(?:[\s\ufeff]|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+", re.DOTALL)
NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Comments and CDATA sections: what looks like markup in them is none.
LITERAL = re.compile(r"(<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z))", re.DOTALL)
_NUMERIC = r"&#(?:[xX][0-9a-fA-F]{1,8}|[0-9]{1,10});"
_REFERENCES = re.compile(rf"&(?!(?:amp|lt|gt|quot|apos);)(\w+);|{_NUMERIC}(?:{_NUMERIC})*+")
_SETTINGS = re.compile(r"""<(?:properties|Parameters)\s(?:[^<>"]|"[^"]*+")*+>""")
_RUN_OF_ZEROS = "\0" * 16
_USE_BACKUP = "Take the last good copy from the .backup folder beside it."
_SAVE_AGAIN = "Open it in Freeplane and save it again, or take the last good copy from the .backup folder beside it."


@dataclass(frozen=True)
class Decoded:
    """A file's text, and the encoding that gives its bytes back. `guessed` says that nothing named that encoding."""

    text: str
    encoding: str = "utf-8"
    guessed: bool = False


def decode(data: str | bytes, encoding: str | None = None) -> Decoded:
    """Decode a map file's content.

    The encoding is that of the byte order mark, else `encoding`, else that of the XML declaration, else UTF-8. If
    nothing names one and UTF-8 fails, Windows-1252 is tried.
    """
    if len(data) > limits.MAP_BYTES:
        raise InputError(f"The map is larger than the limit of {limits.MAP_BYTES >> 20} MiB. Remove embedded pictures.")
    if isinstance(data, str):
        return Decoded(data)
    declared = _DECLARED.match(data)
    marked = next((name for mark, name in _BOMS if data.startswith(mark)), None)
    # Bytes in which the declaration can be read as ASCII are no UTF-16, whatever it says.
    stated = declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None
    named = marked or encoding or stated
    try:
        "<".encode(named or "utf-8", "xmlcharrefreplace")  # Python has codecs, such as idna, that no file can be in.
        return Decoded(data.decode(named or "utf-8"), named or "utf-8")
    except UnicodeError as error:
        if named is None and declared is None and (text := _windows_text(data)) is not None:
            return Decoded(text, "cp1252", guessed=True)
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"Line {line} is not in the encoding {named or 'UTF-8'}. Name the right one with {argument('encoding')}."
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"I don't know the encoding {quoted(named or '')}. Name one like cp1251.") from None


def _windows_text(data: bytes) -> str | None:
    """Decode bytes as Windows-1252, or return None if they are not."""
    try:
        return data.decode("cp1252")
    except UnicodeError:
        return None


def parse(text: str) -> etree._Element:
    """Parse a map's text, and return its `map` element. XML entities are never expanded or fetched."""
    if text.count("<") + text.count("=") > limits.MAP_TAGS:
        raise InputError(f"The map has more than the limit of {limits.MAP_TAGS:,} XML tags and attributes. Split it.")
    if text.count("<node") > limits.MAP_NODES:
        raise InputError(f"The map has more than the limit of {limits.MAP_NODES:,} nodes. Split it.")
    body = text[prolog_length(text) :]
    if not body:
        raise InputError(f"The map is empty. {_SAVE_AGAIN}")
    if not body.startswith("<map"):
        raise InputError(f"This is no mind map: it starts with {quoted(body[:200], 30)}. Save it in Freeplane as .mm.")
    if (hole := text.rstrip("\0").find(_RUN_OF_ZEROS)) >= 0:
        line = text.count("\n", 0, hole) + 1
        raise InputError(f"At line {line}, part of the map is overwritten with zeros, as after a crash. {_USE_BACKUP}")
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, huge_tree=True, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(_repaired(text).encode(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(_syntax_message(error, text)) from None


def prolog_length(text: str) -> int:
    """Count the characters before the `map` element: the XML declaration, comments and the document type."""
    match = _PROLOG.match(text)
    return match.end() if match else 0


def legal(text: str) -> str:
    """Remove the characters that XML cannot hold. A vertical tab or a form feed becomes a space."""
    return NOT_IN_XML.sub(lambda match: " " if match[0] in "\x0b\x0c" else "", text)


def _repaired(text: str) -> str:
    """Return the text as well-formed XML, as far as the known flaws go, with each line at its old number."""
    start = prolog_length(text)
    if entity := re.search(r"<!ENTITY(?!\s+nbsp\s+.&#(?:160|x[aA]0);)", text[:start]):
        line = text.count("\n", 0, entity.start()) + 1
        raise InputError(f"Line {line} declares an XML entity, and I never expand those. Write its text in its place.")
    parts = LITERAL.split(legal(text[start:]))
    # Every second part is a comment or CDATA, and stays as it is.
    parts[::2] = [_SETTINGS.sub(_without_settings, _REFERENCES.sub(_legal_references, part)) for part in parts[::2]]
    return "\n" * text.count("\n", 0, start) + "".join(parts)


def _without_settings(match: re.Match[str]) -> str:
    """Strip the attributes from a matched tag of settings, and keep its line breaks.

    Add-ons store settings under names that XML forbids, such as `.addon.mm`. No model needs any.
    """
    tag = match[0]
    opening = tag.split(maxsplit=1)[0]
    line_breaks = "\n" * tag.count("\n")
    closing = "/>" if tag.endswith("/>") else ">"
    return opening + line_breaks + closing


def _legal_references(match: re.Match[str]) -> str:
    """Rewrite matched character references as XML allows them.

    HTML's names become numbers, surrogate pairs are joined, and control characters are dropped.
    """
    if match[1]:
        return f"&#{name2codepoint[match[1]]};" if match[1] in name2codepoint else match[0]
    codes = [int(code[1:], 16) if code[0] in "xX" else int(code) for code in match[0][2:-1].split(";&#")]
    if max(codes) > sys.maxunicode:
        return match[0]
    joined = "".join(map(chr, codes)).encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
    return "".join(f"&#{ord(character)};" for character in legal(joined))


def _syntax_message(error: etree.XMLSyntaxError, text: str) -> str:
    """Turn the XML parser's error into a message that names the line, the cause and the mend."""
    cause = re.sub(r", line \d+, column \d+$", "", error.msg or "").strip()
    if "Excessive depth" in cause:
        return too_deep(error.lineno)
    if "</map>" not in text:
        return f"The map breaks off at line {error.lineno}, so it was not saved completely. {_SAVE_AGAIN}"
    return f"Line {error.lineno} is not well-formed XML: {quoted(cause, 160)}. Mend that line. Or: {_SAVE_AGAIN}"


def too_deep(line: object) -> str:
    """Return the message for nodes that are nested deeper than the limit, at this line of the file."""
    return f"At line {line}, the map is nested deeper than the limit of {limits.MAP_DEPTH:,} levels. Make it flatter."
