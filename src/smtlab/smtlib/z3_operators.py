"""Z3's own operators, as Z3Py prints them and its tutorials teach them, in standard terms.

A script may declare these names for itself. They are looked up only if it has not.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from ..base.errors import SortError
from ..model.model import Model
from ..terms import terms as t
from ..terms.names import read_digits
from ..terms.sorts import BITS, BOOL, INT, REAL
from ..terms.terms import Num, Term
from ..terms.text import counted
from ..terms.theory_terms import Constant
from ..terms.walk import subterms
from . import theory_signatures
from .sexpr import SExpr, write
from .source import ScriptError

# A power is multiplied out, so it is as long as its exponent. That of a number is computed.
_HIGHEST_POWER = 1000
_MOST_BITS = 2**20

# Other names for standard operators.
SYNONYMS = {
    "implies": "=>",
    "iff": "=",
    "equiv": "=",
    "equals": "=",
    "if": "ite",
    "if_then_else": "ite",
    **{f"{name}_i": name for name in ("bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod")},
    "str.in.re": "str.in_re",
    "str.to.re": "str.to_re",
    "str.to.int": "str.to_int",
    "int.to.str": "str.from_int",
}


def _number(term: Term) -> Fraction | None:
    """Its value, if it is made of numbers alone and never divides by zero."""
    arithmetic = (Num, t.Neg, t.Add, t.Sub, t.Mul, t.Quotient, t.ToReal)
    values = Model({})
    for part in subterms([term], enter=lambda inner: isinstance(inner, arithmetic)):
        if not isinstance(part, arithmetic):
            return None
        if isinstance(part, t.Quotient) and values.evaluate(part.right) == 0:
            return None
    return Fraction(values.evaluate(term))


def _multiplied_out(name: str, base: Term, exponent: int) -> Term:
    if (number := _number(base)) is not None:
        bits = max(abs(number.numerator), number.denominator).bit_length()
        if (bits - 1) * exponent > _MOST_BITS:
            raise SortError(f"this power has more than {_MOST_BITS:,} bits")
        value = number**exponent
        return Num(int(value), INT) if base.sort == INT else Num(value, REAL)
    if exponent > _HIGHEST_POWER:
        raise SortError(f"{name} is supported for exponents up to {_HIGHEST_POWER:,}", 1)
    if exponent == 0:
        return Num(1, base.sort)
    return base if exponent == 1 else t.Mul([base] * exponent)


def _power(name: str, base: Term, written: Term) -> Term:
    """Z3 makes every power total: 0 to the 0 is 1, and a reciprocal that does not exist is 0."""
    sort = REAL if REAL in (base.sort, written.sort) else INT
    base, written = t.Function(name, (sort, sort), sort)(base, written).args
    exponent = _number(written)
    if exponent is None:
        raise SortError(f"{name} is supported only where its exponent is a number", 1)
    if exponent.denominator != 1:
        instead = "For a square root of x, declare r with (>= r 0) and (= (* r r) x)"
        raise SortError(f"{name} is supported only where its exponent is an integer. {instead}", 1)
    power = _multiplied_out(name, base, abs(int(exponent)))
    if exponent >= 0:
        return power
    zero, one = Num(0, sort), Num(1, sort)
    if sort == INT:
        return t.Ite(t.Or(t.Eq(base, one), t.Eq(base, -one)), power, zero)
    if isinstance(power, Num):
        return Num(1 / Fraction(power.value), REAL) if power.value else zero
    return t.Ite(t.Eq(base, zero), zero, t.Quotient(one, power))


def _remainder(dividend: Term, divisor: Term) -> Term:
    """`mod`, with the sign of the divisor. It is not C's %, which has that of the dividend."""
    dividend, divisor = t.Function("rem", (INT, INT), INT)(dividend, divisor).args
    modulus = t.Mod(dividend, divisor)
    if isinstance(divisor, Num):
        return modulus if divisor.value >= 0 else -modulus
    return t.Ite(divisor >= 0, modulus, -modulus)


