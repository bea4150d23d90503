"""Looks for small values under which some formulas all hold. It knows no theory's algorithm."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from heapq import heapify, heappop, heappush

from ...base.errors import Refusal, SortError
from ...model.model import Model, Table
from ...terms.sorts import REAL
from ...terms.terms import Apply, Comparison, Function, Term, Var
from ...terms.walk import Recursion, conjuncts, run, subterms
from .candidates import Candidates
from .cells import Cell, Cells, OutOfSteps


def small_model(
    formulas: Sequence[Term], steps: int, fixed: Mapping[Function, Table] = {}
) -> Model | None:
    """None proves nothing. A step is the evaluation of one term, so the result never varies."""
    with suppress(OutOfSteps, RecursionError, Refusal, SortError):
        return _Search(_in_order(conjuncts(*formulas)), steps, fixed).model()
    return None


def _in_order(formulas: list[Term]) -> list[Term]:
    """Each next formula is one with the fewest unknowns that no earlier one has."""
    unknowns = [{u for u in subterms([f]) if isinstance(u, (Var, Apply))} for f in formulas]
    users = defaultdict(list)
    for index, own in enumerate(unknowns):
        for unknown in own:
            users[unknown].append(index)
    queue = [(len(own), index) for index, own in enumerate(unknowns)]
    heapify(queue)
    order: dict[int, None] = {}
    while queue:
        _, index = heappop(queue)
        order.setdefault(index)
        for unknown in list(unknowns[index]):
            for user in users[unknown]:
                unknowns[user].remove(unknown)
                heappush(queue, (len(unknowns[user]), user))
    return [formulas[index] for index in order]


class _Search:
    """Limited discrepancy search (Harvey and Ginsberg, 1995).

    A candidate that makes a formula false is passed over. Of the others, the first is free, and the
    n-th costs n - 1 *detours*. Each round allows more of those.
    """

    def __init__(self, formulas: list[Term], steps: int, fixed: Mapping[Function, Table]) -> None:
        self._formulas = formulas
        self._cells = Cells(formulas, steps, fixed)
        self._candidates = Candidates(self._cells)
        self._comparisons = {
            formula: [term for term in subterms([formula]) if isinstance(term, Comparison)]
            for formula in formulas
        }
        self._is_cut_short = True

    def model(self) -> Model | None:
        waiting = self._advanced({}, self._formulas)
        has_reals = any(term.sort == REAL for term in self._cells.terms)
        gaps = [Fraction(1), Fraction(1, 1000)] if has_reals else [Fraction(1)]
        detours = 0
        while waiting is not None and self._is_cut_short:
            self._is_cut_short = False
            for gap in gaps:
                self._candidates.gap = gap
                if run(self._extend(waiting, detours)):
                    return self._cells.model()
            detours += 1 + detours // 2
        return None

    def _advanced(self, waiting: dict[Term, Cell], due: list[Term]) -> dict[Term, Cell] | None:
        """The cell that each open formula needs, once those `due` are evaluated again.

        None if one of them is false.
        """
        values = []
        for formula in due:
            values.append(self._cells.value(formula))
            if values[-1] is False:
                return None
        self._cells.spend(1 + len(waiting) // 8)
        updated = waiting | dict(zip(due, values, strict=True))
        return {formula: cell for formula, cell in updated.items() if type(cell) is Cell}

    def _extend(self, waiting: dict[Term, Cell], detours: int) -> Recursion[bool]:
        if not waiting:
            return True
        cell = next(iter(waiting.values()))
        due = [formula for formula, needed in waiting.items() if needed == cell]
        comparisons = [atom for formula in due for atom in self._comparisons[formula]]
        candidates = self._candidates.of(cell, comparisons)
        self._cells.spend(len(candidates))
        for value in candidates:
            self._cells.choose(cell, value)
            if (rest := self._advanced(waiting, due)) is None:
                continue
            if detours < 0:
                self._is_cut_short = True
                break
            if (yield self._extend(rest, detours)):
                return True
            detours -= 1
        self._cells.forget(cell)
        return False
