"""Model-written. Returns the Bounds, not their literals.

Mistake: literals
"""


def blame_empty(feasible):
    lower, upper, excluded = feasible
    if lower is None or upper is None or lower.value < upper.value:
        return []
    if lower.value > upper.value or lower.is_strict or upper.is_strict:
        return [lower, upper]
    for hole in excluded:
        if hole.value == lower.value:
            return [lower, upper, hole]
    return []
