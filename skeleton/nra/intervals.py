"""A module that narrows each variable's range by each constraint in turn. This file is given."""

from fractions import Fraction
from math import inf, isqrt
from typing import Any, NamedTuple

from smtlab import Answer, Module, PolyConstraint

ROUNDS, SCALE = 6, 2**40


class Span(NamedTuple):
    """From `low` to `high`, both included unless infinite, wherever the `reasons` hold."""

    low: Any = -inf
    high: Any = inf
    reasons: frozenset[PolyConstraint] = frozenset()

    def times(self, other: "Span") -> "Span":
        ends = [_product(a, b) for a in self[:2] for b in other[:2]]
        return Span(min(ends), max(ends), self.reasons | other.reasons)

    def power(self, n: int) -> "Span":
        ends = [end**n for end in self[:2]]
        low = 0 if n % 2 == 0 and self.low < 0 < self.high else min(ends)
        return Span(low, max(ends), self.reasons)

    def plus(self, other: "Span") -> "Span":
        low = -inf if -inf in (self.low, other.low) else self.low + other.low
        high = inf if inf in (self.high, other.high) else self.high + other.high
        return Span(low, high, self.reasons | other.reasons)


def _product(a: Any, b: Any) -> Any:
    """An infinite end is a float, which must never meet a fraction in a calculation."""
    if a and b and inf in (abs(a), abs(b)):
        return inf if (a > 0) == (b > 0) else -inf
    return a * b if a and b else 0


def _rounded_up(end: Any, is_root: bool = False) -> Any:
    """Short, and never less than the end or its square root."""
    if abs(end) == inf or (end.denominator < SCALE and not is_root):
        return end
    whole = -(-end * SCALE ** (1 + is_root) // 1)
    return Fraction(isqrt(whole - 1) + 1 if is_root and whole else whole, SCALE)


class Intervals(Module):
    """Finds a conflict if a constraint cannot hold within those ranges, and else gives up."""

    def check(self) -> Answer:
        self.box: dict[str, Span] = {}
        for _ in range(ROUNDS):
            before = dict(self.box)
            for constraint in sorted(self.received, key=lambda c: len(c.poly.degrees)):
                if (conflict := self.narrow(constraint)) is not None:
                    return self.unsat(conflict)
            if self.box == before:
                break
        return "unknown"

    def narrow(self, constraint: PolyConstraint) -> frozenset[PolyConstraint] | None:
        terms, signs, spans = constraint.poly.terms(), constraint.signs, []
        sums = [Span(0, 0, frozenset([constraint]))]
        for a, monomial in terms:
            span = Span(a, a)
            for x, n in monomial.degrees.items():
                span = span.times(self.box.get(x, Span()).power(n))
            spans.append(span)
            sums.append(sums[-1].plus(span))
        low, high, reasons = sums[-1]
        if not signs & {
            s for s, can in ((-1, low < 0), (0, low <= 0 <= high), (1, high > 0)) if can
        }:
            return reasons
        # A term is the whole, minus the terms before it and those after it.
        after = Span(-inf if 1 in signs else 0, inf if -1 in signs else 0)
        for (a, monomial), span, earlier in reversed([*zip(terms, spans, sums, strict=False)]):
            if len(monomial.degrees) == 1 and monomial.degree() <= 2:
                [(x, n)] = monomial.degrees.items()
                low, high, reasons = after.plus(earlier).times(Span(-1 / a, -1 / a))
                high = _rounded_up(max(high, 0) if n == 2 else high, n == 2)
                low, old = -high if n == 2 else -_rounded_up(-low), self.box.get(x, Span())
                if low > old.low or high < old.high:
                    new = Span(max(low, old.low), min(high, old.high), reasons | old.reasons)
                    if new.low > new.high:
                        return new.reasons
                    self.box[x] = new
            after = after.plus(span)
        return None
