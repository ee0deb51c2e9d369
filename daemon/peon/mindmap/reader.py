"""Reads a Freeplane map into a plain tree of nodes and arrows. docs/reference/maps.md has the rules.

A connector is an arrow. A clone is a node that mirrors another node, its original. A bracket is what Freeplane draws to
summarise some siblings: it is saved as marker nodes, which are left out of the tree with all below them.
"""

import contextlib
import functools
import itertools
import os
from collections.abc import Iterator

from lxml import etree

from peon import limits
from peon.errors import InputError
from peon.mindmap import content, repair
from peon.mindmap.clones import cloned_connectors
from peon.mindmap.files import read_bytes
from peon.mindmap.notes import Section
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.wording import argument, quoted

_LABELS = ("SOURCE_LABEL", "MIDDLE_LABEL", "TARGET_LABEL")


def read_map(path: str | os.PathLike[str], encoding: str | None = None) -> MindMap:
    """Read the map in a file. `encoding` is needed only if the file is not UTF-8 and does not say so."""
    return parse_file(path, read_bytes(path), encoding)


def parse_file(path: str | os.PathLike[str], data: bytes, encoding: str | None = None) -> MindMap:
    """Parse `data`, which was read from the file `path`. An error's message starts with that path."""
    try:
        return parse_map(data, encoding)
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None


def parse_map(data: str | bytes, encoding: str | None = None, *, skipping: Section | None = None) -> MindMap:
    """Parse the content of a map file. Both ends of each connector in the result are in its tree.

    With `skipping`, that section of the notes may come out empty. This saves time, since heat maps in the notes are
    nine tenths of a map with results.
    """
    decoded = repair.decode(data, encoding)
    mindmap = None
    if skipping is not None:
        # A refusal must come from the whole text, to name the right line.
        with contextlib.suppress(InputError):
            mindmap = MapReader(repair.parse(skipping.emptied(decoded.text))).mindmap
    mindmap = mindmap or MapReader(repair.parse(decoded.text)).mindmap
    if decoded.guessed:
        message = (
            "The file is not UTF-8 and names no encoding, so I read it as Windows-1252. "
            f"If letters look wrong, name the right one with {argument('encoding')}."
        )
        mindmap.warnings.insert(0, ("encoding", message))
    return mindmap


