"""This module reads conditions, which restrict a question to some cases: `wind > 20 m/s or not light = day`.

A condition joins comparisons with `and`, `or`, `not` and brackets. Names may hold those words and brackets too, so each
piece of the text is first tried as one comparison, and only split if it is none.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, TypeAlias

from peon.errors import InputError
from peon.model.ontology import Ontology
from peon.network.clauses import Clause, Condition, Junction, joined, negated
from peon.network.comparisons import named_classes, read_classes, read_comparison
from peon.network.references import find_reference
from peon.notation.text import plain
from peon.wording import quoted

__all__ = ["Clause", "Condition", "Given", "read_conditions"]

Given: TypeAlias = "str | Iterable[str | Clause] | Mapping[str, str | int | Iterable[str | int]]"
"""`"wind=calm,light or speed > 20 m/s"`, several such texts, or `{"wind": ["calm", "light"]}`."""

_QUOTED = r"""(?<!\w)(?:'(?:[^']|'')*'|"(?:[^"]|"")*")"""
_TOKEN = re.compile(rf"""{_QUOTED}|([()]|(?<![^\s)'"])(?:and|or)(?![^\s('"]))""", re.IGNORECASE)
_NOT = re.compile(r"""not(?![^\s('"])""", re.IGNORECASE)
_WORDS: tuple[Literal["or", "and"], ...] = ("or", "and")
"""The words that join clauses, from the one that binds least."""
_MOST_TOKENS = 200
"""How many words and brackets one text may have."""
_MOST_WORDS_IN_NAMES = 6
"""How often `and` and `or` may stand in the unquoted names of one comparison among others."""
_NEAR_MISSES = {
    r"\s*(?:&&?|;|∧)\s*": " and ",
    r"\s*(?:\|\|?|∨)\s*": " or ",
    r"!==|<>|=/=|~=|\s(?:is\s+not|not\s+in|not\s*=)\s": "!=",
    r"==+|\s(?:is|in)\s(?=[^=<>]*(?:$|\s(?:and|or)\s))": "=",
    r"=>|>\s+=": ">=",
    r"=<|<\s+=": "<=",
    r"[!~¬](?!=)\s*": "not ",
    r"=\s*not\s": "!=",
    r"[{}]": "",
}
"""What people write who know other languages, and what it is here."""


def read_conditions(ontology: Ontology, given: Given) -> tuple[Clause, ...]:
    """Read `given` as parts that must all hold, without repeats and sorted, so the order of writing does not matter.

    Each part has `references` and `cuts_classes`, and its text reads back to it. A part that only names classes of one
    variable is a `Condition`.
    """
    clauses: list[Clause] = []
    if isinstance(given, Mapping):
        for name, classes in given.items():
            names = [classes] if isinstance(classes, str) or not isinstance(classes, Iterable) else classes
            clauses.append(named_classes(find_reference(ontology, name), [str(one) for one in names]))
    else:
        for part in [given] if isinstance(given, str) else given:
            clause = part if isinstance(part, Clause) else _from_text(ontology, part)
            clauses += clause.operands if isinstance(clause, Junction) and clause.word == "and" else [clause]
    return tuple(sorted(set(clauses), key=str))


def _from_text(ontology: Ontology, typed: str) -> Clause:
    """Read one text, or raise an InputError that names the faulty piece and, for a near miss, the right form."""
    try:
        return read_classes(ontology, typed)
    except InputError:
        text = plain(typed)
    if len(list(_tokens(text))) > _MOST_TOKENS:
        raise InputError(
            f"The condition {quoted(text)} has over {_MOST_TOKENS} words and brackets. List classes as VAR=A,B,C, or "
            "give its parts one by one."
        )
    reader = _Reader(ontology)
    try:
        clause = reader.read(text)
    except RecursionError:
        raise InputError(f"The condition {quoted(text)} is nested too deeply. Write it with fewer “not”.") from None
    if clause is not None:
        return clause
    mended = text
    for wrong, right in _NEAR_MISSES.items():
        mended = re.sub(wrong, right, mended)
        if len(list(_tokens(mended))) <= _MOST_TOKENS and reader.read(mended) is not None:
            raise InputError(f"I can't read the condition {quoted(text)}. Write it as: {mended}")
    raise reader.refusal(text)


