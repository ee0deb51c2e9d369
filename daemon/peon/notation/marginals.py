"""Reads the attributes `Marginal Distribution` and `Weight`.

A marginal says how often each class of a variable occurs, over all cases. It is written as a list of weights, in the
order of the classes or by their names, as one weight on each class, or as a family, which is a named distribution such
as `weibull(2, 6)`.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from peon.notation.families import Family, read_family
from peon.notation.faults import Fault
from peon.notation.named_lists import entries_of, is_named, read_named
from peon.notation.shares import REST, WrittenShare, looks_like_share, meant_share, read_share
from peon.notation.text import key, plain
from peon.wording import percent, quoted

# A list that mixes 0.2 with 80% is accepted only if its sum is this close to 1.
_MIXED_SUM_TOLERANCE = 0.01
_ROUNDING = 1e-14
"""Shares that miss 100 % by less than this leave no rest."""


@dataclass(frozen=True)
class Weights:
    """Numbers in proportion to probabilities, one for each class in the order of the classes."""

    numbers: tuple[float, ...]
    in_percent: bool
    """Whether they were all written as percentages."""
    shares: tuple[WrittenShare, ...]
    """Each number as it is written, with its range."""
    named: tuple[int, ...] = ()
    """For a list by name, the positions of the classes in the order in which it names them."""

    @property
    def has_rest(self) -> bool:
        """Tell whether a class takes what the others leave."""
        return any(share.is_rest for share in self.shares)


def read_marginal(text: str, names: Sequence[str] = ()) -> Weights | Family | None:
    """Read a `Marginal Distribution` over the classes called `names`. Return None for `uniform`."""
    text = plain(text)
    if key(text) in ("uniform", "uniform()"):
        return None
    entries = entries_of(text)
    named = any(is_named(entry, names) for entry in entries)
    # No family has a bracket that closes before a comma, but `night (24%), day (76%)` is a near miss of a list.
    if key(text) != REST and not named and not re.search(r"%\s*\)\s*[,;]", text):
        if call := re.fullmatch(r"([^\W\d][\w -]*)(?:\((.*)\))?", text, re.DOTALL):
            return read_family(call[1].strip(), call[2] or "")
        if re.match(r"[^\W\d][\w -]*[(\[]", text) and "%" not in text:
            raise Fault(
                "bad-parameters",
                f"I can't read {quoted(text)}. Write a family like weibull(2, 6), with nothing after the bracket: "
                "its numbers are in the unit of the first class.",
            )
    if names and (named or (entries and all(map(_has_words, entries)))):
        shares = read_named(entries, names)
        return replace(read_weights([shares[position] for position in sorted(shares)]), named=tuple(shares))
    return read_weights(entries)


def _has_words(entry: str) -> bool:
    """Tell whether an entry of a list holds words that are no part of a share, and so tries to name a class."""
    return bool(re.search(r"[^\W\d]", entry)) and not looks_like_share(entry) and not meant_share(entry)


def read_weights(items: Sequence[str]) -> Weights:
    """Read the weights of all classes of a variable. Refuse if all are 0, or a mix with percentages is ambiguous."""
    shares = tuple(read_share(item) for item in items)
    if any(share.is_rest for share in shares):
        return Weights(_with_rest(shares), True, shares)
    if ranged := [share for share in shares if share.ranged]:
        largest = max(
            (share for share in shares if not share.ranged), key=lambda share: share.value, default=ranged[-1]
        )
        raise Fault(
            "needs-rest",
            f"The range {quoted(ranged[0].text)} needs a share that gives way. "
            f"Write {REST} in place of one, such as {quoted(largest.text)}.",
        )
    numbers = tuple(share.value for share in shares)
    if not any(numbers):
        raise Fault("zero-weights", "No weight is above 0, so nothing could occur. Give at least one some weight.")
    has_percent_sign = ["%" in share.text for share in shares if share.value]
    is_mixed = any(has_percent_sign) and not all(has_percent_sign)
    if is_mixed and abs(math.fsum(numbers) - 1) > _MIXED_SUM_TOLERANCE:
        raise Fault(
            "ambiguous-number",
            f"In {quoted('; '.join(items))}, the numbers without % can be percentages or not. Write % on all or none.",
        )
    return Weights(numbers, all(has_percent_sign), shares)


def _with_rest(shares: Sequence[WrittenShare]) -> tuple[float, ...]:
    """Return the shares' values, where those that say `rest` divide evenly what the others leave of 100 %."""
    stated = [share for share in shares if share.high]
    bare = [share for share in stated if "%" not in share.text]
    if bare and (len(bare) < len(stated) or any(share.high >= 1 for share in bare)):
        text = max(bare, key=lambda share: share.high).text
        meant = text.replace(")", "%)").replace(" (", "% (") if "(" in text else f"{text}%"
        raise Fault(
            "ambiguous-number",
            f"{REST} is what the other percentages leave, but {quoted(text)} has no % sign. Did you mean "
            f"{quoted(meant)}? With decimal commas, separate a list's entries by semicolons.",
        )
    total, highest = math.fsum(share.value for share in stated), math.fsum(share.high for share in stated)
    if highest > 1 + _ROUNDING:
        ends = "" if total > 1 + _ROUNDING else " at the upper ends of their ranges"
        amount = percent(highest if ends else total, exact=True)
        mend = "Narrow the ranges" if ends else "Lower them"
        raise Fault("no-rest", f"The shares add up to {amount}{ends}, so {REST} would be negative. {mend}.")
    left = math.fsum([1, *(-share.value for share in stated)])
    each = left / sum(share.is_rest for share in shares) if left > _ROUNDING else 0.0
    return tuple(each if share.is_rest else share.value for share in shares)
