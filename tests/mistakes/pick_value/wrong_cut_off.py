"""Model-written. Tries twenty grid points on each side, however many holes there are.

Mistake: cut-off
"""

from math import floor

from smtlab import Rational


def pick_value(feasible, last):
    lower, upper, excluded = feasible

    def fits(value):
        if lower and (value <= lower.value if lower.is_strict else value < lower.value):
            return False
        if upper and (value >= upper.value if upper.is_strict else value > upper.value):
            return False
        return not excluded or all(value != hole.value for hole in excluded)

    if last is not None and fits(last):
        return last
    if lower and upper and lower.value == upper.value:
        return lower.value
    near = last or Rational(0)
    near = min(near, upper.value) if upper else near
    near = max(near, lower.value) if lower else near
    step = Rational(1)
    while True:
        middle = floor(near / step) * step
        for distance in range(20):
            for value in (middle + distance * step, middle - distance * step):
                if fits(value):
                    return value
        step /= 2
