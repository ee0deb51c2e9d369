"""This module puts what an assessment says about classes on the nodes of the map."""

from collections.abc import Iterable, Mapping

from peon.model.ontology import Variable


def lines_by_node(variables: Mapping[str, Variable], notes: Iterable[tuple[str, str, str]]) -> dict[str, str]:
    """Join notes into one line for each node, by its ID. A note is a variable's path, a class's name and a text.

    It goes on the class's node, or on its variable's if it has none. A note about another path is dropped.
    """
    lines: dict[str, list[str]] = {}
    for path, name, text in notes:
        if (variable := variables.get(path)) is not None:
            own = dict(zip(variable.classes, variable.class_nodes, strict=False)).get(name)
            # The copies of a template, and the instances of an entity, share their nodes.
            place = f"{path}: " if variable.scopes else ""
            lines.setdefault(own or variable.node, []).append(place + (text if own else f"{name}: {text}"))
    return {node: "; ".join(own) for node, own in lines.items()}
