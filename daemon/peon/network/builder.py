"""This module builds the Bayesian network of an ontology, which is the checked model: one table per variable.

The sources of a variable are those with an arrow into it, and a root has none. A marginal is the share of each class. A
scope is a repeated or optional entity around a variable, and its controller is the count or selection that decides
whether it occurs. A subset is a variable that selects some of its children.
"""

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
from peon.network.reuse import Reuse
from peon.network.tables import Network, ProbabilityTable

_ROOT_BITS = 4096
"""Further roots share bits, so that memory grows linearly. That can only hide an independence, never invent one."""
_EQUAL_SHARES = 1e-14
"""The children of a subset count as equally likely if their shares differ by no more than this."""


def build_network(ontology: Ontology, findings: DiagnosticLog, cache: CompileCache, reuse: Reuse) -> Network:
    """Build the table of each variable after those of its sources, and add what goes wrong to `findings`.

    A faulty variable gets no table, nor does any that needs its table. All others still get theirs.
    """
    network = Network(ontology)
    joints = Joints(network, reuse)
    if not _check_size(ontology, findings):
        return network
    bits = itertools.cycle(range(_ROOT_BITS))
    for variable in ontology.order:
        if variable.broken or variable.marginal is None or not _has_needed_tables(variable, network):
            continue
        try:
            if variable.sources:
                table = _target_table(variable, network, joints.rows(variable), findings, cache)
            else:
                table = _root_table(variable, variable.marginal, 1 << next(bits))
        except LimitError as error:
            findings.error(variable.node, "limit", str(error))
        except CouplingError as error:
            message = f"{error} I give no numbers rather than wrong ones. Use less extreme shares or strengths."
            findings.error(variable.node, "not-solved", message)
        else:
            if table is not None:
                network.tables[variable.path] = table
    return network


def _has_needed_tables(variable: Variable, network: Network) -> bool:
    """Tell whether the variable's sources and controllers have their tables. A root needs none of them."""
    if not variable.sources:
        return True
    needed = [*variable.sources, *(scope.controller for scope in variable.scopes)]
    return all(other.path in network.tables for other in needed)


def _check_size(ontology: Ontology, findings: DiagnosticLog) -> bool:
    """Tell whether the tables stay within the limit on cells, and report the variable at which they pass it.

    The cells are counted before anything is solved, so that the refusal is quick.
    """
    cells = 0
    for variable in ontology.order:
        if not variable.broken:
            # Each child of a subset is left or taken, for each number of children that are still to be chosen.
            copies = 2 * variable.numbers.stop if variable.kind == "subset" else 1
            cells += table_cells(variable) * copies
        if cells > limits.NETWORK_CELLS:
            message = f"The model's tables pass {limits.NETWORK_CELLS:,} cells here. Merge classes, or remove arrows."
            findings.error(variable.node, "limit", message)
            return False
    return True


def _root_table(variable: Variable, marginal: Floats, root_bit: int) -> ProbabilityTable:
    """Build the table of a variable without sources. `root_bit` marks it in the `roots` of its descendants."""
    if variable.kind != "subset":
        return ProbabilityTable((), marginal, np.ones(()), marginal, root_bit)
    if np.ptp(marginal) <= _EQUAL_SHARES:
        subsets = even_subsets(len(marginal), variable.numbers)
    else:
        subsets = weighted_subsets(marginal, variable.numbers.start)
    inclusion = subsets.inclusion()[:, 1]
    return ProbabilityTable((), inclusion, np.ones(()), inclusion, root_bit, subsets)


def _target_table(
    variable: Variable, network: Network, rows: Floats, findings: DiagnosticLog, cache: CompileCache
) -> ProbabilityTable | None:
    """Build the table of a variable with sources, whose joint distribution is `rows`. Return None after an error."""
    conditional = couple_target(variable, rows, findings, cache)
    if conditional is None:
        return None
    roots = 0
    for source in variable.sources:
        roots |= network.tables[source.path].roots
    probabilities = rows.reshape(-1) @ conditional.reshape(rows.size, -1)
    return ProbabilityTable(tuple(source.path for source in variable.sources), conditional, rows, probabilities, roots)
