"""Words the lines below a node's bars. Tidy hides most attributes and folds the classes, so these lines speak for them.

They say what a requirement asks, what is assumed, what the last edit moved, and where a problem lies.
"""

from collections.abc import Iterator, Mapping, Sequence

from peon.annotation import marks
from peon.annotation.bars import GREY, ORANGE, PURPLE, RED, Shown, line, shortened
from peon.annotation.looks import is_requirement
from peon.compiled import Model
from peon.mindmap.tree import Node
from peon.model.shape import roles
from peon.notation.keywords import BY, GIVEN, MARGINAL, MAX_FAILURE, keyword, requirement_word
from peon.wording import counted, listed

_LONGEST_LINE = 110
_LONGEST_PROBLEM = 240
_MOST_FROM_CLASSES = 3
_PROBLEMS = ((marks.ERROR, RED), (marks.WARNING, ORANGE))


def captions(
    model: Model, holders: Mapping[str, str], shown: Shown, problems: Sequence[str], with_bars: bool
) -> Iterator[tuple[str, str]]:
    """Yield (node ID, HTML) for the lines of each node. In a model without bars, the class nodes speak for themselves.

    `problems` are the IDs of the nodes that have one.
    """
    root, variables = model.mindmap.root, model.ontology.variables.values()
    classes = {node for variable in variables for node in variable.class_nodes}
    families = {variable.node for variable in variables if variable.by_family and with_bars}
    requirements = _requirements(model)
    for node in root.walk():
        if node.content_of:
            continue
        texts, lines = shown.get(node.id, {}), []
        if node.id in requirements:
            lines.append(line(limit_of(node)))
        if node.id in families:
            stated = (row.text for row in node.attributes if keyword(row.name) == MARGINAL)
            lines += [line(shortened(text, _LONGEST_LINE), GREY) for text in stated]
        if marks.ASSUMPTION in texts:
            lines.append(_assuming(texts[marks.ASSUMPTION]))
        if marks.CHANGE in texts and node.id not in requirements and (node.children or node.id not in classes):
            lead = "Last edit: " if node is root else ""
            lines.append(line(lead + shortened(texts[marks.CHANGE], _LONGEST_LINE), PURPLE))
        if marks.CASE in texts and node.id not in classes:
            lines.append(line(f"✓ {shortened(texts[marks.CASE], _LONGEST_LINE)}"))
        lines += _remarks(texts, "")
        leaves = (child for child in node.children if not child.children and node is not root)
        lines += _from_classes(node, [(leaf, shown.get(holders[leaf.id], {})) for leaf in leaves])
        if node is root and (others := [problem for problem in problems if problem != root.id]):
            names = {below.id: shortened(below.text).strip() or "an empty node" for below in root.walk()}
            # Nodes of the same name each count, as they do in the status bar.
            places = listed((names[other] for other in dict.fromkeys(others)), most=_MOST_FROM_CLASSES)
            lines.append(line(f"See {places}: PEON > Next problem", RED))
        if lines:
            yield node.id, "".join(lines)


def _requirements(model: Model) -> set[str]:
    """Return the IDs of the requirements. A model with errors lists none, but they still say what they ask."""
    if model.ok:
        return {requirement.node for requirement in model.requirements}
    kinds = roles(model.mindmap)
    return {
        node.id for node in model.mindmap.root.walk() if kinds.get(node.id) == "requirement" and is_requirement(node)
    }


def limit_of(requirement: Node) -> str:
    """Say on one line what a requirement asks, in the user's own words."""
    stated = {requirement_word(row.name): row.text for row in requirement.attributes}
    given = f" if {stated[GIVEN]}" if GIVEN in stated else ""
    by = f", by {stated[BY]}" if BY in stated else ""
    return shortened(f"at most {stated.get(MAX_FAILURE, '?')} fail{given}{by}", _LONGEST_LINE)


def _assuming(text: str) -> str:
    """Return the root's line about the assumptions, from the text of its attribute."""
    share, _, words = text.partition(": ")
    if not share.endswith("%"):
        return line(f"Assumptions {text}", ORANGE)
    return line(f"Assuming {shortened(words, _LONGEST_LINE)} ({share} of cases).", ORANGE) + line(
        "In brackets: all cases.", GREY
    )


def _remarks(texts: Mapping[str, str], lead: str) -> list[str]:
    """Return the lines for a node's error, warning and finding."""
    kinds = (*_PROBLEMS, (marks.FINDING, None))
    return [line(lead + shortened(texts[name], _LONGEST_PROBLEM), colour) for name, colour in kinds if name in texts]


def _from_classes(node: Node, leaves: Sequence[tuple[Node, Mapping[str, str]]]) -> list[str]:
    """Return the remarks on a node's childless children, errors first, if the node is folded and so hides them."""
    if not node.folded:
        return []
    ordered = sorted(leaves, key=lambda leaf: marks.ERROR not in leaf[1])
    lines = [remark for leaf, texts in ordered for remark in _remarks(texts, f"{shortened(leaf.text)}: ")]
    if len(lines) > _MOST_FROM_CLASSES:
        lines[_MOST_FROM_CLASSES:] = [line(f"{counted(len(lines) - _MOST_FROM_CLASSES, 'more remark')}", GREY)]
    return lines
