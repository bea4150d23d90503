"""Model-written. Changes the set that it loops over.

Mistake: RuntimeError
"""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in chosen:
        rest = chosen - {c}
        if all(own & rest for own in broken):
            chosen.remove(c)
    return chosen
