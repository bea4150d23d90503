"""Lab 14's judges of cells that cover a line. They test a planted number in each piece."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations, pairwise
from random import Random
from typing import Any, NamedTuple

from ...arith.algebraic import Real
from ...course.checking.judge import (
    LONG,
    LONG_IF_COSTLY,
    Exhibit,
    Family,
    Fault,
    thinned,
    wrong_type,
)
from ...nra.points import is_rational
from ...nra.records import Cell
from ...terms.sorts import REAL
from ...terms.terms import And, Eq, Not, Num, Term, Var
from ...terms.text import brief, counted
from ...views.arithmetic.signs import plot_cells
from ..shared.long_inputs import at_each_end
from ..shared.observed import ObservedJudge, returned
from ..shared.polynomials import code
from ..shared.replies import is_list_of
from .exact_numbers import (
    CHANGES_MISTAKE,
    FLOAT_MISTAKE,
    NONE_ADVICE,
    ROOT_2,
    TEST_POINTS,
    TINY,
    X,
    as_small_integers,
    changed_list,
    halves,
    inexact_fault,
    is_exact_real,
    number_text,
    pinned,
    random_number_lists,
)

_ZERO_ADVICE = "Mind that the end 0 is false, like None."
_MOST_DRAWN = 12


class Cells(NamedTuple):
    """The test `points` are planted: each end of a cell, and a rational in each gap.

    A cover that is too long for brute force has its `fewest` cells planted too.
    """

    cells: list[Cell]
    points: list[Real] = TEST_POINTS
    fewest: list[Cell] | None = None

    @property
    def ends(self) -> set[Real | None]:
        return {end for cell in self.cells for end in cell[:2]}

    def points_outside(self, cells: list[Cell]) -> list[Real]:
        """The test points that are in none of these cells. Those that are no end come first."""
        outside = [point for point in self.points if not any(cell.has(point) for cell in cells)]
        return sorted(outside, key=self.ends.__contains__)


def _chain(count: int) -> Cells:
    """(-∞, 2), (1, 3), (2, 4), …, (count, ∞). Each has an integer that no other has."""
    lows, highs = [None, *range(1, count + 1)], [*range(2, count + 2), None]
    cells = [Cell(low, high) for low, high in zip(lows, highs, strict=True)]
    return Cells(cells, halves(0, count + 2), cells)


def _reversed_chain(count: int) -> Cells:
    case = _chain(count)
    return case._replace(cells=case.cells[::-1])


def _chain_with_gap(is_last: bool, count: int) -> Cells:
    """A chain without its last cell but one, or its second. A single number is uncovered."""
    cells, points, _ = _chain(count + 1)
    gone = cells[-2] if is_last else cells[1]
    return Cells([cell for cell in cells if cell != gone], points)


def _pieces(count: int) -> Cells:
    """Every point from 1 up is a cell, and so is every gap between them."""
    cells = [Cell(None, 1)]
    for n in range(1, count + 1):
        cells += [Cell(n, n), Cell(n, n + 1 if n < count else None)]
    return Cells(cells, halves(0, count + 1), cells)


def _pieces_with_gap(count: int) -> Cells:
    """The pieces without one open cell, so that no end is uncovered."""
    cells, points, _ = _pieces(count + 1)
    return Cells([cell for cell in cells if cell != Cell(count, count + 1)], points)


def _many_reasons(count: int) -> Cells:
    reasons = frozenset(X * X + n < 0 for n in range(count))
    return Cells([Cell(None, None, polys=frozenset(c.poly for c in reasons), reasons=reasons)])


_CHAIN = "(-∞, 2), (1, 3), (2, 4), …, ({n}, ∞)"
_PIECES = "(-∞, 1), [1], (1, 2), [2], …, [{n}]"


def _random_cells(rng: Random, ends: list[Real], gaps: int) -> list[Cell]:
    """Cells that leave at most `gaps` of the pieces between these ends uncovered."""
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
    """The formula that x is outside the cell. It defines a variable for each irrational end."""
    x, pins, inside = Var("x", REAL), [], []
    for side, end in zip(("low", "high"), cell[:2], strict=True):
        if end is not None:
            own: Term = Num(end, REAL) if is_rational(end) else Var(f"{side}_{name}", REAL)  # type: ignore[arg-type]
            pins += [] if is_rational(end) else [pinned(f"{side}_{name}", end)]
            inside.append(Eq(x, own) if cell.is_point else x > own if side == "low" else x < own)
    return And([*pins, Not(And(list(dict.fromkeys(inside))))])


def _cells_near(cells: list[Cell], value: Real) -> list[Cell]:
    """The cells nearest to the value, as many as a picture has room for."""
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
        """Each end in them is one of the `TEST_POINTS`."""

    def inputs(self, rng: Random) -> Iterable[Cells]:
        yield from map(Cells, self.lists(rng))
        yield from self.long_cases()

    def arguments_of(self, case: Cells) -> tuple[Any, ...]:
        return (case.cells,)

    def size_of(self, case: Cells) -> int:
        return len(case.cells)

    def smaller(self, case: Cells) -> Iterable[Cells]:
        yield from (Cells(rest) for rest in thinned(case.cells) if rest)
        if new := as_small_integers(list(case.ends)):
            yield Cells([c._replace(low=new[c.low], high=new[c.high]) for c in case.cells])

    def exhibit_of(self, case: Cells, value: Any) -> Exhibit:
        cells, result = case.cells, returned(value)
        marked = [cell for cell in cells if isinstance(result, list) and cell in result]
        at = [result] if is_exact_real(result) else []
        free, drawn, caption = case.points_outside(cells), cells, ""
        if len(cells) > _MOST_DRAWN:
            fault_at = [*at, *free, *case.points_outside(marked), 0]
            drawn = _cells_near(cells, fault_at[0])
            caption = f"Left out: {counted(len(cells) - len(drawn), 'cell')}."
        picture = plot_cells(drawn, marked=marked, at=at, caption=caption) if cells else None
        outside = [_outside(cell, str(n)) for n, cell in enumerate(cells)]
        typed = ", ".join(
            f"Cell({', '.join(map(code, self._shown_fields(cell)))})" for cell in cells
        )
        return Exhibit(
            [f"cells = {cells}"], outside, "sat" if free else "unsat", picture, f"[{typed}]"
        )

    def _shown_fields(self, cell: Cell) -> tuple[Any, ...]:
        return cell[:2] if cell.lower is None and cell.upper is None else cell[:4]


class NextSample(_CellsJudge):
    mistakes = {
        **FLOAT_MISTAKE,
        **CHANGES_MISTAKE,
        "covered": "Cells overlap, and a long one may reach over several later ones. Ask "
        "cell.has(value) of every cell.",
        "end": "The ends of an open cell are not in it. So the ends are worth a try too, even an "
        "irrational one if nothing else is left. Mind that the end 0 is false, like None.",
        "gap": f"Try a number below all ends, between each two, and above all. {_ZERO_ADVICE}",
        "irrational": "Take an irrational number only when no rational one is left anywhere.",
        "TypeError": NONE_ADVICE,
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
        for ends in random_number_lists(rng, 20, 4):
            yield _random_cells(rng, ends, rng.randint(0, 2))
        two = [(None, -ROOT_2), (-ROOT_2, ROOT_2), (ROOT_2, None)]
        yield from _both_ways(two, [*two[:2], (ROOT_2, 2), (2, None)], two[:2], two[1:])
        yield from _both_ways([(None, 1), (1, ROOT_2), (ROOT_2, None)])
        yield []

    def inspect(self, case: Cells, result: Any, after: list[Any]) -> Fault | None:
        if result is not None and (fault := inexact_fault([result])):
            return fault
        if fault := changed_list(after[0], case.cells):
            return fault
        text = f"You returned {number_text(result)}"
        if result is None:
            for value in case.points_outside(case.cells):
                kind = "end" if value in case.ends else "gap"
                return Fault(kind, f"{text}, but {number_text(value)} is in no cell.")
            return None
        for cell in case.cells:
            if cell.has(result):
                return Fault("covered", f"{text}, which is in the cell {cell}.")
        if is_rational(result):
            return None
        for value in filter(is_rational, case.points_outside(case.cells)):
            return Fault(
                "irrational", f"{text}, but {number_text(value)} is rational and in no cell."
            )
        return None


class SmallestCover(_CellsJudge):
    mistakes = {
        **CHANGES_MISTAKE,
        "foreign": "Return the cells themselves, with all their fields. The search needs those.",
        "end": "Two open cells that only touch leave their common end out. Another cell must have "
        "it, perhaps one that is just this point. Mind that the end 0 is false, like None.",
        "gap": f"Go on until a cell reaches to +∞. {_ZERO_ADVICE}",
        "many": "Among the cells that have the first uncovered number, take the one that reaches "
        "furthest.",
        "order": "Go from left to right. The point [1] comes after (0, 1), and before (1, 2).",
        "TypeError": NONE_ADVICE,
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
        yield from (_random_cells(rng, ends, 0) for ends in random_number_lists(rng, 14, 4))
        yield [Cell(None, 2, None, X - 2), Cell(1, None, X - 1), Cell(2, 2, X - 2, X - 2)]

    def smaller(self, case: Cells) -> Iterable[Cells]:
        return (other for other in super().smaller(case) if not other.points_outside(other.cells))

    def inspect(self, case: Cells, result: Any, after: list[Any]) -> Fault | None:
        if not is_list_of(Cell, result):
            return wrong_type(result, "a list of Cells")
        if fault := changed_list(after[0], case.cells):
            return fault
        text = f"You returned {brief(str(result), 200)}"
        for cell in result:
            if cell not in case.cells:
                return Fault("foreign", f"{text}, but your {cell} is none of the given cells.")
        for value in case.points_outside(result):
            return Fault(
                "end" if value in case.ends else "gap", f"{text}, without {number_text(value)}."
            )
        if fewer := _cover_with_fewer(case, len(result)):
            better = brief(str(sorted(fewer, key=_ascending)), 120)
            return Fault("many", f"{text}, but {counted(len(fewer), 'cell')} will do: {better}.")
        if result != sorted(result, key=_ascending):
            return Fault("order", f"{text}, which do not ascend.")
        return None


def _cover_with_fewer(case: Cells, count: int) -> list[Cell] | None:
    if case.fewest is not None:
        return case.fewest if len(case.fewest) < count else None
    covered = {cell: _test_points_in(cell.low, cell.high) for cell in case.cells}
    for size in range(1, count):
        for fewer in combinations(covered, size):
            if len(set[int]().union(*(covered[cell] for cell in fewer))) == len(TEST_POINTS):
                return list(fewer)
    return None


@lru_cache(1024)
def _test_points_in(low: Real | None, high: Real | None) -> frozenset[int]:
    """The positions of those `TEST_POINTS` that are in the cell with these ends."""
    cell = Cell(low, high)
    return frozenset(at for at, point in enumerate(TEST_POINTS) if cell.has(point))
