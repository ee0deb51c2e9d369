"""This module measures pair coverage: how many of the pairs of classes that the model allows occur in the data.

A pair is one class each of any two variables, such as winter with fog. A variable of a repeated entity has an instance
for each repetition, such as `person[0]/age` and `person[1]/age`.
"""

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
"""With more variables than this in the data, there are too many pairs, and coverage is not measured."""
SeenPairs = dict[tuple[str, str], Flags]
"""For the paths of two variables, which pairs of their classes occur, with one axis for each variable."""
_RowBits = dict[tuple[int | None, ...], Integers]
"""For the numbers of each instance, the rows that have each class, packed as one bit for each row."""


def seen_pairs(columns: Sequence[Reference], chunk: Chunk) -> SeenPairs:
    """Flag the pairs of classes that occur together in a chunk of rows.

    Two variables of one entity must meet in the same instance, and others in the same row.
    """
    bits = _row_bits(columns, chunk)
    if len(bits) > MOST_VARIABLES:
        return {}
    # At each depth of repetition, merge the instances that agree in their numbers down to that depth.
    merged: dict[tuple[Variable, int], _RowBits] = {}
    for variable, instances in bits.items():
        for depth, (numbers, rows) in itertools.product(range(len(variable.repeats) + 1), instances.items()):
            at_depth = merged.setdefault((variable, depth), {})
            at_depth[numbers[:depth]] = at_depth.get(numbers[:depth], 0) | rows
    seen = {}
    for first, second in itertools.combinations(bits, 2):
        depth = len(set(first.repeats) & set(second.repeats))
        of_first, of_second = merged[first, depth], merged[second, depth]
        if shared := of_first.keys() & of_second.keys():
            met = [[(rows & of_second[numbers]).any(axis=1) for rows in of_first[numbers]] for numbers in shared]
            seen[first.path, second.path] = np.asarray(np.any(met, axis=0))
    return seen


def _row_bits(columns: Sequence[Reference], chunk: Chunk) -> dict[Variable, _RowBits]:
    """Return, for each instance of each variable, the rows in which each of its classes occurs."""
    bits: dict[Variable, _RowBits] = {}
    for column in columns:
        classes = chunk.classes[column.path]
        flags = chunk.chosen.get(column.path)
        if flags is None:
            flags = classes == np.arange(len(column.variable.classes))[:, None]
        counted = flags & (classes >= 0) & (chunk.counts > 0)
        bits.setdefault(column.variable, {})[column.numbers] = np.packbits(counted, axis=1)
    return bits


def count_covered_pairs(network: Network, seen: SeenPairs) -> tuple[int, int] | None:
    """Return how many of the possible pairs of classes occur, and how many are possible.

    Return None if no pair is possible, or if the model is too large to work that out.
    """
    covered = total = 0
    for paths, flags in seen.items():
        try:
            possible = _possible_pairs(network, *(network.ontology.variables[path] for path in paths))
        except ImpossibleCondition:
            continue
        except LimitError:
            return None
        covered, total = covered + int((flags & possible).sum()), total + int(possible.sum())
    return (covered, total) if total else None


def _possible_pairs(network: Network, first: Variable, second: Variable) -> Flags:
    """Flag the pairs of classes that the model allows. Variables with no common ancestor combine freely."""
    if roots_of(network, first) & roots_of(network, second):
        return query(network, [Reference.typical(first), Reference.typical(second)]).probabilities > IMPOSSIBLE
    return np.outer(*(network.tables[variable.path].probabilities > IMPOSSIBLE for variable in (first, second)))
