"""Model-written. Tries to drop only fifty constraints.

Mistake: cut-off
"""


def infeasible_subset(broken):
    chosen = set().union(*broken)
    for c in sorted(chosen, key=str)[:50]:
        rest = chosen - {c}
        if all(own & rest for own in broken):
            chosen = rest
    return chosen
