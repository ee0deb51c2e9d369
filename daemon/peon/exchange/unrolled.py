"""Turning a model into the plain Bayesian network that other tools need, with one node per instance.

An entity, such as a person, may be repeated or optional, and each of its occurrences is an instance. Other tools know
no such thing, so every possible instance gets its own nodes, with the extra state `(absent)` for when it does not
occur.

No arrow leaves a repeated or optional entity, so the sources of an instance occur whenever it does. One more parent,
called its guard, therefore settles whether it is absent: the count or selection of the innermost entity around it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from peon import limits
from peon.arrays import Flags, Floats
from peon.compiled import Model
from peon.errors import InputError, LimitError
from peon.exchange.jobs import ExportJob
from peon.exchange.names import ORIGINAL, Spelling, distinct, node_text
from peon.model.ontology import Variable
from peon.network.ground import Numbers, UnrolledNetwork, left_name, taken_name
from peon.network.references import ABSENT
from peon.sampling.layout import columns_of
from peon.wording import quoted

Guard = tuple["ChanceNode", Flags]
"""A node, and the classes of it with which an instance occurs."""


@dataclass(eq=False)
class ChanceNode:
    """A node of a plain Bayesian network."""

    name: str
    states: Sequence[str]
    parents: Sequence["ChanceNode"]
    table: Floats
    """One axis per parent, and a last one for its own states."""
    may_be_absent: bool = False

    @property
    def shape(self) -> tuple[int, ...]:
        """Return the shape that the table has to have."""
        return tuple(len(member.states) for member in (*self.parents, self))

    def condition(self, row: int) -> str:
        """Name the parents' states of a row for a message, as in ` for “rain = yes”`. Without parents it is empty."""
        if not self.parents:
            return ""
        pairs = zip(self.parents, np.unravel_index(row, self.shape[:-1]), strict=True)
        return " for " + ", ".join(quoted(f"{parent.name} = {parent.states[int(index)]}") for parent, index in pairs)

    def rows(self, separator: str = " ") -> Iterator[str]:
        """Yield each row of the table as text with every digit, the last parent varying fastest."""
        return (separator.join(map(repr, row.tolist())) for row in self.table.reshape(-1, len(self.states)))


def unrolled(job: ExportJob, spell: Spelling, fold: Spelling = str) -> list[ChanceNode]:
    """List the network's nodes, each after its parents, under names that the format allows.

    `spell` rewrites a name for the format, and names that are equal after `fold` count as the same. Changed names are
    added to the job's name table.
    """
    nodes = _Unrolling(job.model).all()
    if not nodes:
        raise InputError("The model has no variables, so there is no network to write. Add a classification.")
    name_table = []
    for node, name in zip(nodes, distinct([node.name for node in nodes], spell, fold), strict=True):
        states = distinct(node.states, spell, fold)
        name_table += [(node.name, name, *pair) for pair in zip(node.states, states, strict=True)]
        node.name, node.states = name, states
    if any(old != new or old_state != new_state for old, new, old_state, new_state in name_table):
        job.names += name_table
    if any(node.may_be_absent for node in nodes):
        job.notes.append(f"Each instance is a node of its own. One that may not occur has the state {ABSENT}.")
    return nodes


