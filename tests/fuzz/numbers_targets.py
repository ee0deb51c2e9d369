"""Fuzz targets for units and codes for missing values."""

from functools import cache

import numpy as np

from peon.data import read_data
from tests import models

OUTLINE = """
    speed
      slow | Value = [0, 30] km/h
      fast | Value = [30, inf) km/h
    t
      frost | Value = (-inf, 0] °C
      mild | Value = [0, 30] °C
"""


@cache
def _model():
    return models.model(OUTLINE)


def quantities(data):
    """A column's name, its unit, a code for missing values and its cells, each on a line."""
    name, unit, code, *cells = [*data.decode(errors="replace").split("\n"), "", "", "1"]
    found = read_data(_model(), {name: cells}, missing=code, units={name: unit} if unit else None)
    for chunk in found.chunks():
        assert not any(np.isinf(chunk.numbers(column)).any() for column in found.variables)
    assert all(str(problem) for problem in found.problems)


TARGETS = {"quantities": quantities}


def seeds(name):
    texts = ["speed [m s-1]\n\nM\n5\n-999\n3,5 kt\nm", "t (0.1 °F)\n\n7\n14 deg C\n99.9", "speed_kmh\nnm/h\n\n1e3 mph"]
    return [text.encode() for text in texts]
