"""The picture in the root's note. A compile only names it; a request of its own draws it."""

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

_WIDTH = 720


def scene_key(model: Model) -> str | None:
    """Changes with all that the picture follows. It costs a compile no drawing and no import."""
    if not model.ok:
        return None
    root = model.mindmap.root
    own = [(row.name, row.text) for row in root.attributes if row.name not in (*marks.RESULTS, marks.MODEL)]
    assumed = [(node.id, row.text) for node in root.walk() for row in node.attributes if row.name == marks.ASSUME]
    return hashlib.sha256(json.dumps([fingerprint(model), model.name, own, assumed]).encode()).hexdigest()


def picture(model: Model) -> Body:
    """The shown case, or else the first of the preview. The image is within the text, so it travels with the map."""
    with loading:
        from peon.simulation import simulate as simulating
    asked = next((row.text for row in model.mindmap.root.attributes if row.name == marks.SHOW), f"case 0, seed {SEED}")
    # Of a case that can't be read, the compile has warned. A plain card would only repeat the preview's table.
    if not (model.ok and (found := SHOWN_CASE.fullmatch(asked))):
        return {"note": None}
    case, seed, assumed = int(found[1]), int(found[2]), assumptions(model, shares=False)
    try:
        if not simulating.has_renderer(model):
            return {"note": None}
        png = simulating.picture(model, seed=seed, case=case, given=assumed.conditions, width=_WIDTH)
    except PeonError as error:
        return {"note": paragraph(str(error), f"No picture of case {case}, seed {seed}.")}
    caption = paragraph(f"Assuming {assumed.words}." if assumed.conditions else "", f"Case {case}, seed {seed}.")
    image = f'<img src="data:image/png;base64,{base64.b64encode(png).decode()}">'
    return {"note": caption.replace("<p>", f"<p>{image}<br>", 1)}