class _Reader:
    """Reads texts as clauses on one model, and remembers each piece that it has tried."""

    def __init__(self, ontology: Ontology) -> None:
        """Start with nothing tried."""
        self._ontology = ontology
        self._known: dict[str, Clause | None] = {}

    def read(self, text: str) -> Clause | None:
        """Return the clause that a text stands for, or None if it is none."""
        text = text.strip()
        if text not in self._known:
            self._known[text] = self._comparison(text) or self._compound(text)
        return self._known[text]

    def refusal(self, text: str) -> InputError:
        """Return the error for a text that is no clause. It is about the first piece that cannot be read."""
        text = text.strip()
        pieces = _outer_pieces(text)
        if pieces is None:
            return InputError(f"The brackets in {quoted(text)} do not match. Close each ( with a ).")
        if len(pieces) > 1:
            return self._refusal_among(text, pieces)
        if _NOT.match(text):
            return self.refusal(text[len("not") :])
        if text.startswith("(") and text.endswith(")") and _outer_pieces(text[1:-1]) is not None:
            return self.refusal(text[1:-1])
        return self._refusal_of_comparison(text)

    def _refusal_of_comparison(self, text: str) -> InputError:
        """Return the error for a text that was meant as one comparison."""
        try:
            read_comparison(self._ontology, text)
        except InputError as error:
            return error
        return InputError(f"I can't tell the names in {quoted(text)} from its words. Put each name in 'quotes'.")

    def _refusal_among(self, text: str, pieces: list[tuple[str, str]]) -> InputError:
        """Return the error for a text with `and` or `or`, given its pieces and the word before each."""
        if not all(piece for _, piece in pieces):
            return InputError(f"In {quoted(text)}, “and” or “or” lacks a side. Write it like A=x or B=y.")
        comparisons = [pieces[0][1]]
        for word, piece in pieces[1:]:
            if re.search("[<>=]", piece):
                comparisons.append(piece)
            elif word == "or" and self.read(listing := f"{comparisons[-1]},{piece}"):
                return InputError(f"In {quoted(text)}, {quoted(piece)} has no variable. List the classes: {listing}")
            else:
                comparisons[-1] += f" {word} {piece}"
        faulty = next((one for one in comparisons if self.read(one) is None), text)
        if faulty[0] in "<>=":
            return InputError(
                f"In {quoted(text)}, {quoted(faulty)} has no variable. Name it again, or write 2 < VAR < 5."
            )
        return self.refusal(faulty) if len(_outer_pieces(faulty) or ()) == 1 else self._refusal_of_comparison(faulty)

    def _comparison(self, text: str) -> Clause | None:
        """Read a text as one comparison, or return None."""
        if sum(token[1] not in "()" for token in _tokens(text)) > _MOST_WORDS_IN_NAMES:
            return None
        try:
            return read_comparison(self._ontology, text)
        except InputError:
            return None

    def _compound(self, text: str) -> Clause | None:
        """Read a text as two clauses with a word between them, as a negation or as one in brackets, or return None."""
        tokens = list(_tokens(text))
        for word in _WORDS:
            for token in tokens:
                left = self.read(text[: token.start()]) if token[1].lower() == word else None
                if left and (right := self.read(text[token.end() :])):
                    return joined(word, [left, right])
        if _NOT.match(text) and (operand := self.read(text[len("not") :])):
            return negated(operand)
        return self.read(text[1:-1]) if text.startswith("(") and text.endswith(")") else None


def _tokens(text: str) -> Iterator[re.Match[str]]:
    """Yield each bracket, `and` and `or` that stands outside quotes."""
    return (token for token in _TOKEN.finditer(text) if token[1])


def _outer_pieces(text: str) -> list[tuple[str, str]] | None:
    """Split a text at each `and` and `or` outside brackets, and pair each piece with the word before it.

    Return None if the brackets do not match.
    """
    pieces, word, start, depth = [], "", 0, 0
    for token in _tokens(text):
        depth += (token[1] == "(") - (token[1] == ")")
        if depth < 0:
            return None
        if depth == 0 and token[1] != ")":
            pieces.append((word, text[start : token.start()].strip()))
            word, start = token[1].lower(), token.end()
    return None if depth else [*pieces, (word, text[start:].strip())]
