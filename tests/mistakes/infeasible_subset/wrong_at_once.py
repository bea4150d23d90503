"""Model-written. Drops all that could each go alone.

Mistake: feasible
"""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in list(chosen):
        rest = set().union(*broken) - {c}
        if all(own & rest for own in broken):
            chosen.remove(c)
    return chosen
