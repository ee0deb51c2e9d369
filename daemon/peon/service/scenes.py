"""Draw the picture of one test case that Freeplane shows in the note of a map's root node.

Drawing is slow, so the reply to a compile holds only the "scene key", a hash of all that the picture depends on. When
that key changes, the add-on asks for the picture in a request of its own.
"""

import base64
import hashlib
import json

from peon.annotation import marks
from peon.annotation.assumptions import assumptions
from peon.annotation.findings import fingerprint
from peon.annotation.previews import SEED, SHOWN_CASE
from peon.annotation.tables import paragraph
from peon.compiled import Model
from peon.errors import PeonError
from peon.protocol.frames import Body
from peon.service.assessments import loading

_WIDTH = 720  # pixels


def scene_key(model: Model) -> str | None:
    """Return a hash of all that the picture depends on, or None if the model has errors. Nothing is drawn."""
    if not model.ok:
        return None
    root = model.mindmap.root
    root_attributes = [
        (attribute.name, attribute.text)
        for attribute in root.attributes
        if attribute.name not in (*marks.RESULTS, marks.MODEL)
    ]
    assumed: list[tuple[str | None, str]] = []
    for node in root.walk():
        assumed += [(node.id, attribute.text) for attribute in node.attributes if attribute.name == marks.ASSUME]
    return hashlib.sha256(json.dumps([fingerprint(model), model.name, root_attributes, assumed]).encode()).hexdigest()


def picture(model: Model) -> Body:
    """Return the reply whose `note` is the picture with its caption, as HTML, or None if there is nothing to draw.

    It shows the test case that the root node names, or else the first one of the preview. The image is embedded in the
    HTML, so that it travels with the map.
    """
    with loading:
        from peon.simulation import simulate as simulating
    shown_cases = (attribute.text for attribute in model.mindmap.root.attributes if attribute.name == marks.SHOW)
    asked = next(shown_cases, f"case 0, seed {SEED}")
    # If the case can't be read, the compile has already warned of that.
    if not (model.ok and (shown := SHOWN_CASE.fullmatch(asked))):
        return {"note": None}
    case, seed, assumed = int(shown[1]), int(shown[2]), assumptions(model, shares=False)
    try:
        # Without a renderer, the picture would be a plain card that only repeats the preview's table.
        if not simulating.has_renderer(model):
            return {"note": None}
        png = simulating.picture(model, seed=seed, case=case, given=assumed.conditions, width=_WIDTH)
    except PeonError as error:
        return {"note": paragraph(str(error), f"No picture of case {case}, seed {seed}.")}
    caption = paragraph(f"Assuming {assumed.words}." if assumed.conditions else "", f"Case {case}, seed {seed}.")
    image = f'<img src="data:image/png;base64,{base64.b64encode(png).decode()}">'
    return {"note": caption.replace("<p>", f"<p>{image}<br>", 1)}