def _bv(name: str, *args: Term) -> Term:
    return theory_signatures.apply(name, (), args)


def _like(vector: Term, number: int) -> Term:
    """This number, as wide as the bit-vector."""
    return Constant(number, vector.sort)


def _rotated(towards: str, back: str, vector: Term, count: Term) -> Term:
    width = _like(vector, vector.sort.indices[0])
    steps = _bv("bvurem", count, width)
    wrapped = _bv(back, vector, _bv("bvsub", width, steps))
    return _bv("bvor", _bv(towards, vector, steps), wrapped)


def _signs_agree(a: Term, b: Term) -> Term:
    return t.Eq(_bv("bvslt", a, _like(a, 0)), _bv("bvslt", b, _like(b, 0)))


# For each name: how many arguments it takes, and the term that it stands for.
_ON_NUMBERS: dict[str, tuple[int, Callable[..., Term]]] = {
    "^": (2, partial(_power, "^")),
    "**": (2, partial(_power, "**")),
    "rem": (2, _remainder),
}
_ON_BITS: dict[str, tuple[int, Callable[..., Term]]] = {
    "bvredor": (1, lambda a: _bv("bvnot", _bv("bvcomp", a, _like(a, 0)))),
    "bvredand": (1, lambda a: _bv("bvcomp", _bv("bvnot", a), _like(a, 0))),
    "ext_rotate_left": (2, partial(_rotated, "bvshl", "bvlshr")),
    "ext_rotate_right": (2, partial(_rotated, "bvlshr", "bvshl")),
    "bvumul_noovfl": (2, lambda a, b: t.Not(_bv("bvumulo", a, b))),
    "bvsmul_noovfl": (2, lambda a, b: t.Not(t.And(_bv("bvsmulo", a, b), _signs_agree(a, b)))),
    "bvsmul_noudfl": (2, lambda a, b: t.Implies(_bv("bvsmulo", a, b), _signs_agree(a, b))),
}
_DERIVED = _ON_NUMBERS | _ON_BITS
OPERATORS = frozenset((*SYNONYMS, *_DERIVED))

# Pseudo-Boolean constraints. The first index is the bound, and any others are the weights.
_UNWEIGHTED = {"at-most": t.Le, "at-least": t.Ge}
COUNTING: dict[str, type[t.Comparison]] = {**_UNWEIGHTED, "pble": t.Le, "pbge": t.Ge, "pbeq": t.Eq}


def derived(name: str, args: Sequence[Term]) -> Term:
    """The application of one of the `OPERATORS` that is no synonym."""
    arity, build = _DERIVED[name]
    if len(args) != arity:
        raise SortError(f"{name} takes {counted(arity, 'argument')}, but got {len(args)}")
    if name in _ON_BITS and (args[0].sort.origin != BITS or args[0].sort != args[-1].sort):
        raise SortError(f"{name} needs bit-vectors of one width")
    return build(*args)


def _integer(where: SExpr) -> int:
    if not (found := re.fullmatch("(-?)([0-9]+)", write(where))):
        raise ScriptError("expected an integer", where.offset)
    return -read_digits(found[2]) if found[1] else read_digits(found[2])


def counting(name: str, indices: Sequence[SExpr], args: Sequence[Term]) -> Term:
    """`((_ at-most 1) p q)` and its kin, as a bound on the sum of the true arguments' weights."""
    bound, *weights = map(_integer, indices)
    if not args or len(weights) != (0 if name in _UNWEIGHTED else len(args)):
        example = "1" if name in _UNWEIGHTED else "4 2 3"
        raise SortError(f"this is written as in ((_ {name} {example}) p q)")
    formulas = t.Function(name, (BOOL,) * len(args), BOOL)(*args).args
    pairs = zip(formulas, weights or [1] * len(args), strict=True)
    summands = [t.Ite(formula, weight, 0) for formula, weight in pairs]
    return COUNTING[name](t.Add(summands) if len(summands) > 1 else summands[0], bound)
