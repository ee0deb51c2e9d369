"""This module finds things by the names that a user types.

Each thing has a path, which is a tuple of parts. A tail is the last parts of a path, so that `age` and `person/age` are
both tails of `scene/person/age`. Any tail that fits only one thing names it.
"""

from collections.abc import Iterable
from typing import Generic, TypeVar

from peon.notation.text import key, matches, split, unquoted
from peon.wording import listed, quoted, suggestion

T = TypeVar("T")


class Names(Generic[T]):
    """An index of things by path. Case, spaces and underscores are ignored, unless two things would then be one."""

    def __init__(self, entries: Iterable[tuple[tuple[str, ...], T]]) -> None:
        """Index the things, each given as a pair of its path and itself."""
        self._by_last_name: dict[str, list[tuple[tuple[str, ...], T]]] = {}
        for parts, thing in entries:
            self._by_last_name.setdefault(_last_name(parts[-1]), []).append((parts, thing))

    def find(self, typed: str) -> list[T]:
        """Return all things that `typed` can mean. A whole path rules out longer ones that end in it."""
        return [thing for _, thing in self._find(typed)]

    def refusal(self, typed: str, what: str = "variable") -> str:
        """Write the message that says why `typed` does not name exactly one thing, and how to mend that."""
        if found := self._find(typed):
            paths = listed(("/".join(parts) for parts, _ in found), "or", most=6)
            return f"{quoted(typed)} can mean {paths}. Write more of the path."
        depth = typed.count("/") + 1
        known = ("/".join(parts[-depth:]) for entries in self._by_last_name.values() for parts, _ in entries)
        return f"{quoted(typed)} is no {what}. {suggestion(typed, known)}"

    def _find(self, typed: str) -> list[tuple[tuple[str, ...], T]]:
        """Return the (path, thing) pairs that `typed` can mean as it stands, or failing that, without its quotes."""
        found = self._with_tail(typed.strip())
        if not found and ("'" in typed or '"' in typed):
            found = self._with_tail("/".join(map(unquoted, split(typed, "/"))))
        return found

    def _with_tail(self, tail: str) -> list[tuple[tuple[str, ...], T]]:
        """Return the (path, thing) pairs whose paths end in `tail`. If it is the whole path of some, return those."""
        depth = tail.count("/") + 1
        tails = [
            (entry, start)
            for entry in self._by_last_name.get(_last_name(tail), ())
            for start in range(max(len(entry[0]) - depth, 0), len(entry[0]))
        ]
        spelled = ["/".join(parts[start:]) for (parts, _), start in tails]
        found = [tails[position] for position in matches(tail, spelled)]
        whole_paths = [entry for entry, start in found if start == 0]
        return whole_paths or [entry for entry, _ in found]


def _last_name(path: str) -> str:
    """Return what follows the last slash of a path, in the form in which names are compared."""
    return key(path).rpartition("/")[2]
