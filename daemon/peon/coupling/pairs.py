"""Coupling two marginals as one arrow does."""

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
    """The joint table (m, n) whose marginals are the weights `rows` (m,) and `columns` (n,), normalised.

    Give at most one relation: `scores` (m,) against `positions` (n,), both the indexes by default; a `cost` (m, n);
    `rules` (m, n), how many each cell breaks; or a `kernel` (m, n). Give at most one strength; with none it is sharp.
    """
    a, b = masses(rows, "rows", 1), masses(columns, "columns", 1)
    shape = len(a), len(b)
    relations = {"scores": positions if scores is None else scores, "cost": cost, "rules": rules, "kernel": kernel}
    form = _only([name for name, given in relations.items() if given is not None]) or "scores"
    measure, amount = _strength(form, {"noise": noise, "beta": beta, "correlation": correlation})
    if kernel is not None:
        term = Term("kernel", non_negative(kernel, "kernel", shape))
    elif rules is not None:
        term = Term("rules", non_negative(rules, "rules", shape), None, measure, amount)
    elif cost is not None:
        term = Term("cost", numbers(cost, "cost", shape), None, measure, amount)
    else:
        own = numbers(np.arange(len(a)) if scores is None else scores, "scores", shape[:1])
        other = numbers(np.arange(len(b)) if positions is None else positions, "positions", shape[1:])
        term = Term("score", own, other, measure, amount)
    solution = solve(a, b, [term])
    if solution.without_effect and correlation:
        raise OutOfReach({0: (0, 0)})
    joint = a[:, None] * solution.conditional
    if share := float(joint[broken_rules([term], shape) > 0].sum()):
        message = f"{percent(share)} of the mass lies on forbidden cells, because the marginals win."
        warnings.warn(message, CouplingWarning, stacklevel=3)
    elif solution.without_effect:
        message = f"The {form} can have no effect on the classes that occur, so the result is independence."
        warnings.warn(message, CouplingWarning, stacklevel=3)
    return joint


def _only(names: list[str]) -> str | None:
    if len(names) > 1:
        raise InputError(f"{listed(names)} exclude each other. Give one of them.")
    return names[0] if names else None


def _strength(form: str, strengths: dict[_Measure, float | None]) -> tuple[_Measure, float]:
    given = {name: float(numbers(amount, name, ())) for name, amount in strengths.items() if amount is not None}
    if _only(list(given)) is None:
        return "noise", 0.0
    [(measure, amount)] = given.items()
    if form == "kernel":
        raise InputError(f"A kernel takes no strength. Leave {measure} out.")
    if measure == "correlation" and form != "scores":
        raise InputError(f"Only scores have a correlation. With {form}, use noise or beta.")
    if measure == "noise" and not 0 <= amount <= 1:
        raise InputError(f"noise is {amount:g}. Use 0 (sharp) to 1 (independent).")
    return measure, amount
