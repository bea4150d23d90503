"""Model-written. Goes back only one level.

Mistake: far
"""


def backjump_or_split(trail, clause):
    top = max(trail.level[literal] for literal in clause)
    highest = [literal for literal in clause if trail.level[literal] == top]
    if len(highest) > 1:
        return top - 1, highest[-1], True
    others = [trail.level[literal] for literal in clause if literal != highest[0]]
    return top - 1, highest[0], False
