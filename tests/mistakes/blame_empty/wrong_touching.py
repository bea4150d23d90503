"""Model-written. Takes a point for empty.

Mistake: invented
"""


def blame_empty(feasible):
    lower, upper, excluded = feasible
    if lower is None or upper is None:
        return []
    ends = [lower.literal, upper.literal]
    if lower.value >= upper.value:
        return ends
    if lower.value == upper.value:
        if lower.is_strict or upper.is_strict:
            return ends
        holes = [hole.literal for hole in excluded if hole.value == lower.value]
        if holes:
            return ends + holes[-1:]
    return []
