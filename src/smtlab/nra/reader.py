"""Brings real arithmetic into a form whose only atoms are polynomial constraints.

An `ite`, an `abs` and a division by a term each get a variable and a definition.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations
from math import prod
from typing import Any

from ..model.evaluation import BY_ZERO
from ..model.model import Table
from ..preprocess.ite_removal import IteRemover
from ..terms import terms as t
from ..terms.meaning import MEANING
from ..terms.sorts import BOOL, INT, REAL
from ..terms.terms import And, Function, Implies, Ite, Not, Term, Truth, Var
from ..terms.text import brief
from ..terms.theory_terms import refuse_other_theories
from ..terms.unsupported import Unsupported
from ..terms.walk import enclosing_formula, subterms
from .enclosures import Point
from .points import sign_at, value_at
from .poly import OPERATORS, Poly, PolyConstraint

HINT = "Quantifiers are not decided. Products of variables are, with no integer and no function."
_RELATIONS = {op: relation for relation, op in OPERATORS.items()}


def obstacle(term: Term) -> str | None:
    """Why this term is outside nonlinear real arithmetic, or None if it is not."""
    if isinstance(term, t.Quantifier):
        return "it has a quantifier"
    if isinstance(term, t.Apply):
        return "it applies a function"
    if isinstance(term, (t.Div, t.Mod, t.ToInt, t.IsInt)):
        return "it rounds"
    if isinstance(term, Var) and term.sort not in (BOOL, REAL) and term is not t.ZERO:
        return f"{term} is {'an integer' if term.sort == INT else 'no number'}"
    return None


def require_polynomial(formulas: list[Term]) -> None:
    parts = dict.fromkeys(subterms(formulas))
    for term in parts:
        if reason := obstacle(term):
            atom = enclosing_formula(term, parts)
            message = f"{brief(atom.smtlib())} is beyond polynomials over the reals: {reason}"
            raise Unsupported(message, atom, HINT)


class Reader:
    """`atoms` has the meaning of each new atom, and `names` the name of each real variable."""

    def __init__(self) -> None:
        self.atoms: dict[Term, PolyConstraint] = {}
        self.names: dict[Var, str] = {}
        self._taken: set[str] = set()
        self._given: set[str] = set()
        self._done: dict[Term, Any] = {}
        self._definitions: list[Term] = []
        self._divisions: dict[tuple[Poly, Poly], Poly] = {}
        self._ites = IteRemover[Poly](lambda a, b: self._atom(a - b, "="))

    def read(self, formulas: list[Term]) -> list[Term]:
        """An equivalent of each formula, then the definitions of the new variables."""
        refuse_other_theories(formulas)
        require_polynomial(formulas)
        self._given.update(term.name for term in subterms(formulas) if isinstance(term, Var))
        for term in subterms(formulas):
            args = [self._done[arg] for arg in term.args]
            self._done[term] = (self._formula if term.sort == BOOL else self._poly)(term, args)
        # SMT-LIB leaves x / 0 unspecified, but equal dividends must give equal results.
        for ((a, b), q), ((c, d), r) in combinations(self._divisions.items(), 2):
            same = And([self._atom(zero, "=") for zero in (b, d, a - c)])
            self._definitions.append(Implies(same, self._atom(q - r, "=")))
        return [self._done[formula] for formula in formulas] + self._definitions

    def _fresh(self, preferred: str, is_given: bool = False) -> str:
        """A name that one of the input's variables has goes to no other."""
        name = stem = preferred if preferred.isascii() and preferred.isidentifier() else "v"
        while name in self._taken or (name in self._given and not (is_given and name == preferred)):
            name = f"{stem}_{len(self._taken)}" if name == stem else f"{name}_"
        self._taken.add(name)
        return name

    def _poly(self, term: Term, args: list[Any]) -> Poly:
        match term:
            case t.Num():
                return Poly(term.value)
            case Var() if term is t.ZERO:
                return Poly(0)
            case Var():
                self.names[term] = self._fresh(term.name, is_given=True)
                return Poly(self.names[term])
            case t.Mul():
                return prod(args[1:], start=args[0])  # type: ignore[no-any-return]
            case Ite():
                return self._ite(*args)
            case t.Abs():
                return self._ite(self._atom(args[0], ">="), args[0], -args[0])
            case t.Quotient():
                return self._quotient(*args)
        return MEANING[type(term)](*args)  # type: ignore[no-any-return]

    def _ite(self, condition: Term, then: Poly, otherwise: Poly) -> Poly:
        if isinstance(condition, Truth) or then == otherwise:
            return otherwise if condition is t.FALSE else then
        name = Poly(self._fresh("ite"))
        self._definitions.append(self._ites.definition(name, condition, then, otherwise))
        return name

    def _quotient(self, dividend: Poly, divisor: Poly) -> Poly:
        if divisor and not divisor.degrees:
            return dividend / divisor
        if (dividend, divisor) not in self._divisions:
            self._divisions[dividend, divisor] = own = Poly(self._fresh("quotient"))
            product = self._atom(own * divisor - dividend, "=")
            self._definitions.append(Ite(self._atom(divisor, "="), t.TRUE, product))
        return self._divisions[dividend, divisor]

    def _formula(self, term: Term, args: list[Any]) -> Term:
        if not args or not isinstance(args[0], Poly):
            return term.with_args(args) if args else term
        return And([self._atom(a - b, _RELATIONS[type(term)]) for a, b in combinations(args, 2)])

    def _atom(self, poly: Poly, relation: str) -> Term:
        """The formula for `poly relation 0`. A constraint and its negation share one atom."""
        constraint = PolyConstraint(poly, relation)
        if not poly.degrees:
            return Truth(constraint.holds({}))
        if relation in ("!=", "<", ">"):
            return Not(self._atom(poly, constraint.negated().relation))
        self.atoms[term := constraint.term()] = constraint
        return term

    def values(self, point: Point) -> dict[Var, Any]:
        return {var: _plain(point.get(name, 0)) for var, name in self.names.items()}

    def tables(self, point: Point) -> dict[Function, Table]:
        """What each division by zero gives."""
        complete = dict.fromkeys(self._taken, 0) | dict(point)
        table: Any = {
            (_plain(value_at(dividend, complete)),): _plain(value_at(own, complete))
            for (dividend, divisor), own in self._divisions.items()
            if not sign_at(divisor, complete)
        }
        return {BY_ZERO[t.Quotient]: table} if table else {}


def _plain(value: Any) -> Any:
    if not hasattr(value, "denominator"):
        return value
    exact = Fraction(int(value.numerator), int(value.denominator))
    return exact if exact.denominator > 1 else int(exact)
