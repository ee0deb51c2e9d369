"""The part of the unrolled network that a question needs: one node per instance, made on dependency.

A node that only helps, such as a step in choosing a subset, has a line break in its name, which no path can have.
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
YES = np.array([False, True])


@dataclass(frozen=True, eq=False)
class NodeEvent:
    """That a node has one of the flagged classes."""

    node: str
    flags: Flags

    def opposite(self) -> "NodeEvent":
        """That it has none of them."""
        return NodeEvent(self.node, ~self.flags)


def left_name(subset: str, child: int) -> str:
    """The node for how many are still to be chosen, from this child on."""
    return f"{subset}\nleft {child}"


def taken_name(subset: str, child: str) -> str:
    """The node for whether this child is chosen."""
    return f"{subset}\ntaken {child}"


class UnrolledNetwork:
    """`nodes` holds all that were asked for, and their ancestors."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.nodes: dict[str, Conditional] = {}
        self._gates: Counter[str] = Counter()
        self._cells = 0

    def instance(self, variable: Variable, numbers: Numbers) -> str:
        """The node of a count, choice or classification. Numbers beyond its own entities are ignored."""
        wanted = variable.numbered(numbers[: len(variable.repeats)])
        waiting = [(wanted, variable)]
        while waiting:
            name, variable = waiting.pop()
            if name not in self.nodes:
                parents = tuple(source.numbered(numbers[: len(source.repeats)]) for source in variable.sources)
                self._add(name, parents, self.network.tables[variable.path].conditional)
                waiting += zip(parents, variable.sources, strict=True)
        return wanted

    def taken(self, subset: Variable, numbers: Numbers, child: int) -> NodeEvent:
        """That a child of a subset is chosen."""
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
                countdown = np.eye(len(sizes))[np.maximum(sizes[:, None] - [0, 1], 0)]
            before = left_name(name, at - 1), taken_name(name, subset.classes[at - 1])
            self._add(left_name(name, at), before, countdown)
        return NodeEvent(taken_name(name, subset.classes[child]), YES)

    def empty(self, subset: Variable, numbers: Numbers) -> NodeEvent:
        """That no child of a subset is chosen."""
        self.taken(subset, numbers, 0)
        return NodeEvent(left_name(subset.numbered(numbers), 0), np.arange(subset.numbers.stop) == 0)

    def all_of(self, tests: Sequence[NodeEvent]) -> NodeEvent:
        """One test, of a node with two classes, that all of these hold."""
        result = self._gate(tests[:1])
        for test in tests[1:]:
            result = self._gate([result, test])
        return result

    def either(self, first: NodeEvent | None, tests: Sequence[NodeEvent]) -> NodeEvent:
        """That the first holds, or else all of a few others."""
        return self._gate(tests, first)

    def factors(self, tests: Iterable[NodeEvent], kept: Iterable[str] = ()) -> list[Factor]:
        """The tests, and the tables of the nodes that they and the kept nodes descend from."""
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
        parents = tuple(dict.fromkeys(test.node for test in [*tests, *filter(None, [otherwise])]))

        def along(test: NodeEvent) -> Flags:
            return test.flags.reshape([-1 if parent == test.node else 1 for parent in parents])

        holds = np.ones((), dtype=bool)
        for test in tests:
            holds = holds & along(test)
        if otherwise is not None:
            holds = holds | along(otherwise)
        place = tests[-1].node.partition("\n")[0]
        self._gates[place] += 1
        name = f"{place}\ngate {self._gates[place]}"
        self._add(name, parents, np.stack([~holds, holds], axis=-1) * 1.0)
        return NodeEvent(name, YES)

    def _add(self, name: str, parents: tuple[str, ...], table: Floats) -> None:
        self._cells += table.size + 200
        if self._cells > limits.INFERENCE_CELLS:
            place = name.partition("\n")[0]
            raise LimitError(
                f"I can't work this out exactly: with every instance up to {place}, the tables pass "
                f"{limits.INFERENCE_CELLS:,} cells. Lower the counts there, or name one instance by its number."
            )
        self.nodes[name] = Conditional(name, parents, table)
