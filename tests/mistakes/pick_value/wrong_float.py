"""Model-written. Divides two whole numbers.

Mistake: float
"""

from math import floor

from smtlab import Rational


def pick_value(feasible, last):
    lower, upper, excluded = feasible

    def fits(v):
        above = lower is None or v > lower.value or (v == lower.value and not lower.is_strict)
        below = upper is None or v < upper.value or (v == upper.value and not upper.is_strict)
        return above and below and all(v != hole.value for hole in excluded)

    if last is not None and fits(last):
        return last
    if lower and upper and lower.value == upper.value:
        return lower.value
    anchor = lower.value if lower else upper.value if upper else Rational(0)
    scale = 1
    while True:
        for k in range(-len(excluded) - 2, len(excluded) + 3):
            v = (floor(anchor * scale) + k) / scale
            if fits(v):
                return v
        scale *= 2
