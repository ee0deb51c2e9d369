"""Tiny models in one call.

A model is an outline, indented by two spaces, with attributes after `|`. `a: x, y` is a node with leaf children.
An arrow is `source -> target: label`, with each end named by a tail of its path.

    model('''
        season: winter, summer | Marginal Distribution = [1, 3]
        snow: no, yes
        season -> snow: -linear, noise=0.5
    ''')
"""

import itertools
import re
import textwrap

from peon.compiled import Model
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.mindmap.writer import write_map


def mindmap(outline):
    numbers = itertools.count(1)
    root = Node("ID_0", "model")
    stack, paths, arrows = [(root, "")], {}, []

    def add(parent, above, text):
        node = Node(f"ID_{next(numbers)}", text)
        parent.children.append(node)
        paths.setdefault(text.rpartition("/")[2], []).append((f"{above}/{text}", node.id))
        return node, f"{above}/{text}"

    for line in filter(str.strip, textwrap.dedent(outline).splitlines()):
        if arrow := re.fullmatch(r"\s*([^|:]+?) -> ([^|:]+):(.*)", line):
            arrows.append(arrow.groups())
            continue
        head, *attributes = (part.strip() for part in line.split(" | "))
        name, _, leaves = head.partition(": ")
        del stack[(len(line) - len(line.lstrip())) // 2 + 1 :]
        stack.append(add(*stack[-1], name))
        stack[-1][0].attributes = [Attribute(*row.split(" = ", 1)) for row in attributes]
        for leaf in filter(None, leaves.split(", ")):
            add(*stack[-1], leaf)

    def find(tail):
        [found] = [node for path, node in paths[tail.rpartition("/")[2]] if path.endswith(f"/{tail}")]
        return found

    connectors = [
        Connector(find(source), find(target), label.strip(), position=position)
        for position, (source, target, label) in enumerate(arrows)
    ]
    return MindMap(root, connectors)


def compiled(outline):
    """With whatever faults it has."""
    return Model(mindmap(outline))


def model(outline):
    """Without errors."""
    return compiled(outline).check()


def saved(outline, path):
    path.write_bytes(write_map(mindmap(outline)))
    return path
