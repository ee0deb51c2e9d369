"""What a renderer for `peon.simulate` is written with. See docs/simulate.md."""

from peon.simulation.case import Case, Lacking
from peon.simulation.drawing import Drawing, Layer

__all__ = ["Case", "Drawing", "Lacking", "Layer"]
