"""Couple two marginals as one arrow of a map does.

A marginal gives the probability of each class of a variable, and a coupling is a joint table with two given marginals.
The "relation" says which cells are preferred, and the "strength" how much. A "sharp" relation is followed as far as
the marginals allow.
"""

import warnings
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from peon.arrays import Floats
from peon.coupling.inputs import masses, non_negative, numbers
from peon.coupling.problem import CouplingWarning, OutOfReach, Term
from peon.coupling.solver import broken_rules, solve
from peon.coupling.tensors import with_tensors
from peon.errors import InputError
from peon.wording import listed, percent

_Measure = Literal["noise", "beta", "correlation"]


@with_tensors
def couple(
    rows: ArrayLike,
    columns: ArrayLike,
    *,
    scores: ArrayLike | None = None,
    positions: ArrayLike | None = None,
    cost: ArrayLike | None = None,
    rules: ArrayLike | None = None,
    kernel: ArrayLike | None = None,
    noise: float | None = None,
    beta: float | None = None,
    correlation: float | None = None,
) -> Floats:
    """Build the joint table of two variables from their marginals and a relation between them.

    Give at most one relation (`scores` and `positions`, `cost`, `rules` or `kernel`) and at most one strength (`noise`,
    `beta` or `correlation`). With neither, low classes go with low ones, and high with high, as far as possible.

    Args:
        rows: The weights (m,) of the first variable's classes. They are scaled to sum to 1.
        columns: The weights (n,) of the second variable's classes, likewise.
        scores: A number (m,) for each row, by default its index. A cell costs (score − position)².
        positions: A number (n,) for each column, by default its index.
        cost: The cost (m, n) of each cell. Cheap cells are preferred.
        rules: How many rules (m, n) each cell breaks.
        kernel: Factors (m, n) on the independent table, of which 0 forbids a cell. It takes no strength.
        noise: From 0, where the relation is sharp, to 1, where the variables are independent.
        beta: The strength as a factor exp(−beta · cost) on each cell.
        correlation: The Pearson correlation that scores and positions are to have.

    Returns:
        The joint probabilities (m, n), whose row sums and column sums are the two marginals.

    Raises:
        InputError: An argument is malformed, or two exclude each other.
        CouplingError: The correlation is out of reach, or no table could be computed precisely.

    Warns:
        CouplingWarning: The marginals force mass onto forbidden cells, or the relation can have no effect.

    Example:
        >>> from peon.coupling import couple
        >>> couple([1, 1], [1, 1], correlation=0.6).round(6).tolist()
        [[0.4, 0.1], [0.1, 0.4]]
    """
    row_masses, column_masses = masses(rows, "rows", 1), masses(columns, "columns", 1)
    shape = len(row_masses), len(column_masses)
    relations = {"scores": positions if scores is None else scores, "cost": cost, "rules": rules, "kernel": kernel}
    form = _at_most_one([name for name, given in relations.items() if given is not None]) or "scores"
    measure, amount = _strength(form, {"noise": noise, "beta": beta, "correlation": correlation})
    if kernel is not None:
        term = Term("kernel", non_negative(kernel, "kernel", shape))
    elif rules is not None:
        term = Term("rules", non_negative(rules, "rules", shape), None, measure, amount)
    elif cost is not None:
        term = Term("cost", numbers(cost, "cost", shape), None, measure, amount)
    else:
        row_scores = numbers(np.arange(len(row_masses)) if scores is None else scores, "scores", shape[:1])
        column_positions = numbers(
            np.arange(len(column_masses)) if positions is None else positions, "positions", shape[1:]
        )
        term = Term("score", row_scores, column_positions, measure, amount)
    solution = solve(row_masses, column_masses, [term])
    if solution.without_effect and correlation:
        raise OutOfReach({0: (0, 0)})
    joint = row_masses[:, None] * solution.conditional
    if share := float(joint[broken_rules([term], shape) > 0].sum()):
        message = f"{percent(share)} of the mass lies on forbidden cells, because the marginals win."
        warnings.warn(message, CouplingWarning, stacklevel=3)
    elif solution.without_effect:
        message = f"The {form} can have no effect on the classes that occur, so the result is independence."
        warnings.warn(message, CouplingWarning, stacklevel=3)
    return joint


def _at_most_one(names: list[str]) -> str | None:
    """Return the name of the one argument that was given, or None. Refuse several."""
    if len(names) > 1:
        raise InputError(f"{listed(names)} exclude each other. Give one of them.")
    return names[0] if names else None


def _strength(form: str, strengths: dict[_Measure, float | None]) -> tuple[_Measure, float]:
    """Return the name and value of the given strength, if it suits the form of relation. The default is sharp."""
    given = {name: float(numbers(amount, name, ())) for name, amount in strengths.items() if amount is not None}
    if _at_most_one(list(given)) is None:
        return "noise", 0.0
    [(measure, amount)] = given.items()
    if form == "kernel":
        raise InputError(f"A kernel takes no strength. Leave {measure} out.")
    if measure == "correlation" and form != "scores":
        raise InputError(f"Only scores have a correlation. With {form}, use noise or beta.")
    if measure == "noise" and not 0 <= amount <= 1:
        raise InputError(f"noise is {amount:g}. Use 0 (sharp) to 1 (independent).")
    return measure, amount
