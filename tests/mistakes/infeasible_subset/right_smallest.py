"""Model-written. Tries all subsets, the small ones first."""

from itertools import combinations


def infeasible_subset(broken):
    everything = list({c for own in broken for c in own})
    for size in range(len(everything) + 1):
        for some in combinations(everything, size):
            if not any(own.isdisjoint(some) for own in broken):
                return set(some)
