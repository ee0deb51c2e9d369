"""This module turns conditions and instance numbers into tests on the nodes of the unrolled network.

The unrolled network has a node for each instance of a variable, such as `person[2]/age`. A test, or `NodeEvent`, says
that a node has one of some classes, and a list of tests means that all of them hold. A scope is a repeated or optional
entity, and its controller is the count or selection that decides whether it occurs. A subset is a variable that selects
some of its children.

A question about `person/age`, without a number, is about a typical instance: it pools all persons that occur. A slot is
such a place without a number. The question is answered by summing over the ways to fill its slots.
"""

import itertools
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from peon.errors import InputError
from peon.model.ontology import Scope, Variable
from peon.network.clauses import Clause, Condition, Junction, Negation, Threshold
from peon.network.cuts import ValuePieces, cuts_of
from peon.network.elimination import Factor
from peon.network.ground import NodeEvent, Numbers, UnrolledNetwork
from peon.network.references import Reference, most_instances
from peon.network.tables import Network

Slot = tuple[Scope, tuple[int | None, ...]]
"""A typical instance of a repeated entity, and the numbers of the entities around it."""


class Events:
    """The tests and weights for one way to give each typical instance a number.

    Instances that nothing names by number are all alike, so one of them stands in for the lot. It need not occur
    itself: it is weighted by how many of them do.
    """

    def __init__(
        self, network: Network, cuts: dict[Variable, ValuePieces], chosen: dict[Slot, int], named: dict[Scope, set[int]]
    ) -> None:
        """Take the question's `cuts`, the number `chosen` for each slot, and the numbers `named` in each scope."""
        self.ground = UnrolledNetwork(network)
        self._cuts, self._chosen, self._named = cuts, chosen, named

    def numbers(self, reference: Reference) -> Numbers:
        """Return the numbers of an instance that is asked about, with 0 for any that is neither given nor chosen."""
        return tuple(number or 0 for number in self._filled_numbers(reference))

    def occurs(self, reference: Reference) -> list[NodeEvent]:
        """Return the tests that an instance that is asked about occurs."""
        return self._some_instance(reference.variable, self._filled_numbers(reference), lambda _: [])

    def tests(self, conditions: Sequence[Clause], asked: Sequence[Reference] = ()) -> list[NodeEvent]:
        """Return the tests that all conditions hold, and that the pooled instances among `asked` occur."""
        tests = [test for condition in conditions for test in self.holds(condition)]
        return tests + [test for reference in asked if not reference.single for test in self.occurs(reference)]

    def holds(self, condition: Clause) -> list[NodeEvent]:
        """Return the tests that a condition holds.

        A comparison without a number is about the typical instance if that is asked for, and else about at least one.
        """
        if isinstance(condition, Negation):
            return [self.ground.all_of(self.holds(condition.operand)).opposite()]
        if isinstance(condition, Junction):
            operands = [self.holds(operand) for operand in condition.operands]
            return [test for tests in operands for test in tests] if condition.word == "and" else self._any_of(operands)
        reference = condition.reference
        if isinstance(condition, Threshold):
            return self._some_instance(
                reference.variable, self._filled_numbers(reference), lambda at: [self._lies_within(condition, at)]
            )
        if not condition.absent:
            return self._some_instance(
                reference.variable, self._filled_numbers(reference), lambda at: self._has_class(condition, at)
            )
        absent = self.ground.all_of(self.occurs(reference)).opposite()
        if not condition.options:
            return [absent]
        has_class = self.ground.all_of(self._has_class(condition, self.numbers(reference)))
        return [self.ground.either(absent, [has_class])]

    def factors(self, tests: Sequence[NodeEvent], kept: Sequence[str] = ()) -> list[Factor]:
        """Return tables whose product sums to the expected number of typical instances that pass the tests.

        The tables also cover the `kept` nodes, so that the sum can be split by their classes.
        """
        weights: list[Factor] = []
        for (scope, around), number in self._chosen.items():
            if number not in self._named[scope]:
                counts = np.array(scope.controller.numbers)
                count = self.ground.instance(scope.controller, self.numbers(Reference(scope.controller, around)))
                named_that_occur = np.searchsorted(sorted(self._named[scope]), counts)
                weights.append(((count,), 1.0 * counts - named_that_occur))
        count_nodes = [names[0] for names, _ in weights]
        return self.ground.factors(tests, [*kept, *count_nodes]) + weights

    def _filled_numbers(self, reference: Reference) -> tuple[int | None, ...]:
        """Return the reference's numbers with the chosen one in each slot, and None where none is chosen."""
        return tuple(
            self._chosen.get((scope, reference.numbers[:at])) if number is None else number
            for at, (scope, number) in enumerate(zip(reference.variable.repeats, reference.numbers, strict=True))
        )

    def _some_instance(
        self,
        variable: Variable,
        numbers: tuple[int | None, ...],
        inner: Callable[[Numbers], list[NodeEvent]],
        depth: int = 0,
        around: Numbers = (),
    ) -> list[NodeEvent]:
        """Return the tests that some instance with these numbers occurs and passes the tests that `inner` gives.

        A number of None means any instance. Each call handles the variable's scope at `depth`, from the outside in, and
        `around` holds the numbers of the repeated entities outside that scope.
        """
        if depth == len(variable.scopes):
            return inner(around)
        scope = variable.scopes[depth]
        if scope.option is not None:
            return [
                self._class_event(scope.controller, around, scope.option),
                *self._some_instance(variable, numbers, inner, depth + 1, around),
            ]
        count, counts = self.ground.instance(scope.controller, around), np.array(scope.controller.numbers)
        number = numbers[len(around)]
        if number is not None:
            stands_in = scope in self._named and number not in self._named[scope]
            occurs = NodeEvent(count, counts > (0 if stands_in else number))
            return [occurs, *self._some_instance(variable, numbers, inner, depth + 1, (*around, number))]
        some = None
        for number in range(most_instances(scope)):
            passes = self.ground.all_of(self._some_instance(variable, numbers, inner, depth + 1, (*around, number)))
            some = self.ground.either(some, [NodeEvent(count, counts > number), passes])
        return [some or NodeEvent(count, counts > 0)]

    def _class_event(self, variable: Variable, numbers: Numbers, index: int) -> NodeEvent:
        """Return the test that an instance has the class at `index` or, for a subset, includes that child."""
        if variable.kind == "subset":
            return self.ground.taken(variable, numbers, index)
        return NodeEvent(self.ground.instance(variable, numbers), np.arange(len(variable.classes)) == index)

    def _has_class(self, condition: Condition, numbers: Numbers) -> list[NodeEvent]:
        """Return the tests that the instance with these numbers has one of the condition's classes or subsets."""
        variable, ground = condition.reference.variable, self.ground
        if variable.kind != "subset":
            flags = np.zeros(len(variable.classes), dtype=bool)
            flags[[index for (index,) in condition.options]] = True
            return [NodeEvent(ground.instance(variable, numbers), flags)]
        options = [
            [ground.taken(variable, numbers, child) for child in option] or [ground.empty(variable, numbers)]
            for option in condition.options
        ]
        return self._any_of(options)

    def _lies_within(self, threshold: Threshold, numbers: Numbers) -> NodeEvent:
        """Return the test that the value of the instance with these numbers lies in a threshold's interval."""
        variable = threshold.reference.variable
        if not threshold.cuts_classes:
            return NodeEvent(self.ground.instance(variable, numbers), threshold.scale.sides(threshold.interval)[0])
        cut = self._cuts[variable]
        return NodeEvent(self.ground.piece(variable, numbers, cut.shares), cut.inside(threshold.interval))

    def _any_of(self, options: Sequence[list[NodeEvent]]) -> list[NodeEvent]:
        """Return the tests that at least one of some lists of tests holds."""
        if len(options) == 1:
            return options[0]
        some = self.ground.all_of(options[0])
        for tests in options[1:]:
            some = self.ground.either(some, [self.ground.all_of(tests)])
        return [some]


