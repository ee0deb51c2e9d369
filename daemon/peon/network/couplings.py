"""This module works out the conditional table of one target, and reports what the user should know about it.

A target is a variable with arrows into it, which come from its sources. A `Dependency` is one arrow as the model states
it, and a `Term` is the same as the solver takes it. `rows` is the joint distribution of the sources, with an axis for
each. `columns` is the target's marginal, which is the share of each of its classes. The solver keeps both.
"""

import math

import numpy as np

from peon.arrays import Floats
from peon.coupling.problem import OutOfReach, Percentage, PercentagesOutOfReach, Solution, Term
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Dependency, RulePercentage, Variable
from peon.network.broken_rules import report_broken_rules
from peon.network.cache import CompileCache
from peon.network.changed_tables import report_changed_tables
from peon.network.percentages import TargetRules, flat
from peon.notation.faults import Fault
from peon.wording import listed, quoted

_ZERO_FACTOR = 1e-12
"""A polynomial's factor that is this close to 0 is 0 but for rounding."""
_RANGE_DIGITS = 4
"""The ends of a range are written to this many significant digits of its width."""
_NARROWEST_RANGE = 1e-8
"""A narrower range is rounded as if it had this width."""
_ROUNDING_SLACK = 1e-9
"""An end that misses a round number by this part of the last digit is written as that number."""


def couple_target(target: Variable, rows: Floats, findings: DiagnosticLog, cache: CompileCache) -> Floats | None:
    """Return the target's distribution given its sources, or None after adding an error to `findings`.

    The table has one axis per source, and a last one for the target.
    """
    if target.dependencies[0].form == "table" or target.marginal is None:
        shape = (*rows.shape, len(target.classes))
        return np.ascontiguousarray(np.broadcast_to(target.dependencies[0].values, shape))
    terms = []
    for dependency in target.dependencies:
        try:
            terms.append(term_of(dependency, rows, target.marginal))
        except Fault as fault:
            findings.error(target.node, fault.code, f"{_name_arrow(dependency)} {fault.message}", dependency.label)
    if len(terms) < len(target.dependencies):
        return None
    rules = TargetRules(target, rows, target.marginal, terms)
    try:
        solution = cache.solve(rows, target.marginal, terms)
    except OutOfReach as error:
        _report_out_of_reach(target, error, findings)
        return None
    except PercentagesOutOfReach as error:
        rules.report_conflict(error, findings)
        return None
    conditional = solution.conditional
    rules.report_doubts(solution.never_applying, findings)
    _report_effects(target, solution, findings)
    report_broken_rules(target, terms, rows, conditional, findings)
    report_changed_tables(target, rows, conditional, findings)
    return conditional


def reachable_range(target: Variable, rows: Floats, rule: RulePercentage) -> tuple[float, float] | None:
    """Return the least and the most that one rule's percentage can be, while all else into its target stays as it is.

    The rule's own percentage plays no part, so it may be out of reach. Return None if its left side never holds, and
    raise a CouplingError if the other rules cannot hold together.
    """
    assert target.marginal is not None
    terms = [term_of(dependency, rows, target.marginal) for dependency in target.dependencies]
    rules = TargetRules(target, rows, target.marginal, terms)
    return rules.reach(next(place for place in rules.places if rules.rule(place) is rule))


def term_of(dependency: Dependency, rows: Floats, columns: Floats) -> Term:
    """Convert an arrow to the solver's term, with one row for each combination of classes of the target's sources."""
    strength = dependency.strength
    if dependency.form == "score":
        scores = np.full((*rows.shape, 1), dependency.values, dtype=float).reshape(-1)
        return Term("score", scores, dependency.positions, strength.measure, strength.amount)
    values = _polynomial_kernel(dependency, rows, columns) if dependency.form == "polynomial" else dependency.values
    values = np.broadcast_to(values, (*rows.shape, len(columns))).reshape(rows.size, -1)
    if dependency.form == "cost" or dependency.form == "rules":
        percentages = tuple(
            Percentage(flat(rule.left, rows, columns), flat(rule.right, rows, columns), rule.value)
            for rule in dependency.percentages
        )
        return Term(dependency.form, values, None, strength.measure, strength.amount, percentages)
    return Term("kernel", values)


def _polynomial_kernel(dependency: Dependency, rows: Floats, columns: Floats) -> Floats:
    """Return the factors by which a polynomial arrow scales the probabilities of independent variables.

    Each is 1 + coefficient * (source index - its mean) * (target index - its mean). A coefficient that makes one
    negative raises a Fault, which names the range that would do.
    """
    ranks = np.arange(len(columns))
    source_offsets = dependency.values - (dependency.values * rows[..., None]).sum()
    target_offsets = ranks - ranks @ columns
    products = source_offsets * target_offsets
    products = np.where((rows[..., None] > 0) & (columns > 0), products, 0)
    kernel = 1 + dependency.coefficient * products
    if kernel.min() < -_ZERO_FACTOR:
        reach = _range_text(-1 / products.max(), -1 / products.min())
        raise Fault("out-of-reach", f"would give negative probabilities. Choose a number from {reach}.")
    return np.where(kernel > _ZERO_FACTOR, kernel, 0)


def _range_text(low: float, high: float) -> str:
    """Write a range as `low to high`, rounded inwards, so that both ends can be typed as they stand."""
    width = max(high - low, _NARROWEST_RANGE)
    unit = 10.0 ** (math.floor(math.log10(width)) - (_RANGE_DIGITS - 1))
    rounded_low = math.ceil(low / unit - _ROUNDING_SLACK) * unit
    rounded_high = math.floor(high / unit + _ROUNDING_SLACK) * unit
    return f"{rounded_low:.10g} to {rounded_high:.10g}"


def _name_arrow(dependency: Dependency) -> str:
    """Name an arrow by its label and its source, for the start of a message."""
    return f"The arrow {quoted(dependency.label)} from {dependency.source.name}"


def _report_out_of_reach(target: Variable, error: OutOfReach, findings: DiagnosticLog) -> None:
    """Report the error that the correlations asked for cannot be reached, with the range that each arrow can."""
    reaches = [(target.dependencies[term], _range_text(*ends)) for term, ends in error.ranges.items()]
    if len(reaches) == 1:
        [(dependency, reach)] = reaches
        others = " and the other arrows" if len(target.dependencies) > 1 else ""
        message = (
            f"{_name_arrow(dependency)} asks for more than the marginals{others} allow. "
            f"Choose a correlation from {reach}."
        )
    else:
        each = listed(f"{dependency.source.name} {reach}" for dependency, reach in reaches)
        message = f"These correlations can't hold together. Weaken one of them. Each alone could reach: {each}."
    findings.error(target.node, "out-of-reach", message, reaches[0][0].label)


def _report_effects(target: Variable, solution: Solution, findings: DiagnosticLog) -> None:
    """Warn of each arrow that has no effect, and of each that has to work against its own direction."""
    for dependency in (target.dependencies[term] for term in solution.without_effect):
        message = (
            f"{_name_arrow(dependency)} can have no effect, so I ignore it: it treats all classes that occur alike. "
            "Change its relation, or remove it."
        )
        findings.warning(target.node, "no-effect", message, f"{dependency.source.name}: {dependency.label}")
    for dependency in (target.dependencies[term] for term in solution.working_against):
        message = (
            f"{_name_arrow(dependency)} has to work against its own direction, because the other arrows alone give a "
            "stronger correlation than it asks for. Check that you mean this, or ask for a stronger one."
        )
        findings.warning(target.node, "works-against", message, f"{dependency.source.name}: {dependency.label}")
