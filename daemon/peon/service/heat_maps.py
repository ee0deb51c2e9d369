"""Answers the add-on's request for the heat maps that the compile of a large model has left out."""

from peon.annotation.heat_maps import heat_maps_of, left_out
from peon.annotation.names import holders_of
from peon.compiled import Model
from peon.errors import InputError
from peon.protocol.frames import Body
from peon.service.models import Models
from peon.service.server import MAP_KEYS, Handler


def handlers(models: Models) -> dict[str, Handler]:
    """Return the handler of the request `heat_maps`."""
    needs = MAP_KEYS | {"nodes": list}
    return {"heat_maps": Handler(lambda request: _notes(models.shown(request["xml"]), request["nodes"]), needs)}


def _notes(model: Model, nodes: list[str]) -> Body:
    """Reply with all nodes whose heat maps were left out, and the HTML of those asked for, and of their clones."""
    if not all(isinstance(node, str) for node in nodes):
        raise InputError("The request “heat_maps” needs node IDs as “nodes”.")
    holders = holders_of(model.mindmap)
    offered = left_out(model, holders)
    notes: dict[str, str] = {}
    for holder, html in heat_maps_of(model, holders, offered.intersection(map(holders.get, nodes))):
        notes[holder] = notes.get(holder, "") + html
    return {
        "offered": [node for node, holder in holders.items() if holder in offered],
        "notes": {node: notes[holder] for node, holder in holders.items() if holder in notes},
    }
