"""Changing a map. Whatever is not changed stays as it was, byte for byte."""

import itertools
from collections.abc import Callable

from peon.errors import InputError
from peon.mindmap import content, notes, repair
from peon.mindmap.markup import Tag, read_markup
from peon.mindmap.reader import Reading
from peon.mindmap.tree import Connector
from peon.wording import quoted


class MapEditor:
    """Edits a map file's content. `mindmap` is the map as it was read; nodes are named by their IDs in it.

    Labels, attributes, notes and icons of a clone are those of its original, as in Freeplane.
    """

    def __init__(self, data: str | bytes, encoding: str | None = None) -> None:
        self._decoded = repair.decode(data, encoding)
        top = repair.parse(self._decoded.text)
        reading = Reading(top)
        self.mindmap = reading.mindmap
        self._document = read_markup(self._decoded.text)
        tags = dict(zip(top.iter(), itertools.islice(self._document.walk(), 1, None), strict=True))
        self._tags = {node.id: tags[element] for element, node in reading.nodes.items()}
        self._originals = {node.id: node.content_of for node in reading.nodes.values() if node.content_of}
        self._parents = {child: tag for tag in tags.values() for child in tag.children("node", "arrowlink")}
        self._links = {position: tags[link] for position, (link, _) in enumerate(reading.links())}
        self._numbers = itertools.count(1)
        self._positions = itertools.count(len(self._links) + len(self.mindmap.connectors))
        self._destinations = {link.get("DESTINATION") for link in self._links.values()}

    def to_bytes(self) -> bytes:
        """The edited file, in the encoding that it had."""
        return self._document.inner().encode(self._decoded.encoding, "xmlcharrefreplace")

    def tag(self, node: str) -> Tag:
        """The element that holds a node's content and looks."""
        return self._tags[self._originals.get(node, node)]

    def link(self, connector: Connector) -> Tag:
        """The element of a connector that is in the file."""
        return self._links[connector.position]

    def set_text(self, node: str, text: str) -> None:
        """Give a node a plain label."""
        tag = self.tag(node)
        for rich in tag.children("richcontent"):
            if rich.get("TYPE") in ("NODE", None):
                tag.remove(rich)
        literal = tag.get("FORMAT") == "NO_FORMAT"
        tag.update({"TEXT": text if literal else content.protected(text), "OBJECT": None, "LOCALIZED_TEXT": None})

    def set_attribute(
        self, node: str, name: str, value: str | float | None, *, key: Callable[[str], str] = str
    ) -> None:
        """Change the first row of that name in place and drop the others, or add one; None removes them all.

        Names are the same if their `key` is.
        """
        tag = self.tag(node)
        rows = [row for row in tag.children("attribute") if key(row.get("NAME") or "") == key(name)]
        for row in rows[value is not None :]:
            tag.remove(row)
        if value is not None:
            (rows[0] if rows else tag.add("attribute", {"NAME": name})).update(_value(value))

    def add_attribute(self, node: str, name: str, value: str | float) -> None:
        """Append a row, also if one has that name."""
        self.tag(node).add("attribute", {"NAME": name, **_value(value)})

    def add_icon(self, node: str, icon: str) -> None:
        """Append one of Freeplane's icons."""
        self.tag(node).add("icon", {"BUILTIN": icon})

    def remove_icon(self, node: str, icon: str) -> None:
        """Remove the last icon of that name, if there is one."""
        tag = self.tag(node)
        for found in [child for child in tag.children("icon") if child.get("BUILTIN") == icon][-1:]:
            tag.remove(found)

    def set_note(self, node: str, html: str) -> None:
        """Replace a node's whole note with an XHTML fragment. For nodes that the user did not write."""
        notes.set_note(self.tag(node), html)

    def set_note_section(self, node: str, section: notes.Section, html: str | None) -> None:
        """Rewrite one marked part of a node's note with an XHTML fragment; None removes it."""
        notes.set_section(self.tag(node), section, html)

    def add_node(self, parent: str, text: str, *, before: str | None = None, identifier: str | None = None) -> str:
        """Add a last child, or one ahead of the child `before`. Returns its ID: `identifier`, if that is free."""
        self._check_not_cloned(self._tags[parent])
        while not identifier or identifier in self._tags or identifier in self._destinations:
            identifier = f"ID_{next(self._numbers)}"
        settings = {"TEXT": content.protected(text), "ID": identifier, "FOLDED": "false"}
        tag = self._tags[identifier] = self._tags[parent].add("node", settings, self._tags[before] if before else None)
        self._parents[tag] = self._tags[parent]
        return identifier

    def remove_node(self, node: str) -> None:
        """Remove a node other than the root, with its subtree and the connectors into it."""
        tag = self._tags[node]
        self._check_not_cloned(self._parents[tag])
        within = set(tag.walk())
        gone = {identifier for identifier, found in self._tags.items() if found in within}
        for clone, original in self._originals.items():
            if original in gone and clone in self._tags and clone not in gone:
                raise InputError(_cloned(self._tags[original]))
        for position, link in list(self._links.items()):
            if link in within or link.get("DESTINATION") in gone:
                self._parents[link].remove(self._links.pop(position))
        self._parents[tag].remove(tag)
        for identifier in gone:
            del self._tags[identifier]

    def _check_not_cloned(self, tag: Tag) -> None:
        """Freeplane expects all clones of a subtree to have the same shape."""
        for clone, original in self._originals.items():
            twin = self._tags.get(clone)
            if twin and tag in (twin, self._tags[original]) and twin.get("TREE_ID"):
                raise InputError(_cloned(self._tags[original]))

    def add_connector(self, source: str, target: str, label: str) -> Connector:
        """Draw an arrow."""
        # A node that was saved without an ID, or with another's, needs its own now.
        self._tags[target].update({"ID": target})
        link = self._tags[source].add("arrowlink", {"DESTINATION": target, "STARTARROW": "NONE", "ENDARROW": "DEFAULT"})
        connector = Connector(source, target, label, position=next(self._positions))
        self._links[connector.position], self._parents[link] = link, self._tags[source]
        self.set_label(connector, label)
        return connector

    def set_label(self, connector: Connector, label: str) -> None:
        """Replace an arrow's three labels by a middle one."""
        self._check_saved(connector)
        middle = " " + label if label.startswith("=") else label
        self.link(connector).update({"SOURCE_LABEL": None, "MIDDLE_LABEL": middle, "TARGET_LABEL": None})

    def remove_connector(self, connector: Connector) -> None:
        """Remove an arrow, unless it went with one of its ends."""
        self._check_saved(connector)
        if link := self._links.pop(connector.position, None):
            self._parents[link].remove(link)

    def _check_saved(self, connector: Connector) -> None:
        if connector.cloned:
            raise InputError(_cloned(self.tag(connector.source)))


def _cloned(tag: Tag) -> str:
    name = quoted(tag.get("TEXT") or tag.get("ID") or "")
    return f"I can't make this change at {name}, because it has clones. In Freeplane, turn them into plain copies."


def _value(value: str | float) -> dict[str, str | None]:
    if isinstance(value, str):
        return {"VALUE": content.protected(value), "OBJECT": None}
    text = str(value) if isinstance(value, int) else repr(float(value))
    return {"VALUE": text, "OBJECT": f"org.freeplane.features.format.FormattedNumber|{text}"}
