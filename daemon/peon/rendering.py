"""Provides the classes with which to write a renderer for `peon.simulate`.

A renderer is a module or object whose function `draw(case)` turns a `Case` into a `Drawing`. It raises `Lacking` to
refuse a case. docs/guides/simulate.md has an example.
"""

from peon.simulation.case import Case, Lacking
from peon.simulation.drawing import Drawing, Layer

__all__ = ["Case", "Drawing", "Lacking", "Layer"]
