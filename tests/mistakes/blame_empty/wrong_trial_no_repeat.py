"""Model-written. Names an equation once if it is both bounds, since "each is needed".

Mistake: literals
"""


def blame_empty(feasible):
    lower, upper, excluded = feasible
    if lower is None or upper is None or lower.value < upper.value:
        return []
    if lower.value > upper.value or lower.is_strict or upper.is_strict:
        return [lower.literal, upper.literal]
    for hole in excluded:
        if hole.value == lower.value:
            return list(dict.fromkeys([lower.literal, upper.literal, hole.literal]))
    return []
