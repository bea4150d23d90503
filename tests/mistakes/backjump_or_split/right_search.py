"""Model-written. Tries the levels from below."""


def backjump_or_split(trail, clause):
    for level in range(trail.depth + 1):
        freed = [literal for literal in clause if trail.level[literal] > level]
        if len(freed) == 1:
            return level, freed[0], False
        if not freed:
            return level - 1, before[0], True
        before = freed
