"""Model-written. Does not allow for a clause of one literal."""


def backjump_or_split(trail, clause):
    ordered = sorted(clause, key=lambda literal: -trail.level[literal])
    top = trail.level[ordered[0]]
    second = trail.level[ordered[1]]
    if second == top:
        return top - 1, ordered[0], True
    return second, ordered[0], False
