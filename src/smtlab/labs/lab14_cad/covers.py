"""Lab 14's judges of cells that cover a line. They try planted numbers, one in each piece."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain, combinations, pairwise
from math import prod
from random import Random
from typing import Any, NamedTuple

from ...arith.algebraic import Real
from ...course.checking.judge import (
    LONG,
    LONG_IF_COSTLY,
    Exhibit,
    Family,
    Fault,
    shown,
    thinned,
    wrong_type,
)
from ...nra.points import is_rational, minimal_polynomial, real_roots, sign_at
from ...nra.poly import Poly, PolyConstraint
from ...nra.records import Cell
from ...terms.sorts import REAL
from ...terms.terms import And, Eq, Not, Num, Term, Var
from ...terms.text import brief, counted
from ...views.arithmetic.signs import plot_cells, sign_table
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge, returned
from ..shared.polynomials import code
from .samples import (
    EXACT,
    MARKS,
    ROOT_2,
    TINY,
    UNCHANGED,
    X,
    Y,
    halves,
    inexact,
    is_exact,
    pinned,
    plainer,
    said,
    some_numbers,
)

_NONE = "An infinite end is None, which cannot be compared. Test `is None` first: 0 is false too."
_ZERO = "Mind that the end 0 is false, like None."
# With it, a polynomial's total degree may differ from its degree in x.
_BELOW = {"y": 1}
_MOST_DRAWN = 12


class Around(NamedTuple):
    polys: list[Poly]
    value: Real

    @property
    def roots(self) -> dict[Poly, list[Real]]:
        return {p: real_roots(p.at(_BELOW)) for p in self.polys}


def _many_polynomials(is_last: bool, count: int) -> Around:
    """The two nearest roots come at one end, and the others lie on both sides."""
    far = [X - n * (-1) ** n for n in range(2, count + 2)]
    return Around([*far, X + 1, X - 1] if is_last else [X + 1, X - 1, *far], 0)


def _many_roots(count: int) -> Around:
    return Around(
        [prod((X - n for n in range(1, count + 1)), start=Poly(1))], count - Fraction(1, 2)
    )


def _many_owners(is_last: bool, count: int) -> Around:
    return Around(decisive_at(is_last, X, [X * (X * X + n) for n in range(1, count + 1)]), 0)


class CellAround(ObservedJudge[Around]):
    size_unit = "polynomial"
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

    def inputs(self, rng: Random) -> Iterable[Around]:
        yield from (Around([X * X - 4, X - 1], value) for value in (-1, 3, -3, 1, 2))
        for own in some_numbers(rng, 14, 4):
            factors = [minimal_polynomial(root, "x") for root in own] + [X * X + 1]
            polys = [
                rng.choice(factors) * rng.choice([Poly(1), *factors]) for _ in range(len(own) + 1)
            ]
            yield Around(
                list(dict.fromkeys(polys)), rng.choice(own if rng.random() < 0.45 else MARKS)
            )
        for polys in ([X, X * X - 1], [X - 1, X * X - 1], [X - Y**3, X * X - 1]):
            for value in (-2, *halves(-1, 1), 2):
                yield from (Around(polys, value), Around(polys[::-1], value))
        yield from (Around([X * X - 2], value) for value in (ROOT_2, ROOT_2 + TINY))
        yield from (Around([X - 1, X - 1 - TINY], 1 + TINY / 2), Around([X * X + 1], 0))
        yield Around([], 0)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Around]]:
        return [
            *at_each_end(
                _many_polynomials,
                "{n} polynomials x - 2, x + 3, x - 4, …, and in the {place} two places x + 1 and x "
                "- 1. The value is 0.",
            ),
            Family(
                _many_roots, "one polynomial with the roots 1, 2, …, {n}. The value is {n} - 1/2."
            ),
            *at_each_end(
                _many_owners,
                "x³ + x, x³ + 2x, …, x³ + {n}x, and x, which comes {place}. The value is 0.",
            ),
        ]

    def arguments_of(self, case: Around) -> tuple[Any, ...]:
        return case.roots, case.value

    def size_of(self, case: Around) -> int:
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

    def exhibit_of(self, case: Around, value: Any) -> Exhibit:
        lines = [f"{p} has the roots {said(own)}" for p, own in case.roots.items()]
        if any(p.degree("y") for p in case.polys):
            lines.append("(where y = 1)")
        own = [p.at(_BELOW) for p in case.polys]
        signs = [PolyConstraint.having(p, [sign_at(p, {"x": case.value})]).term() for p in own]
        # The table has no room for the part of a long input that matters.
        is_drawn = (
            0 < len(own) <= _MOST_DRAWN and len({*chain(*case.roots.values())}) <= _MOST_DRAWN
        )
        picture = sign_table(*own, at=[case.value]) if is_drawn else None
        arguments = f"{code(case.roots)}, {code(case.value)}"
        return Exhibit([*lines, f"value = {said(case.value)}"], signs, "sat", picture, arguments)


class Cells(NamedTuple):
    """The `marks` are planted: each end of a cell, and a rational in each gap between the ends.

    A cover that is too long for brute force has its `fewest` cells planted too.
    """

    cells: list[Cell]
    marks: list[Real] = MARKS
    fewest: list[Cell] | None = None

    @property
    def ends(self) -> set[Real | None]:
        return {end for cell in self.cells for end in cell[:2]}

    def marks_outside(self, cells: list[Cell]) -> list[Real]:
        """Those that are no end come first."""
        outside = [mark for mark in self.marks if not any(cell.has(mark) for cell in cells)]
        return sorted(outside, key=self.ends.__contains__)


def _chain(count: int) -> Cells:
    """(-∞, 2), (1, 3), (2, 4), …, (count, ∞). Each has an integer that no other has."""
    lows, highs = [None, *range(1, count + 1)], [*range(2, count + 2), None]
    cells = [Cell(low, high) for low, high in zip(lows, highs, strict=True)]
    return Cells(cells, halves(0, count + 2), cells)


def _reversed_chain(count: int) -> Cells:
    chain = _chain(count)
    return chain._replace(cells=chain.cells[::-1])


def _chain_with_gap(is_last: bool, count: int) -> Cells:
    """The last cell but one is gone, or else the second. That leaves out a single number."""
    cells, marks, _ = _chain(count + 1)
    gone = cells[-2] if is_last else cells[1]
    return Cells([cell for cell in cells if cell != gone], marks)


def _pieces(count: int) -> Cells:
    """Every point from 1 up is a cell, and so is every gap between them."""
    cells = [Cell(None, 1)]
    for n in range(1, count + 1):
        cells += [Cell(n, n), Cell(n, n + 1 if n < count else None)]
    return Cells(cells, halves(0, count + 1), cells)


def _pieces_with_gap(count: int) -> Cells:
    """One open cell is gone, and only a number inside it is left."""
    cells, marks, _ = _pieces(count + 1)
    return Cells([cell for cell in cells if cell != Cell(count, count + 1)], marks)


def _many_reasons(count: int) -> Cells:
    reasons = frozenset(X * X + n < 0 for n in range(count))
    return Cells([Cell(None, None, polys=frozenset(c.poly for c in reasons), reasons=reasons)])


_CHAIN = "(-∞, 2), (1, 3), (2, 4), …, ({n}, ∞)"
_PIECES = "(-∞, 1), [1], (1, 2), [2], …, [{n}]"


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


_FULL_COVERS: list[list[tuple[Any, Any]]] = [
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


def _near(cells: list[Cell], value: Real) -> list[Cell]:
    """As many as a picture has room for."""
    ascending = sorted(cells, key=_ascending)
    reached = sum(1 for cell in ascending if cell.low is None or cell.low <= value)
    start = max(0, min(reached - _MOST_DRAWN // 2, len(cells) - _MOST_DRAWN))
    return ascending[start : start + _MOST_DRAWN]


def _ascending(cell: Cell) -> tuple[Any, ...]:
    return (0,) if cell.low is None else (1, cell.low, not cell.is_point)


class _CellsJudge(ObservedJudge[Cells]):
    size_unit = "cell"

    @abstractmethod
    def lists(self, rng: Random) -> Iterable[list[Cell]]:
        """Each end in them is one of the `MARKS`."""

    def inputs(self, rng: Random) -> Iterable[Cells]:
        yield from map(Cells, self.lists(rng))
        yield from self.long_cases()

    def arguments_of(self, case: Cells) -> tuple[Any, ...]:
        return (case.cells,)

    def size_of(self, case: Cells) -> int:
        return len(case.cells)

    def smaller(self, case: Cells) -> Iterable[Cells]:
        yield from (Cells(rest) for rest in thinned(case.cells) if rest)
        if new := plainer(list(case.ends)):
            yield Cells([c._replace(low=new[c.low], high=new[c.high]) for c in case.cells])

    def exhibit_of(self, case: Cells, value: Any) -> Exhibit:
        cells, result = case.cells, returned(value)
        marked = [cell for cell in cells if isinstance(result, list) and cell in result]
        at = [result] if is_exact(result) else []
        free, drawn, caption = case.marks_outside(cells), cells, ""
        if len(cells) > _MOST_DRAWN:
            fault_at = [*at, *free, *case.marks_outside(marked), 0]
            drawn = _near(cells, fault_at[0])
            caption = f"Left out: {counted(len(cells) - len(drawn), 'cell')}."
        picture = plot_cells(drawn, marked=marked, at=at, caption=caption) if cells else None
        outside = [_outside(cell, str(n)) for n, cell in enumerate(cells)]
        typed = ", ".join(f"Cell({', '.join(map(code, self._typed(cell)))})" for cell in cells)
        return Exhibit(
            [f"cells = {cells}"], outside, "sat" if free else "unsat", picture, f"[{typed}]"
        )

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

    def long_families(self) -> Iterable[Family[Cells]]:
        return [
            Family(_chain, _CHAIN),
            *at_each_end(
                _chain_with_gap,
                "(-∞, 2), (1, 3), (2, 4), …, ({n} + 1, ∞), without the {place} cell that has two "
                "ends",
            ),
            Family(_pieces_with_gap, _PIECES + ", [{n} + 1], ({n} + 1, ∞)", LONG // 2),
        ]

    def lists(self, rng: Random) -> Iterable[list[Cell]]:
        yield from _both_ways([(None, 1), (1, 1), (2, 2), (2, None)], [(None, 1), (1, None)])
        for own in _FULL_COVERS:
            yield from _both_ways(own)
            yield from ([Cell(*ends) for ends in own if ends != gone] for gone in own)
        for ends in some_numbers(rng, 20, 4):
            yield _some_cells(rng, ends, rng.randint(0, 2))
        two = [(None, -ROOT_2), (-ROOT_2, ROOT_2), (ROOT_2, None)]
        yield from _both_ways(two, [*two[:2], (ROOT_2, 2), (2, None)], two[:2], two[1:])
        yield from _both_ways([(None, 1), (1, ROOT_2), (ROOT_2, None)])
        yield []

    def inspect(self, case: Cells, result: Any, after: list[Any]) -> Fault | None:
        if result is not None and (fault := inexact([result])):
            return fault
        if after[0] != case.cells:
            return Fault("changes", f"It changes the list that it gets, to {shown(after[0])}.")
        free, text = case.marks_outside(case.cells), f"You returned {said(result)}"
        if result is None:
            for value in free:
                kind = "end" if value in case.ends else "gap"
                return Fault(kind, f"{text}, but {said(value)} is in no cell.")
            return None
        for cell in (cell for cell in case.cells if cell.has(result)):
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

    def long_families(self) -> Iterable[Family[Cells]]:
        return [
            Family(_chain, _CHAIN),
            Family(_reversed_chain, _CHAIN + ", in reverse order"),
            Family(_pieces, _PIECES + ", ({n}, ∞)", LONG // 2),
            Family(
                _many_reasons, "one cell (-∞, ∞), with {n} polys and {n} reasons", LONG_IF_COSTLY
            ),
        ]

    def lists(self, rng: Random) -> Iterable[list[Cell]]:
        yield from _both_ways(*_FULL_COVERS)
        yield from (_some_cells(rng, ends, 0) for ends in some_numbers(rng, 14, 4))
        yield [Cell(None, 2, None, X - 2), Cell(1, None, X - 1), Cell(2, 2, X - 2, X - 2)]

    def smaller(self, case: Cells) -> Iterable[Cells]:
        return (other for other in super().smaller(case) if not other.marks_outside(other.cells))

    def inspect(self, case: Cells, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, list) or not all(isinstance(cell, Cell) for cell in result):
            return wrong_type(result, "a list of Cells")
        if after[0] != case.cells:
            return Fault("changes", f"It changes the list that it gets, to {shown(after[0])}.")
        text = f"You returned {brief(str(result), 200)}"
        for cell in (cell for cell in result if cell not in case.cells):
            return Fault("foreign", f"{text}, but your {cell} is none of the given cells.")
        for value in case.marks_outside(result):
            return Fault("end" if value in case.ends else "gap", f"{text}, without {said(value)}.")
        if fewer := _cover_with_fewer(case, len(result)):
            better = brief(str(sorted(fewer, key=_ascending)), 120)
            return Fault("many", f"{text}, but {counted(len(fewer), 'cell')} will do: {better}.")
        if result != sorted(result, key=_ascending):
            return Fault("order", f"{text}, which do not ascend.")
        return None


def _cover_with_fewer(case: Cells, count: int) -> list[Cell] | None:
    if case.fewest is not None:
        return case.fewest if len(case.fewest) < count else None
    has = {cell: {n for n, mark in enumerate(case.marks) if cell.has(mark)} for cell in case.cells}
    for fewer in (some for size in range(1, count) for some in combinations(has, size)):
        if len(set[int]().union(*(has[cell] for cell in fewer))) == len(case.marks):
            return list(fewer)
    return None
