"""Purification: which theory owns each term, and new variables for the alien subterms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from ..base.errors import PlainError
from ..model.evaluation import BY_ZERO
from ..terms.sorts import BOOL, INT, REAL
from ..terms.terms import Apply, Comparison, IsInt, Not, Num, Operator, Term, Var
from ..terms.walk import subterms

ARITHMETIC, FUNCTIONS = "arithmetic", "functions"
_NUMBERS = (INT, REAL)


_owner_in_force: ContextVar[Callable[[Term], str | None] | None] = ContextVar("owner", default=None)


def is_arithmetic(term: Term) -> bool:
    """Is this a numeral, a comparison of numbers, or an operator or `ite` that gives a number?"""
    if isinstance(term, (Comparison, IsInt)):
        return term.args[0].sort in _NUMBERS
    return isinstance(term, (Num, Operator)) and term.sort in _NUMBERS


def owner(term: Term) -> str | None:
    """The theory that knows the term's outermost symbol: "arithmetic" or "functions".

    A comparison of numbers is arithmetic's, and so are a numeral and an `ite` of numbers. A
    variable has no owner, and neither has a connective. While a solver with further theories calls
    your code, it may be the name of one of those.
    """
    if in_force := _owner_in_force.get():
        return in_force(term)
    if type(term) is Apply:
        return FUNCTIONS
    return ARITHMETIC if is_arithmetic(term) else None


@contextmanager
def owners_named_by(name_of_owner: Callable[[Term], str | None]) -> Iterator[None]:
    """Have `owner` speak of other theories, since `purify` is not handed them."""
    token = _owner_in_force.set(name_of_owner)
    try:
        yield
    finally:
        _owner_in_force.reset(token)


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

    def alias(self, term: Term, name: Var) -> Var:
        """The variable for this term. If it has none yet, it gets `name`, which must equal it."""
        return self._names.setdefault(term, name)

    def __contains__(self, term: Term) -> bool:
        return term in self._names

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{name}: {term}" for name, term in self.terms.items()) + "}"
