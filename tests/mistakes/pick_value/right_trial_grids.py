"""Model-written. Halves the step, and tries a few grid points from one end."""

from math import ceil, floor

from smtlab import Rational


def pick_value(feasible, last):
    lower, upper, excluded = feasible
    holes = {hole.value for hole in excluded}

    def inside(v):
        if lower and (v < lower.value or (v == lower.value and lower.is_strict)):
            return False
        if upper and (v > upper.value or (v == upper.value and upper.is_strict)):
            return False
        return v not in holes

    if last is not None and inside(last):
        return last
    if lower and upper and lower.value == upper.value:
        return lower.value
    step = Rational(1)
    while True:
        if lower:
            first, direction = ceil(lower.value / step), 1
        else:
            first, direction = (floor(upper.value / step) if upper else 0), -1
        for k in range(len(holes) + 2):
            candidate = (first + direction * k) * step
            if inside(candidate):
                return candidate
        step /= 2
