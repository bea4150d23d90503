"""Lab 14's judges of cells that cover a line. They try a number in every piece of the line."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, pairwise
from random import Random
from typing import Any, NamedTuple

from ....logic.algebraic import Real
from ....logic.sorts import REAL
from ....logic.terms import And, Eq, Not, Num, Term, Var
from ....logic.text import brief, counted
from ....nra.constraints import PolyConstraint
from ....nra.points import is_rational, minimal_polynomial, real_roots, sign_at
from ....nra.poly import Poly
from ....nra.records import Cell
from ....views.signs import plot_cells, sign_table
from ..base import Exhibit, Fault, shown, thinned, wrong_type
from ..observed import ObservedJudge, returned
from .polys import code
from .samples import (
    EXACT,
    ROOT_2,
    TINY,
    UNCHANGED,
    X,
    Y,
    inexact,
    is_exact,
    pinned,
    plainer,
    probes,
    said,
    some_numbers,
)

_NONE = "An infinite end is None, which cannot be compared. Test `is None` first: 0 is false too."
_ZERO = "Mind that the end 0 is false, like None."
# With it, a polynomial's total degree may differ from its degree in x.
_BELOW = {"y": 1}


class Around(NamedTuple):
    polys: list[Poly]
    value: Real

    @property
    def roots(self) -> dict[Poly, list[Real]]:
        return {p: real_roots(p.at(_BELOW)) for p in self.polys}


class CellAround(ObservedJudge[Around]):
    unit = "polynomial"
    mistakes = {
        **EXACT,
        "point": "A value that is a root is a cell by itself: low and high are both that value.",
        "ends": "low is the largest root up to the value, among the roots of all the polynomials, "
        "and high the least from the value up. With no such root it is None. Mind that 0 is false.",
        "owner": "lower is a key of roots whose list has low, and upper one whose list has high. "
        "A point needs both. At an infinite end it is None.",
        "degree": "Among the polynomials with that root, take the least by p.degree(). "
        "Mind that the root 0 is false, like None.",
        "ValueError": "There may be no root on one side. max and min take default=None.",
        "TypeError": f"{_NONE} To compare two polynomials, use the key Poly.degree.",
    }

    def cases(self, rng: Random) -> Iterable[Around]:
        yield from (Around([X * X - 4, X - 1], value) for value in (-1, 3, -3, 1, 2))
        for own in some_numbers(rng, 14, 4):
            factors = [minimal_polynomial(root, "x") for root in own] + [X * X + 1]
            polys = [
                rng.choice(factors) * rng.choice([Poly(1), *factors]) for _ in range(len(own) + 1)
            ]
            yield Around(list(dict.fromkeys(polys)), rng.choice(probes(own)))
        for polys in ([X, X * X - 1], [X - 1, X * X - 1], [X - Y**3, X * X - 1]):
            for value in probes([-1, 0, 1]):
                yield from (Around(polys, value), Around(polys[::-1], value))
        yield from (Around([X * X - 2], value) for value in (ROOT_2, ROOT_2 + TINY))
        yield from (Around([X - 1, X - 1 - TINY], 1 + TINY / 2), Around([X * X + 1], 0))
        yield Around([], 0)

    def arguments(self, case: Around) -> tuple[Any, ...]:
        return case.roots, case.value

    def size(self, case: Around) -> int:
        return len(case.polys)

    def smaller(self, case: Around) -> Iterable[Around]:
        return (case._replace(polys=polys) for polys in thinned(case.polys) if polys)

    def inspect(self, case: Around, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, Cell):
            return wrong_type(result, "a Cell")
        if fault := inexact(end for end in result[:2] if end is not None):
            return fault
        roots, text = case.roots, f"You returned {result}"
        ends = list(chain(*roots.values()))
        if case.value in ends and result[:2] != (case.value, case.value):
            return Fault("point", f"{text}, but {said(case.value)} is a root.")
        if not result.has(case.value):
            return Fault("ends", f"{text}, which does not have {said(case.value)}.")
        for root in (root for root in ends if result.has(root) and not result.is_point):
            return Fault("ends", f"{text}, which has the root {said(root)} inside.")
        for name, end, p in zip(("lower", "upper"), result[:2], result[2:4], strict=True):
            owners = [q for q in roots if end in roots[q]]
            if end is not None and not owners:
                return Fault("ends", f"{text}, but {said(end)} is no root.")
            if (p not in owners) if owners else (p is not None):
                why = f"must have the root {said(end)}" if owners else "must be None"
                return Fault("owner", f"{text} with {name} = {shown(p)}, but that {why}.")
            for q in (q for q in owners if p is not None and q.degree() < p.degree()):
                return Fault("degree", f"{text} with {name} = {p}, but {q} has that root too.")
        return None

    def exhibit(self, case: Around, value: Any) -> Exhibit:
        lines = [f"{p} has the roots {said(own)}" for p, own in case.roots.items()]
        lines += ["(where y = 1)"] * any(p.degree("y") for p in case.polys)
        own = [p.at(_BELOW) for p in case.polys]
        signs = [PolyConstraint.having(p, [sign_at(p, {"x": case.value})]).term() for p in own]
        picture = sign_table(*own, at=[case.value]) if own else None
        arguments = f"{code(case.roots)}, {code(case.value)}"
        return Exhibit([*lines, f"value = {said(case.value)}"], signs, "sat", picture, arguments)


def _uncovered(cells: list[Cell]) -> list[Real]:
    tried = probes(end for cell in cells for end in cell[:2])
    return [value for value in tried if not any(cell.has(value) for cell in cells)]


def _some_cells(rng: Random, ends: list[Real], gaps: int) -> list[Cell]:
    """They leave out at most this many of the pieces that the ends make."""
    edges: list[Real | None] = [None, *ends, None]
    cells = [Cell(*pair) for pair in pairwise(edges)] + [Cell(end, end) for end in ends]
    cells = rng.sample(cells, len(cells) - gaps)
    for _ in range(rng.randint(0, 3) if len(ends) > 1 else 0):
        at = rng.randrange(len(ends))
        cells.append(Cell(edges[at], edges[min(at + rng.randint(2, 3), len(ends) + 1)]))
    return rng.sample(cells, len(cells))


def _both_ways(*lists: list[tuple[Any, Any]]) -> Iterator[list[Cell]]:
    for own in lists:
        cells = [Cell(*ends) for ends in own]
        yield from (cells, cells[::-1])


_WHOLE: list[list[tuple[Any, Any]]] = [
    [(None, 2), (1, None)],
    [(None, 1), (1, 1), (1, None)],
    [(None, 0), (0, 0), (0, None)],
    [(None, -1), (None, 0), (-2, 1), (0, None), (-1, None)],
    [(None, 5), (1, 2), (3, None)],
    [(None, 1), (0, 2), (1, 1), (1, None), (2, 2)],
    [(None, 2), (1, 4), (1, 3), (2, 5), (3, None)],
    [(None, 1), (1, 1), (1, 1), (1, 2), (1, None), (2, 2)],
    [(None, ROOT_2), (ROOT_2, ROOT_2), (ROOT_2, None)],
    [(None, 1), (1, 1), (1, 1 + TINY), (1 + TINY, 1 + TINY), (1 + TINY, None)],
    [(None, None), (1, 2)],
]


def _outside(cell: Cell, name: str) -> Term:
    """An irrational end is a variable, which the same formula pins down."""
    x, pins, inside = Var("x", REAL), [], []
    for side, end in zip(("low", "high"), cell[:2], strict=True):
        if end is not None:
            own: Term = Num(end, REAL) if is_rational(end) else Var(f"{side}_{name}", REAL)  # type: ignore[arg-type]
            pins += [] if is_rational(end) else [pinned(f"{side}_{name}", end)]
            inside.append(Eq(x, own) if cell.is_point else x > own if side == "low" else x < own)
    return And([*pins, Not(And(list(dict.fromkeys(inside))))])


class _CellsJudge(ObservedJudge[list[Cell]]):
    unit = "cell"

    def arguments(self, case: list[Cell]) -> tuple[Any, ...]:
        return (case,)

    def size(self, case: list[Cell]) -> int:
        return len(case)

    def smaller(self, case: list[Cell]) -> Iterable[list[Cell]]:
        yield from filter(None, thinned(case))
        if new := plainer([end for cell in case for end in cell[:2]]):
            yield [cell._replace(low=new[cell.low], high=new[cell.high]) for cell in case]

    def exhibit(self, case: list[Cell], value: Any) -> Exhibit:
        result = returned(value)
        marked = [cell for cell in case if isinstance(result, list) and cell in result]
        picture = plot_cells(case, marked=marked, at=[result] * is_exact(result)) if case else None
        outside = [_outside(cell, str(n)) for n, cell in enumerate(case)]
        typed = ", ".join(f"Cell({', '.join(map(code, self._typed(cell)))})" for cell in case)
        status = "sat" if _uncovered(case) else "unsat"
        return Exhibit([f"cells = {case}"], outside, status, picture, f"[{typed}]")

    def _typed(self, cell: Cell) -> tuple[Any, ...]:
        return cell[:2] if cell.lower is None and cell.upper is None else cell[:4]


class NextSample(_CellsJudge):
    mistakes = {
        **EXACT,
        **UNCHANGED,
        "covered": "Cells overlap, and a long one may reach over several later ones. Ask "
        "cell.has(value) of every cell.",
        "end": "The ends of an open cell are not in it. So the ends are worth a try too, even an "
        "irrational one if nothing else is left. Mind that the end 0 is false, like None.",
        "gap": f"Try a number below all ends, between each two, and above all. {_ZERO}",
        "irrational": "Take an irrational number only when no rational one is left anywhere.",
        "TypeError": _NONE,
        "PlainError": "between needs low < high. Take an end that two cells share only once.",
    }

    def cases(self, rng: Random) -> Iterable[list[Cell]]:
        yield from _both_ways([(None, 1), (1, 1), (2, 2), (2, None)], [(None, 1), (1, None)])
        for own in _WHOLE:
            yield from _both_ways(own)
            yield from ([Cell(*ends) for ends in own if ends != gone] for gone in own)
        for ends in some_numbers(rng, 20, 4):
            yield _some_cells(rng, ends, rng.randint(0, 2))
        two = [(None, -ROOT_2), (-ROOT_2, ROOT_2), (ROOT_2, None)]
        yield from _both_ways(two, [*two[:2], (ROOT_2, 2), (2, None)], two[:2], two[1:])
        yield from _both_ways([(None, 1), (1, ROOT_2), (ROOT_2, None)])
        yield []

    def inspect(self, case: list[Cell], result: Any, after: list[Any]) -> Fault | None:
        if result is not None and (fault := inexact([result])):
            return fault
        if after[0] != case:
            return Fault("changes", f"It changes the list that it gets, to {shown(after[0])}.")
        free, text = _uncovered(case), f"You returned {said(result)}"
        if result is None:
            ends = [end for cell in case for end in cell[:2]]
            for value in sorted(free, key=ends.__contains__):
                kind = "end" if value in ends else "gap"
                return Fault(kind, f"{text}, but {said(value)} is in no cell.")
            return None
        for cell in (cell for cell in case if cell.has(result)):
            return Fault("covered", f"{text}, which is in the cell {cell}.")
        for value in () if is_rational(result) else filter(is_rational, free):
            return Fault("irrational", f"{text}, but {said(value)} is rational and in no cell.")
        return None


class SmallestCover(_CellsJudge):
    mistakes = {
        **UNCHANGED,
        "foreign": "Return the cells themselves, with all their fields. The search needs those.",
        "end": "Two open cells that only touch leave their common end out. Another cell must have "
        "it, perhaps one that is just this point. Mind that the end 0 is false, like None.",
        "gap": f"Go on until a cell reaches to +∞. {_ZERO}",
        "many": "Among the cells that have the first uncovered number, take the one that reaches "
        "furthest.",
        "order": "Go from left to right. The point [1] comes after (0, 1), and before (1, 2).",
        "TypeError": _NONE,
        "time": "Does every round get further? After the point [1] comes a cell whose low is 1.",
    }

    def cases(self, rng: Random) -> Iterable[list[Cell]]:
        yield from _both_ways(*_WHOLE)
        yield from (_some_cells(rng, ends, 0) for ends in some_numbers(rng, 14, 4))
        yield [Cell(None, 2, None, X - 2), Cell(1, None, X - 1), Cell(2, 2, X - 2, X - 2)]

    def smaller(self, case: list[Cell]) -> Iterable[list[Cell]]:
        return (cells for cells in super().smaller(case) if not _uncovered(cells))

    def inspect(self, case: list[Cell], result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, list) or not all(isinstance(cell, Cell) for cell in result):
            return wrong_type(result, "a list of Cells")
        if after[0] != case:
            return Fault("changes", f"It changes the list that it gets, to {shown(after[0])}.")
        text = f"You returned {brief(str(result), 200)}"
        for cell in (cell for cell in result if cell not in case):
            return Fault("foreign", f"{text}, but your {cell} is none of the given cells.")
        ends = [end for cell in case for end in cell[:2]]
        tried = probes(ends)
        has = {cell: {n for n, value in enumerate(tried) if cell.has(value)} for cell in case}
        left = [value for n, value in enumerate(tried) if not any(n in has[c] for c in result)]
        for value in sorted(left, key=ends.__contains__):
            return Fault("end" if value in ends else "gap", f"{text}, without {said(value)}.")
        for count in range(1, len(result)):
            for fewer in combinations(has, count):
                if len(set[int]().union(*(has[cell] for cell in fewer))) == len(tried):
                    better = sorted(fewer, key=lambda cell: min(has[cell]))
                    return Fault("many", f"{text}, but {counted(count, 'cell')} will do: {better}.")
        if result != sorted(result, key=lambda cell: min(has[cell])):
            return Fault("order", f"{text}, which do not ascend.")
        return None
