"""Couplings that earlier compiles have solved, found again by their content."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Sequence

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import Solution, Term
from peon.coupling.solver import solve

_OVERHEAD = 700


class CompileCache:
    """Holds at most `capacity` bytes, and forgets what was used longest ago. Threads may share it."""

    def __init__(self, capacity: int = 32 * 2**20) -> None:
        self._free = capacity
        self._solutions: OrderedDict[bytes, Solution] = OrderedDict()
        self._lock = threading.Lock()

    def solve(self, rows: Floats, columns: Floats, terms: Sequence[Term]) -> Solution:
        """Exactly what `solver.solve` gives."""
        key = _key(rows, columns, terms)
        with self._lock:
            if key in self._solutions:
                self._solutions.move_to_end(key)
                return self._solutions[key]
        solution = solve(rows, columns, terms)
        solution.conditional.flags.writeable = False
        with self._lock:
            if self._solutions.setdefault(key, solution) is solution:
                self._free -= solution.conditional.nbytes + _OVERHEAD
            while self._free < 0:
                self._free += self._solutions.popitem(last=False)[1].conditional.nbytes + _OVERHEAD
        return solution


def _key(rows: Floats, columns: Floats, terms: Sequence[Term]) -> bytes:
    kinds = [(term.form, term.measure, term.amount) for term in terms]
    content = hashlib.blake2b(repr((len(rows), len(columns), kinds)).encode(), digest_size=24)
    for array in (rows, columns, *(part for term in terms for part in (term.values, term.positions))):
        if array is not None:
            content.update(np.ascontiguousarray(array).data)
    return content.digest()
