"""Model-written. Finds the smallest denominator in each gap, by continued fractions."""

from math import floor

from smtlab import Rational


def simplest(low, high):
    whole = floor(low) + 1
    if high is None or whole < high:
        return Rational(whole)
    rest = low - (whole - 1)
    return whole - 1 + 1 / simplest(1 / (high - (whole - 1)), 1 / rest if rest else None)


def pick_value(feasible, last):
    lower, upper, excluded = feasible
    marks = sorted({b.value for b in (lower, upper, *excluded) if b} | {Rational(0)})
    out = {b.value for b in (lower, upper, *excluded) if b and b.is_strict}

    def fits(v):
        return v not in out and (not lower or v >= lower.value) and (not upper or v <= upper.value)

    if last is not None and fits(last):
        return last
    gaps = zip([marks[0] - 2, *marks], [*marks, None])
    return min(
        filter(fits, [*marks, *(simplest(*gap) for gap in gaps)]), key=lambda v: v.denominator
    )