def slots_of(reference: Reference) -> list[Slot]:
    """List the repeated entities for which the reference gives no number, each with the numbers around it."""
    repeats = enumerate(reference.variable.repeats)
    return [(scope, reference.numbers[:at]) for at, scope in repeats if reference.numbers[at] is None]


def numberings(network: Network, asked: Sequence[Reference], conditions: Sequence[Clause]) -> Iterator[Events]:
    """Yield each way to number the typical instances that are asked about. The weights add up to all that occur.

    A slot takes each number that the question names, and one unnamed number that stands in for all the others.
    """
    slots = list(dict.fromkeys(slot for reference in asked for slot in slots_of(reference)))
    named: dict[Scope, set[int]] = {}
    for scope, _ in slots:
        if scope in named:
            raise InputError(
                f"I can't pool {scope.path} in two ways at once. Give the entities around it the same numbers, or none."
            )
        named[scope] = set()
    for reference in [*asked, *(reference for condition in conditions for reference in condition.references)]:
        for at, (scope, number) in enumerate(zip(reference.variable.repeats, reference.numbers, strict=True)):
            if scope not in named:
                continue
            if number is not None:
                named[scope].add(number)
            elif (scope, reference.numbers[:at]) not in slots:
                # "At least one" looks at every instance, so none can stand in for another.
                named[scope].update(range(most_instances(scope)))
    candidates = []
    for scope, _ in slots:
        stand_in = itertools.islice(_unnamed_numbers(scope, named[scope]), 1)
        candidates.append([*sorted(named[scope]), *stand_in] or [0])
    cuts = cuts_of(conditions)
    for numbers in itertools.product(*candidates):
        yield Events(network, cuts, dict(zip(slots, numbers, strict=True)), named)


def _unnamed_numbers(scope: Scope, named: set[int]) -> Iterator[int]:
    """Return the instance numbers of a repeated entity that are not among `named`, lowest first."""
    return (number for number in range(most_instances(scope)) if number not in named)
