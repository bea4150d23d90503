"""Infers the sorts of terms such as `nil` from their context. Z3 and Yices print such terms."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self

from ..base.errors import SortError
from ..model.values import Element
from ..terms.sorts import ARRAYS, BOOL, INT, REAL, Sort
from ..terms.terms import Ite, Term, as_sort
from ..terms.theory_terms import Constant
from ..terms.walk import Recursion, run
from .signature import Member

OPEN = Sort("?", origin="unsorted")
_PLAIN = (BOOL, INT, REAL)


class Unsorted(Term):
    """A term of unknown sort. `what` is a constructor, `Ite`, or an abstract value's name."""

    __slots__ = ()

    def __new__(cls, what: Any, *args: Term) -> Self:
        return cls._make(args, OPEN, what)

    def __repr__(self) -> str:
        what = self.payload
        return repr(self.args[1]) if what is Ite else str(getattr(what, "constructor", what))


def infer_sort(root: Term, sort: Sort | None) -> Term:
    """Give an `Unsorted` term the sort that its context expects.

    If that is None, it is an error.
    """
    if type(root) is not Unsorted:
        return root
    done: dict[tuple[Term, Sort | None], Term] = {}

    def at(term: Term, sort: Sort | None) -> Recursion[Term]:
        if type(term) is not Unsorted or (term, sort) in done:
            return done.get((term, sort), term)
        what, args = term.payload, []
        if sort is None:
            raise SortError(f"the sort of {term!r} is not clear: write (as {term!r} SORT)")
        if what is Ite:
            sorts: Sequence[Sort] = (BOOL, sort, sort)
        elif isinstance(what, Member) and sort.origin is what.datatype:
            sorts = list(what.datatype.fields(what.constructor, sort).values())
        elif isinstance(what, str) and sort.origin in (None, ARRAYS) and sort not in _PLAIN:
            return Constant(Element(sort, what), sort)
        else:
            raise SortError(f"{term!r} cannot be {sort}")
        if len(sorts) != len(term.args):
            raise SortError(f"{term!r} takes {len(sorts)} arguments, but got {len(term.args)}")
        for arg, own in zip(term.args, sorts, strict=True):
            args.append(as_sort((yield at(arg, own)), own, repr(term)))
        made = Ite(*args) if what is Ite else what.datatype.construct(what.constructor, sort, *args)
        return done.setdefault((term, sort), made)

    return run(at(root, sort))


def infer_sorts(args: Sequence[Term], sorts: Sequence[Sort | None]) -> list[Term]:
    known = dict(enumerate(sorts))
    return [infer_sort(arg, known.get(index)) for index, arg in enumerate(args)]


def under_operator(name: str, args: Sequence[Term]) -> list[Term]:
    """The arguments of a built-in operator, with unknown sorts inferred from the others."""
    if name in ("select", "store") and args and args[0].sort.origin == ARRAYS:
        return infer_sorts(args, (None, *args[0].sort.parameters))
    first = 1 if name == "ite" else 0  # The condition of an `ite` has a sort of its own.
    known = next((arg.sort for arg in args[first:] if arg.sort != OPEN), None)
    return infer_sorts(args, [BOOL] * first + [known] * len(args))
