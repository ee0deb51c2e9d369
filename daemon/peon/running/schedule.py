"""This module decides which cases come next. That depends only on the results so far, so a resumed run does the same.

Each stream is judged at fixed turns, its checkpoints, and goes on to the next one while a group needs it.
"""

import bisect
import heapq
import itertools
from collections.abc import Iterator, Sequence

from peon.running.judging import Standing, TestJudge

_SHORTEST_STEP = 32
_GROWTH = 32
"""A step is this many times shorter than the turns so far, so a run takes at most 3 % more cases than it needs."""
_LONGEST_STEP = 4_096

_checkpoints = [0]


def next_checkpoint(turn: int) -> int:
    """Return the first checkpoint after a turn."""
    while _checkpoints[-1] <= turn:
        _checkpoints.append(_checkpoints[-1] + min(_LONGEST_STEP, max(_SHORTEST_STEP, _checkpoints[-1] // _GROWTH)))
    return _checkpoints[bisect.bisect_right(_checkpoints, turn)]


def open_streams(judge: TestJudge, standings: Sequence[Standing]) -> list[int]:
    """Return the places of the streams from which a group needs more cases."""
    pairs = zip(judge.groups, standings, strict=True)
    return sorted({one.evidence.stream.place for one, own in pairs if own.needs_cases})


def next_round(judge: TestJudge, standings: Sequence[Standing]) -> list[int]:
    """Return the numbers of the cases to run before the next look, in order. There are none if the test is over."""
    test, wanted = judge.test, open_streams(judge, standings)
    goals = {}
    for place, progress in enumerate(test.progress):
        at_checkpoint = not progress.counted or next_checkpoint(progress.counted - 1) == progress.counted
        # A stream that stopped between checkpoints was cut off there, unless its cases came from a file.
        cut_off = not at_checkpoint and progress.counted > test.issued[place]
        if place in wanted or cut_off or progress.ahead:
            goals[place] = next_checkpoint(progress.counted)
    level = min(goals.values(), default=0)
    return sorted(
        test.streams[place].number(turn)
        for place, goal in goals.items()
        if goal == level
        for turn in range(test.progress[place].counted, level)
        if not test.progress[place].has(turn)
    )


def upcoming(judge: TestJudge, standings: Sequence[Standing], cases: int) -> list[int]:
    """Return the numbers of so many cases without a result, the streams that need some taking turns."""
    test = judge.test

    def missing(place: int) -> Iterator[int]:
        progress = test.progress[place]
        return (
            test.streams[place].number(turn) for turn in itertools.count(progress.counted) if not progress.has(turn)
        )

    queues = [zip(itertools.count(), missing(place)) for place in open_streams(judge, standings)]
    return sorted(number for _, number in itertools.islice(heapq.merge(*queues), cases))
