"""The table that a function's body spells out, so that a call need not walk through all its rows.

Solvers print a function as a chain of tests of its parameters against values:

    (ite (and (= x 1) (= y 2)) 7 (ite (and (= x 3) (= y 2)) 8 0))
    (or (= x 1) (and (not (= x 2)) ...))
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

from ..terms.sorts import ARRAYS
from ..terms.terms import FALSE, TRUE, And, Eq, Ite, Neg, Not, Num, Or, Quotient, Term, Truth, Var
from ..terms.theory_terms import CONSTRUCTOR, Builtin, Constant
from ..terms.walk import conjuncts, subterms
from .evaluation import Gap

CHAINS = (Ite, Or, And)
# A shorter chain is as quick to walk.
_FEWEST_ROWS = 4

Point: TypeAlias = "dict[Var, Term]"
"""The values that a row wants its variables to have."""


class Row(NamedTuple):
    point: Point
    result: Term


def _is_value(root: Term) -> bool:
    """Does it denote one value, whatever the model says? Arrays are too slow to compare."""
    for term in subterms([root]):
        match term:
            case Num() | Truth() | Neg():
                pass
            case Quotient(_, Num(divisor)) if divisor:
                pass
            case Constant(value) if (
                not isinstance(value, (str, Gap)) and term.sort.origin != ARRAYS
            ):
                pass
            case Builtin() if term.role == CONSTRUCTOR:
                pass
            case _:
                return False
    return True


def _point(condition: Term) -> Point | None:
    """None unless it is a conjunction that gives each of some variables one value."""
    point: Point = {}
    for test in conjuncts(condition):
        match test:
            case Eq(Var() as var, value) | Eq(value, Var() as var) if _is_value(value):
                pass
            case Var() as var:
                value = TRUE
            case Not(Var() as var):
                value = FALSE
            case _:
                return None
        if point.setdefault(var, value) is not value:
            return None
    return point


def _link(term: Term) -> tuple[list[Row], Term]:
    """The rows at the top of a chain, and the term that holds where none of them applies."""
    if isinstance(term, Ite):
        point = _point(term.condition)
        return ([Row(point, term.then)], term.otherwise) if point else ([], term)
    rows, others = [], []
    for arg in term.args:
        if isinstance(term, Or) and (point := _point(arg)):
            rows.append(Row(point, TRUE))
        elif isinstance(term, And) and isinstance(arg, Not) and (point := _point(arg.arg)):
            rows.append(Row(point, FALSE))
        else:
            others.append(arg)
    return rows, Or(others) if isinstance(term, Or) else And(others)


class Table:
    """The first row that applies counts. Where none does, the value is that of `otherwise`."""

    def __init__(self, rows: list[Row], otherwise: Term, value_of: Callable[[Term], Any]) -> None:
        self._results = [*(row.result for row in rows), otherwise]
        # For each set of variables that some row tests, the first row for each of their values.
        self._first: dict[tuple[Var, ...], dict[tuple[Any, ...], int]] = {}
        for index, (point, _) in enumerate(rows):
            values = tuple(map(value_of, point.values()))
            self._first.setdefault(tuple(point), {}).setdefault(values, index)

    def result(self, arguments: Mapping[Term, Any]) -> Term | None:
        """The term that the chain selects. None if a variable that it tests has no value."""
        first = len(self._results) - 1
        for variables, rows in self._first.items():
            values = tuple(map(arguments.get, variables))
            if any(value is None or type(value) is Gap for value in values):
                return None
            first = min(first, rows.get(values, first))
        return self._results[first]


class Tables:
    """Each chain is indexed once, when it is first met. `value_of` evaluates a closed term."""

    def __init__(self, value_of: Callable[[Term], Any]) -> None:
        self._value_of = value_of
        self._tables: dict[Term, Table | None] = {}

    def of(self, chain: Term) -> Table | None:
        if chain not in self._tables:
            rows, otherwise = self._rows(chain)
            is_long = len(rows) >= _FEWEST_ROWS
            self._tables[chain] = Table(rows, otherwise, self._value_of) if is_long else None
        return self._tables[chain]

    def _rows(self, term: Term) -> tuple[list[Row], Term]:
        rows: list[Row] = []
        while isinstance(term, CHAINS) and term not in self._tables:
            more, rest = _link(term)
            if not more:
                break
            # The rest of a chain gets no table of its own, which would take quadratic time.
            self._tables[term] = None
            rows += more
            term = rest
        return rows, term
