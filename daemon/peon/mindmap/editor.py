"""Edits a Freeplane map's file. Whatever is not changed stays as it was, byte for byte.

A connector is an arrow between two nodes. A clone is a node that mirrors another node, its original.
"""

import itertools
from collections.abc import Callable, Collection

from peon.errors import InputError
from peon.mindmap import content, details, notes, repair
from peon.mindmap.markup import Tag, read_markup
from peon.mindmap.reader import MapReader
from peon.mindmap.tree import Connector
from peon.wording import quoted


class MapEditor:
    """Edits a map file's content. `mindmap` is the map as it was read; nodes are named by their IDs in it.

    Labels, attributes, notes and icons of a clone are those of its original, as in Freeplane.
    """

    def __init__(self, data: str | bytes, encoding: str | None = None) -> None:
        self._decoded = repair.decode(data, encoding)
        top = repair.parse(self._decoded.text)
        reading = MapReader(top)
        self.mindmap = reading.mindmap
        self._document = read_markup(self._decoded.text)
        # lxml's elements and the editable tags come in the same order, after the nameless tag of the document.
        tags = dict(zip(top.iter(), itertools.islice(self._document.walk(), 1, None), strict=True))
        self._tags = {node.id: tags[element] for element, node in reading.nodes.items()}
        self._originals = {node.id: node.content_of for node in reading.nodes.values() if node.content_of}
        self._parents = {child: tag for tag in tags.values() for child in tag.children("node", "arrowlink")}
        self._links = {position: tags[link] for position, (link, _) in enumerate(reading.links())}
        self._id_numbers = itertools.count(1)
        self._positions = itertools.count(len(self._links) + len(self.mindmap.connectors))
        self._destinations = {link.get("DESTINATION") for link in self._links.values()}

    def to_bytes(self) -> bytes:
        """Return the edited file, in the encoding that it had."""
        return self._document.inner().encode(self._decoded.encoding, "xmlcharrefreplace")

    def tag(self, node: str) -> Tag:
        """Return the XML element that holds a node's content and formatting. For a clone, that is its original's."""
        return self._tags[self._originals.get(node, node)]

    def link(self, connector: Connector) -> Tag:
        """Return the XML element of an arrow that is saved in the file."""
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
        """Set a node's attribute to `value`, or with None remove it.

        The first row of that name is changed in place, and any others are dropped. Two names count as the same if the
        function `key` gives the same result for both.
        """
        tag = self.tag(node)
        rows = [row for row in tag.children("attribute") if key(row.get("NAME") or "") == key(name)]
        surplus_rows = rows if value is None else rows[1:]
        for row in surplus_rows:
            tag.remove(row)
        if value is not None:
            row = rows[0] if rows else tag.add("attribute", {"NAME": name})
            row.update(_value_settings(value))

    def add_attribute(self, node: str, name: str, value: str | float) -> None:
        """Append a row to a node's attributes, even if a row of that name exists."""
        self.tag(node).add("attribute", {"NAME": name, **_value_settings(value)})

    def show_attributes(self, names: Collection[str]) -> None:
        """Make the map show only the attributes with these names. The others appear when the mouse is on their node."""
        registry = self._document.child("map").child("attribute_registry")
        registry.update({"SHOW_ATTRIBUTES": "selected"})
        known = {entry.get("NAME"): entry for entry in registry.children("attribute_name")}
        known |= {name: registry.add("attribute_name", {"NAME": name}) for name in names if name not in known}
        for name, entry in known.items():
            entry.update({"VISIBLE": "true" if name in names else None})

    def add_icon(self, node: str, icon: str) -> None:
        """Append one of Freeplane's built-in icons to a node."""
        self.tag(node).add("icon", {"BUILTIN": icon})

    def remove_icon(self, node: str, icon: str) -> None:
        """Remove the last icon of that name, if there is one."""
        tag = self.tag(node)
        icons = [child for child in tag.children("icon") if child.get("BUILTIN") == icon]
        if icons:
            tag.remove(icons[-1])

    def set_note(self, node: str, html: str) -> None:
        """Replace a node's whole note with an XHTML fragment. Use it only on nodes that the user did not write."""
        notes.set_note(self.tag(node), html)

    def set_note_section(self, node: str, section: notes.Section, html: str | None) -> None:
        """Rewrite one marked part of a node's note with an XHTML fragment; None removes it."""
        notes.set_section(self.tag(node), section, html)

    def set_result_details(self, node: str, html: str | None) -> None:
        """Rewrite PEON's part of a node's details with an XHTML fragment; None removes it."""
        details.set_results(self.tag(node), html)

    def add_node(self, parent: str, text: str, *, before: str | None = None, identifier: str | None = None) -> str:
        """Add a child to `parent`, last or ahead of the child `before`, and return its ID: `identifier` if free."""
        self._check_not_cloned(self._tags[parent])
        while not identifier or identifier in self._tags or identifier in self._destinations:
            identifier = f"ID_{next(self._id_numbers)}"
        settings = {"TEXT": content.protected(text), "ID": identifier, "FOLDED": "false"}
        sibling = self._tags[before] if before else None
        tag = self._tags[parent].add("node", settings, sibling)
        self._tags[identifier] = tag
        self._parents[tag] = self._tags[parent]
        return identifier

    def remove_node(self, node: str) -> None:
        """Remove a node other than the root, with its subtree and the connectors into it."""
        tag = self._tags[node]
        self._check_not_cloned(self._parents[tag])
        subtree = set(tag.walk())
        removed_ids = {identifier for identifier, node_tag in self._tags.items() if node_tag in subtree}
        for clone, original in self._originals.items():
            if original in removed_ids and clone in self._tags and clone not in removed_ids:
                raise InputError(_clone_refusal(self._tags[original]))
        for position, link in list(self._links.items()):
            if link in subtree or link.get("DESTINATION") in removed_ids:
                self._parents[link].remove(self._links.pop(position))
        self._parents[tag].remove(tag)
        for identifier in removed_ids:
            del self._tags[identifier]

    def _check_not_cloned(self, tag: Tag) -> None:
        """Refuse to add or remove a child of a cloned subtree, since Freeplane expects all clones to have one shape."""
        for clone, original in self._originals.items():
            twin = self._tags.get(clone)
            if twin and tag in (twin, self._tags[original]) and twin.get("TREE_ID"):
                raise InputError(_clone_refusal(self._tags[original]))

    def add_connector(self, source: str, target: str, label: str) -> Connector:
        """Draw a labelled arrow from the node `source` to the node `target`, and return it."""
        # A node that was saved without an ID, or with another's, needs its own now.
        self._tags[target].update({"ID": target})
        link = self._tags[source].add("arrowlink", {"DESTINATION": target, "STARTARROW": "NONE", "ENDARROW": "DEFAULT"})
        connector = Connector(source, target, label, position=next(self._positions))
        self._links[connector.position], self._parents[link] = link, self._tags[source]
        self.set_label(connector, label)
        return connector

    def set_label(self, connector: Connector, label: str) -> None:
        """Give an arrow this middle label, and remove the labels at its two ends."""
        self._check_saved(connector)
        # Freeplane would run a label that starts with = as a script.
        middle = " " + label if label.startswith("=") else label
        self.link(connector).update({"SOURCE_LABEL": None, "MIDDLE_LABEL": middle, "TARGET_LABEL": None})

    def remove_connector(self, connector: Connector) -> None:
        """Remove an arrow. Nothing happens if it was already removed along with one of its nodes."""
        self._check_saved(connector)
        if link := self._links.pop(connector.position, None):
            self._parents[link].remove(link)

    def _check_saved(self, connector: Connector) -> None:
        """Refuse to change an arrow that is not in the file, because it is only a clone's copy of another."""
        if connector.cloned:
            raise InputError(_clone_refusal(self.tag(connector.source)))


def _clone_refusal(tag: Tag) -> str:
    """Return the message that refuses a change at a node that has clones."""
    name = quoted(tag.get("TEXT") or tag.get("ID") or "")
    return f"I can't make this change at {name}, because it has clones. In Freeplane, turn them into plain copies."


def _value_settings(value: str | float) -> dict[str, str | None]:
    """Return the XML attributes in which Freeplane saves this text or number as an attribute's value."""
    if isinstance(value, str):
        return {"VALUE": content.protected(value), "OBJECT": None}
    text = str(value) if isinstance(value, int) else repr(float(value))
    return {"VALUE": text, "OBJECT": f"org.freeplane.features.format.FormattedNumber|{text}"}
