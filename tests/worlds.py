"""Random nested models, and every case that one of them can produce, by brute force.

Only the conditional tables come from PEON. Unrolling, pooling and conditions follow their definitions here.
"""

import itertools
import math

import numpy as np

from tests.models import model

INNER = [
    ("  sig: go, stop | COUNT = [0, 2]", ["sig"]),
    ("  sig | COUNT = [1, 2]\n    lamp: dim, lit", ["sig", "lamp"]),
    ("  kind | SELECTION = XOR\n    bridge: low, high\n    flat", ["kind", "bridge"]),
    ("  kit | SELECTION = XOR(0..2)\n    mast: wood, steel\n    sign: old, new", ["mast", "sign"]),
    ("  kit | SELECTION = XOR(2)\n    mast: wood, steel\n    sign\n    fence", ["mast"]),
]


def random_model(seed):
    rng = np.random.default_rng(seed)
    inner, inner_ends = INNER[seed % len(INNER)]

    def shares(size):
        return f"Marginal Distribution = {rng.dirichlet(np.full(size, 3)).round(3).tolist()}"

    fewest = rng.integers(2)
    lines = [
        f"area: town, field, hill | {shares(3)}",
        f"sky: sun, fog | {shares(2)}",
        f"part | COUNT = [{fewest}, 2] | {shares(3 - fewest)}",
        f"  bend: even, tight | {shares(2)}",
        inner,
        f"beast | SELECTION = XOR | {shares(2)}\n  deer: young, grown | COUNT = [1, 2] | {shares(2)}\n  boar",
    ]
    pairs = [("area", "sky"), ("area", "part"), ("sky", "beast"), ("area", "deer"), ("part", "beast")]
    pairs += [(source, target) for source in ("area", "sky", "part") for target in ("bend", *inner_ends)]
    pairs += [("bend", target) for target in inner_ends]
    for source, target in pairs:
        if rng.random() < 0.5:
            strength = rng.choice(["", ", noise=0.3", ", noise=0.6", ", noise=0.8"])
            lines.append(f"{source} -> {target}: {rng.choice(['linear', '-linear'])}{strength}")
    return model("\n".join(lines))


def instances(variable):
    return list(itertools.product(*(range(scope.controller.numbers[-1]) for scope in variable.repeats)))


def name(variable, numbers):
    return variable.numbered(tuple(numbers[: len(variable.repeats)]))


def subsets(variable):
    return [
        chosen for size in variable.numbers for chosen in itertools.combinations(range(len(variable.classes)), size)
    ]


def unrolled(compiled):
    """For each instance, its parents and its table. A subset of even weights has all its subsets as classes."""
    nodes = {}
    for variable in compiled.ontology.order:
        table = compiled.network.tables[variable.path].conditional
        if variable.kind == "subset":
            ways = [math.comb(len(variable.classes), len(chosen)) for chosen in subsets(variable)]
            table = 1 / np.array(ways) / len(variable.numbers)
        for numbers in instances(variable):
            nodes[name(variable, numbers)] = [name(source, numbers) for source in variable.sources], table
    return nodes


class Worlds:
    """`weights` has one axis per instance."""

    def __init__(self, compiled):
        nodes = unrolled(compiled)
        names = list(nodes)
        operands = []
        for own, (parents, table) in nodes.items():
            operands += [table, [names.index(node) for node in (*parents, own)]]
        self.weights = np.einsum(*operands, list(range(len(names))), optimize="greedy")
        self.classes = dict(zip(names, np.indices(self.weights.shape, sparse=True), strict=True))

    def has(self, variable, numbers, index):
        drawn = self.classes[name(variable, numbers)]
        if variable.kind == "subset":
            return np.array([index in chosen for chosen in subsets(variable)])[drawn]
        return drawn == index

    def occurs(self, variable, numbers):
        found = np.True_
        for scope in variable.scopes:
            if scope.repeated:
                count = self.classes[name(scope.controller, numbers)] + scope.controller.numbers.start
                found = found & (count > numbers[variable.repeats.index(scope)])
            else:
                found = found & self.has(scope.controller, numbers, scope.option)
        return found

    def meets(self, conditions, typical=None):
        """Each is (variable, numbers or None, classes). `typical` has the numbers of the instances asked about."""
        found = np.True_
        for variable, fixed, classes in conditions:
            bound = fixed or [(typical or {}).get(scope) for scope in variable.repeats]
            some = np.False_
            for numbers in instances(variable):
                if all(wanted in (None, number) for wanted, number in zip(bound, numbers, strict=True)):
                    for index in classes:
                        some = some | (self.occurs(variable, numbers) & self.has(variable, numbers, index))
            found = found & some
        return found

    def query(self, asked, conditions):
        """Each asked is (variable, numbers or None). Numbered ones get a last class for being absent."""
        scopes = list(dict.fromkeys(scope for variable, fixed in asked if not fixed for scope in variable.repeats))
        table, total = np.zeros([len(variable.classes) + bool(fixed) for variable, fixed in asked]), 0
        for chosen in itertools.product(*(range(scope.controller.numbers[-1]) for scope in scopes)):
            typical = dict(zip(scopes, chosen, strict=True))
            weights, axes = self.weights * self.meets(conditions, typical), []
            for variable, fixed in asked:
                numbers = fixed or [typical[scope] for scope in variable.repeats]
                occurs = self.occurs(variable, numbers)
                classes = [occurs & self.has(variable, numbers, index) for index in range(len(variable.classes))]
                axes.append([*classes, ~occurs] if fixed else classes)
                weights = weights if fixed else weights * occurs
            total += weights.sum()
            for cell in np.ndindex(table.shape):
                table[cell] += (weights * math.prod(axis[at] for axis, at in zip(axes, cell, strict=True))).sum()
        return table / total if total else None


def random_references(compiled, rng, most):
    variables = list(compiled.ontology.variables.values())
    picked = [variables[at] for at in rng.permutation(len(variables))[:most]]
    return [
        (one, rng.choice(instances(one)).tolist() if one.repeats and rng.random() < 0.35 else None) for one in picked
    ]


def random_conditions(compiled, rng, most):
    return [
        (variable, fixed, rng.permutation(len(variable.classes))[: rng.integers(1, len(variable.classes))])
        for variable, fixed in random_references(compiled, rng, most)
    ]


def typed(variable, fixed):
    return variable.numbered(tuple(fixed or ()))


def as_given(conditions):
    return [f"{typed(one, fixed)}={','.join(one.classes[at] for at in classes)}" for one, fixed, classes in conditions]
