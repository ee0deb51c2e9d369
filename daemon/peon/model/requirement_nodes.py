"""This module finds the requirements that a map states, and the text of their attributes.

They are the nodes below a child of the root that has `Kind = requirements`. A node with children and without any of a
requirement's attributes only groups others.
"""

import difflib
from dataclasses import dataclass, field

from peon.mindmap.tree import MindMap, Node
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.shape import LOST_TEXT_MESSAGES, NO_NAME_MESSAGE, holds_requirements, is_comment
from peon.notation.keywords import BY, GIVEN, MAX_FAILURE, OUTCOME, PER, REQUIREMENT_WORDS, requirement_word
from peon.notation.text import key, name_of
from peon.wording import listed, quoted

_OTHER_WORDS = {
    **dict.fromkeys(("limit", "failurerate", "maxfailurerate", "maximumfailure", "failure", "max"), MAX_FAILURE),
    **dict.fromkeys(("condition", "when", "where", "if"), GIVEN),
    **dict.fromkeys(("groupby", "foreach", "each"), BY),
    "result": OUTCOME,
}
_MISSPELLING_SIMILARITY = 0.8


@dataclass
class DrawnRequirement:
    """A requirement as it is drawn. `words` has the text of each of its attributes."""

    node: str
    name: str
    words: dict[str, str] = field(default_factory=dict)
    broken: bool = False


def drawn_requirements(mindmap: MindMap, findings: DiagnosticLog) -> list[DrawnRequirement]:
    """List the map's requirements in map order, and report the faults of their names and attribute names."""
    found: list[DrawnRequirement] = []
    for branch in mindmap.root.children:
        if is_comment(branch) or not holds_requirements(branch):
            continue
        if words := [word for row in branch.attributes if (word := requirement_word(row.name))]:
            message = f"This node only holds requirements, so it takes no {listed(words)}. Move that to a child."
            findings.error(branch.id, "bad-requirement", message, words[0])
        stack: list[tuple[Node, dict[str, str]]] = [(branch, {})]
        while stack:
            node, above = stack.pop()
            children = [child for child in node.children if not is_comment(child)]
            if node.encrypted:
                findings.error(node.id, "encrypted", "Its children are locked by a password. Remove the password.")
            says_something = any(requirement_word(row.name) or _meant(row.name) for row in node.attributes)
            if node is not branch and (says_something or not children):
                found.append(_read(node, above, findings))
                above = above | found[-1].words
            stack += [(child, above) for child in reversed(children)]
    named: dict[str, DrawnRequirement] = {}
    for drawn in found:
        if drawn.name and named.setdefault(key(drawn.name), drawn) is not drawn:
            message = f"{quoted(drawn.name)} is also the name of another requirement. Rename one of them."
            _break(drawn, findings, "duplicate-name", message, drawn.name)
    return found


def _read(node: Node, above: dict[str, str], findings: DiagnosticLog) -> DrawnRequirement:
    """Read one requirement's attributes. `above` has those of the requirements that it is drawn below."""
    drawn = DrawnRequirement(node.id, name_of(node.text))
    if not drawn.name:
        _break(drawn, findings, "no-name", NO_NAME_MESSAGE)
    for row in node.attributes:
        if not (word := requirement_word(row.name)):
            continue
        text = row.typed.strip()
        if row.kind in LOST_TEXT_MESSAGES:
            message = LOST_TEXT_MESSAGES[row.kind].format(what=f"the {word} {quoted(row.text)}")
            _break(drawn, findings, row.kind, message, row.text)
        elif not text:
            message = f"{word} is empty, so I ignore it. Fill it in or remove it."
            findings.warning(node.id, "empty-attribute", message, word)
        elif drawn.words.setdefault(word, text) != text:
            message = f"{word} is given twice, as {quoted(drawn.words[word])} and {quoted(text)}. Write it as one."
            _break(drawn, findings, "repeated-attribute", message, text)
    for row in node.attributes:
        meant = None if requirement_word(row.name) else _meant(row.name)
        # To ignore a mistyped attribute would test another requirement than the one that was meant.
        if meant and meant not in drawn.words:
            message = f"A requirement has no attribute {quoted(row.name)}. Did you mean {meant}? If not, rename it."
            _break(drawn, findings, "bad-requirement", message, row.name)
    if MAX_FAILURE not in drawn.words and not drawn.broken:
        message = (
            f"This requirement has no limit. Give it an attribute such as {MAX_FAILURE} = 1%, "
            "or start its text with # to make it a comment."
        )
        _break(drawn, findings, "bad-requirement", message)
    elif lacking := [word for word in (GIVEN, PER, BY, OUTCOME) if word in above and word not in drawn.words]:
        message = f"A requirement does not take over {listed(lacking)} from the one above it. Repeat that, or move it."
        findings.warning(node.id, "nested-requirement", message, lacking[0])
    return drawn


def _meant(name: str) -> str | None:
    """Return the requirement's attribute for which this name is probably a misspelling or another word."""
    words = {key(word): word for word in REQUIREMENT_WORDS if abs(len(key(word)) - len(key(name))) <= 2}
    near = difflib.get_close_matches(key(name), list(words), n=1, cutoff=_MISSPELLING_SIMILARITY)
    return words[near[0]] if near else _OTHER_WORDS.get(key(name))


def _break(drawn: DrawnRequirement, findings: DiagnosticLog, code: str, message: str, text: str = "") -> None:
    """Report an error on a requirement, and mark it as broken."""
    drawn.broken = True
    findings.error(drawn.node, code, message, text)
