"""The conditional table of one target, and what the user should know about it."""

import math

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import OutOfReach, Solution, Term
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Dependency, Variable
from peon.network.broken_rules import report_broken_rules
from peon.network.cache import CompileCache
from peon.notation.faults import Fault
from peon.wording import listed, quoted


def couple_target(target: Variable, rows: Floats, findings: DiagnosticLog, cache: CompileCache) -> Floats | None:
    """One axis per source and one for the target; None after an error."""
    shape = (*rows.shape, len(target.classes))
    if target.dependencies[0].form == "table" or target.marginal is None:
        return np.ascontiguousarray(np.broadcast_to(target.dependencies[0].values, shape))
    terms = []
    for dependency in target.dependencies:
        try:
            terms.append(term_of(dependency, rows, target.marginal))
        except Fault as fault:
            findings.error(target.node, fault.code, f"{_arrow(dependency)} {fault.message}", dependency.label)
    if len(terms) < len(target.dependencies):
        return None
    try:
        solution = cache.solve(rows.reshape(-1), target.marginal, terms)
    except OutOfReach as error:
        _report_reach(target, error, findings)
        return None
    conditional = solution.conditional.reshape(shape)
    _report_effects(target, solution, findings)
    report_broken_rules(target, terms, rows, conditional, findings)
    return conditional


def term_of(dependency: Dependency, rows: Floats, columns: Floats) -> Term:
    """What an arrow asks for, with one row for each combination of its target's sources."""
    strength = dependency.strength
    if dependency.form == "score":
        scores = np.full((*rows.shape, 1), dependency.values, dtype=float).reshape(-1)
        return Term("score", scores, dependency.positions, strength.measure, strength.amount)
    values = _polynomial(dependency, rows, columns) if dependency.form == "polynomial" else dependency.values
    values = np.broadcast_to(values, (*rows.shape, len(columns))).reshape(rows.size, -1)
    if dependency.form == "cost" or dependency.form == "rules":
        return Term(dependency.form, values, None, strength.measure, strength.amount)
    return Term("kernel", values)


def _polynomial(dependency: Dependency, rows: Floats, columns: Floats) -> Floats:
    ranks = np.arange(len(columns))
    products = (dependency.values - (dependency.values * rows[..., None]).sum()) * (ranks - ranks @ columns)
    products = np.where((rows[..., None] > 0) & (columns > 0), products, 0)
    kernel = 1 + dependency.coefficient * products
    if kernel.min() < -1e-12:
        reach = _range(-1 / products.max(), -1 / products.min())
        raise Fault("out-of-reach", f"would give negative probabilities. Choose a number from {reach}.")
    return np.where(kernel > 1e-12, kernel, 0)


def _range(low: float, high: float) -> str:
    """Rounded inwards, so that both ends can be typed as they stand."""
    unit = 10.0 ** (math.floor(math.log10(max(high - low, 1e-8))) - 3)
    return f"{math.ceil(low / unit - 1e-9) * unit:.10g} to {math.floor(high / unit + 1e-9) * unit:.10g}"


def _arrow(dependency: Dependency) -> str:
    return f"The arrow {quoted(dependency.label)} from {dependency.source.name}"


def _report_reach(target: Variable, error: OutOfReach, findings: DiagnosticLog) -> None:
    reaches = [(target.dependencies[term], _range(*ends)) for term, ends in error.ranges.items()]
    if len(reaches) == 1:
        [(dependency, reach)] = reaches
        others = " and the other arrows" if len(target.dependencies) > 1 else ""
        message = (
            f"{_arrow(dependency)} asks for more than the marginals{others} allow. Choose a correlation from {reach}."
        )
    else:
        each = listed(f"{dependency.source.name} {reach}" for dependency, reach in reaches)
        message = f"These correlations can't hold together. Weaken one of them. Each alone could reach: {each}."
    findings.error(target.node, "out-of-reach", message, reaches[0][0].label)


def _report_effects(target: Variable, solution: Solution, findings: DiagnosticLog) -> None:
    for dependency in (target.dependencies[term] for term in solution.without_effect):
        message = (
            f"{_arrow(dependency)} can have no effect, so I ignore it: it treats all classes that occur alike. "
            "Change its relation, or remove it."
        )
        findings.warning(target.node, "no-effect", message, f"{dependency.source.name}: {dependency.label}")
    for dependency in (target.dependencies[term] for term in solution.working_against):
        message = (
            f"{_arrow(dependency)} has to work against its own direction, because the other arrows alone give a "
            "stronger correlation than it asks for. Check that you mean this, or ask for a stronger one."
        )
        findings.warning(target.node, "works-against", message, f"{dependency.source.name}: {dependency.label}")
