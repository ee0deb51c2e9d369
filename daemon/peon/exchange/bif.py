"""Exporting a model as BIF, the plain-text Bayesian Interchange Format that pgmpy and pyAgrum read."""

import itertools
import re
from collections.abc import Iterator

from peon.exchange.jobs import ExportJob
from peon.exchange.names import identifier
from peon.exchange.unrolled import unrolled

_KEYWORDS = ("network", "variable", "probability", "property", "type", "discrete", "default", "table")


def write(job: ExportJob) -> Iterator[bytes]:
    """Yield the BIF file of the job's model, piece by piece.

    Each row of a table names its parents' states, since readers disagree on the order of a whole table.
    """
    nodes = unrolled(job, _word, str.casefold)
    yield f"// PEON digest {job.model.digest}\nnetwork {_word(job.model.name).title()} {{\n}}\n".encode()
    for node in nodes:
        states = f"[ {len(node.states)} ] {{ {', '.join(node.states)} }}"
        yield f"variable {node.name} {{\n  type discrete {states};\n}}\n".encode()
    for node in nodes:
        given = f" | {', '.join(parent.name for parent in node.parents)}" if node.parents else ""
        yield f"probability ( {node.name}{given} ) {{\n".encode()
        for parent_states, row in zip(
            itertools.product(*(parent.states for parent in node.parents)), node.rows(", "), strict=True
        ):
            head = f"({', '.join(parent_states)})" if parent_states else "table"
            yield f"  {head} {row};\n".encode()
        yield b"}\n"


def _word(name: str) -> str:
    """Spell a name as an identifier that no reader of BIF takes for a keyword."""
    # pgmpy takes the end of `stable1` for a table.
    word = re.sub(r"(table|default)(?=[\deE])", r"\1_", identifier(name))
    return f"{word}_" if word.lower() in _KEYWORDS else word
