"""Writing new shares for a variable in the form that the user chose: by name, with a `rest`, and with ranges."""

import math
from collections.abc import Sequence

from peon.notation.faults import Fault
from peon.notation.marginals import Weights, read_weights
from peon.notation.named_lists import named_list
from peon.notation.numbers import written
from peon.notation.shares import REST, share_text

Groups = Sequence[Sequence[int]]
"""For each new class, the positions of the old classes that it stands for."""


def share_texts(old: Weights | None, numbers: Sequence[float], groups: Groups | None = None) -> list[str]:
    """Write the share of each new class, given numbers in proportion to the shares.

    A class that holds an old `rest` says `rest`. Of several whose shares now differ, only the largest does. Any other
    class has the sum of its members' ranges, if its share lies within that. Without `groups`, the classes are the same.
    """
    if old is None or not old.has_rest:
        return [written(number) for number in numbers]
    members = [[old.shares[at] for at in group] for group in groups or [[at] for at in range(len(numbers))]]
    total = math.fsum(numbers)
    shares = [number / total for number in numbers]
    rests = [at for at, group in enumerate(members) if any(share.is_rest for share in group)]
    if len({written(shares[at]) for at in rests}) > 1:
        rests = [max(rests, key=shares.__getitem__)]
    bare = [REST if at in rests else share_text(share) for at, share in enumerate(shares)]
    texts = list(bare)
    for at, group in enumerate(members):
        if any(share.ranged for share in group) and not any(share.is_rest for share in group):
            low, high = math.fsum(share.low for share in group), math.fsum(share.high for share in group)
            texts[at] = share_text(shares[at], low, high)
            if not _is_sound(texts):
                texts[at] = bare[at]
    return texts


def _is_sound(texts: Sequence[str]) -> bool:
    """Tell whether each guess lies within its range, and the ranges leave a rest."""
    try:
        read_weights(texts)
    except Fault:
        return False
    return True


def list_text(old: Weights | None, names: Sequence[str], texts: Sequence[str], groups: Groups | None = None) -> str:
    """Write the shares of the new classes as a list. If the old list was by name, this is too, in the same order."""
    if old is None or not old.named:
        return f"[{', '.join(texts)}]"
    new_position = {member: at for at, group in enumerate(groups or ()) for member in group}
    order = dict.fromkeys(new_position.get(position, position) for position in old.named)
    return named_list((names[at], texts[at]) for at in order)
