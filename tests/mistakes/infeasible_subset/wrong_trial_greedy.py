"""Adds greedily, and never takes one out.

Mistake: spare
"""


def infeasible_subset(broken):
    kept = set()
    while left := [cell for cell in broken if not cell & kept]:
        kept.add(max(set().union(*left), key=lambda c: sum(c in cell for cell in left)))
    return kept
