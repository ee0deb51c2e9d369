"""This module reads the variables that a drawn node declares, once for each node however often it is copied.

A node can declare a count (COUNT), which says how often it occurs. It can also be a classification, whose children are
its classes, or a selection (SELECTION), which picks among its children. A selection of exactly one child is a choice,
and any other is a subset. A marginal gives the probability of each class.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from peon import limits
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.marginals import declare
from peon.model.ontology import Kind, Variable
from peon.model.scale import Scale, Stretch
from peon.model.shape import DrawnNode
from peon.notation.faults import Fault
from peon.notation.keywords import COUNT, KIND, MARGINAL, SELECTION, VALUE, WEIGHT, WITHIN, read_count, read_selection
from peon.wording import counted, percent, quoted

_EQUAL_SHARES_TOLERANCE = 1e-14
"""Shares that differ by no more than this count as equal."""
_INCLUSION_TOLERANCE = 1e-12
"""How far rounding may lift the probability that a child is chosen above 1."""

_PLACES = {
    MARGINAL: "a classification, whose children are all leaves, or a branch with COUNT or SELECTION",
    COUNT: "a branch or a classification",
    SELECTION: "a branch",
    WEIGHT: "a class, or a child of a SELECTION",
    VALUE: "a class",
    WITHIN: "a classification",
}


def declarations(
    drawn: DrawnNode, members: list[DrawnNode], findings: DiagnosticLog
) -> tuple[Variable | None, Variable | None]:
    """Return the node's count, and its classification or selection. Each is None if the node does not declare it.

    The variables have no path yet. `members` are the node's children, without those that are templates.
    """
    _check_places(drawn, findings)
    if drawn.role == "class":
        return None, None
    marginal = drawn.words.get(MARGINAL, "")
    count = variable = None
    if COUNT in drawn.words and drawn.parent is not None:
        count = _count(drawn, marginal if drawn.role == "branch" else "", findings)
    if drawn.role == "classification":
        variable = _classification(drawn, findings)
    elif SELECTION in drawn.words and drawn.parent is not None:
        variable = _selection(drawn, members, "" if count else marginal, findings)
    for declared in (count, variable):
        if declared is not None:
            declared.broken |= drawn.broken or declared.marginal is None
    return count, variable


def _check_places(drawn: DrawnNode, findings: DiagnosticLog) -> None:
    """Report keywords on a node that cannot take them, and a class that has children or a Kind."""
    inside = drawn.role != "class" and drawn.parent is not None
    fits = {
        MARGINAL: inside and (drawn.role == "classification" or COUNT in drawn.words or SELECTION in drawn.words),
        COUNT: inside,
        SELECTION: inside and drawn.role == "branch",
        WEIGHT: drawn.parent is not None and (drawn.role == "class" or SELECTION in drawn.parent.words),
        VALUE: drawn.role == "class",
        WITHIN: drawn.role == "classification",
    }
    for word, text in drawn.words.items():
        if not fits.get(word, True):
            what = "the root" if drawn.parent is None else f"a {drawn.role}"
            mend = (
                "Move it, or give the parent Kind = branch"
                if drawn.role == "class" and word != WITHIN
                else "Move or remove it"
            )
            fault = Fault("misplaced", f"{word} {quoted(text)} is on {what}, but belongs on {_PLACES[word]}. {mend}.")
            harmless = word in (WEIGHT, VALUE, WITHIN)
            findings.add("warning" if harmless else "error", drawn.id, fault, text)
            drawn.broken |= not harmless
    if drawn.role == "class" and (drawn.children or drawn.words.get(KIND)):
        message = (
            "This is a class, so it can have no children and no Kind. Remove them, or give the parent Kind = branch."
        )
        findings.error(drawn.id, "misplaced", message)
        drawn.broken = True


def _blank_variable(drawn: DrawnNode, kind: Kind, members: list[DrawnNode]) -> Variable:
    """Make a variable whose classes are `members`, as yet without a path or a marginal."""
    names, nodes = tuple(member.name for member in members), tuple(member.id for member in members)
    return Variable("", (), kind, drawn.id, names, nodes, (), None, broken=any(member.broken for member in members))


def _set_marginal(
    variable: Variable, marginal: str, weights: tuple[str, ...], values: tuple[str, ...], findings: DiagnosticLog
) -> None:
    """Set the variable's marginal and scale from the attribute texts, and report each fault on its node."""
    declared = declare(variable.classes, marginal, weights, values)
    variable.marginal, variable.scale = declared.probabilities, declared.scale
    variable.written, variable.weights = bool(marginal) or any(weights), declared.weights
    variable.by_family = declared.scale is not None and declared.scale.family is not None
    for remark in declared.remarks:
        node = variable.node
        if remark.position is not None and variable.class_nodes:
            node = variable.class_nodes[remark.position]
        findings.add(remark.severity, node, remark.fault, remark.text)


