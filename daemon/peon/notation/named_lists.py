"""Reads and writes lists of shares by class name, such as `night 24%, dawn 8%, day rest`.

A name may hold digits and spaces, so the names of the classes decide where an entry's name ends and its share begins.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from peon.notation.faults import Fault
from peon.notation.shares import REST, looks_like_share, meant_share
from peon.notation.text import matches, plain, protected, split, unquoted
from peon.wording import listed, quoted, suggestion

_SEPARATOR = re.compile(r"\s*[:=]\s*|\s+")
_LONGEST_SHARE = 120
"""An entry's share is looked for among this many characters at its end."""


def entries_of(text: str) -> list[str]:
    """Split a list at `;` if it has one, else at commas, but not inside quotes. Brackets round it are optional."""
    if re.fullmatch(r"\[.*\]|\{[^}]*\}|\((?:[^()]|\([^()]*\))*\)", text, re.DOTALL):
        text = text[1:-1]
    entries = split(text, ";")
    if len(entries) == 1:
        entries = split(text, ",")
    return entries[:-1] if not entries[-1] else entries


def is_named(entry: str, names: Sequence[str]) -> bool:
    """Tell whether an entry is the name of one of these classes, followed by a share."""
    return not looks_like_share(entry) and bool(_readings(entry, names))


def read_named(entries: Sequence[str], names: Sequence[str]) -> dict[int, str]:
    """Return the text of each class's share by the class's position, in the order of the entries.

    Raises:
        Fault: An entry cannot be read, or a class is named twice or left out.
    """
    shares: dict[int, str] = {}
    for entry in entries:
        readings = [] if looks_like_share(entry) else _readings(entry, names)
        if not readings:
            raise _unreadable(entry, names)
        if len(readings) > 1:
            both = listed((quoted(f"'{names[position]}' {share}") for position, share in readings), "or")
            raise Fault("ambiguous-number", f"{quoted(entry)} can mean {both}. Write the one you mean.")
        [(position, share)] = readings
        if position in shares:
            message = f"{names[position]} is named twice, with {shares[position]} and with {share}. Keep one."
            raise Fault("repeated-class", message)
        shares[position] = share
    if missing := [name for position, name in enumerate(names) if position not in shares]:
        share = "0%" if any(text.casefold() == REST for text in shares.values()) else REST
        example = quoted(named_list([(missing[0], share)]))
        raise Fault("missing-class", f"The list leaves out {listed(missing)}. Give each a share, as in {example}.")
    return shares


def named_list(shares: Iterable[tuple[str, str]]) -> str:
    """Write pairs of a class's name and the text of its share as a list by name."""
    pairs = list(shares)
    entries = (f"{name if _is_simple(name) else protected(plain(name))} {share}" for name, share in pairs)
    return ("; " if any("," in share for _, share in pairs) else ", ").join(entries)


def _is_simple(name: str) -> bool:
    """Tell whether a name can stand before a share without quotes."""
    return bool(re.fullmatch(r"[\w ]+", name)) and not name.casefold().endswith("to")


def _cuts(entry: str) -> Iterator[tuple[str, str]]:
    """Yield each way to cut an entry in two at a space, a colon or an equals sign."""
    for gap in _SEPARATOR.finditer(entry, max(len(entry) - _LONGEST_SHARE, 1)):
        yield entry[: gap.start()], entry[gap.end() :]


def _positions(typed: str, names: Sequence[str]) -> list[int]:
    """Return the positions of the classes that a name can mean. It may be in quotes or braces."""
    bare = unquoted(typed[1:-1] if typed[:1] + typed[-1:] == "{}" else typed)
    return matches(bare, names) or (matches(typed, names) if bare != typed else [])


def _readings(entry: str, names: Sequence[str]) -> list[tuple[int, str]]:
    """Return each way to read an entry as a class and a share."""
    cuts = [(name, share) for name, share in _cuts(entry) if looks_like_share(share)]
    return [(position, share) for name, share in cuts for position in _positions(name, names)]


def _unreadable(entry: str, names: Sequence[str]) -> Fault:
    """Say why an entry of a list by name cannot be read, and how to write it."""
    if looks_like_share(entry):
        message = (
            f"{quoted(entry)} names no class, but other entries do. Name the class in each. "
            "With decimal commas, separate the entries by semicolons."
        )
        return Fault("missing-class", message)
    if meant := _meant_entry(entry, names):
        return Fault("not-a-number", f"I can't read {quoted(entry)}. Did you mean {quoted(meant)}?")
    for name, share in _cuts(entry):
        if looks_like_share(share):
            return Fault("unknown-class", f"{quoted(name)} is no class here. {suggestion(name, names)}")
    example = named_list([(names[0], "20%"), (names[-1], REST)][: len(names)])
    return Fault(
        "not-a-number", f"I can't read {quoted(entry)}. Write each class and its share, as in {quoted(example)}."
    )


def _meant_entry(entry: str, names: Sequence[str]) -> str | None:
    """Return the right form of an entry that starts or ends with a class's name, such as `24% night`, or None."""
    for name in sorted(names, key=len, reverse=True):
        typed = re.escape(plain(name))
        found = re.fullmatch(rf"{typed}(?:\s+is\b)?[\s:=>-]*(.*)|(.*?)[\s:=]*{typed}", entry, re.IGNORECASE)
        if found:
            share = found[1] or found[2] or REST
            share = share[1:-1] if share[0] + share[-1] == "()" else share
            if meant := share if looks_like_share(share) else meant_share(share):
                return named_list([(name, meant)])
    return None
