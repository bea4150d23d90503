"""Sorts by unification. A formula is first an `Expression`, and a term once its sorts are known."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..base.errors import SortError
from ..smtlib.scripts import Place
from ..terms.sorts import Sort, parts
from ..terms.terms import Term
from ..terms.walk import Recursion, run

_LARGEST_SORT = 100


class Hole:
    """The `origin` of a sort that is not known yet."""

    def __init__(self) -> None:
        self.filling: Sort | None = None


def hole(name: str = "?") -> Sort:
    return Sort(name, origin=Hole())


def _head(sort: Sort) -> Sort:
    passed = []
    while isinstance(sort.origin, Hole) and sort.origin.filling is not None:
        passed.append(sort.origin)
        sort = sort.origin.filling
    for own in passed:
        own.filling = sort
    return sort


def resolved(sort: Sort) -> Sort:
    """The sort, with every hole that has been filled replaced by its content."""
    room = iter(range(_LARGEST_SORT))

    def fill(part: Sort) -> Sort:
        if next(room, None) is None:
            raise SortError(f"this type has more than {_LARGEST_SORT} parts")
        part = _head(part)
        return (
            Sort(part.name, tuple(map(fill, part.parameters)), *part[2:])
            if part.parameters
            else part
        )

    return fill(sort)


def holes(sort: Sort) -> list[Sort]:
    return [part for part in parts(resolved(sort)) if isinstance(part.origin, Hole)]


def unify(a: Sort, b: Sort) -> bool:
    pairs = [(resolved(a), resolved(b))]
    for pair in pairs:
        a, b = sorted(map(resolved, pair), key=lambda sort: not isinstance(sort.origin, Hole))
        if a == b:
            continue
        if isinstance(a.origin, Hole) and a not in holes(b):
            a.origin.filling = b
        elif (a.name, a.indices, a.origin) == (b.name, b.indices, b.origin):
            pairs += zip(a.parameters, b.parameters, strict=True)
        else:
            return False
    return True


class Expression:
    """`build` makes the term from those of the arguments."""

    __slots__ = ("args", "build", "place", "sort")

    def __init__(
        self, sort: Sort, build: Callable[..., Term], args: Sequence[Expression], place: Place
    ) -> None:
        self.sort, self.build, self.args, self.place = sort, build, args, place


def finish(
    root: Expression, fill: Callable[[Sort, Place], None], done: dict[Expression, Term]
) -> Term:
    """`fill` is told of each hole that is still open, and must close it or raise."""

    def build(expression: Expression) -> Recursion[Term]:
        args = []
        for arg in expression.args:
            args.append(done[arg] if arg in done else (yield build(arg)))
        try:
            for open_sort in holes(expression.sort):
                if holes(open_sort):
                    fill(open_sort, expression.place)
            return done.setdefault(expression, expression.build(*args))
        except SortError as error:
            raise expression.place.error(str(error)) from None

    return done[root] if root in done else run(build(root))
