"""This module warns, with figures, where a sharp rule is broken so that the marginals can be kept.

Arrows lead from source variables to a target variable. A rule on an arrow forbids some combinations of their classes,
and is sharp if it allows no noise. A marginal is the share that each class of one variable must have. The coupling is
the joint distribution of the sources and the target: it has one axis per source, and a last one for the target.
"""

from collections.abc import Sequence

import numpy as np

from peon.arrays import Flags, Floats
from peon.coupling.problem import Term
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Variable
from peon.wording import listed, percent, quoted

_MOST_LABEL_CHARACTERS = 40
_MOST_CLASSES_LISTED = 6


def report_broken_rules(
    target: Variable, terms: Sequence[Term], rows: Floats, conditional: Floats, findings: DiagnosticLog
) -> None:
    """Add a warning to `findings` for each sharp rule that some cases break.

    `terms` holds the solver's form of each arrow into the target. `rows` is the joint distribution of the sources, and
    `conditional` the target's distribution given them. A kernel is a table of factors, whose zeros count as one rule.
    """
    for dependency, term in zip(target.dependencies, terms, strict=True):
        if term.form == "kernel":
            zeros = (term.values == 0).reshape(conditional.shape)
            name = f"a zero of {quoted(dependency.label, _MOST_LABEL_CHARACTERS)}"
            rules = [(name, zeros, "a zero in their row", np.asarray(zeros.any(axis=-1, keepdims=True)))]
        else:
            pairs = zip(dependency.rules, dependency.premises, strict=True)
            rules = [(f"the rule {quoted(text)}", cells, *premise) for (text, cells), premise in pairs if term.sharp]
        for name, cells, premise, applies in rules:
            coupling = rows[..., None] * conditional
            if share := float((coupling * cells).sum()):
                figures = _explain_shares(target, coupling, np.broadcast_to(cells, coupling.shape))
                message = (
                    f"{percent(share)} of the cases break {name}, because the marginals win. That is "
                    f"{percent(share / float((coupling * applies).sum()))} of those with {premise}. {figures} "
                    "Change a marginal, loosen the rule, or give it some noise."
                )
                findings.warning(target.node, "rule-broken", message, name)


def _explain_shares(target: Variable, coupling: Floats, forbidden: Flags) -> str:
    """Say what share of the cases a rule applies to, and what share the target classes that it allows have."""
    bound_rows = np.asarray(forbidden.any(axis=-1))
    bound_share = float(coupling[bound_rows].sum())
    allowed = np.asarray(~forbidden[bound_rows].all(axis=0))
    allowed_share = float(coupling[..., allowed].sum())
    sources = []
    for axis, source in enumerate(target.sources):
        bound_classes = np.moveaxis(bound_rows, axis, 0).reshape(len(source.classes), -1).max(axis=1)
        if not bound_classes.all():
            sources.append(_name_classes(source, bound_classes))
    cases = listed(sources) or "all cases"
    classes = _name_classes(target, allowed) if allowed.any() else f"no class of {target.name}"
    remark = "" if bound_share > allowed_share else " The rules together leave too little of that."
    return f"It binds {cases} ({percent(bound_share)}) to {classes} ({percent(allowed_share)}).{remark}"


def _name_classes(variable: Variable, flags: Flags) -> str:
    """Name the flagged classes of a variable for a message, as in `wind = calm or light`."""
    names = (variable.classes[at] for at in np.flatnonzero(flags))
    return f"{variable.name} = {listed(names, 'or', most=_MOST_CLASSES_LISTED)}"
