"""Formulas to clauses, by the encoding of Tseitin as refined by Plaisted and Greenbaum.

A *variable* is a positive integer, a *literal* is a variable or its negation, and a *clause* is
a list of literals of which one must be true.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from itertools import chain, combinations
from typing import TypeAlias

from ..terms.sorts import BOOL
from ..terms.terms import FALSE, And, Distinct, Eq, Implies, Ite, Not, Or, Term, Truth, Var, Xor
from ..terms.walk import is_atom, is_connective

Literal: TypeAlias = int
Clause: TypeAlias = list[int]
Signed: TypeAlias = tuple[Term, bool]
_HELPER = Var.fresh("helper", BOOL)


def _without_not(term: Term, sign: bool) -> Signed:
    while isinstance(term, Not):
        term, sign = term.arg, not sign
    return term, sign


def _cases(term: Term, sign: bool) -> list[list[Signed]]:
    """A connective, or its negation, as a conjunction of disjunctions of its arguments."""
    args = term.args
    match term:
        case And() | Or():
            parts = [(arg, sign) for arg in args]
        case Implies():
            parts = [(args[0], not sign), (args[1], sign)]
        case Ite():
            return [[(args[0], False), (args[1], sign)], [(args[0], True), (args[2], sign)]]
        case Distinct() if len(args) > 2:
            return [[(And([Xor(a, b) for a, b in combinations(args[:3], 2)]), sign)]]
        case Truth(value):
            return [] if value == sign else [[]]
        case _:
            same = isinstance(term, Eq) == sign
            return [[(args[0], False), (args[1], same)], [(args[0], True), (args[1], not same)]]
    return [[part] for part in parts] if isinstance(term, And) == sign else [parts]


class Encoding:
    """The clauses of some formulas. A subformula's literal implies it, but not the reverse."""

    def __init__(self) -> None:
        self.terms: list[Term] = [FALSE]  # By variable; 0 is no variable.
        self.atoms: dict[int, Term] = {}
        self.roots: list[Clause] = []
        self.definitions: dict[Literal, list[Clause]] = {}
        self._variable: dict[Term, int] = {}
        self._undefined: list[Literal] = []
        # What `new_clauses` has not returned yet: the roots from here on, and these gates' clauses.
        self._first_new_root = 0
        self._new_gates: list[Literal] = []

    @property
    def size(self) -> int:
        return len(self.terms) - 1

    def new_clauses(self) -> list[Clause]:
        """Those that were made since the last call."""
        roots, gates = self.roots[self._first_new_root :], self._new_gates
        self._first_new_root, self._new_gates = len(self.roots), []
        return [*roots, *([-gate, *clause] for gate in gates for clause in self.definitions[gate])]

    def reached(self, literals: Iterable[Literal], known: Set[Literal]) -> set[Literal]:
        """These literals and all in their definitions, however deep, without entering `known`."""
        definitions, found = self.definitions, set[Literal]()
        latest = set(literals) - known
        while latest:
            found |= latest
            clauses = chain.from_iterable(definitions[g] for g in latest if g in definitions)
            latest = set(chain.from_iterable(clauses)) - found - known
        return found

    def formula(self, literal: Literal) -> Term:
        term = self.terms[abs(literal)]
        return term if literal > 0 else Not(term)

    def require(self, formulas: Iterable[Term]) -> None:
        """Add clauses that make the formulas true."""
        stack = [(formula, True) for formula in formulas][::-1]
        seen: set[Signed] = set()
        while stack:
            term, sign = signed = _without_not(*stack.pop())
            if signed in seen:
                continue
            seen.add(signed)
            if not (is_connective(term) or isinstance(term, Truth)):
                self.roots.append([self._literal(term, sign)])
                continue
            cases = _cases(term, sign)
            stack += [case[0] for case in reversed(cases) if len(case) == 1]
            self.roots += [self._clause(case) for case in cases if len(case) != 1]
        self._define()

    def literal(self, formula: Term) -> Literal:
        """A literal that implies the formula."""
        literal = self._literal(formula, True)
        self._define()
        return literal

    def fresh(self) -> Literal:
        """A variable that stands for no formula."""
        self.terms.append(_HELPER)
        return self.size

    def is_fresh(self, variable: int) -> bool:
        return self.terms[variable] is _HELPER

    def implied(self, literals: Iterable[Literal]) -> list[Literal]:
        """These literals, and the conjuncts of each that stands for a conjunction."""
        found = list(dict.fromkeys(literals))
        seen = set(found)
        for literal in found:
            for clause in self.definitions.get(literal, ()):
                if len(clause) == 1 and clause[0] not in seen:
                    seen.add(clause[0])
                    found.append(clause[0])
        return found

    def _clause(self, case: list[Signed]) -> Clause:
        return [self._literal(term, sign) for term, sign in case]

    def _literal(self, term: Term, sign: bool) -> Literal:
        term, sign = _without_not(term, sign)
        variable = self._variable.get(term)
        if variable is None:
            variable = self._variable[term] = len(self.terms)
            self.terms.append(term)
            if is_atom(term):
                self.atoms[variable] = term
        literal = variable if sign else -variable
        if literal not in self.definitions and (is_connective(term) or isinstance(term, Truth)):
            self.definitions[literal] = []
            self._undefined.append(literal)
            self._new_gates.append(literal)
        return literal

    def _define(self) -> None:
        while self._undefined:
            gate = self._undefined.pop()
            cases = _cases(self.terms[abs(gate)], gate > 0)
            self.definitions[gate] = [self._clause(case) for case in cases]

    def needed(self, true: set[Literal], assumptions: Sequence[Literal]) -> list[Literal]:
        """The theory literals of a satisfying assignment that suffice to satisfy the clauses.

        One true literal is enough for a clause, so the theory need not make the others hold.
        """
        chosen: dict[Literal, None] = {}
        already = chosen.keys().isdisjoint
        definitions = self.definitions
        # The list grows as it is read: a chosen subformula needs its own clauses satisfied.
        pending = [*([literal] for literal in assumptions), *self.roots]
        for clause in pending:
            if already(clause):
                for literal in clause:
                    if literal in true:
                        chosen[literal] = None
                        pending += definitions.get(literal, ())
                        break
        return [literal for literal in chosen if abs(literal) in self.atoms]
