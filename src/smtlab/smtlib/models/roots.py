"""Reading algebraic numbers, in the competition's two forms and as Z3 and cvc5 print them."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import Any, Protocol

from ...arith import algebraic
from ...arith.algebraic import HIGHEST_DEGREE, Real
from ...arith.polynomials import Polynomial
from ...base.errors import unusable
from ...terms.names import read_digits
from ...terms.text import brief, counted
from ...terms.walk import Recursion, run
from ..sexpr import Group, SExpr, Word, group, numeral, write
from ..source import InvalidModel, ScriptError

_MONOMIAL = re.compile(r"\(?(-?[0-9]+)\)?(?:\*([a-z]\w*)(?:\^([0-9]{1,6}))?\)?)?")
_FRACTION = r"(-?[0-9]+)(?:/0*([1-9][0-9]*))?"
_CVC5 = re.compile(rf"<(.*),\({_FRACTION},{_FRACTION}\)>")


class Counting(Protocol):
    """The exercises that count and isolate real roots."""

    def count_roots(self, p: Polynomial, low: Fraction, high: Fraction) -> int: ...

    def isolate_root(self, p: Polynomial, index: int) -> tuple[Fraction, Fraction] | None: ...


def _integer(digits: str) -> int:
    return read_digits(digits.lstrip("-")) * (-1 if digits[0] == "-" else 1)


def _validated(p: Polynomial, where: SExpr) -> Polynomial:
    if p.degree < 1:
        raise InvalidModel("the polynomial needs a degree of at least 1", where.offset)
    if p.degree > HIGHEST_DEGREE:
        raise ScriptError(f"the limit on degrees is {HIGHEST_DEGREE}", where.offset)
    return p


def _without_repeats(p: Polynomial) -> Polynomial:
    factors = map(Polynomial, algebraic.factors(p.coefficients))
    return prod(factors, start=Polynomial([1]))


def _demand_minimal(p: Polynomial, where: SExpr) -> None:
    factor = Polynomial(algebraic.factors(p.coefficients)[0])
    if factor.degree < p.degree:
        why = f"it has the factor {brief(str(factor))}"
    elif factor != p:
        rule = "integer coefficients with no common factor, the leading one positive"
        why = f"with {rule}, it is {brief(str(factor))}"
    else:
        return
    raise InvalidModel(f"the polynomial {brief(str(p))} is not minimal: {why}", where.offset)


class Roots:
    """Reads an algebraic number. `number` is the function that reads a rational one."""

    def __init__(self, parts: Counting, number: Callable[[SExpr], Fraction]) -> None:
        self._parts, self._number = parts, number

    def _coefficients(self, where: SExpr) -> Polynomial:
        listed = group(where, "the coefficients, as in (coeffs (- 2) 0 1)")
        coefficients = listed[1:] if listed.head == "coeffs" else listed
        return _validated(Polynomial(map(self._number, coefficients)), where)

    def _at(self, p: Polynomial, index: int, first: int, where: SExpr) -> Real:
        interval = self._parts.isolate_root(p, index - first) if index >= first else None
        if interval is None:
            has = counted(len(list(algebraic.real_roots(p.coefficients))), "real root")
            why = f"{brief(str(p))} has {has}, and they are counted from {first}"
            raise InvalidModel(f"the index {index} is out of range: {why}", where.offset)
        return self._only("isolate_root", interval, p, *interval)

    def _between(self, p: Polynomial, low: Fraction, high: Fraction, where: SExpr) -> Real:
        found = self._parts.count_roots(_without_repeats(p), low, high) if low <= high else 0
        if found != 1:
            has = f"{found} roots" if found else "no root"
            span = brief(f"the interval from {low} to {high}", 120)
            raise InvalidModel(f"{span} holds {has} of {brief(str(p))}", where.offset)
        return self._only("count_roots", found, p, low, high)

    @staticmethod
    def _only(exercise: str, result: object, p: Polynomial, low: Any, high: Any) -> Real:
        inside = [root for root in algebraic.real_roots(p.coefficients) if low <= root <= high]
        if len(inside) != 1:
            raise unusable(exercise, result)
        return inside[0]

    def by_order(self, where: Group) -> Real:
        _, listed, index = group(where, f"({where.head} (coeffs ...) INDEX)", 3)
        p = self._coefficients(listed)
        _demand_minimal(p, listed)
        return self._at(p, numeral(index, "an index, counted from 0"), 0, index)

    def by_interval(self, where: Group) -> Real:
        form = f"({where.head} (coeffs ...) LOW HIGH)"
        ends = group(where[2], form, 2) if len(where) == 3 else group(where, form, 4)[2:]
        low, high = map(self._number, ends)
        return self._between(self._coefficients(where[1]), low, high, where)

    def of_z3(self, where: Group) -> Real:
        _, written, index = group(where, "(root-obj POLYNOMIAL INDEX)", 3)
        p = _without_repeats(_validated(run(self._polynomial(written)), written))
        return self._at(p, numeral(index, "an index, counted from 1"), 1, index)

    def _polynomial(self, where: SExpr) -> Recursion[Polynomial]:
        if isinstance(where, Word):
            return Polynomial([0, 1] if where.text == "x" else [self._number(where)])
        if where.head not in ("+", "-", "*", "^") or len(where) < 2:
            raise ScriptError("expected a polynomial in x", where.offset)
        args = []
        if where.head == "^":
            _, base, exponent = group(where, "(^ x NUMERAL)", 3)
            if write(base) != "x":
                raise ScriptError("expected x", base.offset)
            power = min(numeral(exponent, "an exponent"), HIGHEST_DEGREE + 1)
            return Polynomial([0] * power + [1])
        for item in where[1:]:
            args.append((yield self._polynomial(item)))
        if where.head == "*":
            if sum(arg.degree for arg in args) > HIGHEST_DEGREE:
                raise ScriptError(f"the limit on degrees is {HIGHEST_DEGREE}", where.offset)
            return prod(args, start=Polynomial([1]))
        if where.head == "-":
            args = [args[0], *(-arg for arg in args[1:])] if args[1:] else [-args[0]]
        return sum(args, Polynomial([]))

    def of_cvc5(self, where: Group) -> Real:
        found = _CVC5.fullmatch("".join("".join(map(write, where[2:])).split()))
        monomials = [_MONOMIAL.fullmatch(part) for part in found[1].split("+")] if found else []
        if not found or not all(monomials):
            raise ScriptError("expected <POLYNOMIAL, (LOW, HIGH)>", where.offset)
        p = Polynomial([])
        for factor, variable, exponent in (m.groups() for m in monomials if m):
            power = min(int(exponent or bool(variable)), HIGHEST_DEGREE + 1)
            p += Polynomial([0] * power + [_integer(factor)])
        low, high = (Fraction(_integer(found[i]), _integer(found[i + 1] or "1")) for i in (2, 4))
        return self._between(_validated(p, where), low, high, where)
