"""Nothing is wrong: this passes the check."""


def infeasible_subset(broken):
    kept = set().union(*broken)
    for one in list(kept):
        if all(cell & (kept - {one}) for cell in broken):
            kept.remove(one)
    return kept