class _Unrolling:
    """The nodes of one model's plain network, while they are being made."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._nodes: dict[tuple[Variable, Numbers, str], ChanceNode] = {}
        self._cells = 0
        self._originals = {
            node.id: row.text for node in model.mindmap.root.walk() for row in node.attributes if row.name == ORIGINAL
        }

    def all(self) -> list[ChanceNode]:
        """Make the nodes of every instance of every variable, each after its parents."""
        instances: dict[Variable, list[Numbers]] = {}
        for column in columns_of(self._model.ontology):
            instances.setdefault(column.variable, []).append(column.numbers)
        for variable in self._model.ontology.order:
            for numbers in instances.get(variable, ()):
                if variable.kind == "subset":
                    self._subset(variable, numbers)
                else:
                    self._plain(variable, numbers)
        return list(self._nodes.values())

    def _find(self, variable: Variable, numbers: Numbers, part: str = "") -> ChanceNode:
        """Look up the node of a variable in the instance with these numbers. `part` names a step of a subset."""
        return self._nodes[variable, numbers[: len(variable.repeats)], part]

    def _original(self, node: str, name: str) -> str:
        """Return the name that an imported node had in its file, unless the user has renamed it since."""
        original = self._originals.get(node, name)
        stem, _, number = name.rpartition("_")
        texts = {name, stem if number.isdecimal() else name}
        return original if node_text(original) in texts else name

    def _plain(self, variable: Variable, numbers: Numbers) -> None:
        """Make the one node of an instance of any variable but a subset."""
        classes = list(map(self._original, variable.class_nodes, variable.classes)) or variable.classes
        self._nodes[variable, numbers, ""] = self._chance(
            self._original(variable.node, variable.numbered(numbers)),
            classes,
            [self._find(source, numbers) for source in variable.sources],
            self._model.network.tables[variable.path].conditional,
            self._guard(variable, numbers),
        )

    def _subset(self, subset: Variable, numbers: Numbers) -> None:
        """Make the nodes of a selection of several children.

        They form a chain that decides child by child, knowing how many are still to be chosen.
        """
        ground, path = UnrolledNetwork(self._model.network), subset.numbered(numbers)
        ground.taken(subset, numbers, len(subset.classes) - 1)
        made: dict[str, ChanceNode] = {}
        for index, child in enumerate(subset.classes):
            steps = {
                left_name(path, index): f"left for {child}" if index else "size",
                taken_name(path, child): f"has {child}",
            }
            for step, part in steps.items():
                node = ground.nodes[step]
                states = ["no", "yes"] if part.startswith("has") else list(map(str, range(node.table.shape[-1])))
                guard = None if node.parents else self._guard(subset, numbers)
                parents = [made[parent] for parent in node.parents]
                made[step] = self._chance(f"{path}:{part}", states, parents, node.table, guard)
                self._nodes[subset, numbers, part] = made[step]

    def _guard(self, variable: Variable, numbers: Numbers) -> Guard | None:
        """Find the node that settles whether this instance occurs, or return None if it always does."""
        if not variable.scopes:
            return None
        scope = variable.scopes[-1]
        controller, part = scope.controller, ""
        if scope.option is None:
            flags = np.array(controller.numbers) > numbers[-1]
        elif controller.kind == "subset":
            part = f"has {controller.classes[scope.option]}"
            flags = np.array([controller.numbers.start == len(controller.classes), True])
        else:
            flags = np.arange(len(controller.classes)) == scope.option
        node = self._find(controller, numbers, part)
        return (node, flags) if node.may_be_absent or not flags.all() else None

    def _chance(
        self, name: str, classes: Sequence[str], sources: list[ChanceNode], conditional: Floats, guard: Guard | None
    ) -> ChanceNode:
        """Make a node from a variable's table, with the guard as a parent and the absent state where they are needed.

        Raise a LimitError once all tables together are too large.
        """
        parents = sources if guard is None or guard[0] in sources else [guard[0], *sources]
        may_be_absent = guard is not None or any(source.may_be_absent for source in sources)
        # Other tools want two states at least.
        states = [*classes, ABSENT] if may_be_absent or len(classes) == 1 else list(classes)
        shape = [*(len(parent.states) for parent in parents), len(states)]
        self._cells += int(np.prod(shape, dtype=float))
        if self._cells > limits.NETWORK_CELLS:
            raise LimitError(
                f"I can't export this network: with every instance up to {name}, its tables pass "
                f"{limits.NETWORK_CELLS:,} cells. Lower the counts or the size of the selection there."
            )
        # Every row starts as surely absent. The rows in which all sources occur then get the variable's table.
        table = np.zeros(shape)
        table[..., -1] = 1
        known = table[(slice(None),) * (len(parents) - len(sources)) + tuple(map(slice, conditional.shape[:-1]))]
        known[..., -1] = 0
        known[..., : len(classes)] = conditional
        if guard is not None:
            guard_node, occurs = guard
            by_guard = np.moveaxis(table, parents.index(guard_node), 0)
            surely_absent = np.arange(len(states)) == len(classes)
            by_guard[np.flatnonzero(~occurs)] = surely_absent
            by_guard[len(occurs) :] = surely_absent  # the guard itself is absent
        return ChanceNode(name, states, parents, table, may_be_absent)
