"""Walking terms. Nothing here recurses, since real inputs nest deeper than Python's stack."""

from __future__ import annotations

from collections.abc import Callable, Container, Generator, Iterable, Iterator, Mapping
from typing import Any, TypeAlias, TypeVar

from .sorts import BOOL
from .terms import And, Distinct, Eq, Implies, Ite, Not, Or, Term, Truth, Var, Xor

T = TypeVar("T")
Recursion: TypeAlias = Generator[Any, Any, T]
_BOOLEAN, _OF_ANY_SORT = {Not, And, Or, Implies, Xor}, {Eq, Distinct, Ite}


def run(call: Recursion[T]) -> T:
    """Run a recursive generator, in which `result = yield f(x)` stands for `result = f(x)`."""
    stack: list[Recursion[Any]] = [call]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = finished.value
    return result  # type: ignore[no-any-return]


def subterms(
    roots: Iterable[Term],
    known: Container[Term] = (),
    enter: Callable[[Term], bool] | None = None,
) -> Iterator[Term]:
    """Each subterm once, after its arguments. Skips what is `known`; `enter` can stop descent."""
    seen: set[Term] = set()
    stack: list[tuple[Term | None, Iterator[Term]]] = [(None, iter(roots))]
    while stack:
        for term in stack[-1][1]:
            if term in seen or term in known:
                continue
            seen.add(term)
            if term.args and (enter is None or enter(term)):
                stack.append((term, iter(term.args)))
                break
            yield term
        else:
            parent = stack.pop()[0]
            if parent is not None:
                yield parent


def variables(*roots: Term) -> list[Var]:
    """The variables in these terms, in order of appearance."""
    return [term for term in subterms(roots) if isinstance(term, Var)]


def substitute(root: Term, replacements: Mapping[Term, Term]) -> Term:
    """Replace subterms, all at once."""
    done = dict(replacements)
    for term in subterms([root], known=done):
        done[term] = term.with_args([done[arg] for arg in term.args])
    return done[root]


def is_connective(term: Term) -> bool:
    """Is this a Boolean operator on Boolean arguments?"""
    kind = type(term)
    return kind in _BOOLEAN or (kind in _OF_ANY_SORT and term.args[-1].sort == BOOL)


def is_atom(term: Term) -> bool:
    """Is this a formula whose meaning only a theory knows?"""
    return term.sort == BOOL and not isinstance(term, (Var, Truth)) and not is_connective(term)


def atoms(*formulas: Term) -> list[Term]:
    """The theory atoms under the Boolean structure of these formulas."""
    return [term for term in subterms(formulas, enter=is_connective) if is_atom(term)]


def map_atoms(formulas: list[Term], rewrite: Callable[[Term], Term]) -> list[Term]:
    """The formulas with each theory atom rewritten, once however often it occurs."""
    done: dict[Term, Term] = {}
    for term in subterms(formulas, enter=is_connective):
        if is_connective(term):
            done[term] = term.with_args([done[arg] for arg in term.args])
        else:
            done[term] = rewrite(term) if is_atom(term) else term
    return [done[formula] for formula in formulas]


def conjuncts(*formulas: Term) -> list[Term]:
    """The formulas, with every outermost `and` taken apart."""
    parts = subterms(formulas, enter=lambda term: isinstance(term, And))
    return [term for term in parts if not isinstance(term, And)]


def facts(*formulas: Term) -> list[Term]:
    """As `conjuncts`, but it also takes apart a negated `or`, `=>` or `not`."""
    found, seen = [], set[tuple[Term, bool]]()
    stack = [(formula, True) for formula in reversed(formulas)]
    while stack:
        if (signed := stack.pop()) in seen:
            continue
        seen.add(signed)
        term, holds = signed
        if type(term) is Not:
            stack.append((term.args[0], not holds))
        elif type(term) is (And if holds else Or):
            stack += [(arg, holds) for arg in reversed(term.args)]
        elif type(term) is Implies and not holds:
            stack += [(term.args[1], False), (term.args[0], True)]
        else:
            found.append(term if holds else Not(term))
    return found


def disjuncts(formula: Term) -> list[Term]:
    """The cases of a formula, with every outermost `or` taken apart."""
    parts = subterms([formula], enter=lambda term: isinstance(term, Or))
    return [term for term in parts if not isinstance(term, Or)]


def enclosing_formula(part: Term, terms: Iterable[Term]) -> Term:
    """The first formula that contains `part`. In `terms`, each comes after its arguments."""
    around = {part}
    for term in terms:
        if term is part or not around.isdisjoint(term.args):
            if term.sort == BOOL:
                return term
            around.add(term)
    return part
