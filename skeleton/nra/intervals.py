"""Interval constraint propagation, as a module. This file is given.

Each constraint in turn narrows the intervals of its variables. Every solution stays inside them.
"""

from fractions import Fraction
from math import ceil, inf, isqrt
from typing import Any, NamedTuple

from smtlab import Answer, Module, PolyConstraint

# Narrowing could go on for ever in smaller and smaller steps, so it stops after this many rounds.
ROUNDS = 6
# An end with a long denominator is rounded outwards to a multiple of 1 / SCALE.
SCALE = 2**40


class Interval(NamedTuple):
    """From `low` to `high`, both included unless infinite, wherever the `reasons` hold."""

    low: Any = -inf
    high: Any = inf
    reasons: frozenset[PolyConstraint] = frozenset()

    def times(self, other: "Interval") -> "Interval":
        """An interval that has a·b for each a in this one and each b in the other."""
        ends = [_product(a, b) for a in self[:2] for b in other[:2]]
        return Interval(min(ends), max(ends), self.reasons | other.reasons)

    def power(self, n: int) -> "Interval":
        """An interval that has aⁿ for each a in this one. For even n it has nothing below 0."""
        ends = [end**n for end in self[:2]]
        low = 0 if n % 2 == 0 and self.low < 0 < self.high else min(ends)
        return Interval(low, max(ends), self.reasons)

    def plus(self, other: "Interval") -> "Interval":
        """An interval that has a + b for each a in this one and each b in the other."""
        low = -inf if -inf in (self.low, other.low) else self.low + other.low
        high = inf if inf in (self.high, other.high) else self.high + other.high
        return Interval(low, high, self.reasons | other.reasons)


def _product(a: Any, b: Any) -> Any:
    """The product of two ends, where 0 times an infinite end is 0.

    An infinite end is a float, which must never meet a fraction in a calculation.
    """
    if a and b and inf in (abs(a), abs(b)):
        return inf if (a > 0) == (b > 0) else -inf
    return a * b if a and b else 0


def _rounded_up(end: Any, is_root: bool = False) -> Any:
    """A number with a short denominator that is at least `end`, or √end if `is_root`."""
    if abs(end) == inf or (end.denominator < SCALE and not is_root):
        return end
    if not is_root:
        return Fraction(ceil(end * SCALE), SCALE)
    square = ceil(end * SCALE**2)
    return Fraction(isqrt(square - 1) + 1 if square else 0, SCALE)


class Intervals(Module):
    """Finds a conflict if a constraint cannot hold within the intervals. It never says `sat`."""

    def check(self) -> Answer:
        """Narrow by every constraint, until there is a conflict, no change, or no round left."""
        # The interval of each variable. One that is missing may have any value.
        self.box: dict[str, Interval] = {}
        for _ in range(ROUNDS):
            before = dict(self.box)
            for constraint in sorted(self.received, key=lambda c: len(c.poly.degrees)):
                if (conflict := self.narrow(constraint)) is not None:
                    return self.unsat(conflict)
            if self.box == before:
                break
        return "unknown"

    def narrow(self, constraint: PolyConstraint) -> frozenset[PolyConstraint] | None:
        """Narrow `box` by this constraint. Return constraints that cannot all hold, or None.

        Only a variable x with a term of the form a·x or a·x² is narrowed.
        """
        terms, signs, intervals = constraint.poly.terms(), constraint.signs, []
        # `intervals[n]` encloses the term at position n, and `sums[n]` the sum of those before it.
        sums = [Interval(0, 0, frozenset([constraint]))]
        for a, monomial in terms:
            interval = Interval(a, a)
            for x, n in monomial.degrees.items():
                interval = interval.times(self.box.get(x, Interval()).power(n))
            intervals.append(interval)
            sums.append(sums[-1].plus(interval))
        low, high, reasons = sums[-1]
        is_possible = {-1: low < 0, 0: low <= 0 <= high, 1: high > 0}
        if not any(is_possible[sign] for sign in signs):
            return reasons
        # The terms of the polynomial p add up to 0 with -p, so each is minus the sum of the rest.
        # `after` encloses the sum of -p and the terms after the present one.
        after = Interval(-inf if 1 in signs else 0, inf if -1 in signs else 0)
        for (a, monomial), interval, earlier in reversed(
            [*zip(terms, intervals, sums, strict=False)]
        ):
            if len(monomial.degrees) == 1 and monomial.degree() <= 2:
                [(x, n)] = monomial.degrees.items()
                low, high, reasons = after.plus(earlier).times(Interval(-1 / a, -1 / a))
                high = _rounded_up(max(high, 0) if n == 2 else high, n == 2)
                low, old = -high if n == 2 else -_rounded_up(-low), self.box.get(x, Interval())
                if low > old.low or high < old.high:
                    new = Interval(max(low, old.low), min(high, old.high), reasons | old.reasons)
                    if new.low > new.high:
                        return new.reasons
                    self.box[x] = new
            after = after.plus(interval)
        return None
