"""Plans a test that can stop early: Wald's sequential probability ratio test, cut off at a last case.

Two lines say, for each number of failures so far, at which case the test is passed or failed. They are set by the exact
risks.
"""

import bisect
import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import stats

from peon.arrays import Floats
from peon.assessment.planning.fixed import Goal, exact
from peon.errors import LimitError

_MOST_FAILURES = 1_000
_AT_THE_END = 0.6
"""The last case is that of a fixed plan with this share of both risks. The rest is spent on stopping early."""
_STEP = 0.01
_STEPS = range(1, 6_000)


@dataclass(frozen=True)
class Stop:
    """When to stop, with this many failures so far."""

    failures: int
    pass_from: int | None
    """Pass once this many cases have run."""
    fail_until: int | None
    """Fail if no more than this many cases have run."""


@dataclass(frozen=True)
class StoppingLines:
    """`Stop.pass_from` and `Stop.fail_until` for each allowed number of failures. One failure more always fails."""

    passing: tuple[int, ...]
    failing: tuple[int, ...]

    def stops(self) -> tuple[Stop, ...]:
        """List when to stop with each number of failures."""
        rows = enumerate(zip(self.passing, self.failing, strict=True))
        stops = [
            Stop(count, passing, failing if failing >= max(count, 1) else None) for count, (passing, failing) in rows
        ]
        return (*stops, Stop(len(stops), None, self.passing[-1]))

    def outcome(self, rate: float) -> tuple[float, float]:
        """Work out the probability that a system with this failure rate passes, and its mean number of cases."""
        if rate == 0:
            return 1.0, float(self.passing[0])
        size = len(self.passing)
        alive, fewest, run, passed, failures = np.ones(1), 0, 0, 0.0, 0.0
        for reached in sorted({*self.passing, *self.failing} - {0}):
            room = bisect.bisect_left(self.failing, reached) - fewest
            if room <= 0:
                break
            chances, capped = _stretch(reached - run, rate, size)
            failures += float(alive @ capped[room - 1 :: -1][: len(alive)])
            alive = np.convolve(alive, chances[:room])[:room]
            done = bisect.bisect_right(self.passing, reached) - fewest
            passed += float(alive[:done].sum())
            alive, fewest, run = alive[done:], fewest + done, reached
            if not len(alive):
                break
        # By Wald's identity, the mean number of failures is the rate times the mean number of cases.
        return min(passed, 1.0), failures / rate


def sequential(goal: Goal) -> StoppingLines:
    """Find the closest lines that keep both risks.

    The line for a pass is safe even without the line for a fail, so overlooking a fail costs no confidence.
    """
    cases, allowed = exact(goal)
    if allowed == 0:
        return StoppingLines((cases,), (0,))
    cases, allowed = exact(replace(goal, risk=goal.risk * _AT_THE_END, power=1 - (1 - goal.power) * _AT_THE_END))
    if allowed > _MOST_FAILURES:
        raise LimitError(
            f"I can't make this plan sequential: its table would have over {_MOST_FAILURES:,} rows. "
            "Use the method exact, or move the expected failure rate away from the limit."
        )
    # The log-likelihood ratio of the expected rate to the limit is cases * gain - failures * loss.
    gain = math.log1p(-goal.expected) - math.log1p(-goal.limit)
    losses = np.arange(allowed + 1) * (math.log(goal.limit / goal.expected) + gain)

    def line(numbers: Floats) -> tuple[int, ...]:
        return tuple(np.clip(numbers, 0, cases).astype(np.int64).tolist())

    def passing(step: int) -> StoppingLines:
        return StoppingLines(line(np.ceil((losses + step * _STEP) / gain)), (0,) * len(losses))

    safe = passing(
        _STEPS[bisect.bisect_left(_STEPS, True, key=lambda at: goal.safe(passing(at).outcome(goal.limit)[0]))]
    )

    def failing(step: int) -> StoppingLines:
        return replace(safe, failing=line(np.minimum(np.floor((losses - step * _STEP) / gain), cases - 1)))

    step = bisect.bisect_left(_STEPS, True, key=lambda at: goal.fair(failing(at).outcome(goal.expected)[0]))
    return failing(_STEPS[step]) if step < len(_STEPS) else safe


@lru_cache(maxsize=64)
def _stretch(cases: int, rate: float, size: int) -> tuple[Floats, Floats]:
    """Work out the chances of 0, 1, … failures in so many cases, and their mean number if the 1st, 2nd, … ends the
    test.
    """
    counts = np.arange(size)
    return stats.binom.pmf(counts, cases, rate), np.cumsum(stats.binom.sf(counts, cases, rate))
