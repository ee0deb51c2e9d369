"""A fingerprint of what a model says, whatever its looks, comments, IDs and the order of its nodes and arrows."""

import hashlib
import json

from peon.arrays import Floats, leading_bits
from peon.model.ontology import Dependency, Ontology, Variable
from peon.model.scale import Scale


def digest(ontology: Ontology) -> str:
    """SHA-256 in hex. It is taken from what is declared, so that no solver's rounding enters it."""
    described = [_variable(ontology.variables[path]) for path in sorted(ontology.variables)]
    return hashlib.sha256(json.dumps(described).encode()).hexdigest()


def _variable(variable: Variable) -> list[object]:
    family = variable.scale.family if variable.scale else None
    return [
        variable.path,
        variable.kind,
        variable.classes,
        [variable.numbers.start, variable.numbers.stop],
        [family.name, family.parameters] if family else _numbers(variable.marginal),
        _scale(variable.scale) if variable.scale and variable.kind != "count" else None,
        [source.path for source in variable.sources],
        sorted(map(_dependency, variable.dependencies)),
    ]


def _scale(scale: Scale) -> list[object]:
    stretches = [[at, part.low, part.high, part.holds_low, part.holds_high, part.step] for at, part in scale.stretches]
    return [scale.unit, stretches, [value if isinstance(value, str) else None for value in scale.values]]


def _dependency(dependency: Dependency) -> str:
    strength = [dependency.strength.measure, dependency.strength.amount, dependency.coefficient]
    return json.dumps(
        [
            dependency.form,
            dependency.values.shape,
            _numbers(dependency.values),
            _numbers(dependency.positions),
            strength,
        ]
    )


def _numbers(values: Floats | None) -> str:
    """Rounded, since `10%, 30%` and `1, 3` differ in their last bits."""
    if values is None:
        return ""
    return hashlib.sha256(leading_bits(values).astype("<i8").tobytes()).hexdigest()
