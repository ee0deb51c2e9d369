"""Routes the arrows of a tidied map so that they and their labels keep apart.

The gutter is an empty column of the map, between the branches (inner nodes) and the classifications (the nodes whose
children are classes).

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
    """The vertical extent of an arrow: the heights of its ends and of its label's `middle`, and the label's size."""

    top: float
    bottom: float
    middle: float
    width: float
    height: float

    def overlaps(self, other: "Span") -> bool:
        """Tell whether the two arrows run side by side at some height."""
        return self.top <= other.bottom and other.top <= self.bottom

    def passes_label(self, other: "Span") -> bool:
        """Tell whether this arrow's lane reaches the height of the other's label."""
        reach = other.height / 2 + _SLACK
        return other.width > 0 and self.top - reach < other.middle < self.bottom + reach

    def ends_at_label(self, other: "Span") -> bool:
        """Tell whether a level stretch of this arrow would strike through the other's label from a lane further out."""
        reach = other.height / 2 + _SLACK
        return other.width > 0 and min(abs(self.top - other.middle), abs(self.bottom - other.middle)) < reach


def assign_lanes(spans: Sequence[Span]) -> list[float]:
    """Give each arrow the lane nearest to the gutter's edge that keeps lanes and labels apart."""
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
    """Return the width that the arrows need. Each comes with its lane.

    The lanes of `far` are counted from the classifications, and those of `near` from the branches.
    """
    widths = [_reach(span, lane) for span, lane in (*far, *near)]
    for far_span, far_lane in far:
        for near_span, near_lane in near:
            if far_span.overlaps(near_span):
                widths.append(_reach(far_span, far_lane) + _reach(near_span, near_lane))
    return max(widths, default=0)


def _reach(span: Span, lane: float) -> float:
    """Return how far an arrow and its label extend into the gutter."""
    return lane + span.width / 2 + _MARGIN


def _order(spans: Sequence[Span]) -> Iterator[int]:
    """Yield the arrows' indices in the order in which they choose lanes.

    Short arrows choose first, so that they nest. An arrow waits for those that end at its label, unless all wait.
    """
    waiting = sorted(range(len(spans)), key=lambda index: spans[index].bottom - spans[index].top)
    while waiting:
        shortest = waiting[:_CROWD]
        free = (
            candidate
            for candidate in shortest
            if not any(spans[i].ends_at_label(spans[candidate]) for i in shortest if i != candidate)
        )
        chosen = next(free, shortest[0])
        waiting.remove(chosen)
        yield chosen


def _clearance(span: Span, other: Span) -> float:
    """Return how far apart the lanes of two arrows must be."""
    if span.width and other.width and abs(span.middle - other.middle) < (span.height + other.height) / 2 + _SLACK:
        return (span.width + other.width) / 2 + _MARGIN
    covered = [label.width / 2 + _MARGIN for lane, label in ((span, other), (other, span)) if lane.passes_label(label)]
    return max(covered, default=_STEP if span.overlaps(other) else 0)
