"""Model-written. Returns every broken constraint.

Mistake: spare
"""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in list(chosen):
        rest = chosen - {c}
        if all(own & rest for own in broken):
            pass
    return chosen
