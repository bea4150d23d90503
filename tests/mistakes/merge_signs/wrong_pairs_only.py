"""Model-written. Tries no subset of three.

Mistake: conflict
"""

from itertools import combinations


def allowed(some):
    return {s for s in (-1, 0, 1) if all(s in c.signs for c in some)}


def merge_signs(constraints):
    signs, kept = allowed(constraints), []
    for size in (1, 2):
        for subset in combinations(constraints, size):
            if allowed(subset) == signs and not any(old <= set(subset) for old in kept):
                kept.append(set(subset))
    return signs, kept
