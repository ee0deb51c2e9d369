"""Exporting and importing XDSL, the format of Bayesian networks in GeNIe and SMILE.

In a table, the last parent varies fastest, as pgmpy reads it. pyAgrum 3.3 takes the first, and would give wrong numbers
without a warning. It refuses a file without `<extensions>`, which holds only the layout, so that is left out on
purpose.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from peon.arrays import Floats
from peon.errors import InputError
from peon.exchange.imported_network import ImportedNetwork
from peon.exchange.jobs import ExportJob
from peon.exchange.names import identifier
from peon.exchange.unrolled import ChanceNode, unrolled
from peon.exchange.xml_text import DECLARATION, parse
from peon.mindmap.tree import MindMap
from peon.wording import quoted


def write(job: ExportJob) -> Iterator[bytes]:
    """Yield the XDSL file of the job's model, piece by piece. Names become identifiers, which need no escaping."""
    nodes = unrolled(job, identifier, str.casefold)
    yield f"{DECLARATION}<!-- PEON digest {job.model.digest} -->\n".encode()
    yield f'<smile version="1.0" id="{identifier(job.model.name)}">\n  <nodes>\n'.encode()
    for node in nodes:
        lines = [f'<state id="{state}"/>' for state in node.states]
        if node.parents:
            lines.append(f"<parents>{' '.join(parent.name for parent in node.parents)}</parents>")
        lines.append(f"<probabilities>{' '.join(node.rows())}</probabilities>")
        yield ("\n      ".join([f'    <cpt id="{node.name}">', *lines]) + "\n    </cpt>\n").encode()
    yield b"  </nodes>\n</smile>\n"
    job.notes.append("For pyAgrum, export .bifxml or .bif: it reads the tables of XDSL in another order.")


def read(data: bytes, path: Path, notes: list[str]) -> MindMap:
    """Draw the file's network as a map with the same probabilities, or raise an InputError that names the fault."""
    root, network = parse(data, path), ImportedNetwork(path)
    if root.tag != "SMILE":
        raise InputError(f"{path} is not XDSL, which starts with <smile>. Save the network again from its tool.")
    if root.find("DYNAMIC") is not None:
        raise InputError(f"{path} is a dynamic network, which I can't import. Unroll it in its tool, and save that.")
    elements = root.findall("NODES/*")
    for element in elements:
        if element.tag not in ("CPT", "DETERMINISTIC"):
            raise network.unsupported(element.get("id", ""), element.tag.lower())
        network.declare(element.get("id", ""), [state.get("id", "") for state in element.findall("STATE")])
    writer = next((genie.get("app", "") for genie in root.iter("GENIE")), "")
    reordered = False
    for element in elements:
        node = network.set_parents(element.get("id", ""), element.findtext("PARENTS", "").split())
        if element.tag == "CPT":
            table = network.numbers(node, element.findtext("PROBABILITIES", ""))
            if "agrum" in writer.lower() and len(node.parents) > 1:
                table, reordered = _from_agrum_order(network, node, table, writer), True
            network.set_table(node, table)
        else:
            network.set_table(node, _certain_table(network, node, element.findtext("RESULTINGSTATES", "")))
    if reordered:
        notes.append("pyAgrum wrote this file, so its tables are read in pyAgrum's order, which differs from GeNIe's.")
    return network.to_map(root.get("id", ""), notes)


def _from_agrum_order(network: ImportedNetwork, node: ChanceNode, table: Floats, writer: str) -> Floats:
    """Reorder a table in which the first parent varies fastest. Other versions of pyAgrum may not write it so."""
    if not writer.startswith("aGrUM 3.3."):
        cause = f"has several parents, and I don't know in which order {quoted(writer)} writes their rows"
        raise network.fault(node.name, f"{cause}. Save the network as .bif or .bifxml.")
    *parents, own = node.shape
    return table.reshape(*reversed(parents), own).transpose(*reversed(range(len(parents))), len(parents))


def _certain_table(network: ImportedNetwork, node: ChanceNode, text: str) -> Floats:
    """Make the table of a deterministic node from the text that names its state in each row."""
    rows = np.zeros(node.shape).reshape(-1, len(node.states))
    results = text.split(maxsplit=len(rows))
    positions = {state: index for index, state in enumerate(node.states)}
    if len(results) != len(rows) or not positions.keys() >= set(results):
        raise network.fault(node.name, f"needs one of its states for each of its {len(rows):,} rows. Mend them.")
    rows[np.arange(len(rows)), [positions[state] for state in results]] = 1
    return rows
