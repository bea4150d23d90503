"""Lab 05's inputs whose answers are long or deep. Their congruences are planted."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from ...terms.terms import Function, Term, Var
from ..shared.driven import Step
from .equations import CONSTANTS, EgraphCase, F, G, U

_A, _B = CONSTANTS[:2]


def numbered(letter: str, count: int) -> list[Term]:
    return [Var(f"{letter}{number}", U) for number in range(1, count + 1)]


def equations(pairs: Iterable[tuple[Term, Term]]) -> list[Step]:
    return [("=", s, t) for s, t in pairs]


def wide_function(arity: int) -> Function:
    return Function("w", (U,) * arity, U)


def tower(base: Term, height: int) -> Term:
    """f(f(…f(base)…))"""
    for _ in range(height):
        base = F(base)
    return base


def chain(length: int) -> EgraphCase:
    """x1 = x2, x2 = x3, …"""
    return EgraphCase(tuple(equations(pairwise(numbered("x", length + 1)))), planted=())


def two_classes(length: int) -> EgraphCase:
    """The last equation joins two classes that both have this many members."""
    xs, ys = numbered("x", length), numbered("y", length)
    return EgraphCase(tuple(equations([*pairwise(xs), *pairwise(ys), (xs[0], ys[0])])), planted=())


def many_members(length: int) -> EgraphCase:
    """As `two_classes`, and each member has a parent that is congruent to one other."""
    rows = zip(*(numbered(letter, length) for letter in "xyz"), strict=True)
    twins = tuple((G(x, z), G(y, z)) for x, y, z in rows)
    return EgraphCase(two_classes(length).steps, _sides(twins), planted=twins)


def many_parents(length: int) -> EgraphCase:
    """a = b makes g(a, x1) equal to g(b, x1), g(a, x2) to g(b, x2), and so on."""
    twins = tuple((G(_A, x), G(_B, x)) for x in numbered("x", length))
    return EgraphCase((("=", _A, _B),), _sides(twins), planted=twins)


def cascade(length: int) -> EgraphCase:
    """x2 = f(x1), x3 = f(x2), …, and likewise for y. Then x1 = y1 makes each xi equal yi."""
    xs, ys = numbered("x", length + 1), numbered("y", length + 1)
    definitions = [(higher, F(lower)) for row in (xs, ys) for lower, higher in pairwise(row)]
    twins = tuple((F(x), F(y)) for x, y in zip(xs[:-1], ys[:-1], strict=True))
    return EgraphCase(tuple(equations([*definitions, (xs[0], ys[0])])), planted=twins)


def many_arguments(length: int) -> EgraphCase:
    """w(x1, x2, …) is congruent to w(y1, y2, …). A third differs in its last argument alone."""
    w, xs, ys = wide_function(length), numbered("x", length), numbered("y", length)
    steps = tuple(equations(zip(xs, ys, strict=True)))
    return EgraphCase(steps, (w(*xs), w(*ys), w(*ys[:-1], _A)), planted=((w(*xs), w(*ys)),))


def many_functions(length: int) -> EgraphCase:
    functions = [Function(f"f{number}", (U,), U) for number in range(1, length + 1)]
    twins = tuple((function(_A), function(_B)) for function in functions)
    return EgraphCase((("=", _A, _B),), _sides(twins), planted=twins)


def _sides(pairs: Iterable[tuple[Term, Term]]) -> tuple[Term, ...]:
    return tuple(term for pair in pairs for term in pair)
