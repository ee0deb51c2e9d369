"""Holds XML as a tree that is written back character for character, except where it was changed.

It checks little, so give it only text that `repair.parse` has accepted. XML attributes are called settings here,
because a map's nodes have attributes of another kind.
"""

import html
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from peon.errors import InputError
from peon.mindmap.repair import legal, prolog_length

# The groups are: text, a comment or the like; an end tag; the name in a start tag.
_TOKEN = re.compile(
    r"""(<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|[^<]+)|(</[^>]*>)|<([^\s/>]+)(?:[^>"']++|"[^"]*"|'[^']*')*+>""",
    re.DOTALL,
)
_SETTING = re.compile(r"""\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")
_QUOTED = re.compile(r"""'[^']*'|"[^"]*+["]""")
_NEWLINE_SAMPLE = 4096  # how many characters are searched for a Windows line break


def ascii_only(text: str) -> str:
    """Return markup with all other characters than ASCII as references such as `&#xe4;`, as Freeplane 1.7 writes it."""
    return re.sub(r"[^\0-\x7e]", _references, legal(text))


def _references(character: re.Match[str]) -> str:
    """Return the references for one character. Freeplane 1.7 reads one past U+FFFF only as two UTF-16 halves."""
    hex_digits = character[0].encode("utf-16-be").hex()
    return "".join(f"&#x{int(hex_digits[start : start + 4], 16):x};" for start in range(0, len(hex_digits), 4))


def escaped(text: str) -> str:
    """Escape text so that it can stand between tags or in double quotes."""
    markup = html.escape(text, quote=False).replace('"', "&quot;")
    return ascii_only(markup).replace("\n", "&#xa;").replace("\r", "&#xd;").replace("\t", "&#x9;")


@dataclass(eq=False, slots=True)
class Tag:
    """An XML element. `start` and `end` are its tags as written; `parts` are its child elements and the raw text."""

    name: str
    start: str
    parts: list["Tag | str"] = field(default_factory=list)
    end: str = ""
    newline: str = "\n"

    def get(self, name: str) -> str | None:
        """Return the value of an XML attribute, or None if the element has none of that name."""
        setting = self._setting(name)
        return html.unescape(setting[2][1:-1]) if setting else None

    def update(self, settings: Mapping[str, str | None]) -> None:
        """Set XML attributes in place, or with None remove them."""
        for name, value in settings.items():
            setting = self._setting(name)
            closing = len(self.start) - len("/>" if self.start.endswith("/>") else ">")
            begin, end = setting.span() if setting else (closing, closing)
            written = "" if value is None else f' {name}="{escaped(value)}"'
            if not (setting and self.get(name) == value):
                self.start = self.start[:begin] + written + self.start[end:]

    def _setting(self, name: str) -> re.Match[str] | None:
        """Find an XML attribute in the start tag. The match's groups are its name and its value in quotes."""
        return next((setting for setting in _SETTING.finditer(self.start) if setting[1] == name), None)

    def children(self, *names: str) -> list["Tag"]:
        """Return the child elements that have one of these names."""
        return [part for part in self.parts if isinstance(part, Tag) and part.name in names]

    def child(self, name: str) -> "Tag":
        """Return the first child element of this name, and add one first if there is none."""
        return next(iter(self.children(name)), None) or self.add(name, {})

    def add(self, name: str, settings: Mapping[str, str | None], before: "Tag | None" = None) -> "Tag":
        """Add a child element with these XML attributes, on a line of its own, and return it.

        It goes ahead of `before` if that is given, else after the last child of its name, else ahead of the child
        nodes.
        """
        child = Tag(name, f"<{name}/>", newline=self.newline)
        child.update(settings)
        self.open()
        # From the end, so that adding many children stays quick.
        backwards = zip(range(len(self.parts), 0, -1), reversed(self.parts), strict=True)
        after = next((end for end, part in backwards if isinstance(part, Tag) and part.name == name), 0)
        if after and before is None:
            self.parts[after:after] = [self.newline, child]
        else:
            if before:
                later = [before]
            elif name == "attribute_layout":
                # Freeplane writes a table's layout ahead of its rows.
                later = self.children("node", "attribute")
            else:
                later = self.children("node")
            position = self.parts.index(later[0]) if later else len(self.parts)
            self.parts[position:position] = [child, self.newline]
        return child

    def open(self) -> None:
        """Turn `<tag/>` into a start and an end tag, so that it can take content."""
        if not self.end:
            self.start, self.end, self.parts = self.start[:-2] + ">", f"</{self.name}>", [self.newline]

    def remove(self, child: "Tag") -> None:
        """Remove a child element and the line break after it. An element that is left empty becomes `<tag/>`."""
        position = self.parts.index(child)
        del self.parts[position]
        if position < len(self.parts) and isinstance(after := self.parts[position], str):
            self.parts[position] = after.removeprefix(self.newline)
        if all(isinstance(part, str) and not part.strip() for part in self.parts):
            self.start, self.end, self.parts = self.start[:-1] + "/>", "", []

    def walk(self) -> Iterator["Tag"]:
        """Yield this element and all elements within it, in file order."""
        stack = [self]
        while stack:
            tag = stack.pop()
            yield tag
            stack.extend(part for part in reversed(tag.parts) if isinstance(part, Tag))

    def inner(self) -> str:
        """Return the markup between this element's start and end tags."""
        pieces, stack = [], self.parts[::-1]
        while stack:
            part = stack.pop()
            if isinstance(part, str):
                pieces.append(part)
            else:
                pieces.append(part.start)
                stack += [part.end, *reversed(part.parts)]
        return "".join(pieces)


def read_markup(text: str) -> Tag:
    """Parse a document into a nameless element, whose `inner()` gives the same text back."""
    start = prolog_length(text)
    if legal(text) != text and _skeleton(text[start:]) != _skeleton(legal(text[start:])):
        raise InputError(
            "The map has a control character inside an XML tag, so I can't change it safely. "
            "Open it in Freeplane and save it again."
        )
    newline = "\r\n" if "\r\n" in text[:_NEWLINE_SAMPLE] else "\n"
    stack = [Tag("", "", [text[:start]])]
    for token in _TOKEN.finditer(text, start):
        raw_text, end_tag, name = token.groups()
        if raw_text:
            stack[-1].parts.append(raw_text)
        elif end_tag:
            stack.pop().end = end_tag
        else:
            tag = Tag(name, token[0], newline=newline)
            stack[-1].parts.append(tag)
            if not token[0].endswith("/>"):
                stack.append(tag)
    return stack[0]


def _skeleton(text: str) -> list[str]:
    """Return the start and end tags of a text without their quoted values, to compare the structure of two texts."""
    return [_QUOTED.sub("", token[0]) for token in _TOKEN.finditer(text) if not token[1]]
