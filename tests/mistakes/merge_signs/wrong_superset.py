"""Model-written. Tests the inclusion of the signs the wrong way round.

Mistake: weak
"""

from itertools import combinations


def allowed(some):
    return {s for s in (-1, 0, 1) if all(s in c.signs for c in some)}


def merge_signs(constraints):
    signs, kept = allowed(constraints), []
    for size in range(1, len(constraints) + 1):
        for subset in combinations(constraints, size):
            if allowed(subset) >= signs and not any(old <= set(subset) for old in kept):
                kept.append(set(subset))
    return signs, kept
