"""XDSL, the format of GeNIe and SMILE."""

from collections import Counter
from collections.abc import Iterator

from peon.exchange.jobs import Job
from peon.exchange.naming import identifier
from peon.exchange.unrolled import Chance, unrolled
from peon.exchange.xml_text import DECLARATION, text

_LOOK = '<interior color="e5f6f7"/><outline color="000080"/><font color="000000" name="Arial" size="8"/>'


def write(job: Job) -> Iterator[bytes]:
    """IDs are identifiers, which need no escaping."""
    nodes = unrolled(job, identifier, str.casefold)
    yield f"{DECLARATION}<!-- PEON digest {job.model.digest} -->\n".encode()
    yield f'<smile version="1.0" id="{identifier(job.model.name)}">\n  <nodes>\n'.encode()
    for node in nodes:
        lines = [f'<state id="{state}"/>' for state in node.states]
        if node.parents:
            lines.append(f"<parents>{' '.join(parent.name for parent in node.parents)}</parents>")
        lines.append(f"<probabilities>{' '.join(node.rows())}</probabilities>")
        yield ("\n      ".join([f'    <cpt id="{node.name}">', *lines]) + "\n    </cpt>\n").encode()
    yield b"  </nodes>\n  <extensions>\n"
    yield f'    <genie version="1.0" app="PEON" name="{text(job.model.name)}">\n'.encode()
    yield from _boxes(nodes)
    yield b"    </genie>\n  </extensions>\n</smile>\n"


def _boxes(nodes: list[Chance]) -> Iterator[bytes]:
    """Each node in a column to the right of its parents. Its caption is its ID, since pyAgrum goes by captions."""
    columns: dict[Chance, int] = {}
    filled: Counter[int] = Counter()
    for node in nodes:
        column = columns[node] = max((columns[parent] + 1 for parent in node.parents), default=0)
        left, top = 20 + 300 * column, 20 + 60 * filled[column]
        filled[column] += 1
        yield (
            f'      <node id="{node.name}"><name>{node.name}</name>{_LOOK}'
            f"<position>{left} {top} {left + 220} {top + 44}</position></node>\n"
        ).encode()
