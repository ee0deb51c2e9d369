"""What conditions and instance numbers mean, as tests on the unrolled network."""

import itertools
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from peon.errors import InputError
from peon.model.ontology import Scope, Variable
from peon.network.conditions import Condition
from peon.network.elimination import Factor
from peon.network.ground import NodeEvent, Numbers, UnrolledNetwork
from peon.network.references import Reference, most_instances
from peon.network.tables import Network

Slot = tuple[Scope, tuple[int | None, ...]]
"""A typical instance of a repeated entity, and the numbers of the entities around it."""


class Events:
    """One way to give each typical instance a number.

    Instances that nothing names by number are all alike, so one of them stands in for the lot. It need not occur
    itself: it is weighted by how many of them do.
    """

    def __init__(self, network: Network, chosen: dict[Slot, int], named: dict[Scope, set[int]]) -> None:
        self.ground = UnrolledNetwork(network)
        self._chosen, self._named = chosen, named

    def numbers(self, reference: Reference) -> Numbers:
        """The numbers of an instance that is asked about."""
        return tuple(number or 0 for number in self._filled(reference))

    def occurs(self, reference: Reference) -> list[NodeEvent]:
        """That an instance that is asked about occurs."""
        return self._within(reference.variable, self._filled(reference), lambda _: [])

    def holds(self, condition: Condition) -> list[NodeEvent]:
        """That the condition holds for the typical instance, or else for at least one."""
        reference = condition.reference
        if not condition.absent:
            return self._within(reference.variable, self._filled(reference), lambda at: self._has_class(condition, at))
        absent = self.ground.all_of(self.occurs(reference)).opposite()
        if not condition.options:
            return [absent]
        return [self.ground.either(absent, [self.ground.all_of(self._has_class(condition, self.numbers(reference)))])]

    def factors(self, tests: Sequence[NodeEvent], kept: Sequence[str] = ()) -> list[Factor]:
        """Their product is the expected number of typical instances that pass the tests."""
        weights: list[Factor] = []
        for (scope, around), number in self._chosen.items():
            if number not in self._named[scope]:
                counts = np.array(scope.controller.numbers)
                count = self.ground.instance(scope.controller, self.numbers(Reference(scope.controller, around)))
                weights.append(((count,), 1.0 * counts - np.searchsorted(sorted(self._named[scope]), counts)))
        return self.ground.factors(tests, [*kept, *(names[0] for names, _ in weights)]) + weights

    def _filled(self, reference: Reference) -> tuple[int | None, ...]:
        return tuple(
            self._chosen.get((scope, reference.numbers[:at])) if number is None else number
            for at, (scope, number) in enumerate(zip(reference.variable.repeats, reference.numbers, strict=True))
        )

    def _within(
        self,
        variable: Variable,
        numbers: tuple[int | None, ...],
        inner: Callable[[Numbers], list[NodeEvent]],
        depth: int = 0,
        around: Numbers = (),
    ) -> list[NodeEvent]:
        """That some instance with these numbers occurs, and passes the inner tests."""
        if depth == len(variable.scopes):
            return inner(around)
        scope = variable.scopes[depth]
        if scope.option is not None:
            return [
                self._is(scope.controller, around, scope.option),
                *self._within(variable, numbers, inner, depth + 1, around),
            ]
        count, counts = self.ground.instance(scope.controller, around), np.array(scope.controller.numbers)
        number = numbers[len(around)]
        if number is not None:
            stands_in = scope in self._named and number not in self._named[scope]
            occurs = NodeEvent(count, counts > (0 if stands_in else number))
            return [occurs, *self._within(variable, numbers, inner, depth + 1, (*around, number))]
        some = None
        for number in range(most_instances(scope)):
            passes = self.ground.all_of(self._within(variable, numbers, inner, depth + 1, (*around, number)))
            some = self.ground.either(some, [NodeEvent(count, counts > number), passes])
        return [some or NodeEvent(count, counts > 0)]

    def _is(self, variable: Variable, numbers: Numbers, index: int) -> NodeEvent:
        if variable.kind == "subset":
            return self.ground.taken(variable, numbers, index)
        return NodeEvent(self.ground.instance(variable, numbers), np.arange(len(variable.classes)) == index)

    def _has_class(self, condition: Condition, numbers: Numbers) -> list[NodeEvent]:
        variable, ground = condition.reference.variable, self.ground
        if variable.kind != "subset":
            flags = np.zeros(len(variable.classes), dtype=bool)
            flags[[index for (index,) in condition.options]] = True
            return [NodeEvent(ground.instance(variable, numbers), flags)]
        options = [
            [ground.taken(variable, numbers, child) for child in option] or [ground.empty(variable, numbers)]
            for option in condition.options
        ]
        if len(options) == 1:
            return options[0]
        some = ground.all_of(options[0])
        for tests in options[1:]:
            some = ground.either(some, [ground.all_of(tests)])
        return [some]


def slots_of(reference: Reference) -> list[Slot]:
    """Where it has no number."""
    repeats = enumerate(reference.variable.repeats)
    return [(scope, reference.numbers[:at]) for at, scope in repeats if reference.numbers[at] is None]


def numberings(network: Network, asked: Sequence[Reference], conditions: Sequence[Condition]) -> Iterator[Events]:
    """All ways to number the typical instances that are asked about. Their weights add up to all that occur."""
    slots = list(dict.fromkeys(slot for reference in asked for slot in slots_of(reference)))
    named: dict[Scope, set[int]] = {}
    for scope, _ in slots:
        if scope in named:
            raise InputError(
                f"I can't pool {scope.path} in two ways at once. Give the entities around it the same numbers, or none."
            )
        named[scope] = set()
    for reference in [*asked, *(condition.reference for condition in conditions)]:
        for at, (scope, number) in enumerate(zip(reference.variable.repeats, reference.numbers, strict=True)):
            if scope in named and (scope, reference.numbers[:at]) not in slots and number is None:
                named[scope].update(range(most_instances(scope)))
            elif scope in named and number is not None:
                named[scope].add(number)
    candidates = [
        [*sorted(named[scope]), *itertools.islice(_unnamed(scope, named[scope]), 1)] or [0] for scope, _ in slots
    ]
    for numbers in itertools.product(*candidates):
        yield Events(network, dict(zip(slots, numbers, strict=True)), named)


def _unnamed(scope: Scope, named: set[int]) -> Iterator[int]:
    return (number for number in range(most_instances(scope)) if number not in named)
