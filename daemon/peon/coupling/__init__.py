"""Build couplings from plain arrays. docs/concepts/coupling.md is the manual of these functions.

A marginal gives the probability of each class of one variable. A coupling is a joint table of several variables whose
sums along each axis are their marginals. Given PyTorch or TensorFlow tensors, the functions return tensors.
"""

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
