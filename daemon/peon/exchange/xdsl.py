"""Exporting a model as XDSL, the format of Bayesian networks in GeNIe and SMILE.

In a table, the last parent varies fastest, as pgmpy reads it. pyAgrum 3.3 takes the first, and would give wrong numbers
without a warning. It refuses a file without `<extensions>`, which holds only the layout, so that is left out on
purpose.
"""

from collections.abc import Iterator

from peon.exchange.jobs import ExportJob
from peon.exchange.names import identifier
from peon.exchange.unrolled import unrolled
from peon.exchange.xml_text import DECLARATION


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
