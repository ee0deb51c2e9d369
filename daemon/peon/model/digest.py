"""This module computes a model's digest, which is a fingerprint of what the model says.

The map's looks, comments and IDs do not enter it, nor does the order in which variables and arrows are drawn. Users
store digests, so what is hashed here must not change.
"""

import hashlib
import json
from functools import lru_cache

import numpy as np

from peon.arrays import Floats, leading_bits
from peon.model.ontology import Dependency, Ontology, Variable
from peon.model.scale import Scale

_FEW_NUMBERS = 64  # The hashes of such arrays are remembered: most recur within a map, and from save to save.


def digest(ontology: Ontology) -> str:
    """Return the model's SHA-256 in hex. It is taken from what is declared, so that no solver's rounding enters it."""
    described = [_describe_variable(ontology.variables[path]) for path in sorted(ontology.variables)]
    return hashlib.sha256(json.dumps(described).encode()).hexdigest()


def _describe_variable(variable: Variable) -> list[object]:
    """List what is declared about a variable, in a form that can be written as JSON."""
    family = variable.scale.family if variable.scale else None
    return [
        variable.path,
        variable.kind,
        variable.classes,
        [variable.numbers.start, variable.numbers.stop],
        [family.name, family.parameters] if family else _hash_numbers(variable.marginal),
        _describe_scale(variable.scale) if variable.scale and variable.kind != "count" else None,
        [source.path for source in variable.sources],
        sorted(map(_describe_dependency, variable.dependencies)),
    ]


def _describe_scale(scale: Scale) -> list[object]:
    """List the unit, the numeric values and the text values of a variable's classes."""
    stretches = [[at, part.low, part.high, part.holds_low, part.holds_high, part.step] for at, part in scale.stretches]
    texts = [value if isinstance(value, str) else None for value in scale.values]
    return [scale.unit, stretches, texts, "even"] if scale.even else [scale.unit, stretches, texts]


def _describe_dependency(dependency: Dependency) -> str:
    """Write the form, the numbers, the strength and the percentages of a dependency as JSON text, without ranges."""
    strength = [dependency.strength.measure, dependency.strength.amount, dependency.coefficient]
    percentages = sorted(
        [_hash_numbers(rule.left + 2.0 * (rule.left & rule.right)), _hash_numbers(np.array([rule.value]))]
        for rule in dependency.percentages
        if not rule.sharp
    )
    return json.dumps(
        [
            dependency.form,
            dependency.values.shape,
            _hash_numbers(dependency.values),
            _hash_numbers(dependency.positions),
            strength,
            *percentages,
        ]
    )


def _hash_numbers(values: Floats | None) -> str:
    """Hash an array after rounding it, since `10%, 30%` and `1, 3` differ in their last bits. None gives ""."""
    if values is None:
        return ""
    exact = np.asarray(values, dtype=float).tobytes()
    return _hash_few_numbers(exact) if values.size <= _FEW_NUMBERS else _hash_rounded(exact)


def _hash_rounded(exact: bytes) -> str:
    """Round and hash the numbers that these bytes hold."""
    return hashlib.sha256(leading_bits(np.frombuffer(exact)).astype("<i8").tobytes()).hexdigest()


_hash_few_numbers = lru_cache(maxsize=8192)(_hash_rounded)
