"""This module keeps the couplings that earlier compiles have solved, and finds them again by their inputs.

A coupling is the joint distribution of a target variable and its sources. The solver finds it from `rows`, the
distribution of the sources, `columns`, that of the target, and `terms`, which say what each arrow asks for.
"""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import replace

from peon.arrays import Flags, Floats
from peon.coupling.problem import Solution, Term
from peon.coupling.solver import solve

_DEFAULT_CAPACITY_BYTES = 32 * 2**20
_ENTRY_OVERHEAD_BYTES = 700
"""What an entry is taken to cost besides its table."""
_KEY_BYTES = 24


class CompileCache:
    """A store of solved couplings, which forgets the one used longest ago when it is full. Threads may share it."""

    def __init__(self, capacity: int = _DEFAULT_CAPACITY_BYTES) -> None:
        """Start an empty cache that holds at most `capacity` bytes."""
        self._free_bytes = capacity
        self._solutions: OrderedDict[bytes, Solution] = OrderedDict()
        self._lock = threading.Lock()

    def solve(self, rows: Floats, columns: Floats, terms: Sequence[Term]) -> Solution:
        """Return exactly what `solver.solve` gives, solving only if it is not stored. The result is read-only.

        `rows` may have an axis for each source. The table then has those too, and is the same object each time.
        """
        key = _key(rows, columns, terms)
        with self._lock:
            if key in self._solutions:
                self._solutions.move_to_end(key)
                return self._solutions[key]
        solution = solve(rows.reshape(-1), columns, terms)
        solution = replace(solution, conditional=solution.conditional.reshape(*rows.shape, len(columns)))
        solution.conditional.flags.writeable = False
        with self._lock:
            if self._solutions.setdefault(key, solution) is solution:
                self._free_bytes -= _stored_bytes(solution)
            while self._free_bytes < 0:
                _, oldest = self._solutions.popitem(last=False)
                self._free_bytes += _stored_bytes(oldest)
        return solution


def _stored_bytes(solution: Solution) -> int:
    """Estimate the memory that a solution takes in the cache."""
    return solution.conditional.nbytes + _ENTRY_OVERHEAD_BYTES


def _key(rows: Floats, columns: Floats, terms: Sequence[Term]) -> bytes:
    """Hash the inputs of the solver, so that equal problems get the same key."""
    kinds = [(term.form, term.measure, term.amount, [rule.share for rule in term.percentages]) for term in terms]
    content = hashlib.blake2b(repr((rows.shape, len(columns), kinds)).encode(), digest_size=_KEY_BYTES)
    arrays: list[Floats | Flags | None] = [rows, columns]
    for term in terms:
        arrays += [term.values, term.positions]
        arrays += [side for rule in term.percentages for side in (rule.left, rule.right)]
    for array in arrays:
        if array is not None:
            content.update(array.tobytes())
    return content.digest()
