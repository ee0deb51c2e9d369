"""Importing a Bayesian network from BIF, the plain-text Bayesian Interchange Format."""

import itertools
import re
from pathlib import Path

import numpy as np

from peon import limits
from peon.exchange.imported_network import ImportedNetwork
from peon.exchange.scanner import Scanner, bare
from peon.exchange.unrolled import ChanceNode
from peon.mindmap.tree import MindMap
from peon.wording import quoted

_COMMENT = r"//[^\n]*|/\*[\s\S]*?(?:\*/|\Z)"
_WORD = r'(?:[^\s{}(),;|"/]|/(?![/*]))++'
_PROPERTY = re.compile(r'(?:(?<!\w)"[^"]*+"|[^;])*+;')
_TYPE = re.compile(r"\s*+(\w++)\s*+(?:\[\s*+([0-9]{1,9})\s*+\])?")


def read(data: bytes, path: Path, notes: list[str]) -> MindMap:
    """Draw the file's network as a map with the same probabilities, or raise an InputError that names the fault."""
    scanner, network = Scanner(data, path, _COMMENT, _WORD), ImportedNetwork(path)
    name = ""
    tables: list[int] = []
    while token := scanner.take():
        if token.lower() == "network":
            name = " ".join(map(bare, scanner.tokens_before("{")[:-1]))
            while scanner.accept("property"):
                scanner.skip_raw(_PROPERTY, "a property that ends in “;”")
            scanner.skip("}")
        elif token.lower() == "variable":
            _read_variable(scanner, network)
        elif token.lower() == "probability" and len(tables) < limits.MAP_NODES:
            # A table may come before its variables, so it is read later.
            tables.append(scanner.position)
            scanner.tokens_before("{")
            _skip_entries(scanner)
        elif token != ";":
            raise scanner.unexpected(token, "“network”, “variable” or “probability”")
    for position in tables:
        scanner.position = position
        _read_table(scanner, network)
    return network.to_map(name, notes)


def _skip_entries(scanner: Scanner) -> None:
    """Move past the entries of a `probability` block, and its closing brace."""
    while not scanner.accept("}"):
        if scanner.accept("property"):
            scanner.skip_raw(_PROPERTY, "a property that ends in “;”")
        else:
            scanner.skip(";")


def _read_variable(scanner: Scanner, network: ImportedNetwork) -> None:
    """Read a `variable` block, from its name on."""
    name = " ".join(map(bare, scanner.tokens_before("{")[:-1]))
    states: list[str] = []
    while (token := scanner.take()) != "}":
        if token.lower() == "property":
            scanner.skip_raw(_PROPERTY, "a property that ends in “;”")
        elif token.lower() == "type" and not states:
            kind, count = scanner.skip_raw(_TYPE, "“discrete”").groups()
            if kind.lower() != "discrete":
                raise network.unsupported(name, kind)
            scanner.expect("{")
            states = _names(scanner.tokens_before("}")[:-1], int(count or 0))
            if count and int(count) != len(states):
                raise network.fault(name, f"is said to have {count} states, and lists {len(states)}. Mend that.")
        elif token != ";":
            raise scanner.unexpected(token, "one “type”, a “property” or “}”")
    network.declare(name, states)


def _names(tokens: list[str], count: int = 0) -> list[str]:
    """Turn tokens into names. Commas separate them, or spaces do if that gives `count` or there is no comma."""
    words = [bare(token) for token in tokens if token != ","]
    if len(words) == count or ("," not in tokens and count != 1):
        return words
    return [" ".join(map(bare, group)) for is_comma, group in itertools.groupby(tokens, ",".__eq__) if not is_comma]


def _read_table(scanner: Scanner, network: ImportedNetwork) -> None:
    """Read a `probability` block, from its opening bracket on."""
    scanner.expect("(")
    *own, sign = scanner.tokens_before("|", ")")
    # Old files have no bar between the variable and its parents.
    names = _names(own, 1) + _names(scanner.tokens_before(")")[:-1]) if sign == "|" else _names(own)
    if not names:
        raise scanner.unexpected(sign, "a name")
    node = network.set_parents(names[0], names[1:])
    scanner.expect("{")
    _read_entries(scanner, network, node)


def _read_entries(scanner: Scanner, network: ImportedNetwork, node: ChanceNode) -> None:
    """Fill a node's table from a whole `table`, from rows that name their parents' states, and from a `default` row."""
    size = len(node.states)
    rows = np.zeros(node.shape).reshape(-1, size)
    filled = np.zeros(len(rows), dtype=bool)
    positions = [{state: index for index, state in enumerate(parent.states)} for parent in node.parents]
    default = None
    while (token := scanner.take()) != "}":
        if token.lower() == "property":
            scanner.skip_raw(_PROPERTY, "a property that ends in “;”")
        elif token.lower() == "default" and default is None:
            default = network.numbers(node, scanner.numbers(), size)
        elif token.lower() == "table" and not filled.any():
            # Unlike in the other formats, the variable's own states vary slowest.
            rows[:], filled[:] = network.numbers(node, scanner.numbers()).reshape(size, -1).T, True
        elif token == "(":
            states = _names(scanner.tokens_before(")")[:-1], len(positions))
            if len(states) != len(positions) or not all(map(dict.__contains__, positions, states)):
                given = quoted(", ".join(states))
                raise network.fault(node.name, f"has a row for {given}, which are not its parents' states. Mend it.")
            row = 0
            for known, state in zip(positions, states, strict=True):
                row = row * len(known) + known[state]
            if filled[row]:
                raise network.fault(node.name, f"has two rows{node.condition(row)}. Remove one.")
            rows[row], filled[row] = network.numbers(node, scanner.numbers(), size), True
        elif token != ";":
            raise scanner.unexpected(token, "a row, one “table”, one “default” or “}”")
    if default is not None:
        rows[~filled] = default
    elif not filled.all():
        raise network.fault(node.name, f"has no row{node.condition(int(filled.argmin()))}. Add it.")
    network.set_table(node, rows)
