"""TPTP's arithmetic in SMT-LIB's."""

from __future__ import annotations

from collections.abc import Callable

from ..base.errors import SortError
from ..terms import terms as t
from ..terms.sorts import BOOL, INT, REAL, Sort
from ..terms.terms import Term


def _floor(a: Term) -> Term:
    return a if a.sort == INT else t.ToReal(t.ToInt(a))


def _ceiling(a: Term) -> Term:
    return a if a.sort == INT else -_floor(-a)


def _truncated(a: Term) -> Term:
    return a if a.sort == INT else t.Ite(a >= 0, _floor(a), _ceiling(a))


def _rounded(a: Term) -> Term:
    """Round to the nearest integer, with ties going to the even one."""
    if a.sort == INT:
        return a
    up = a + t.Quotient(1, 2)
    is_odd_tie = t.And(t.IsInt(up), t.Eq(t.Mod(t.ToInt(up), 2), 1))
    return t.Ite(is_odd_tie, _floor(up) - 1, _floor(up))


def _quotient(mode: str, a: Term, b: Term) -> Term:
    """Euclidean, truncating or flooring. SMT-LIB has only the first."""
    if a.sort == REAL:
        exact = t.Quotient(a, b)
        if mode == "e":
            return t.Ite(b >= 0, _floor(exact), _ceiling(exact))
        return _floor(exact) if mode == "f" else _truncated(exact)
    if mode == "f":
        return t.Ite(b >= 0, t.Div(a, b), t.Div(-a, -b))
    return t.Div(a, b) if mode == "e" else t.Ite(a >= 0, t.Div(a, b), -t.Div(-a, b))


def _remainder(mode: str, a: Term, b: Term) -> Term:
    if a.sort == INT and mode == "e":
        return t.Mod(a, b)
    # By zero it is some value that depends on the dividend, and not the dividend itself.
    at_zero = t.Mod(a, b) if a.sort == INT else t.Quotient(a, b)
    return t.Ite(t.Eq(b, 0), at_zero, a - b * _quotient(mode, a, b))


def _exact_quotient(a: Term, b: Term) -> Term:
    if a.sort == INT:
        raise SortError("SMT-LIB 2.6 cannot express $quotient on integers, which gives a $rat")
    return t.Quotient(a, b)


def _with(function: Callable[..., Term], mode: str) -> Callable[..., Term]:
    return lambda a, b: function(mode, a, b)


# Each one's number of arguments, its result if that is not of their sort, and its term.
DEFINED: dict[str, tuple[int, Sort | None, Callable[..., Term]]] = {
    "$less": (2, BOOL, t.Lt),
    "$lesseq": (2, BOOL, t.Le),
    "$greater": (2, BOOL, t.Gt),
    "$greatereq": (2, BOOL, t.Ge),
    "$is_int": (1, BOOL, lambda a: t.TRUE if a.sort == INT else t.IsInt(a)),
    "$uminus": (1, None, t.Neg),
    "$sum": (2, None, t.Add),
    "$difference": (2, None, t.Sub),
    "$product": (2, None, t.Mul),
    "$quotient": (2, None, _exact_quotient),
    **{f"$quotient_{mode}": (2, None, _with(_quotient, mode)) for mode in "etf"},
    **{f"$remainder_{mode}": (2, None, _with(_remainder, mode)) for mode in "etf"},
    "$abs": (1, None, lambda a: t.Abs(a) if a.sort == INT else t.Ite(a >= 0, a, -a)),
    "$floor": (1, None, _floor),
    "$ceiling": (1, None, _ceiling),
    "$truncate": (1, None, _truncated),
    "$round": (1, None, _rounded),
    "$to_int": (1, INT, lambda a: a if a.sort == INT else t.ToInt(a)),
    "$to_real": (1, REAL, lambda a: t.as_sort(a, REAL, "$to_real")),
}
