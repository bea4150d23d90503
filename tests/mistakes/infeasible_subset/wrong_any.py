"""Model-written. Is content if one cell is still broken.

Mistake: feasible
"""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in list(chosen):
        rest = chosen - {c}
        if any(own & rest for own in broken):
            chosen = rest
    return chosen
