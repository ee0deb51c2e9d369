"""From a checked ontology to its Bayesian network."""

import itertools

import numpy as np

from peon import limits
from peon.arrays import Floats
from peon.coupling.problem import CouplingError
from peon.coupling.subsets import even_subsets, weighted_subsets
from peon.errors import LimitError
from peon.model.diagnostic_log import DiagnosticLog
from peon.model.ontology import Ontology, Variable
from peon.model.sizes import table_cells
from peon.network.cache import CompileCache
from peon.network.couplings import couple_target
from peon.network.joints import Joints
from peon.network.tables import Network, ProbabilityTable

_ROOT_BITS = 4096
"""Further roots share bits, so that memory grows linearly. That can only hide an independence, never invent one."""


def build_network(ontology: Ontology, findings: DiagnosticLog, cache: CompileCache) -> Network:
    """Take the targets in topological order. A fault spoils only what depends on it."""
    network = Network(ontology)
    joints = Joints(network)
    if not _fits(ontology, findings):
        return network
    bits = itertools.cycle(range(_ROOT_BITS))
    for variable in ontology.order:
        needed = [*variable.sources, *(scope.controller for scope in variable.scopes)] if variable.sources else []
        if variable.broken or variable.marginal is None or any(other.path not in network.tables for other in needed):
            continue
        try:
            if variable.sources:
                table = _dependent(variable, network, joints.rows(variable), findings, cache)
            else:
                table = _independent(variable, variable.marginal, 1 << next(bits))
        except LimitError as error:
            findings.error(variable.node, "limit", str(error))
        except CouplingError as error:
            message = f"{error} I give no numbers rather than wrong ones. Use less extreme shares or strengths."
            findings.error(variable.node, "not-solved", message)
        else:
            if table is not None:
                network.tables[variable.path] = table
    return network


def _fits(ontology: Ontology, findings: DiagnosticLog) -> bool:
    """Counted before anything is solved, so that the refusal is quick."""
    cells = 0
    for variable in ontology.order:
        if not variable.broken:
            cells += table_cells(variable) * (2 * variable.numbers.stop if variable.kind == "subset" else 1)
        if cells > limits.NETWORK_CELLS:
            message = f"The model's tables pass {limits.NETWORK_CELLS:,} cells here. Merge classes, or remove arrows."
            findings.error(variable.node, "limit", message)
            return False
    return True


def _independent(variable: Variable, marginal: Floats, root: int) -> ProbabilityTable:
    if variable.kind != "subset":
        return ProbabilityTable((), marginal, np.ones(()), marginal, root)
    if np.ptp(marginal) <= 1e-14:
        subsets = even_subsets(len(marginal), variable.numbers)
    else:
        subsets = weighted_subsets(marginal, variable.numbers.start)
    inclusion = subsets.inclusion()[:, 1]
    return ProbabilityTable((), inclusion, np.ones(()), inclusion, root, subsets)


def _dependent(
    variable: Variable, network: Network, rows: Floats, findings: DiagnosticLog, cache: CompileCache
) -> ProbabilityTable | None:
    conditional = couple_target(variable, rows, findings, cache)
    if conditional is None:
        return None
    roots = 0
    for source in variable.sources:
        roots |= network.tables[source.path].roots
    probabilities = rows.reshape(-1) @ conditional.reshape(rows.size, -1)
    return ProbabilityTable(tuple(source.path for source in variable.sources), conditional, rows, probabilities, roots)
