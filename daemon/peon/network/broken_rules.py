"""Saying, with figures, where the marginals have won over a sharp rule."""

from collections.abc import Sequence

import numpy as np

from peon.arrays import Flags, Floats
from peon.coupling.problem import Term
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Variable
from peon.wording import listed, percent, quoted


def report_broken_rules(
    target: Variable, terms: Sequence[Term], rows: Floats, conditional: Floats, findings: DiagnosticLog
) -> None:
    """One warning for each sharp rule that some cases break. The zeros of a kernel are one rule."""
    for dependency, term in zip(target.dependencies, terms, strict=True):
        if term.form == "kernel":
            rules = [(f"a zero of {quoted(dependency.label, 40)}", (term.values == 0).reshape(conditional.shape))]
        else:
            rules = [(f"the rule {quoted(text)}", cells) for text, cells in dependency.rules if term.sharp]
        for name, cells in rules:
            coupling = rows[..., None] * conditional
            if share := float((coupling * cells).sum()):
                figures = _figures(target, coupling, np.broadcast_to(cells, coupling.shape))
                message = (
                    f"{percent(share)} of the cases break {name}, because the marginals win. {figures} "
                    "Change a marginal, loosen the rule, or give it some noise."
                )
                findings.warning(target.node, "rule-broken", message, name)


def _figures(target: Variable, coupling: Floats, cells: Flags) -> str:
    bound = np.asarray(cells.any(axis=-1))
    wanted = float(coupling[bound].sum())
    allowed = np.asarray(~cells[bound].all(axis=0))
    room = float(coupling[..., allowed].sum())
    sources = [
        _classes(source, flags)
        for axis, source in enumerate(target.sources)
        if not (flags := np.moveaxis(bound, axis, 0).reshape(len(source.classes), -1).max(axis=1)).all()
    ]
    left = _classes(target, allowed) if allowed.any() else f"no class of {target.name}"
    shared = "" if wanted > room else " The rules together leave too little of that."
    return f"It binds {listed(sources) or 'all cases'} ({percent(wanted)}) to {left} ({percent(room)}).{shared}"


def _classes(variable: Variable, flags: Flags) -> str:
    return f"{variable.name} = {listed((variable.classes[at] for at in np.flatnonzero(flags)), 'or', most=6)}"
