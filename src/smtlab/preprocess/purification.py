"""Purification: which theory owns each term, and new variables for the alien subterms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..base.errors import PlainError
from ..model.evaluation import BY_ZERO
from ..terms.sorts import BOOL, INT, REAL
from ..terms.terms import Apply, Comparison, Eq, IsInt, Not, Num, Term, Truth, Var
from ..terms.walk import subterms
from .equalities import Flattener
from .linearizer import Linearizer

ARITHMETIC, FUNCTIONS = "arithmetic", "functions"
_NUMBERS = (INT, REAL)


def owner(term: Term) -> str | None:
    """The theory that knows the term's outermost symbol: "arithmetic" or "functions".

    A comparison of numbers is arithmetic's, and so are a numeral and an `ite` of numbers. A
    variable has no owner, and neither has a connective.
    """
    if type(term) is Apply:
        return FUNCTIONS
    if isinstance(term, Var):
        return None
    if isinstance(term, (Comparison, IsInt)):
        return ARITHMETIC if term.args[0].sort in _NUMBERS else None
    return ARITHMETIC if term.sort in _NUMBERS else None


def is_pure(terms: Sequence[object]) -> bool:
    """Does every argument that is no formula belong to its parent's theory, or to none?"""
    own = [term for term in terms if isinstance(term, Term)]
    pairs = ((owner(t), owner(arg)) for t in subterms(own) for arg in t.args if arg.sort != BOOL)
    return len(own) == len(terms) and all(a == b or not (a and b) for a, b in pairs)


def obstacle_to_sides(literals: Sequence[Term]) -> tuple[str, Term] | None:
    """Why the literals cannot be split into two `Side`s, and which is at fault. Or None."""
    sorts = set()
    for literal in literals:
        atom = literal.arg if isinstance(literal, Not) else literal
        for term in subterms(atom.args):
            sorts.add(term.sort)
            is_open = type(term) in BY_ZERO and not (
                type(term.args[1]) is Num and term.args[1].payload
            )
            if term.sort == BOOL or is_open or sorts.issuperset(_NUMBERS):
                what = (
                    "literals over numbers of one sort, with no formula inside and no division by 0"
                )
                return f"Nelson and Oppen's method takes {what}, unlike {literal!r:.80}", literal
    return None


class Names:
    """New variables that stand for terms. `terms` has the term of each, oldest first."""

    def __init__(self, terms: Mapping[Var, Term] | None = None) -> None:
        self.terms = dict(terms or {})
        self._names = {term: name for name, term in self.terms.items()}

    def of(self, term: Term) -> Var:
        """The variable for this term. The same term always gets the same one."""
        if not isinstance(term, Term):
            raise PlainError(f"names.of needs a term, not {term!r:.60}")
        if term not in self._names:
            self._names[term] = name = Var.fresh(f"v{len(self.terms) + 1}", term.sort)
            self.terms[name] = term
        return self._names[term]

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{name}: {term}" for name, term in self.terms.items()) + "}"


class BesideFunctions(Linearizer):
    """A linearizer for pure formulas, which leaves functions and declared sorts alone."""

    def __init__(self, flattener: Flattener) -> None:
        super().__init__()
        self._flattener = flattener

    def separate(self, pure: list[Term], facts: list[Term], names: Names) -> list[Term]:
        """As `read`, but each atom is a bound or else an equation of the flattener's."""
        calls = [(name, term) for name, term in names.terms.items() if type(term) is Apply]
        sums = {name: term for name, term in names.terms.items() if type(term) is not Apply}
        found = self.read(pure, facts, sums, [term for call in calls for term in call])
        self._flattener.keep([*self.bounds.atoms, *(t for t in self._sums if type(t) is Var)])
        return self._flattener.flatten([*found, *(Eq(x, self._formulas[t]) for x, t in calls)])

    def foreign(self, term: Term) -> None:
        pass

    def equation(self, left: Term, right: Term) -> Term:
        """An equation between two variables becomes an atom of both theories."""
        bounds = super().equation(left, right)
        if type(left) is not Var or type(right) is not Var or left is right:
            return bounds
        atom = self._flattener.equation(left, right)
        self._definitions.append(Eq(atom, bounds))
        return bounds if isinstance(bounds, Truth) else atom


class _LinearityCheck(Linearizer):
    def foreign(self, term: Term) -> None:
        if term.sort in _NUMBERS:
            self._sums[term] = self._variable("", term.sort)


def require_linear(formulas: list[Term]) -> None:
    """Raises `Unsupported` for all but linear arithmetic with functions."""
    _LinearityCheck().read(formulas)
