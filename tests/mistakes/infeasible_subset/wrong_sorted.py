"""Model-written. Sorts the constraints with no key.

Mistake: TypeError
"""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in sorted(chosen):
        rest = chosen - {c}
        if all(own & rest for own in broken):
            chosen = rest
    return chosen
