"""XML that is written back character for character, except where it was changed.

It checks little: give it only text that `repair.parse` has accepted.
"""

import html
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from peon.errors import InputError
from peon.mindmap.repair import legal, prolog_length

_TOKEN = re.compile(
    r"""(<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|[^<]+)|(</[^>]*>)|<([^\s/>]+)(?:[^>"']++|"[^"]*"|'[^']*')*+>""",
    re.DOTALL,
)
_SETTING = re.compile(r"""\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")
_QUOTED = re.compile(r"""'[^']*'|"[^"]*+["]""")


def ascii_only(text: str) -> str:
    """Markup in ASCII, as Freeplane 1.7 writes it: it reads a character past U+FFFF only as two references."""
    return re.sub(r"[^\0-\x7e]", _references, legal(text))


def _references(found: re.Match[str]) -> str:
    units = found[0].encode("utf-16-be").hex()
    return "".join(f"&#x{int(units[start : start + 4], 16):x};" for start in range(0, len(units), 4))


def escaped(text: str) -> str:
    """Text as it can stand between tags or in double quotes."""
    markup = html.escape(text, quote=False).replace('"', "&quot;")
    return ascii_only(markup).replace("\n", "&#xa;").replace("\r", "&#xd;").replace("\t", "&#x9;")


@dataclass(eq=False, slots=True)
class Tag:
    """An element. `start` and `end` are its tags as written; strings among its `parts` are markup."""

    name: str
    start: str
    parts: list["Tag | str"] = field(default_factory=list)
    end: str = ""
    newline: str = "\n"

    def get(self, name: str) -> str | None:
        """The value of an XML attribute."""
        found = self._setting(name)
        return html.unescape(found[2][1:-1]) if found else None

    def update(self, settings: Mapping[str, str | None]) -> None:
        """Set XML attributes in place, or with None remove them."""
        for name, value in settings.items():
            found = self._setting(name)
            last = len(self.start) - (2 if self.start.endswith("/>") else 1)
            begin, end = found.span() if found else (last, last)
            written = "" if value is None else f' {name}="{escaped(value)}"'
            if not (found and self.get(name) == value):
                self.start = self.start[:begin] + written + self.start[end:]

    def _setting(self, name: str) -> re.Match[str] | None:
        return next((found for found in _SETTING.finditer(self.start) if found[1] == name), None)

    def children(self, *names: str) -> list["Tag"]:
        """The child elements with one of these names."""
        return [part for part in self.parts if isinstance(part, Tag) and part.name in names]

    def child(self, name: str) -> "Tag":
        """The first child element of this name, added if there is none."""
        return next(iter(self.children(name)), None) or self.add(name, {})

    def add(self, name: str, settings: Mapping[str, str | None], before: "Tag | None" = None) -> "Tag":
        """A new child on a line of its own: ahead of `before`, else last of its kind and ahead of the child nodes."""
        child = Tag(name, f"<{name}/>", newline=self.newline)
        child.update(settings)
        self.open()
        # From the end, so that adding many children stays quick.
        backwards = zip(range(len(self.parts), 0, -1), reversed(self.parts), strict=True)
        after = next((end for end, part in backwards if isinstance(part, Tag) and part.name == name), 0)
        if after and before is None:
            self.parts[after:after] = [self.newline, child]
        else:
            # Freeplane writes a table's layout ahead of its rows.
            later = [before] if before else self.children("node", "attribute" if name == "attribute_layout" else "node")
            position = self.parts.index(later[0]) if later else len(self.parts)
            self.parts[position:position] = [child, self.newline]
        return child

    def open(self) -> None:
        """Turn `<tag/>` into a start and an end tag."""
        if not self.end:
            self.start, self.end, self.parts = self.start[:-2] + ">", f"</{self.name}>", [self.newline]

    def remove(self, child: "Tag") -> None:
        """Take out a child, and the end of its line."""
        position = self.parts.index(child)
        del self.parts[position]
        if position < len(self.parts) and isinstance(after := self.parts[position], str):
            self.parts[position] = after.removeprefix(self.newline)
        if all(isinstance(part, str) and not part.strip() for part in self.parts):
            self.start, self.end, self.parts = self.start[:-1] + "/>", "", []

    def walk(self) -> Iterator["Tag"]:
        """This element and all within it, in file order."""
        stack = [self]
        while stack:
            tag = stack.pop()
            yield tag
            stack.extend(part for part in reversed(tag.parts) if isinstance(part, Tag))

    def inner(self) -> str:
        """The markup between its tags."""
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
    """A nameless element whose `inner()` is the text."""
    start = prolog_length(text)
    if legal(text) != text and _skeleton(text[start:]) != _skeleton(legal(text[start:])):
        raise InputError(
            "The map has a control character inside an XML tag, so I can't change it safely. "
            "Open it in Freeplane and save it again."
        )
    newline = "\r\n" if "\r\n" in text[:4096] else "\n"
    stack = [Tag("", "", [text[:start]])]
    for token in _TOKEN.finditer(text, start):
        if token[1]:
            stack[-1].parts.append(token[1])
        elif token[2]:
            stack.pop().end = token[2]
        else:
            tag = Tag(token[3], token[0], newline=newline)
            stack[-1].parts.append(tag)
            if not token[0].endswith("/>"):
                stack.append(tag)
    return stack[0]


def _skeleton(text: str) -> list[str]:
    return [_QUOTED.sub("", token[0]) for token in _TOKEN.finditer(text) if not token[1]]
