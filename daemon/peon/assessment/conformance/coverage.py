"""Which pairs of classes the data has, of those that the model allows."""

import itertools
from collections.abc import Sequence

import numpy as np

from peon.arrays import Flags, Integers
from peon.assessment.conformance.design import IMPOSSIBLE
from peon.data import Chunk
from peon.errors import ImpossibleCondition, LimitError
from peon.model.ontology import Variable
from peon.network.posterior import roots_of
from peon.network.queries import query
from peon.network.references import Reference
from peon.network.tables import Network

MOST_VARIABLES = 200
Pairs = dict[tuple[str, str], Flags]
"""By the paths of two variables, with one axis for each."""


def seen_pairs(columns: Sequence[Reference], chunk: Chunk) -> Pairs:
    """Two variables of one entity must meet in the same instance, others in the same row."""
    bits: dict[Variable, dict[tuple[int | None, ...], Integers]] = {}
    for column in columns:
        classes = chunk.classes[column.path]
        flags = chunk.chosen.get(column.path)
        if flags is None:
            flags = classes == np.arange(len(column.variable.classes))[:, None]
        bits.setdefault(column.variable, {})[column.numbers] = np.packbits(
            flags & (classes >= 0) & (chunk.counts > 0), 1
        )
    merged: dict[tuple[Variable, int], dict[tuple[int | None, ...], Integers]] = {}
    for variable, instances in bits.items():
        for depth, (numbers, rows) in itertools.product(range(len(variable.repeats) + 1), instances.items()):
            own = merged.setdefault((variable, depth), {})
            own[numbers[:depth]] = own.get(numbers[:depth], 0) | rows
    found = {}
    for first, second in itertools.combinations(bits if len(bits) <= MOST_VARIABLES else (), 2):
        depth = len(set(first.repeats) & set(second.repeats))
        ones, others = merged[first, depth], merged[second, depth]
        if shared := ones.keys() & others.keys():
            met = [[(row & others[numbers]).any(axis=1) for row in ones[numbers]] for numbers in shared]
            found[first.path, second.path] = np.asarray(np.any(met, axis=0))
    return found


def covered(network: Network, seen: Pairs) -> tuple[int, int] | None:
    """How many possible pairs occur, and how many there are. None if there are none, or too many to work out."""
    found = total = 0
    for paths, flags in seen.items():
        try:
            possible = _possible(network, *(network.ontology.variables[path] for path in paths))
        except ImpossibleCondition:
            continue
        except LimitError:
            return None
        found, total = found + int((flags & possible).sum()), total + int(possible.sum())
    return (found, total) if total else None


def _possible(network: Network, first: Variable, second: Variable) -> Flags:
    if roots_of(network, first) & roots_of(network, second):
        return query(network, [Reference.typical(first), Reference.typical(second)]).probabilities > IMPOSSIBLE
    return np.outer(*(network.tables[one.path].probabilities > IMPOSSIBLE for one in (first, second)))
