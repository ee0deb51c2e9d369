"""What a coupling is asked to do, and how it can refuse.

Throughout, a coupling has m rows with masses `rows` and n columns with masses `columns`, each summing to 1.
"""

from dataclasses import dataclass
from typing import Literal

from peon.arrays import Floats
from peon.errors import PeonError


@dataclass(frozen=True, eq=False)
class Term:
    """What one arrow asks for.

    | form   | values                         |
    |--------|--------------------------------|
    | score  | (m,), against `positions` (n,) |
    | cost   | (m, n) distances               |
    | rules  | (m, n) numbers of rules broken |
    | kernel | (m, n) factors; 0 is a rule    |
    """

    form: Literal["score", "cost", "rules", "kernel"]
    values: Floats
    positions: Floats | None = None
    measure: Literal["noise", "beta", "correlation"] = "noise"
    amount: float = 0.0

    @property
    def sharp(self) -> bool:
        """Whether its cost is minimised."""
        return self.form != "kernel" and self.measure == "noise" and self.amount == 0


@dataclass(frozen=True, eq=False)
class Solution:
    """The one coupling that remains. Terms are named by their position in the problem."""

    conditional: Floats
    """(m, n); each row sums to 1."""
    without_effect: tuple[int, ...]
    working_against: tuple[int, ...]
    """Correlations that needed a β of the opposite sign."""


class CouplingError(PeonError):
    """No coupling could be found that passes the checks."""


class CouplingWarning(UserWarning):
    """A coupling has its marginals, but not all else that was asked of it."""


class OutOfReach(CouplingError):
    """Correlations that no coupling has: one alone, or several together. `ranges` has each one's, by term."""

    def __init__(self, ranges: dict[int, tuple[float, float]]) -> None:
        reach = "; ".join(f"{low:.6g} to {high:.6g}" for low, high in ranges.values())
        super().__init__(f"These marginals do not allow that correlation. Within reach: {reach}.")
        self.ranges = ranges
