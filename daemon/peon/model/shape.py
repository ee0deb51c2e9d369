"""This module reads a map's shape: the name, the keywords and the role of each node as it is drawn.

A keyword, or word, is an attribute that PEON understands, such as COUNT. It can also be drawn as a leaf that has the
text `keyword = value`. The role says what a node is. A classification is a property whose children are its classes,
which are the values that it can take. A branch groups other nodes, and a comment is ignored. Requirements
are no part of the domain: `requirement_nodes` reads them.
"""

from dataclasses import dataclass, field
from typing import Literal, cast

from peon import limits
from peon.mindmap.tree import Attribute, MindMap, Node
from peon.model.diagnostic_log import DiagnosticLog
from peon.notation import keywords
from peon.notation.faults import Fault
from peon.notation.keywords import EVEN, KIND, MAX_FAILURE, REQUIREMENTS, SELECTION, WITHIN
from peon.notation.labels import arrow_kind
from peon.notation.text import key, name_of
from peon.wording import quoted

Role = Literal["branch", "classification", "class", "comment", "keyword", "requirement"]

NO_NAME_MESSAGE = "This node has no text. Name it, delete it, or start its text with #."
LOST_TEXT_MESSAGES = {
    "date": "Freeplane turned {what} into a date, and what was typed is lost. Type it again with ' in front: '1/3",
    "formula": "Freeplane runs {what} as a formula, and does not save the result. Type the result itself, without =",
}


@dataclass(eq=False, slots=True)
class DrawnNode:
    """A node as it is drawn. `children` leaves out comments and leaves that stand for attributes."""

    id: str
    name: str
    role: Role = "branch"
    parent: "DrawnNode | None" = None
    children: list["DrawnNode"] = field(default_factory=list)
    words: dict[str, str] = field(default_factory=dict)
    """The text of each keyword attribute."""
    broken: bool = False
    """Its name or one of its keywords cannot be trusted."""


@dataclass(frozen=True, eq=False)
class Shape:
    """The nodes of the model by ID, parents first. `others` has the roles of all other nodes."""

    root: DrawnNode
    nodes: dict[str, DrawnNode]
    others: dict[str, Role]


def roles(mindmap: MindMap) -> dict[str, Role]:
    """Return the role of every node in the map by its ID, without reporting any faults."""
    shape = read_shape(mindmap, DiagnosticLog(mindmap))
    return shape.others | {node.id: node.role for node in shape.nodes.values()}


def read_shape(mindmap: MindMap, findings: DiagnosticLog) -> Shape:
    """Read the name, the keywords and the role of every node in the map, and report their faults to `findings`."""
    shape = Shape(DrawnNode(mindmap.root.id, name_of(mindmap.root.text)), {}, {})
    _read_words(mindmap.root, shape.root, findings)
    stack = [(mindmap.root, shape.root, 0)]
    while stack:
        node, drawn, depth = stack.pop()
        shape.nodes[drawn.id] = drawn
        if node.encrypted:
            _break(drawn, findings, "encrypted", "Its children are locked by a password. Remove the password.")
        if node.children and depth >= limits.PATH_DEPTH:
            _break(drawn, findings, "limit", f"The map nests deeper than {limits.PATH_DEPTH} levels. Flatten it.")
            shape.others.update((below.id, "comment") for child in node.children for below in child.walk())
        elif node.children:
            children = _read_children(node, drawn, shape, findings)
            stack.extend((child, drawn_child, depth + 1) for child, drawn_child in reversed(children))
    handing_out = {
        arrow.source
        for arrow in mindmap.connectors
        if arrow.heads == 1 and arrow_kind(arrow.label, arrow.style) == "each"
    }
    for drawn in shape.nodes.values():
        drawn.role = _role(drawn, drawn.id in handing_out, findings)
    return shape


def _read_children(node: Node, drawn: DrawnNode, shape: Shape, findings: DiagnosticLog) -> list[tuple[Node, DrawnNode]]:
    """Add a node's children to `drawn`, and return those that belong to the model, each with its DrawnNode.

    Comments, requirements and keyword leaves go to `shape.others` instead. A keyword leaf sets its keyword on `drawn`.
    """
    pairs = []
    named: dict[str, DrawnNode] = {}
    for child in node.children:
        leaf = keywords.keyword_leaf(child.text) if "=" in child.text or "＝" in child.text else None
        if is_comment(child):
            shape.others.update((below.id, "comment") for below in child.walk())
        elif drawn.parent is None and holds_requirements(child):
            for below in child.walk():
                if below.id not in shape.others and is_comment(below):
                    shape.others.update((comment.id, "comment") for comment in below.walk())
                shape.others.setdefault(below.id, "requirement")
        elif leaf and all(map(is_comment, child.children)):
            shape.others.update((below.id, "comment") for below in child.walk())
            shape.others[child.id] = "keyword"
            _set_word(drawn, *leaf, findings)
        else:
            new = DrawnNode(child.id, name_of(child.text), parent=drawn)
            _check_name(child, new, named.setdefault(new.name, new), findings)
            _read_words(child, new, findings)
            drawn.children.append(new)
            pairs.append((child, new))
    return pairs


