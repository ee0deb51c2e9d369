"""Draws a railway test case from above. This is the renderer for maps like shared/examples/railway.mm."""

from peon.compiled import Model
from peon.simulation.case import Case
from peon.simulation.drawing import Drawing
from peon.simulation.railway.plan import draw_scene
from peon.simulation.railway.scene import read_scene


def accepts(model: Model) -> bool:
    """Tell whether the model has track parts with lengths in numbers, which is all that a picture needs."""
    length = model.ontology.variables.get("track/track_part/length")
    return length is not None and length.scale is not None and length.scale.numeric


def draw(case: Case) -> Drawing:
    """Draw the case's track from above, with its streets, signals, surroundings and vehicles."""
    return draw_scene(read_scene(case))
