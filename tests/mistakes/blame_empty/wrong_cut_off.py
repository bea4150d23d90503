"""Model-written. Looks at the first ten holes only.

Mistake: cut-off
"""


def blame_empty(feasible):
    lower, upper, excluded = feasible
    if lower is None or upper is None or lower.value < upper.value:
        return []
    if lower.value > upper.value or lower.is_strict or upper.is_strict:
        return [lower.literal, upper.literal]
    for hole in excluded[:10]:
        if hole.value == lower.value:
            return [lower.literal, upper.literal, hole.literal]
    return []
