"""This module works out a variable's marginal, which is the probability of each of its classes.

The user writes it as a list of numbers, as a Weight on each class, or as a family. A family is a named distribution
such as weibull(2, 5), and gives each class the probability, or mass, of its Value. With none of these, all classes are
equally likely. A scale holds the Values of the classes.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from peon.arrays import Floats
from peon.model.class_values import read_scale
from peon.model.remarks import ClassFault, ClassFaults
from peon.model.scale import Scale
from peon.notation.families import Family
from peon.notation.faults import Fault
from peon.notation.marginals import Weights, read_marginal, read_weights
from peon.notation.shares import read_share
from peon.wording import counted, listed, percent, quoted

_SUM_TOLERANCE = 0.005
"""How far percentages may miss a sum of 1 without a warning."""
_NO_MASS = 1e-300
"""A family that gives all classes together no more than this gives them nothing."""
_LEAST_MASS_INSIDE = 0.99 - 1e-12
"""The classes must hold 99 % of a family, give or take rounding, or there is a warning."""
_TOO_RARE = 1e-12
"""Below this probability, dependencies lose precision."""


@dataclass(frozen=True, eq=False)
class DeclaredMarginal:
    """The probabilities and values of some classes, and the faults found. After an error, `probabilities` is None."""

    probabilities: Floats | None
    scale: Scale | None
    remarks: tuple[ClassFault, ...]
    weights: Weights | None = None


@lru_cache(maxsize=2048)
def declare(
    names: tuple[str, ...], marginal: str, weights: tuple[str, ...], values: tuple[str, ...]
) -> DeclaredMarginal:
    """Work out the marginal and the scale of the classes called `names`, from the texts of their attributes.

    `weights` and `values` have one text for each class, or none at all. A missing attribute has an empty text.
    """
    remarks = ClassFaults()
    read = None
    try:
        read = read_marginal(marginal, names) if marginal else None
    except Fault as fault:
        remarks.error(fault.code, fault.message, marginal)
    if any(weights):
        read = _read_class_weights(names, marginal, weights, remarks)
    family = read if isinstance(read, Family) else None
    scale = None
    if any(values):
        scale = read_scale(names, values, family, remarks)
    elif family is not None:
        message = f"{quoted(marginal)} needs a Value like [2, 5] on each class. Add them, or write a list of shares."
        remarks.error("needs-value", message, marginal)
    masses = np.ones(len(names))
    if isinstance(read, Weights):
        masses = _masses_from_list(read, names, marginal, remarks)
    elif family is not None and scale is not None:
        masses = _masses_from_family(scale, marginal, remarks)
    if remarks.failed:
        return DeclaredMarginal(None, scale, tuple(remarks))
    probabilities = masses / math.fsum(masses)
    probabilities.flags.writeable = False
    _check_rare(names, probabilities, remarks)
    return DeclaredMarginal(probabilities, scale, tuple(remarks), read if isinstance(read, Weights) else None)


def _read_class_weights(
    names: tuple[str, ...], marginal: str, weights: tuple[str, ...], remarks: ClassFaults
) -> Weights | None:
    """Read the Weight of each class, or return None after an error. All classes need one, and no marginal beside."""
    if marginal:
        message = f"There is a Weight on its children beside the Marginal Distribution {quoted(marginal)}. Keep one."
        remarks.error("weights-and-marginal", message, marginal)
    if not all(weights):
        missing = listed(name for name, weight in zip(names, weights, strict=True) if not weight)
        remarks.error("missing-weight", f"There is no Weight on {missing}. Give one to all, or to none.", "")
    for position, weight in enumerate(weights):
        try:
            read_share(weight or "0")
        except Fault as fault:
            remarks.error(fault.code, fault.message, weight, position)
    try:
        return None if remarks.failed else read_weights(weights)
    except Fault as fault:
        remarks.error(fault.code, fault.message, "; ".join(weights))
        return None


def _masses_from_list(read: Weights, names: tuple[str, ...], marginal: str, remarks: ClassFaults) -> Floats:
    """Return the written numbers, and report a wrong count of them or percentages that do not add up to 100."""
    if len(read.numbers) != len(names):
        message = (
            f"{quoted(marginal)} has {counted(len(read.numbers), 'number')} for {len(names)} "
            f"({listed(names, most=6)}). Give one for each, like [0.1, 0.9] or, with decimal commas, [0,1; 0,9]."
        )
        remarks.error("wrong-length", message, marginal)
    elif read.in_percent and abs((total := math.fsum(read.numbers)) - 1) > _SUM_TOLERANCE:
        message = f"The percentages add up to {100 * total:.6g} %, so I scale them to 100 %. Check them."
        remarks.warning("not-100-percent", message, marginal)
    return np.array(read.numbers)


def _masses_from_family(scale: Scale, marginal: str, remarks: ClassFaults) -> Floats:
    """Return the family's mass on each class, and report if too much of it lies outside all classes."""
    masses = scale.masses()
    inside = math.fsum(masses)
    unit = f" in {scale.unit}" if scale.unit else ""
    if not inside > _NO_MASS:
        message = f"{quoted(marginal)} puts nothing on any class. Check its parameters against the values{unit}."
        remarks.error("no-mass", message, marginal)
    elif inside < _LEAST_MASS_INSIDE:
        message = (
            f"{percent(1 - inside)} of {quoted(marginal)} lies outside all classes, so I scale the rest up. "
            f"Widen the classes, or check the parameters{unit}."
        )
        remarks.warning("mass-outside", message, marginal)
    return masses


def _check_rare(names: tuple[str, ...], probabilities: Floats, remarks: ClassFaults) -> None:
    """Warn of classes that are possible, but so rare that dependencies on them lose precision."""
    rare = np.flatnonzero((probabilities > 0) & (probabilities < _TOO_RARE)).tolist()
    if rare:
        message = (
            f"{listed((names[position] for position in rare), most=6)}: a probability of "
            f"{probabilities[rare[0]]:.2g} is below {_TOO_RARE:g}, where dependencies lose precision. "
            "Merge it with a neighbour, or make it 0."
        )
        remarks.warning("too-rare", message, names[rare[0]], rare[0])
