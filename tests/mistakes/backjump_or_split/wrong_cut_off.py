"""Model-written. Looks at the first 50 literals only.

Mistake: cut-off
"""


def backjump_or_split(trail, clause):
    level = trail.level
    first, *others = sorted(clause[:50], key=level.__getitem__, reverse=True)
    second = level[others[0]] if others else 0
    if second < level[first]:
        return second, first, False
    return second - 1, first, True
