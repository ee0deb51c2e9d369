"""Routes for arrows through the gutter between the branches and the classifications.

An arrow runs level into the gutter, along a vertical lane, and level again to its target. Freeplane centres the label
halfway along that path. Lengths are in points; a lane is named by its distance from the gutter's edge.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

_STEP = 14
_MARGIN = 10
_SLACK = 26
"""Heights are estimates, and change as results are added."""
_CROWD = 60
"""The most earlier arrows that one arrow gives way to. No gutter could keep more apart."""


@dataclass(frozen=True)
class Span:
    """An arrow: the heights of its ends and of its label, and the label's size."""

    top: float
    bottom: float
    middle: float
    width: float
    height: float

    def overlaps(self, other: "Span") -> bool:
        """Whether their lanes share a height."""
        return self.top <= other.bottom and other.top <= self.bottom

    def passes_label(self, other: "Span") -> bool:
        """Whether its lane reaches the height of the other's label."""
        reach = other.height / 2 + _SLACK
        return other.width > 0 and self.top - reach < other.middle < self.bottom + reach

    def ends_at_label(self, other: "Span") -> bool:
        """Whether one of its level stretches would strike through the other's label, if its lane lay further out."""
        reach = other.height / 2 + _SLACK
        return other.width > 0 and min(abs(self.top - other.middle), abs(self.bottom - other.middle)) < reach


def assign_lanes(spans: Sequence[Span]) -> list[float]:
    """The nearest lane for each arrow that keeps lanes and labels apart."""
    lanes: dict[int, float] = {}
    for index in _order(spans):
        span, earlier = spans[index], list(lanes)[-_CROWD:]
        needs = [(lanes[other], _clearance(span, spans[other])) for other in earlier]
        beyond = max((lanes[other] for other in earlier if spans[other].ends_at_label(span)), default=0)
        lane = max(beyond + span.width / 2 + _MARGIN, 3 * _STEP)
        for low, high in sorted((taken - room, taken + room) for taken, room in needs if room):
            if low < lane < high:
                lane = high
        lanes[index] = lane
    return [lanes[index] for index in range(len(spans))]


def gutter_width(far: Sequence[tuple[Span, float]], near: Sequence[tuple[Span, float]]) -> float:
    """The room that arrows take, with their lanes counted from the classifications (far) or from the branches."""
    facing = (_reach(*one) + _reach(*other) for one in far for other in near if one[0].overlaps(other[0]))
    return max([*(_reach(*arrow) for arrow in (*far, *near)), *facing], default=0)


def _reach(span: Span, lane: float) -> float:
    return lane + span.width / 2 + _MARGIN


def _order(spans: Sequence[Span]) -> Iterator[int]:
    """Short arrows choose first, and so nest. But one waits for those that end at its label, unless they wait too."""
    waiting = sorted(range(len(spans)), key=lambda index: spans[index].bottom - spans[index].top)
    while waiting:
        near = waiting[:_CROWD]
        free = (one for one in near if not any(spans[i].ends_at_label(spans[one]) for i in near if i != one))
        chosen = next(free, near[0])
        waiting.remove(chosen)
        yield chosen


def _clearance(one: Span, other: Span) -> float:
    """How far apart their lanes must be."""
    if one.width and other.width and abs(one.middle - other.middle) < (one.height + other.height) / 2 + _SLACK:
        return (one.width + other.width) / 2 + _MARGIN
    covered = [label.width / 2 + _MARGIN for lane, label in ((one, other), (other, one)) if lane.passes_label(label)]
    return max(covered, default=_STEP if one.overlaps(other) else 0)
