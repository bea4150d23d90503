"""One atom for each bound on a sum of variables, however the bound was written."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

from ..arith.linear import Constraint, Rational, plain
from ..arith.sums import Sum
from ..terms.meaning import MEANING
from ..terms.sorts import INT
from ..terms.terms import Add, And, Eq, Ge, Gt, Le, Lt, Not, Num, Sub, Term, Truth, Var

Form: TypeAlias = tuple[tuple[int, Rational], ...]
"""Variables in order, with coprime integer coefficients. The first coefficient is positive."""

TURNED: dict[type[Term], type[Term]] = {Le: Ge, Ge: Le, Lt: Gt, Gt: Lt, Eq: Eq}


class Atom(NamedTuple):
    """`form <= number`, or else `form >= number`. Over integers it is `<=` with an integer."""

    form: Form
    is_upper: bool
    number: Rational


class Bounds:
    """A variable is its position in `variables`. `atoms` has the meaning of each term made."""

    def __init__(self) -> None:
        self.variables: list[Var] = []
        self.atoms: dict[Term, Atom] = {}
        self._terms: dict[Atom, Term] = {}

    def are_integers(self, variables: Iterable[int]) -> bool:
        return all(self.variables[x].sort == INT for x in variables)

    def literals(self, op: type[Term], side: Sum) -> list[tuple[Atom, bool]] | bool:
        """`side op 0` as one or two atoms with their truth values, or a bool if it is constant.

        Over the integers this tightens: 2x + 4y < 7 becomes x + 2y <= 3.
        """
        parts, constant = side
        if not parts:
            return bool(MEANING[op](constant, 0))
        reduced = Constraint(parts, "=", -constant).reduced()
        form: Any = tuple(sorted(reduced.coefficients.items()))
        number = reduced.bound
        if form[0][1] < 0:
            form, number, op = tuple((x, -a) for x, a in form), -number, TURNED[op]
        at_most, at_least = Atom(form, True, number), (Atom(form, False, number), op is not Lt)
        if self.are_integers(parts):
            below, above = Rational(number // 1), Rational(-(-number // 1))
            if op is Eq and below != above:
                return False
            at_most, at_least = Atom(form, True, below), (Atom(form, True, above - 1), op is Lt)
        if op is Eq:
            return [(at_most, True), at_least]
        return [(at_most, op is Le)] if op in (Le, Gt) else [at_least]

    def formula(self, op: type[Term], side: Sum) -> Term:
        found = self.literals(op, side)
        if isinstance(found, bool):
            return Truth(found)
        return And([self.term(atom) if truth else Not(self.term(atom)) for atom, truth in found])

    def term(self, atom: Atom) -> Term:
        if atom not in self._terms:
            side = self.side(atom.form)
            term = (Le if atom.is_upper else Ge)(side, Num(plain(atom.number), side.sort))
            self._terms[atom], self.atoms[term] = term, atom
        return self._terms[atom]

    def side(self, form: Form) -> Term:
        parts = [(plain(a), self.variables[x]) for x, a in form]
        sizes = [(a > 0, x if abs(a) == 1 else Num(max(a, -a), x.sort) * x) for a, x in parts]
        added, taken = ([term for is_up, term in sizes if is_up == sign] for sign in (True, False))
        return Sub(Add(added), Add(taken)) if taken else Add(added)
