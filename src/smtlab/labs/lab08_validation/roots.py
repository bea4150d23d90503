"""Lab 08's judges of root counting. The true roots come from FLINT, by another method."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from math import gcd, lcm, prod
from random import Random
from typing import Any, NamedTuple

import flint

from ...arith.algebraic import Real, factors, real_roots
from ...arith.polynomials import Polynomial
from ...course.checking.judge import Exhibit, Family, Fault, shown, thinned, wrong_type
from ...terms.text import brief, counted
from ...views.arithmetic.roots import plot_roots
from ..shared.observed import ObservedJudge, returned
from .claims import VALIDATE, script_with_model, smtlib_value

Factor = tuple[int, ...]
_FAR, _FARTHEST = 10**25, 10**90
_MOST_LISTED = 6
_EXACT = "Every number must be an int or a Fraction. Two ints divide to a float."


@lru_cache(256)
def _roots(own: tuple[Factor, ...]) -> list[Real]:
    return sorted(root for factor in own for root in real_roots(factor))


class RootCase(NamedTuple):
    """A polynomial as its distinct irreducible factors. `more` is the call's other arguments."""

    factors: tuple[Factor, ...]
    scale: Fraction = Fraction(1)
    more: tuple[Any, ...] = ()

    @property
    def p(self) -> Polynomial:
        return prod(map(Polynomial, self.factors), start=Polynomial([self.scale]))

    def roots(self) -> list[Real]:
        return _roots(self.factors)

    def within(self, low: Any, high: Any) -> list[Real]:
        return [root for root in self.roots() if low <= root <= high]


def _polynomials(rng: Random, count: int) -> Iterator[RootCase]:
    """Plain ones, then dense ones, then those with roots that are far out or close together."""
    yield from (
        RootCase(own) for own in (((-2, 0, 1),), ((1, -3, 0, 1),), ((-1, 1),), ((1, 0, 1),))
    )
    for turn in range(count):
        n = rng.randint(1, 9)
        pool = [[-rng.randint(-4, 4), rng.choice([1, 1, 2])] for _ in range(3)]
        pool += [[rng.randint(-7, 3), rng.randint(-2, 2), 1], [-n, 0, 0, 1], [n, 0, 0, 0, 1]]
        pool = rng.sample(pool, rng.randint(1, 3))
        if turn % 4 == 2:
            pool = [[*(rng.choice([0, 0, -5, -1, 2, 3]) for _ in range(rng.randint(3, 6))), 1]]
        if turn >= count * 5 // 6:
            close = [[-n * _FAR - 1, _FAR], [-n, 1]], [[-2, 0, 1], [-2 * _FAR - n, 0, _FAR]]
            hard = [*close, [[n * _FAR, 1]], [[-n * _FAR, 0, 1]]][turn % 4]
            pool = [[rng.randint(-9, 9), 1], *hard]
        own = dict.fromkeys(factor for listed in pool for factor in factors(listed))
        scale = rng.choice([1000, -1000, 3000, -1]) if turn > count // 4 else 1000
        yield RootCase(tuple(own), Fraction(scale, 1000))


def _chebyshev(degree: int, *more: Any) -> RootCase:
    """All its roots lie between -1 and 1. Its Sturm chain has every degree, and short numbers."""
    coefficients = [int(a) for a in flint.fmpz_poly.chebyshev_t(degree).coeffs()]
    return RootCase(tuple(factors(coefficients)), more=more)


def _far_root(length: int) -> RootCase:
    """Only its highest coefficients tell how far out the last root is."""
    near_zero = factors([-1, *[0] * (2 * length - 2), 1000])
    return RootCase((*near_zero, (-1000, 1)), more=(1,))


_CHEBYSHEV = "p is a multiple of Chebyshev's polynomial of degree {n}, with {n} roots from -1 to 1"
# Chebyshev's polynomial of this degree has only small factors, so its roots are quickly found.
_LONG_DEGREE = 105


def _with_powers_of_ten(text: str, width: int = 10**6) -> str:
    """The text with long runs of zeros written as powers of ten, in Python's syntax."""

    def power(found: re.Match[str]) -> str:
        factor, zeros, rest = found.groups()
        leading = (f"{factor}*" if factor != "1" else "") + f"10**{len(zeros + rest)}"
        return f"({leading} + {rest})" if rest else f"({leading})"

    return brief(re.sub(r"\b([1-9]\d{0,3}?)(0{20,}+)(\d{0,4})(?!\d)", power, text), width)


