"""Defines a Freeplane mind map as plain data: a tree of nodes with attributes, and connectors (arrows) between them.

A clone is a node that mirrors another node's content, and possibly its subtree.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

TextKind = Literal["text", "number", "date", "formula"]
"""What Freeplane made of typed text. Of a date or a formula, the file does not hold what the user meant."""


@dataclass(frozen=True, slots=True)
class Attribute:
    """A row of a node's attribute table. A number's text has full precision and a decimal point."""

    name: str
    text: str
    kind: TextKind = "text"

    @property
    def typed(self) -> str:
        """The text as it was typed, which for a whole number has no decimal point."""
        return self.text.removesuffix(".0") if self.kind == "number" else self.text


@dataclass(eq=False, slots=True)
class Node:
    """A node, with its label as plain text. Nodes saved without an ID get one that is unique in the map."""

    id: str
    text: str
    kind: TextKind = "text"
    attributes: list[Attribute] = field(default_factory=list)
    children: list["Node"] = field(default_factory=list)
    content_of: str | None = None
    """For a clone, the ID of the node that holds the label, attributes and note they share."""
    encrypted: bool = False
    """Its children are locked away behind a password."""
    left: bool = False
    """It is a child of the root, drawn on its left side."""
    free: bool = False
    """It floats where the user put it."""
    folded: bool = False
    """Its children are hidden from view."""
    notes: tuple[str, ...] = ()
    """The markup of its note and its details, as saved."""
    link: str = ""
    """The target of its hyperlink, if it has one."""

    def walk(self) -> Iterator["Node"]:
        """Yield this node and all below it, each parent before its children."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            if node.children:
                stack += node.children[::-1]


@dataclass(frozen=True, slots=True)
class Connector:
    """An arrow between two node IDs, turned so that it runs the way its head shows. `heads` counts its heads."""

    source: str
    target: str
    label: str
    """The source, middle and target labels, joined by spaces."""
    heads: int = 1
    style: str = ""
    """The name of its connector style, if it has one."""
    position: int = 0
    """Its number among the map's connectors, in file order."""
    backwards: bool = False
    """It was drawn from `target`, and its only head is at that start."""
    cloned: bool = False
    """It is not in the file: Freeplane repeats an arrow that lies within a cloned subtree in each clone."""


@dataclass(eq=False, slots=True)
class MindMap:
    """The tree and its connectors. `warnings` are (code, message) pairs about the file as a whole."""

    root: Node
    connectors: list[Connector] = field(default_factory=list)
    warnings: list[tuple[str, str]] = field(default_factory=list)