def is_comment(node: Node) -> bool:
    """Tell whether a node is marked as a comment, by its text or by the attribute Kind = comment."""
    for row in node.attributes:
        if keywords.keyword(row.name) == KIND and key(row.text) == "comment":
            return True
    return keywords.is_comment(node.text)


def holds_requirements(node: Node) -> bool:
    """Tell whether a node has the attribute Kind = requirements, and no other Kind."""
    return {key(row.text) for row in node.attributes if keywords.keyword(row.name) == KIND} == {REQUIREMENTS}


def _check_name(node: Node, drawn: DrawnNode, first: DrawnNode, findings: DiagnosticLog) -> None:
    """Report a name that is empty, is used twice, or that Freeplane takes for a date or a formula.

    `first` is the first sibling with this name, which is `drawn` itself unless the name is used twice.
    """
    if not drawn.name:
        _break(drawn, findings, "no-name", NO_NAME_MESSAGE)
    elif first is not drawn:
        first.broken = True
        message = f"{quoted(drawn.name)} is also the name of a sibling. Rename one of them."
        _break(drawn, findings, "duplicate-name", message, drawn.name)
    elif node.kind == "date":
        _break(drawn, findings, "date", LOST_TEXT_MESSAGES["date"].format(what="this node's text"), drawn.name)
    elif node.kind == "formula":
        message = f"Freeplane shows the result of {quoted(drawn.name)}, but I use the text. Type ' in front to see it."
        findings.warning(drawn.id, "formula", message, drawn.name)


def _read_words(node: Node, drawn: DrawnNode, findings: DiagnosticLog) -> None:
    """Copy a node's keyword attributes to `drawn`, and warn of attributes that look like misspelled keywords."""
    for row in node.attributes:
        if keywords.is_unrelated(row.name):
            continue
        if word := keywords.keyword(row.name):
            _read_word(drawn, word, row, findings)
        elif keywords.says_even(row.name, row.text):
            drawn.words[WITHIN] = EVEN
        elif keywords.nearly_says_even(row.name, row.text):
            typed = f"{row.name} = {row.text}"
            message = f"I ignore the attribute {quoted(typed)}. Did you mean {WITHIN} = {EVEN}?"
            findings.warning(drawn.id, "near-miss", message, typed)
        elif keywords.requirement_word(row.name) == MAX_FAILURE:
            message = (
                f"I ignore {MAX_FAILURE} here. A requirement stands below a child of the root that has the attribute "
                f"{KIND} = {REQUIREMENTS}."
            )
            findings.warning(drawn.id, "near-miss", message, row.name)
        elif meant := keywords.near_miss(row.name):
            message = f"I ignore the attribute {quoted(row.name)}. Did you mean {meant}?"
            findings.warning(drawn.id, "near-miss", message, row.name)


def _read_word(drawn: DrawnNode, word: str, row: Attribute, findings: DiagnosticLog) -> None:
    """Copy one keyword attribute to `drawn`, or report that Freeplane has made a date or a formula of it."""
    if row.kind in LOST_TEXT_MESSAGES:
        _break(
            drawn,
            findings,
            row.kind,
            LOST_TEXT_MESSAGES[row.kind].format(what=f"the {word} {quoted(row.text)}"),
            row.text,
        )
    else:
        _set_word(drawn, word, row.typed.strip(), findings)


def _set_word(drawn: DrawnNode, word: str, text: str, findings: DiagnosticLog) -> None:
    """Store a keyword's text on the node, and report it if it is empty or contradicts an earlier one."""
    if not text:
        findings.warning(
            drawn.id, "empty-attribute", f"{word} is empty, so I ignore it. Fill it in or remove it.", word
        )
    elif drawn.words.setdefault(word, text) != text:
        message = f"{word} is given twice, as {quoted(drawn.words[word])} and {quoted(text)}. Keep one."
        _break(drawn, findings, "repeated-attribute", message, text)


def _role(drawn: DrawnNode, hands_out: bool, findings: DiagnosticLog) -> Role:
    """Decide whether a node is a branch, a classification or a class. Its parent's role must be set already.

    `hands_out` says that a PROPERTIES EACH arrow starts at the node, which hands a template out to its children.
    """
    if drawn.parent is None:
        return "branch"
    if drawn.parent.role == "classification":
        return "class"
    if KIND in drawn.words:
        try:
            return cast(Role, keywords.read_kind(drawn.words[KIND]))
        except Fault as fault:
            _break(drawn, findings, fault.code, fault.message, drawn.words[KIND])
    if hands_out or SELECTION in drawn.words or not drawn.children or any(child.children for child in drawn.children):
        return "branch"
    return "classification"


def _break(drawn: DrawnNode, findings: DiagnosticLog, code: str, message: str, text: str = "") -> None:
    """Report an error on a node, and mark the node as broken."""
    drawn.broken = True
    findings.error(drawn.id, code, message, text)
