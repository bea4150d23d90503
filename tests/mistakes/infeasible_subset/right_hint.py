"""Model-written. Follows the third hint."""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in list(chosen):
        rest = chosen - {c}
        if all(own & rest for own in broken):
            chosen = rest
    return chosen
