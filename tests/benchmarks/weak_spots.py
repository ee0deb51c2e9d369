"""Sets the search for weak spots beside SliceLine: pip install sliceline && python -m tests.benchmarks.weak_spots"""

import time

from sliceline.slicefinder import Slicefinder

from peon.assessment.weaknesses.search import weaknesses
from tests.assessment.faults import by_chance, planted

DATA_SETS = 20
MORE_DATA_SETS = 200


def by_peon(rows):
    """The classes of the first weak spot or split, or None."""
    found = weaknesses(rows)
    return found.weak_spots[0].classes if found.weak_spots else found.splits or None


def by_sliceline(alpha):
    def first(rows):
        finder = Slicefinder(alpha=alpha, k=1, max_l=3, min_sup=10, verbose=False)
        slices = finder.fit(rows.labels, rows.failed.astype(float)).top_slices_
        if not len(slices):
            return None
        return {f"v{at}": ["abcd"[int(index)]] for at, index in enumerate(slices[0]) if index is not None}

    return first


def main():
    searches = {"PEON": by_peon} | {f"SliceLine, alpha {alpha}": by_sliceline(alpha) for alpha in (0.6, 0.95, 0.99)}
    kinds = ("plain", "rare", "stratified", "crowds")
    print("search", "named first", "seconds", *kinds, sep=" | ")
    for name, search in searches.items():
        data, start = [planted(seed) for seed in range(100, 100 + DATA_SETS)], time.process_time()
        named = sum(search(rows) == fault for rows, fault in data)
        seconds = (time.process_time() - start) / DATA_SETS
        seeds = range(100, 100 + (MORE_DATA_SETS if search is by_peon else DATA_SETS))
        alarms = [f"{sum(bool(search(by_chance(kind, seed))) for seed in seeds)} of {len(seeds)}" for kind in kinds]
        print(name, f"{named} of {DATA_SETS}", f"{seconds:.2f}", *alarms, sep=" | ", flush=True)


if __name__ == "__main__":
    main()
