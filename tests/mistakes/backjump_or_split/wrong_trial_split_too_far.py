"""Model-written. For a split, goes back to the next lower level of the clause.

Mistake: back
"""


def backjump_or_split(trail, clause):
    ordered = sorted(clause, key=lambda literal: -trail.level[literal])
    top = trail.level[ordered[0]]
    second = trail.level[ordered[1]] if len(ordered) > 1 else 0
    if second == top:
        lower = [trail.level[literal] for literal in clause if trail.level[literal] < top]
        return max(lower, default=0), ordered[0], True
    return second, ordered[0], False
