"""Collecting and checking the variables and tables that a reader finds in another tool's Bayesian network."""

import itertools
import math
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from peon import limits
from peon.arrays import Floats
from peon.errors import InputError
from peon.exchange.names import file_stem
from peon.exchange.network_map import network_map
from peon.exchange.unrolled import ChanceNode
from peon.mindmap.repair import legal
from peon.mindmap.tree import MindMap
from peon.notation.text import name_of
from peon.wording import listed, quoted

_ROUNDED = 1e-4
"""A row may miss 1 by this much unremarked: pyAgrum writes six digits."""
_WRONG = 0.02
"""A row that misses 1 by more than this is refused."""
_UNNAMED = ("", "unknown", "unnamed", "unnamedbn", "anonymousbn")
"""What tools call a network that has no name."""


class ImportedNetwork:
    """A network while it is read: first `declare` each variable, then call `set_parents` and `set_table` for it.

    Every fault raises an InputError that names the file and the variable.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._nodes: dict[str, ChanceNode] = {}
        self._rescaled: list[str] = []
        self._map_nodes = self._cells = 0

    def fault(self, name: str, what: str) -> InputError:
        """Make the error for a faulty variable. `what` completes the sentence that starts with its name."""
        return InputError(f"In {self._path}, the variable {quoted(name)} {what}")

    def unsupported(self, name: str, kind: str) -> InputError:
        """Make the error for a kind of node that a map cannot hold."""
        mend = "In its tool, turn it into a chance node with states and a plain table, or remove it."
        return self.fault(name, f"is of type {quoted(kind)}, which I can't import. {mend}")

    def declare(self, name: str, states: Sequence[str]) -> None:
        """Add a variable, as yet without parents or table."""
        if not name or name in self._nodes:
            raise self.fault(name, "has no name of its own. Rename it.")
        if not states or len(set(states)) < len(states):
            raise self.fault(name, "has no state, or the same one twice. Name each of its states once.")
        if any(legal(text) != text for text in (name, *states)):
            raise self.fault(legal(name), "has a control character in its name or in a state. Remove that.")
        if len(states) > limits.CLASSES:
            raise self.fault(name, f"has over {limits.CLASSES:,} states. Merge some.")
        self._map_nodes += 1 + len(states)
        if self._map_nodes >= limits.MAP_NODES:
            raise self.fault(name, f"takes the map past {limits.MAP_NODES:,} nodes. Split the network.")
        self._nodes[name] = ChanceNode(name, states, (), np.empty(0))

    def set_parents(self, name: str, parents: Sequence[str]) -> ChanceNode:
        """Give a variable its parents, check that its table is within the limits, and return it."""
        if unknown := [variable for variable in (name, *parents) if variable not in self._nodes]:
            raise self.fault(unknown[0], "stands in a table, but is not declared. Add it, or mend the name.")
        node = self._nodes[name]
        if node.table.size or len({name, *parents}) <= len(parents):
            raise self.fault(name, "has two tables, or names a variable twice in one. Remove the repetition.")
        node.parents = [self._nodes[parent] for parent in parents]
        if len(parents) > limits.SOURCES or math.prod(node.shape) > limits.TABLE_CELLS:
            limit = f"{limits.SOURCES} parents or {limits.TABLE_CELLS:,} cells"
            raise self.fault(name, f"has over {limit}. Sum some parents up in a variable in between.")
        self._cells += math.prod(node.shape)
        if self._cells > limits.NETWORK_CELLS:
            raise self.fault(name, f"takes the tables past {limits.NETWORK_CELLS:,} cells. Split the network.")
        return node

    def numbers(self, node: ChanceNode, text: str, count: int | None = None) -> Floats:
        """Read `count` numbers that white space separates. By default, that is the node's whole table."""
        count = count or math.prod(node.shape)
        words = itertools.islice(re.finditer(r"\S+", text), count + 1)
        try:
            numbers = np.array([float(word[0]) for word in words])
        except ValueError as error:
            cause = quoted(str(error).partition(": ")[2].strip("'"))
            raise self.fault(node.name, f"has {cause} in its table. Write numbers like 0.25.") from None
        if numbers.size != count:
            found = "too many numbers" if numbers.size > count else f"only {numbers.size:,} numbers"
            raise self.fault(node.name, f"has {found} where its states need {count:,}. Mend the table.")
        return numbers

    def set_table(self, node: ChanceNode, numbers: Floats) -> None:
        """Give a node its table, in which its own states vary fastest, and then those of its last parent."""
        rows = numbers.reshape(-1, len(node.states))
        with np.errstate(all="ignore"):
            misses = np.abs(rows.sum(axis=1) - 1)
        valid = (rows >= 0).all(axis=1) & (misses <= _WRONG)
        if not valid.all():
            row = int(np.flatnonzero(~valid)[0])
            place = f"row {row + 1}{node.condition(row)}"
            raise self.fault(node.name, f"has no probabilities that add up to 1 in {place}. Mend that row.")
        if misses.max() > _ROUNDED:
            self._rescaled.append(quoted(node.name))
        # The numbers stay as short as they were written: compiling scales each row.
        node.table = rows.reshape(node.shape)

    def to_map(self, name: str, notes: list[str]) -> MindMap:
        """Draw the finished network as a map, and add to `notes` what had to be adjusted."""
        if not self._nodes:
            raise InputError(f"{self._path} has no variables. Save the network again from its tool.")
        for node in self._nodes.values():
            if not node.table.size:
                raise self.fault(node.name, "has no table. Give it one.")
        if self._rescaled:
            notes.append(f"Rows of {listed(self._rescaled)} do not quite add up to 1, so they are scaled.")
        name = name_of(legal(name))
        root = file_stem(self._path) if name.lower() in _UNNAMED else name
        return network_map(root, list(self._nodes.values()), notes)
