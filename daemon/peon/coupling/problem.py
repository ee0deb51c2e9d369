"""The types that go into the coupling solver and come out of it, and its errors.

A coupling is a joint table of m rows and n columns with given sums, the marginals `rows` and `columns`. The rows are
the classes of the arrows' sources, and the columns those of their target. Each arrow becomes one term of the problem.
"""

from dataclasses import dataclass
from typing import Literal

from peon.arrays import Floats
from peon.errors import PeonError


@dataclass(frozen=True, eq=False)
class Term:
    """What one arrow asks for: a relation, given by `form` and `values`, and its strength, `amount` of `measure`.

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
        """Tell whether the term has no noise, so that it is followed as far as the marginals allow."""
        return self.form != "kernel" and self.measure == "noise" and self.amount == 0


@dataclass(frozen=True, eq=False)
class Solution:
    """The coupling that the solver found. It names terms by their index in the list that the solver was given."""

    conditional: Floats
    """The probability (m, n) of each column given the row, so that each row sums to 1."""
    without_effect: tuple[int, ...]
    """The terms that cannot change the table, since all couplings satisfy them equally well."""
    working_against: tuple[int, ...]
    """The terms whose correlation needed a strength of the opposite sign, because other terms overshoot it."""


class CouplingError(PeonError):
    """Raised when no coupling has what was asked for, or none could be computed precisely."""


class CouplingWarning(UserWarning):
    """Warns that a coupling has its marginals, but not all else that was asked of it."""


class OutOfReach(CouplingError):
    """Raised for correlations that no coupling has, either one alone or several together.

    `ranges` maps the index of each term concerned to the lowest and the highest correlation that it could have alone.
    """

    def __init__(self, ranges: dict[int, tuple[float, float]]) -> None:
        reach = "; ".join(f"{low:.6g} to {high:.6g}" for low, high in ranges.values())
        super().__init__(f"These marginals do not allow that correlation. Within reach: {reach}.")
        self.ranges = ranges
