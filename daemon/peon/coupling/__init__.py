"""Marginals and costs to a joint table: arrays in, arrays out. docs/coupling.md describes these names."""

from peon.coupling.constructions import glue, pullback, pushforward
from peon.coupling.pairs import couple
from peon.coupling.polynomials import orthonormal_polynomials, polynomial_coefficients, polynomial_coupling
from peon.coupling.problem import CouplingError, CouplingWarning

__all__ = [
    "CouplingError",
    "CouplingWarning",
    "couple",
    "glue",
    "orthonormal_polynomials",
    "polynomial_coefficients",
    "polynomial_coupling",
    "pullback",
    "pushforward",
]
