"""The words in which SMT-LIB's logics describe their arithmetic."""

from __future__ import annotations

from . import terms as t

ARITHMETIC = (t.Num, t.Add, t.Sub, t.Neg, t.Mul, t.Quotient, t.Div, t.Mod, t.Abs, t.ToReal, t.ToInt)
"""The classes of the numeric terms whose head belongs to arithmetic."""


def is_coefficient(term: t.Term) -> bool:
    """Is it a number, or an integer divided by a positive one, as `(/ (- 1) 3)` is?"""
    match term:
        case t.Quotient(t.Num(int()), t.Num(int(below))):
            return below > 0
    return isinstance(term, t.Num)