def _listed(roots: list[Real]) -> str:
    return _with_powers_of_ten(", ".join(str(root).partition(",")[0] for root in roots), 160)


def _integer_coefficients(p: Polynomial) -> list[int]:
    """The coefficients of its primitive part: a positive multiple, with coprime integers."""
    coefficients = p.coefficients
    scale = lcm(*(a.denominator for a in coefficients))
    scaled = [a.numerator * (scale // a.denominator) for a in coefficients]
    common = gcd(*scaled)
    return [a // common for a in scaled]


def _script(case: RootCase, value: str, is_valid: bool) -> str:
    horner = "0"
    for a in reversed(_integer_coefficients(case.p)):
        horner = smtlib_value(a) if horner == "0" else f"(+ {smtlib_value(a)} (* x {horner}))"
    commands = ["(declare-const x Real)", f"(assert (= 0 {horner}))"]
    return script_with_model(
        commands, [f"(define-fun x () Real {value})"], "valid" if is_valid else "invalid"
    )


def _interval_script(case: RootCase, low: Fraction, high: Fraction) -> str:
    listed = " ".join(map(smtlib_value, _integer_coefficients(case.p)))
    value = f"(root-of-with-interval (coeffs {listed}) {smtlib_value(low)} {smtlib_value(high)})"
    return _script(case, value, len(case.within(low, high)) == 1)


class _RootJudge(ObservedJudge[RootCase]):
    size_unit, size_subject = "factor", "a polynomial with "

    def arguments_of(self, case: RootCase) -> tuple[Any, ...]:
        return case.p, *case.more

    def size_of(self, case: RootCase) -> int:
        return len(case.factors)

    def smaller(self, case: RootCase) -> Iterator[RootCase]:
        yield from (case._replace(factors=tuple(rest)) for rest in thinned(case.factors) if rest)
        if case.scale != 1:
            yield case._replace(scale=Fraction(1))

    def _exhibit(self, case: RootCase, asked: str, script: str, *interval: Any) -> Exhibit:
        roots = _listed(case.roots()) or "none"
        lines = [
            _with_powers_of_ten(f"p = {case.p}", 200),
            f"its real roots: {roots}",
            *filter(None, [asked]),
        ]
        arguments = _with_powers_of_ten(", ".join(map(repr, self.arguments_of(case))))
        return Exhibit(lines, [], None, plot_roots(case.p, *interval), arguments, VALIDATE, script)


def _sign_of_multiple(member: list[int], start: list[int], divisor: list[int]) -> int:
    """The sign of a c such that start + c·member is a multiple of the divisor, or 0 for no such c.

    That is a linear equation for c and the coefficients of the quotient, which FLINT solves.
    Each polynomial is given by its coefficients.
    """
    shifts = range(len(start) - len(divisor) + 1) if divisor else ()
    columns = [start, member, *([0] * shift + divisor for shift in shifts)]
    rows = list(zip_longest(*columns, fillvalue=0))
    solutions, count = flint.fmpz_mat(rows).nullspace()
    product = solutions[0, 0] * solutions[1, 0] if count else 0
    return 0 if product == 0 else 1 if product > 0 else -1


class SturmChain(_RootJudge):
    mistakes = {
        "sign": "Negate each remainder at once, before the next one is taken. If you scale it, do "
        "so by a positive number.",
        "short": "Go on until the remainder is zero. A constant that is not zero belongs to the "
        "chain, and degrees may drop by more than 1.",
        "long": "The zero polynomial is no part of the chain.",
        "member": "Divide the last but one by the last, and take the remainder: %.",
    }

    def inputs(self, rng: Random) -> Iterable[RootCase]:
        yield from _polynomials(rng, 80)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[RootCase]]:
        return [Family(_chebyshev, _CHEBYSHEV, _LONG_DEGREE)]

    def inspect(self, case: RootCase, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, list) or not all(type(q) is Polynomial for q in result):
            return wrong_type(result, "a list of Polynomials")
        # Only a fault needs the text, which takes long to make for a long chain.
        if not (fault := self._chain_fault(case.p, result)):
            return None
        said = f"You returned [{brief(', '.join(map(str, result)), 160)}]"
        return fault._replace(text=f"{said}.\n{fault.text}")

    def _chain_fault(self, p: Polynomial, chain: list[Polynomial]) -> Fault | None:
        coefficients = list(map(_integer_coefficients, chain))
        for at, (start, name) in enumerate([(p, "p"), (p.derivative(), "the derivative")]):
            if at == len(chain) or coefficients[at] != _integer_coefficients(start):
                text = f"At index {at} belongs a positive multiple of {name}"
                return Fault("start", f"{text}, {brief(str(start), 120)}.")
        for at in range(2, len(chain)):
            divisor, member = chain[at - 1 : at + 1]
            # With no repeated root, the chain ends just at its first constant.
            if divisor.degree == 0:
                return Fault("long", f"It should end at index {at - 1}, with the constant.")
            is_lower = 0 <= member.degree < divisor.degree
            sign = 0
            if is_lower:
                sign = _sign_of_multiple(coefficients[at], *coefficients[at - 2 : at])
            if sign <= 0:
                text = f"At index {at} you have {brief(str(member), 80)}, which is"
                what = "a positive multiple" if sign else "no multiple"
                kind = "sign" if sign else "member"
                return Fault(kind, f"{text} {what} of the remainder of the two before it.")
        if chain[-1].degree > 0:
            text = f"It ends after {len(chain)} members, with one of degree {chain[-1].degree}."
            return Fault("short", f"{text} The next remainder is not zero.")
        return None

    def exhibit_of(self, case: RootCase, value: Any) -> Exhibit:
        spans = [(Fraction(low), Fraction(low + 2**n)) for n in range(4) for low in range(-4, 4)]
        span = next((own for own in spans if len(case.within(*own)) == 1), spans[0])
        return self._exhibit(case, "", _interval_script(case, *span))


def _all_roots(degree: int) -> RootCase:
    return _chebyshev(degree, Fraction(-1), Fraction(1))


class CountRoots(_RootJudge):
    mistakes = {
        "low": "The difference of the sign changes leaves out a root at `low` itself.",
        "high": "The difference of the sign changes already counts a root at `high`, if zeros are "
        "left out.",
        "zero": "A member of the chain is 0 at one end. Leave the zeros out, and compare the signs "
        "that then stand side by side.",
        "negative": "Sign changes are lost from left to right. Subtract the other way round.",
        "fine": "A float cannot tell these numbers apart, and no fixed step is small enough to "
        "pass between them. Keep the ends as they are, as Fractions.",
        "count": "Count the neighbours with opposite signs at each end, with the zeros left out. "
        "Take each sign from the exact value: a float may round it to 0.",
    }

    def inputs(self, rng: Random) -> Iterable[RootCase]:
        for case in _polynomials(rng, 80):
            exact = [root for root in case.roots() if isinstance(root, Fraction)]
            ends = [Fraction(rng.randint(-10, 10), 2) for _ in range(4)]
            spans = [ends[:2], [Fraction(-99), Fraction(99)], [Fraction(0), ends[2]]]
            for root in exact[:3]:
                spans += [[root, ends[3]], [root, root], [root + Fraction(1, 2 * _FAR), root + 2]]
            yield from (case._replace(more=tuple(sorted(span))) for span in spans)
        step = Fraction(1, _FARTHEST)
        yield from (
            RootCase(((0, 1),), more=span) for span in ((step, Fraction(1)), (Fraction(-1), -step))
        )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[RootCase]]:
        return [Family(_all_roots, _CHEBYSHEV + ". That is the interval.", _LONG_DEGREE)]

    def inspect(self, case: RootCase, result: Any, after: list[Any]) -> Fault | None:
        if type(result) is not int:
            return wrong_type(result, "an int")
        inside, (low, high) = case.within(*case.more), case.more
        if result == len(inside):
            return None
        kind = "low" if low in inside else "high" if high in inside else "count"
        if kind == "count" and max(low.denominator, high.denominator) >= _FAR:
            kind = "fine"
        if result == -len(inside):
            kind = "negative"
        has = counted(len(inside), "root") if inside else "no root"
        if 0 < len(inside) <= _MOST_LISTED:
            has += f": {_listed(inside)}"
        return Fault(kind, f"You returned {shown(result)}, but the interval holds {has}.")

    def likely_mistake(self, case: RootCase, fault: Fault, passes: Any) -> str | None:
        low, high = case.more
        nudged = case._replace(more=(low - Fraction(1, 1009), high + Fraction(1, 1013)))
        if fault.kind == "count" and passes(nudged):
            return "zero"
        return super().likely_mistake(case, fault, passes)

    def exhibit_of(self, case: RootCase, value: Any) -> Exhibit:
        low, high = case.more
        return self._exhibit(
            case,
            _with_powers_of_ten(f"from {low} to {high}"),
            _interval_script(case, low, high),
            low,
            high,
        )


def _is_interval(value: Any) -> bool:
    is_pair = isinstance(value, (tuple, list)) and len(value) == 2
    return is_pair and all(type(end) in (int, Fraction) for end in value)


def _last_root(degree: int) -> RootCase:
    return _chebyshev(degree, degree - 1)


class IsolateRoot(_RootJudge):
    mistakes = {
        "float": _EXACT,
        "missed": "Does your first interval hold every root? No fixed one does. In Cauchy's "
        "bound, the leading coefficient may be small or negative.",
        "several": "Go on halving until the interval holds only one root, however long that takes. "
        "Both of its ends count, and a middle may be a root.",
        "other": "The index counts from 0, from the left. A root at the middle belongs to both "
        "halves, so count it once. And does your first interval hold every root?",
        "time": "If the middle is a root, both halves hold it. Does your interval still shrink to "
        "the root that you want?",
    }

    def inputs(self, rng: Random) -> Iterable[RootCase]:
        halves = [(0, 1), (-1, 1), (1, 1), (-1, 2), (1, 2), (-2, 1), (2, 1)]
        on_middles = [RootCase(tuple(rng.sample(halves, n))) for n in (2, 2, 3, 3, 4, 4, 5, 7)]
        ordinary = list(_polynomials(rng, 24))
        ordinary += [
            RootCase(((-_FARTHEST, 1),)),
            RootCase(((-1, 3), (-_FARTHEST - 1, 3 * _FARTHEST))),
        ]
        for case in [*ordinary[:12], RootCase(tuple(halves[:3])), *on_middles, *ordinary[12:]]:
            yield from (case._replace(more=(i,)) for i in range(len(case.roots()) + 1))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[RootCase]]:
        return [
            Family(_last_root, _CHEBYSHEV + ". The index is that of the last.", 27),
            Family(_far_root, "p = (x - 1000)·(1000·x**(2·{n} - 1) - 1), and the index is 1", 53),
        ]

    def smaller(self, case: RootCase) -> Iterator[RootCase]:
        for own in super().smaller(case):
            yield from (own._replace(more=(i,)) for i in range(case.more[0] + 1))

    def inspect(self, case: RootCase, result: Any, after: list[Any]) -> Fault | None:
        roots, [index] = case.roots(), case.more
        has = f"p has {counted(len(roots), 'real root')}"
        if result is None:
            return Fault("missed", f"You returned None, but {has}.") if index < len(roots) else None
        if not _is_interval(result):
            fault = wrong_type(result, "a pair of exact numbers")
            is_float = isinstance(result, tuple) and float in map(type, result)
            return fault._replace(kind="float") if is_float else fault
        said, inside = brief("You returned {} to {}".format(*result), 200), case.within(*result)
        if index >= len(roots):
            return Fault("none", f"{said}, but {has}, so the answer is None.")
        if inside == [roots[index]]:
            return None
        if len(inside) == 1:
            return Fault(
                "other", f"{said}, which holds the root at index {roots.index(inside[0])}."
            )
        if inside:
            return Fault("several", f"{said}, which holds {_listed(inside)}.")
        return Fault("empty", f"{said}, which holds no root.")

    def exhibit_of(self, case: RootCase, value: Any) -> Exhibit:
        [index], interval = case.more, returned(value)
        parts = (
            f"(* {smtlib_value(a)} (^ x {n}))"
            for n, a in enumerate(_integer_coefficients(case.p))
            if a
        )
        root = f"(root-obj (+ {' '.join(parts)}) {index + 1})"
        script = _script(case, root, index < len(case.roots()))
        return self._exhibit(
            case, f"index {index}", script, *interval if _is_interval(interval) else ()
        )
