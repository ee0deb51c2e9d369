"""This module builds the part of the unrolled network that a question needs: one node per instance, made on demand.

An instance is a variable with a number for each repeated entity around it, such as `person[2]/age`. A test, or
`NodeEvent`, says that a node has one of some classes. A subset is a variable that selects some of its children. It is
unrolled as a chain: first its size is drawn, and then each child in turn is taken or left. A gate is a yes-or-no node
that joins tests with "and" and "or".

A node that only helps, such as a gate or a step in that chain, has a line break in its name, which no path can have.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from peon import limits
from peon.arrays import Flags, Floats
from peon.errors import LimitError
from peon.model.ontology import Variable
from peon.network.elimination import Conditional, Factor
from peon.network.tables import Network

Numbers = tuple[int, ...]
"""An instance number for each repeated entity around a variable, from the outside in."""
YES = np.array([False, True])
"""The flags that test a yes-or-no node for yes."""

_NODE_OVERHEAD_CELLS = 200
"""What a node is taken to cost besides its table, so that many tiny nodes also reach the limit."""


@dataclass(frozen=True, eq=False)
class NodeEvent:
    """The test that a node has one of the flagged classes."""

    node: str
    flags: Flags

    def opposite(self) -> "NodeEvent":
        """Return the test that the node has none of the flagged classes."""
        return NodeEvent(self.node, ~self.flags)


def left_name(subset: str, child: int) -> str:
    """Name the node for how many children of a subset are still to be chosen, from this child on."""
    return f"{subset}\nleft {child}"


def taken_name(subset: str, child: str) -> str:
    """Name the node for whether this child of a subset is chosen."""
    return f"{subset}\ntaken {child}"


def piece_name(instance: str) -> str:
    """Name the node for the interval between thresholds in which an instance's concrete value lies."""
    return f"{instance}\npiece"


class UnrolledNetwork:
    """A network of instances that grows on demand. `nodes` holds all that were asked for, and their ancestors."""

    def __init__(self, network: Network) -> None:
        """Start without any node. The nodes will take their tables from `network`."""
        self.network = network
        self.nodes: dict[str, Conditional] = {}
        self._gate_counts: Counter[str] = Counter()
        self._cells = 0

    def instance(self, variable: Variable, numbers: Numbers) -> str:
        """Add the node of a count, choice or classification, with its ancestors, and return its name.

        Numbers beyond those of the variable's own entities are ignored.
        """
        wanted = variable.numbered(numbers[: len(variable.repeats)])
        waiting = [(wanted, variable)]
        while waiting:
            name, variable = waiting.pop()
            if name not in self.nodes:
                parents = tuple(source.numbered(numbers[: len(source.repeats)]) for source in variable.sources)
                self._add(name, parents, self.network.tables[variable.path].conditional)
                waiting += zip(parents, variable.sources, strict=True)
        return wanted

    def piece(self, variable: Variable, numbers: Numbers, shares: Floats) -> str:
        """Add the node for the interval in which a value lies, given each class's `shares`, and return its name."""
        instance = self.instance(variable, numbers)
        if piece_name(instance) not in self.nodes:
            self._add(piece_name(instance), (instance,), shares)
        return piece_name(instance)

    def taken(self, subset: Variable, numbers: Numbers, child: int) -> NodeEvent:
        """Return the test that a child of a subset is chosen, and add the subset's chain as far as that child."""
        name = subset.numbered(numbers[: len(subset.repeats)])
        subsets = self.network.tables[subset.path].subsets
        assert subsets is not None
        sizes = np.arange(len(subsets.sizes))
        countdown = None
        for at in range(child, -1, -1):
            if left_name(name, at) in self.nodes:
                break
            self._add(taken_name(name, subset.classes[at]), (left_name(name, at),), subsets.chances[at])
            if at == 0:
                self._add(left_name(name, 0), (), subsets.sizes)
                break
            if countdown is None:
                # Leaving a child keeps the number still to be chosen, and taking it lowers that number by one.
                still_to_choose = np.maximum(sizes[:, None] - [0, 1], 0)
                countdown = np.eye(len(sizes))[still_to_choose]
            before = left_name(name, at - 1), taken_name(name, subset.classes[at - 1])
            self._add(left_name(name, at), before, countdown)
        return NodeEvent(taken_name(name, subset.classes[child]), YES)

    def empty(self, subset: Variable, numbers: Numbers) -> NodeEvent:
        """Return the test that no child of a subset is chosen."""
        self.taken(subset, numbers, 0)
        return NodeEvent(left_name(subset.numbered(numbers), 0), np.arange(subset.numbers.stop) == 0)

    def all_of(self, tests: Sequence[NodeEvent]) -> NodeEvent:
        """Join one or more tests into a single test, on a yes-or-no node, that all of them hold."""
        result = self._gate(tests[:1])
        for test in tests[1:]:
            result = self._gate([result, test])
        return result

    def either(self, first: NodeEvent | None, tests: Sequence[NodeEvent]) -> NodeEvent:
        """Return the test that `first` holds, if there is one, or else all of a few other `tests`."""
        return self._gate(tests, first)

    def factors(self, tests: Iterable[NodeEvent], kept: Iterable[str] = ()) -> list[Factor]:
        """Return the tests as tables of 0 and 1, and the tables of the tested and kept nodes and their ancestors."""
        factors: list[Factor] = [((test.node,), test.flags * 1.0) for test in tests]
        waiting = [*(names[0] for names, _ in factors), *kept]
        needed = set()
        while waiting:
            node = self.nodes[waiting.pop()]
            if node.name not in needed:
                needed.add(node.name)
                waiting += node.parents
                factors.append(((*node.parents, node.name), node.table))
        return factors

    def _gate(self, tests: Sequence[NodeEvent], otherwise: NodeEvent | None = None) -> NodeEvent:
        """Add a node that is yes if all the tests hold or `otherwise` does, and return the test that it is yes."""
        inputs = tests if otherwise is None else [*tests, otherwise]
        parents = tuple(dict.fromkeys(test.node for test in inputs))

        def along(test: NodeEvent) -> Flags:
            """Reshape a test's flags to lie along its node's axis in the gate's table."""
            return test.flags.reshape([-1 if parent == test.node else 1 for parent in parents])

        holds = np.ones((), dtype=bool)
        for test in tests:
            holds = holds & along(test)
        if otherwise is not None:
            holds = holds | along(otherwise)
        place = tests[-1].node.partition("\n")[0]
        self._gate_counts[place] += 1
        name = f"{place}\ngate {self._gate_counts[place]}"
        self._add(name, parents, np.stack([~holds, holds], axis=-1) * 1.0)
        return NodeEvent(name, YES)

    def _add(self, name: str, parents: tuple[str, ...], table: Floats) -> None:
        """Add a node, or raise LimitError if the tables of all nodes together would grow too large."""
        self._cells += table.size + _NODE_OVERHEAD_CELLS
        if self._cells > limits.INFERENCE_CELLS:
            place = name.partition("\n")[0]
            raise LimitError(
                f"I can't work this out exactly: with every instance up to {place}, the tables pass "
                f"{limits.INFERENCE_CELLS:,} cells. Lower the counts there, or name one instance by its number."
            )
        self.nodes[name] = Conditional(name, parents, table)
