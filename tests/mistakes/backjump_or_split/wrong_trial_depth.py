"""Model-written. Splits one below the current level, not below the highest of the clause.

Mistake: back
"""


def backjump_or_split(trail, clause):
    ordered = sorted(clause, key=lambda literal: -trail.level[literal])
    top = trail.level[ordered[0]]
    second = trail.level[ordered[1]] if len(ordered) > 1 else 0
    if second == top:
        return trail.depth - 1, ordered[0], True
    return second, ordered[0], False
