"""Model-written. Splits from the next lower level of the clause.

Mistake: back
"""


def backjump_or_split(trail, clause):
    top = max(trail.level[literal] for literal in clause)
    highest = [literal for literal in clause if trail.level[literal] == top]
    if len(highest) > 1:
        return max([0] + [trail.level[x] for x in clause if x not in highest]), highest[-1], True
    others = [trail.level[literal] for literal in clause if literal != highest[0]]
    return max(others, default=0), highest[0], False
