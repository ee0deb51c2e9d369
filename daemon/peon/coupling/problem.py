"""The types that go into the coupling solver and come out of it, and its errors.

A coupling is a joint table of m rows and n columns with given sums, the marginals `rows` and `columns`. The rows are
the classes of the arrows' sources, and the columns those of their target. Each arrow becomes one term of the problem.
"""

from dataclasses import dataclass
from typing import Literal

from peon.arrays import Flags, Floats
from peon.errors import PeonError

TOLERANCE = 1e-9
"""No class, inclusion, percentage or correlation may be off by more. The manual promises that."""
RELATIVE_TOLERANCE = 1e-6
"""A rare class must also be right to this share of its size."""

Place = tuple[int, int]
"""Where a percentage stands: the index of its term, and its own among that term's percentages."""


@dataclass(frozen=True, eq=False)
class Percentage:
    """The demand that `share` of the mass on the cells `left` (m, n) lies on the cells `right` (m, n).

    A share of 0 or 1 is left to the sharp rule that says the same, which the term's values must count.
    """

    left: Flags
    right: Flags
    share: float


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
    percentages: tuple[Percentage, ...] = ()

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
    never_applying: tuple[Place, ...] = ()
    """The percentages that were ignored, since no coupling has mass on their left side."""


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


class PercentagesOutOfReach(CouplingError):
    """Raised for percentages that no coupling has, either one alone or several together.

    `percentages` and `correlations`, which holds indexes of terms, cannot hold together, but can without any one.
    """

    def __init__(self, percentages: tuple[Place, ...], correlations: tuple[int, ...]) -> None:
        super().__init__("These marginals do not allow those percentages.")
        self.percentages = percentages
        self.correlations = correlations
