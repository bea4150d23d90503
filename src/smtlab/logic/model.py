"""Models, and the exact evaluation of terms in them."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping
from math import floor, prod
from typing import Any, NamedTuple, TypeAlias

from . import terms as t
from .errors import Unsupported
from .sorts import BOOL, INT, REAL, Sort
from .terms import ZERO, Term, Var
from .walk import subterms


class Element(NamedTuple):
    """A value of a declared sort."""

    sort: Sort
    position: int

    def __repr__(self) -> str:
        return f"@{self.sort.name}{self.position}"


Value: TypeAlias = "bool | t.Number | Element"
Table: TypeAlias = "Mapping[tuple[Value, ...], Value]"


def _mod(a: int, b: int) -> int:
    return a % abs(b) if b else a


def _div(a: int, b: int) -> int:
    return (a - _mod(a, b)) // b if b else 0


def _quotient(a: t.Number, b: t.Number) -> t.Number:
    from fractions import Fraction

    return Fraction(a, b) if b else 0


# SMT-LIB leaves division by zero open, so a model may fix it. Ours gives quotient 0.
MEANING: dict[type[Term], Callable[..., Any]] = {
    t.Not: operator.not_,
    t.And: lambda *args: all(args),
    t.Or: lambda *args: any(args),
    t.Implies: lambda a, b: not a or b,
    t.Xor: operator.ne,
    t.Ite: lambda condition, a, b: a if condition else b,
    t.Eq: operator.eq,
    t.Distinct: lambda *args: len(set(args)) == len(args),
    t.Le: operator.le,
    t.Lt: operator.lt,
    t.Ge: operator.ge,
    t.Gt: operator.gt,
    t.Add: lambda *args: sum(args),
    t.Sub: operator.sub,
    t.Neg: operator.neg,
    t.Mul: lambda *args: prod(args),
    t.Div: _div,
    t.Mod: _mod,
    t.Abs: abs,
    t.Quotient: _quotient,
    t.ToReal: lambda a: a,
    t.ToInt: floor,
    t.IsInt: lambda a: a == floor(a),
}


def default(sort: Sort) -> Value:
    """The value of whatever no constraint mentions."""
    return False if sort == BOOL else 0 if sort in (INT, REAL) else Element(sort, 0)


class Model(Mapping[Var, Any]):
    """Values of variables. Look one up by the variable or by its name.

    `tables` has each function's values where they matter. Elsewhere it has its sort's `default`.
    """

    def __init__(
        self, values: Mapping[Var, Value], tables: Mapping[t.Function, Table] | None = None
    ) -> None:
        self._values, self.tables = dict(values), dict(tables or {})
        self._cache: dict[Term, Any] = {ZERO: 0}
        self._cache.update(self._values.items())

    def __getitem__(self, key: Var | str) -> Any:
        if isinstance(key, str):
            return {var.name: value for var, value in self._values.items()}[key]
        return self._values[key]

    def __iter__(self) -> Iterator[Var]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        shown = {var: t.Num(v) if type(v) is int else v for var, v in self._values.items()}
        return "{" + ", ".join(f"{var} = {value}" for var, value in shown.items()) + "}"

    def evaluate(self, root: Term) -> Any:
        """The value of any term. A variable that the model leaves open counts as 0 or false."""
        cache = self._cache
        for term in subterms([root], known=cache):
            if isinstance(term, t.Operator):
                cache[term] = MEANING[type(term)](*[cache[arg] for arg in term.args])
            elif isinstance(term, (t.Num, t.Truth)):
                cache[term] = term.value
            elif isinstance(term, t.Apply):
                point = tuple([cache[arg] for arg in term.args])
                cache[term] = self.tables.get(term.function, {}).get(point, default(term.sort))
            elif isinstance(term, t.Quantifier):
                raise Unsupported("a quantified formula cannot be evaluated", term)
            else:
                cache[term] = default(term.sort)
        return cache[root]