class MapReader:
    """Builds `mindmap` from the XML element `map`. `nodes` gives the node of each `node` element, brackets included."""

    def __init__(self, top: etree._Element) -> None:
        roots = top.findall("node")
        if len(roots) != 1:
            raise InputError(f"The map has {len(roots)} root nodes. It needs exactly one, with all others below it.")
        self.nodes: dict[etree._Element, Node] = {}
        self._top = top
        self._by_id: dict[str, Node] = {}
        self._spare_ids = _spare_ids(top)
        self._clones: list[tuple[etree._Element, Node, Node]] = []
        self._twins: dict[str, list[Node]] = {}
        self._markers: set[str] = set()
        self._brackets: set[str] = set()
        self.mindmap = MindMap(self._build_tree(roots[0]))
        for clone in self._clones:
            self._fill_clone(*clone)
        self._read_connectors()
        if self._twins:
            self.mindmap.connectors += cloned_connectors(self.mindmap, self._twins)

    def _build_tree(self, root: etree._Element) -> Node:
        """Build the tree without its brackets, list the clones for later, and return the root."""
        holder = Node("", "")
        stack = [(root, holder, 0)]
        while stack:
            element, parent, depth = stack.pop()
            if depth > limits.MAP_DEPTH:
                raise InputError(repair.too_deep(element.sourceline))
            node, child_elements, hooks = self._read_node(element)
            node.left = depth == 1 and element.get("POSITION") in ("left", "top_or_left")
            starts_bracket = "FirstGroupNode" in hooks and not (node.text.strip() or child_elements or node.content_of)
            if depth and (starts_bracket or "SummaryNode" in hooks):
                self._markers.add(node.id)
            if node.content_of:
                self._clones.append((element, node, parent))
            if node.id in self._markers or parent.id in self._brackets:
                self._brackets.add(node.id)
            else:
                parent.children.append(node)
            if child_elements:
                stack += [(child, node, depth + 1) for child in reversed(child_elements)]
        return holder.children[0]

    def _read_node(self, element: etree._Element) -> tuple[Node, list[etree._Element], list[str]]:
        """Return the node of one element, the elements of its children, and the names of its hooks.

        A hook is how Freeplane marks a special node, such as a free node or a bracket's marker.
        """
        given = dict(element.items())  # far quicker than asking the element for each
        identifier = given.get("ID")
        if not identifier or identifier in self._by_id:
            identifier = next(self._spare_ids)
        node = self.nodes[element] = self._by_id[identifier] = Node(identifier, *content.label(element))
        node.encrypted = "ENCRYPTED_CONTENT" in given
        node.content_of = given.get("TREE_ID") or given.get("CONTENT_ID")
        child_elements, hooks = [], []
        for child in element:
            tag = child.tag
            if tag == "node":
                child_elements.append(child)
            elif tag == "attribute":
                node.attributes.append(_attribute(child.get("NAME", ""), child.get("VALUE", ""), child.get("OBJECT")))
            elif tag == "richcontent" and child.get("TYPE") in ("NOTE", "DETAILS"):
                node.notes += (etree.tostring(child, encoding="unicode", with_tail=False),)
            elif tag == "hook":
                hooks.append(child.get("NAME", ""))
        node.link = given.get("LINK", "")
        node.free = "FreeNode" in hooks
        node.folded = given.get("FOLDED") == "true"
        return node, child_elements, hooks

    def _fill_clone(self, element: etree._Element, clone: Node, parent: Node) -> None:
        """Give a clone the content of its original, following a chain of clones to its end."""
        original, chain = clone, set()
        while original.content_of is not None:
            chain.add(original.id)
            if original.content_of in chain or original.content_of not in self._by_id:
                raise InputError(
                    f"The node at line {element.sourceline} is a clone of {quoted(original.content_of)}, which is "
                    "missing or locked by a password. Remove the clone, or the password."
                )
            original = self._by_id[original.content_of]
        for identifier in chain:
            self._by_id[identifier].content_of = original.id
        clone.text, clone.kind, clone.attributes = original.text, original.kind, original.attributes
        clone.encrypted, clone.notes, clone.link = original.encrypted, original.notes, original.link
        if element.get("TREE_ID"):
            self._twins.setdefault(original.id, [original]).append(clone)
        # The clone of a bracket's marker has no hook of its own.
        if original.id in self._markers and clone.id not in self._brackets:
            parent.children.remove(clone)
            self._brackets.update(node.id for node in clone.walk())

    def _read_connectors(self) -> None:
        """Add the arrows to the map, and warn of a labelled one that has an end outside the tree."""
        styles = {
            style.get("TEXT") or style.get("LOCALIZED_TEXT", ""): link
            for style in self._top.iter("stylenode")
            for link in style.iterchildren("arrowlink")
        }
        for position, (link, start) in enumerate(self.links()):
            connector = _connector(link, start.id, position, styles)
            ends = (connector.source, connector.target)
            if all(end in self._by_id and end not in self._brackets for end in ends):
                self.mindmap.connectors.append(connector)
            elif connector.label and not connector.label.startswith("#"):
                message = (
                    f"The arrow {quoted(connector.label)} at {quoted(start.text)} has an end on a bracket, or on a "
                    "node that is missing or locked, so it is ignored. Draw it again, or start its label with #."
                )
                self.mindmap.warnings.append(("loose-arrow", message))

    def links(self) -> Iterator[tuple[etree._Element, Node]]:
        """Yield each `arrowlink` element that is an arrow, in file order, with the node that it was drawn from."""
        for link in self._top.iter("arrowlink"):
            parent = link.getparent()
            if parent is not None and parent in self.nodes:
                yield link, self.nodes[parent]


@functools.lru_cache(maxsize=2048)
def _attribute(name: str, shown: str, stored: str | None) -> Attribute:
    """Make an attribute from the NAME, VALUE and OBJECT of its element. Most recur from save to save."""
    return Attribute(name, *content.typed(shown, stored))


def _spare_ids(top: etree._Element) -> Iterator[str]:
    """Yield IDs that no node has and no arrow points at, for nodes whose own ID is missing or taken."""
    taken = {element.get("ID") for element in top.iter("node")}
    candidates = (f"ID_{number}" for number in itertools.count(1))
    taken |= {element.get("DESTINATION") for element in top.iter("arrowlink")}
    yield from (identifier for identifier in candidates if identifier not in taken)


def _connector(link: etree._Element, start: str, position: int, styles: dict[str, etree._Element]) -> Connector:
    """Make the connector of an `arrowlink` element that was drawn from the node with the ID `start`.

    Its heads and labels come from the element, else from its style, else from the default style.
    """
    style = link.get("STYLE_REF", "")
    settings = {"STARTARROW": "none", "ENDARROW": "default"}
    for element in (styles.get("default"), styles.get(style), link):
        if element is not None:
            settings.update(element.items())
    head_at_start, head_at_end = settings["STARTARROW"].lower() != "none", settings["ENDARROW"].lower() != "none"
    backwards = head_at_start and not head_at_end
    ends = (start, link.get("DESTINATION", ""))
    source, target = reversed(ends) if backwards else ends
    labels = (settings.get(name, "").strip() for name in _LABELS)
    label = " ".join(filter(None, labels))
    heads = [head_at_start, head_at_end].count(True)
    return Connector(source, target, label, heads, style, position, backwards)
