"""Finding things by any unique tail of their paths."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from peon.notation.text import key, matches, split, unquoted
from peon.wording import listed, quoted, suggestion

T = TypeVar("T")


class Names(Generic[T]):
    """Letter case, spaces and underscores are ignored, unless two things would then be one."""

    def __init__(self, entries: Iterable[tuple[tuple[str, ...], T]]) -> None:
        self._by_end: dict[str, list[tuple[tuple[str, ...], T]]] = {}
        for parts, thing in entries:
            self._by_end.setdefault(_end(parts[-1]), []).append((parts, thing))

    def find(self, typed: str) -> list[T]:
        """All that `typed` can mean. A whole path rules out longer ones that end in it."""
        return [thing for _, thing in self._find(typed)]

    def refusal(self, typed: str, what: str = "variable") -> str:
        """Why `typed` does not name exactly one thing, and the mend."""
        if found := self._find(typed):
            paths = listed(("/".join(parts) for parts, _ in found), "or", most=6)
            return f"{quoted(typed)} can mean {paths}. Write more of the path."
        depth = typed.count("/") + 1
        known = ("/".join(parts[-depth:]) for entries in self._by_end.values() for parts, _ in entries)
        return f"{quoted(typed)} is no {what}. {suggestion(typed, known)}"

    def _find(self, typed: str) -> list[tuple[tuple[str, ...], T]]:
        found = self._with_tail(typed.strip())
        if not found and ("'" in typed or '"' in typed):
            found = self._with_tail("/".join(map(unquoted, split(typed, "/"))))
        return found

    def _with_tail(self, tail: str) -> list[tuple[tuple[str, ...], T]]:
        depth = tail.count("/") + 1
        tails = [
            (entry, start)
            for entry in self._by_end.get(_end(tail), ())
            for start in range(max(len(entry[0]) - depth, 0), len(entry[0]))
        ]
        found = [tails[at] for at in matches(tail, ["/".join(entry[0][start:]) for entry, start in tails])]
        return [entry for entry, start in found if start == 0] or [entry for entry, _ in found]


def _end(path: str) -> str:
    return key(path).rpartition("/")[2]