def _keyword_texts(members: list[DrawnNode], word: str) -> tuple[str, ...]:
    """Return the text of one keyword for each of the nodes, which is empty where a node lacks it."""
    return tuple(member.words.get(word, "") for member in members)


def _read_range(drawn: DrawnNode, word: str, read: Callable[[str], range], findings: DiagnosticLog) -> range:
    """Parse the node's COUNT or SELECTION with `read`. If that fails, report it and return an empty range."""
    try:
        return read(drawn.words[word])
    except Fault as fault:
        findings.add("error", drawn.id, fault, drawn.words[word])
        return range(0)


def _classification(drawn: DrawnNode, findings: DiagnosticLog) -> Variable:
    """Make the variable of a classification, whose classes are the node's children."""
    classes = drawn.children
    variable = _blank_variable(drawn, "classification", classes)
    if not classes:
        findings.error(drawn.id, "no-classes", "This classification has no classes. Add them as its children.")
    elif len(classes) > limits.CLASSES:
        findings.error(drawn.id, "limit", f"This has over {limits.CLASSES:,} classes. Merge some of them.")
    elif not variable.broken:
        _set_marginal(
            variable,
            drawn.words.get(MARGINAL, ""),
            _keyword_texts(classes, WEIGHT),
            _keyword_texts(classes, VALUE),
            findings,
        )
        if WITHIN in drawn.words and variable.scale and variable.scale.family:
            variable.scale = replace(variable.scale, even=True)
    return variable


def _count(drawn: DrawnNode, marginal: str, findings: DiagnosticLog) -> Variable:
    """Make the variable of a COUNT, which has one class for each number of times that the node can occur."""
    counts = _read_range(drawn, COUNT, read_count, findings)
    variable = replace(_blank_variable(drawn, "count", []), classes=tuple(map(str, counts)), numbers=counts)
    if counts:
        _set_marginal(variable, marginal, (), variable.classes, findings)
        variable.scale = Scale(tuple((Stretch(count, count, step=1),) for count in counts))
    return variable


def _selection(drawn: DrawnNode, members: list[DrawnNode], marginal: str, findings: DiagnosticLog) -> Variable:
    """Make the variable of a SELECTION among `members`, and report if there are too few or too many of them."""
    sizes, text = _read_range(drawn, SELECTION, read_selection, findings), drawn.words[SELECTION]
    is_choice = not sizes or sizes == range(1, 2)
    variable = _blank_variable(drawn, "choice" if is_choice else "subset", members)
    if not members or (sizes and sizes[-1] > len(members)):
        message = (
            f"{quoted(text)} chooses from {counted(len(members), 'child', 'children')}. Add some, or choose fewer."
        )
        findings.error(drawn.id, "bad-selection", message, text)
    elif len(members) > limits.SELECTION_CHILDREN:
        findings.error(drawn.id, "limit", f"This selects from over {limits.SELECTION_CHILDREN:,} children. Group them.")
    elif sizes and not variable.broken:
        variable.numbers = sizes
        _set_marginal(variable, marginal, _keyword_texts(members, WEIGHT), (), findings)
        if variable.kind == "subset":
            _as_inclusion(variable, text, findings)
    return variable


def _as_inclusion(variable: Variable, text: str, findings: DiagnosticLog) -> None:
    """Turn a subset's marginal from shares of the total weight into the probability that each child is chosen.

    If the weights cannot be met, this is reported and the marginal becomes None. `text` is the SELECTION as written.
    """
    shares, sizes = variable.marginal, variable.numbers
    if shares is None:
        return
    variable.marginal = None
    inclusion = shares * (sizes[0] + sizes[-1]) / 2
    if len(sizes) > 1 and np.ptp(shares) > _EQUAL_SHARES_TOLERANCE:
        message = f"With {quoted(text)}, all children occur equally often. Remove the weights, or choose one size."
        findings.error(variable.node, "selection-weights", message, text)
    elif inclusion.max() > 1 + _INCLUSION_TOLERANCE:
        message = (
            f"With {quoted(text)} and these weights, {variable.classes[inclusion.argmax()]} would have to occur in "
            f"{percent(inclusion.max())} of the cases. Give it at most 1/{sizes[0]} of the total weight."
        )
        findings.error(variable.node, "selection-weights", message, text)
    else:
        variable.marginal = np.minimum(inclusion, 1)
