"""Lab 14's judges of the univariate exercises. The true roots come from FLINT."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from fractions import Fraction
from itertools import pairwise, product
from random import Random
from typing import Any

import flint

from ...arith.algebraic import Algebraic, Real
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
from ...nra.points import real_roots
from ...nra.poly import Poly, PolyConstraint
from ...nra.records import Cell
from ...terms.sorts import BOOL
from ...terms.terms import Or, Var
from ...terms.text import brief, counted
from ...views.arithmetic.signs import plot_cells, sign_table
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge, returned
from ..shared.polynomials import code, simpler_polys
from ..shared.replies import braced, is_pair
from .exact_numbers import (
    CHANGES_MISTAKE,
    FLOAT_MISTAKE,
    ROOT_2,
    TINY,
    X,
    as_small_integers,
    changed_list,
    inexact_fault,
    is_exact_real,
    number_text,
    pinned,
    random_number_lists,
)

Broken = list[set[Hashable]]
_MOST_DRAWN = 6
# A right solution may try every subset, so the shortest answer cannot be much longer.
_MOST_NEEDED = 16


def _is_irreducible(p: Poly) -> bool:
    return p.degree() > 1 and [n for _, n in p.factors()[1]] == [1]


def _poly(coefficients: Iterable[int]) -> Poly:
    return sum((X**n * a for n, a in enumerate(coefficients)), Poly(0))


def _many_real_roots(degree: int) -> Poly:
    """Chebyshev's polynomial swings between -1 and 1. This is irreducible by Eisenstein's test."""
    return 3 * _poly(map(int, flint.fmpz_poly.chebyshev_t(degree).coeffs())) - 1


def _far_root(degree: int) -> Poly:
    """Only its highest coefficients tell how far out the last root is."""
    return X**degree - 1000 * X ** (degree - 1) + 1


class IsolateRoots(ObservedJudge[Poly]):
    size_unit, size_subject = "term", "a polynomial with "
    mistakes = {
        "float": "Every number must be exact, and two ints divide to a float. Use Fractions.",
        "outside": "Does your first interval have all the roots? It goes from -B to B. Cauchy's "
        "bound B is 1 plus the largest |a / leading| among the other coefficients a. "
        "And does your search look at both halves of an interval?",
        "missed": "Drop an interval only if it has no sign change. Leave out the coefficients that "
        "are 0 before you count: +, 0, - has one. And look at both halves.",
        "empty": "Keep an interval only if it has exactly one sign change. Two may mean no root.",
        "several": "Only one sign change proves that there is one root. With more, halve again.",
        "order": "Finish the lower half before the upper one, or sort at the end.",
        "time": "An interval with no sign change is dropped, and one with a single change is done.",
    }

    def inputs(self, rng: Random) -> Iterable[Poly]:
        yield from filter(_is_irreducible, self._polys(rng))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Poly]]:
        return [
            Family(
                _many_real_roots,
                "p = 3·T - 1 for Chebyshev's polynomial T of degree {n}. "
                "It has {n} roots from -1 to 1.",
                LONG_IF_COSTLY,
                shortest=2,
            ),
            Family(_far_root, "p = x**{n} - 1000·x**({n} - 1) + 1", LONG // 2, shortest=2),
        ]

    def _polys(self, rng: Random) -> Iterator[Poly]:
        yield from (X**2 - 2, X**3 - 3 * X + 1, X**2 + 1, X**2 - X - 1, X**4 - 4 * X**2 + 1)
        # Whatever the first interval is, `stretched` gives some of these a coefficient 0.
        yield from (_poly([a, b, 1]) for a, b in product(range(-6, 7), range(-3, 4)))
        for turn in range(30):
            lower = (rng.choice([0, rng.randint(-9, 9)]) for _ in range(2 + turn // 6))
            yield _poly([rng.randint(-9, 9), *lower, rng.choice([1, 2, 5, -1, -3])])
        yield from (2 - X**2, X**2 - 50 * X - 1, X**2 + 50 * X - 1, X**2 / 1000 - 2)
        # Its root is above 1, although its leading coefficient is the largest.
        yield 4 * X**2 - 2 * X - 3
        yield from (1000 * X**2 - 1, 10**4 * (3 * X - 1) ** 2 + 1, X**3 + 2 * 10**30)
        yield from (X**5 - 2 * (100 * X - 1) ** 2, 10**40 * (3 * X - 1) ** 2 - 2)

    def arguments_of(self, case: Poly) -> tuple[Any, ...]:
        return (case.univariate(),)

    def size_of(self, case: Poly) -> int:
        return case.size

    def smaller(self, case: Poly) -> Iterable[Poly]:
        return filter(_is_irreducible, simpler_polys(case))

    def inspect(self, case: Poly, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, (list, tuple)) or not all(map(is_pair, result)):
            return wrong_type(result, "a list of pairs (low, high)")
        ends, roots = [end for pair in result for end in pair], real_roots(case)
        if fault := inexact_fault(ends):
            return fault
        if any(isinstance(end, Algebraic) for end in ends):
            return Fault("type", "The ends of an interval must be rational.")
        spans = [f"({number_text(low)}, {number_text(high)})" for low, high in result]
        text = f"You returned {brief(', '.join(spans), 200) or 'no interval'}"
        for span, (low, high) in zip(spans, result, strict=True):
            if (count := sum(1 for root in roots if low < root < high)) != 1:
                kind = "several" if count else "empty"
                return Fault(kind, f"{text}, but {span} has {counted(count, 'root')}.")
        for root in roots:
            if not any(low < root < high for low, high in result):
                return Fault("missed", f"{text}, so the root {number_text(root)} is missing.")
        if any(below[1] > above[0] for below, above in pairwise(result)):
            return Fault("order", f"{text}. They overlap, or do not ascend.")
        return None

    def exhibit_of(self, case: Poly, value: Any) -> Exhibit:
        roots = real_roots(case)
        lines = [f"p = {case}", f"its real roots: {number_text(roots)}"]
        equation, status = PolyConstraint(case, "=").term(), "sat" if roots else "unsat"
        return Exhibit(lines, [equation], status, sign_table(case), repr(case.univariate()))

    def likely_mistake(
        self, case: Poly, fault: Fault, passes: Callable[[Poly], bool]
    ) -> str | None:
        if fault.kind != "missed":
            return super().likely_mistake(case, fault, passes)
        # A root bound that is too small fails on these too. A wrong count rarely does.
        far = (X**2 - 50 * X - 1, X**2 + 50 * X - 1, X**2 / 1000 - 2, 2 - X**2, 1000 * X**2 - 1)
        return "missed" if all(map(passes, far)) else "outside"


def _descending(count: int) -> list[Real]:
    return [*range(count, 0, -1)]


class CellSamples(ObservedJudge[list[Real]]):
    size_unit = "root"
    mistakes = {
        **FLOAT_MISTAKE,
        "roots": "Each root is a cell by itself, and is its own sample.",
        "gap": "There is a cell below all roots, one between each two, and one above all. With no "
        "root, the whole line is one cell. between takes None for an infinite end.",
        "twice": "A root that is repeated still makes only one cell.",
        "order": "The samples ascend: one below the least root, that root, one above, and so on.",
        "irrational": "The middle of two roots, or a root plus 1, may be irrational. Use between.",
        "PlainError": "between needs low < high. Sort the roots, and take each only once.",
        "IndexError": "There may be no root at all. Then the whole line is one cell.",
    }

    def inputs(self, rng: Random) -> Iterable[list[Real]]:
        drawn = list(random_number_lists(rng, 10, 5))
        yield from drawn[:10]
        plain: list[list[Real]] = [[2, 1], [1, 1], [1, 2, Fraction(1)], [0], [-1, 0, 1], []]
        yield from plain
        for own in drawn[10:]:
            yield rng.sample([*own, rng.choice(own)], len(own) + 1)
        hard: list[list[Real]] = [[ROOT_2], [ROOT_2, 2], [10**20, 10**20 + 1], [0, TINY]]
        yield from hard
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[list[Real]]]:
        return [Family(_descending, "roots = [{n}, …, 3, 2, 1]")]

    def arguments_of(self, case: list[Real]) -> tuple[Any, ...]:
        return (case,)

    def size_of(self, case: list[Real]) -> int:
        return len(case)

    def smaller(self, case: list[Real]) -> Iterable[list[Real]]:
        yield from filter(None, thinned(case))
        if new := as_small_integers(case):
            yield [new[root] for root in case]

    def inspect(self, case: list[Real], result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, list):
            return wrong_type(result, "a list of numbers")
        if fault := inexact_fault(result):
            return fault
        text, roots = f"You returned {number_text(result)}", set(case)
        for root in sorted(roots.difference(result)):
            return Fault("roots", f"{text}, with no sample of {Cell(root, root)}.")
        # From -∞ to ∞, the samples must alternate between other numbers and roots.
        neighbours = list(pairwise([None, *sorted(result), None]))
        ends = {None, *roots}
        for low, high in neighbours:
            if low in ends and high in ends and (low is None or low != high):
                return Fault("gap", f"{text}, with no sample of {Cell(low, high)}.")
        for low, high in neighbours:
            if (low in ends) == (high in ends):
                return Fault(
                    "twice",
                    f"{text}, where {number_text(low)} and {number_text(high)} share a cell.",
                )
        if result != sorted(result):
            return Fault("order", f"{text}, which do not ascend.")
        for value in result[::2]:
            if isinstance(value, Algebraic):
                return Fault(
                    "irrational", f"{text}. {number_text(value)} is no root, and is not rational."
                )
        return None

    def exhibit_of(self, case: list[Real], value: Any) -> Exhibit:
        pins = [pinned(f"root_{n}", root) for n, root in enumerate(case)]
        roots, result = sorted(set(case)), returned(value)
        drawn = roots[-_MOST_DRAWN:]
        samples = [one for one in result if is_exact_real(one)] if isinstance(result, list) else []
        caption = "The roots, and your samples."
        if drawn != roots:
            samples = [one for one in samples if one > roots[-_MOST_DRAWN - 1]]
            caption += f" Left out: {counted(len(roots) - len(drawn), 'lower root')}."
        points = [Cell(root, root) for root in drawn] or [Cell(None, None)]
        picture = plot_cells(points, at=samples[: 2 * _MOST_DRAWN + 1], caption=caption)
        return Exhibit([f"roots = {number_text(case)}"], pins, "sat", picture, code(case))


def _listed(constraints: Iterable[Hashable]) -> str:
    return braced(sorted(map(str, constraints)))


def _many_cells(is_last: bool, count: int) -> Broken:
    others: Broken = [{"a", f"c{n}"} for n in range(1, count + 1)]
    return decisive_at(is_last, {"b"}, others)


def _many_spare(count: int) -> Broken:
    return [{"a"}, {"a", *(f"c{n}" for n in range(1, count + 1))}]


def _many_needed(count: int) -> Broken:
    return [{f"c{n}"} for n in range(1, count + 1)]


def _many_needed_or_two(count: int) -> Broken:
    """The minimal subsets are all the c's, and `a` with any one c.

    Dropping the rarest constraints first leads to the long one. Trying all subsets, the small ones
    first, is still quick.
    """
    names: list[Hashable] = [f"c{n}" for n in range(1, count + 1)]
    pairs: Broken = [{"a", name} for name in names]
    return pairs + [set(names) for _ in names]


class InfeasibleSubset(ObservedJudge[Broken]):
    size_unit = "cell"
    mistakes = {
        **CHANGES_MISTAKE,
        "feasible": "A constraint can go only if every cell has another broken one among those "
        "that you still have. Two that could each go may not both go.",
        "spare": "A constraint that was needed when you took it may be spare once others have "
        "come. At the end, try to drop each one.",
        "foreign": "Return the constraints themselves, as they are in the sets.",
        "TypeError": "A constraint may be a PolyConstraint, which has no order and no truth value. "
        "To sort them, give a key such as str.",
        "AttributeError": "The sets may be frozen. set(…) makes a copy that you can change.",
        "RuntimeError": "A set must not change while a loop goes through it. Loop over a copy.",
    }

    def inputs(self, rng: Random) -> Iterable[Broken]:
        fixed = ["a b", "ab", "ab bc ac", "ab b", "ab a", "a a", "ab ac b c", "ab ab ac ac b c"]
        # A greedy choice (the most frequent, or each cell's first) gives one constraint too many.
        fixed += ["ac ac bc bc a b", "ab ab ab ac ac ac b c", "ab cd ac bd ad bc"]
        yield from ([set[Hashable](cell) for cell in text.split()] for text in fixed)
        real = [X > 1, X * X < 2, X <= 0, X**3 >= 5, PolyConstraint(X - 3, "="), X < -1]
        for turn in range(60):
            pool: list[Any] = [*"abcdef"] if turn < 45 else real
            yield [set(rng.sample(pool, rng.randint(1, 3))) for _ in range(3 + turn % 7)]
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Broken]]:
        return [
            *at_each_end(
                _many_cells, "{a, c1}, {a, c2}, …, {a, c{n}}, and {b}, which comes {place}"
            ),
            Family(_many_spare, "{a} and {a, c1, c2, …, c{n}}"),
            Family(_many_needed, "{c1}, {c2}, …, {c{n}}", _MOST_NEEDED),
            Family(
                _many_needed_or_two,
                "{a, c1}, {a, c2}, …, {a, c{n}}, and {n} times {c1, c2, …, c{n}}",
                LONG_IF_COSTLY,
            ),
        ]

    def arguments_of(self, case: Broken) -> tuple[Any, ...]:
        return (case,)

    def size_of(self, case: Broken) -> int:
        return len(case)

    def smaller(self, case: Broken) -> Iterable[Broken]:
        yield from filter(None, thinned(case))
        for at, own in enumerate(case):
            for c in sorted(own, key=str) if len(own) > 1 else ():
                yield [*case[:at], own - {c}, *case[at + 1 :]]

    def inspect(self, case: Broken, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, frozenset):
            return wrong_type(result, "a set")
        if fault := changed_list(after[0], case):
            return fault
        for c in result.difference(*case):
            return Fault("foreign", f"Your set has {shown(c)}, which is broken in no cell.")
        text = f"You returned {_listed(result)}"
        for at, own in enumerate(case):
            if not own & result:
                return Fault("feasible", f"{text}, but all of those hold in cell {at}.")
        for c in sorted(result, key=str):
            if not any(own & result == {c} for own in case):
                return Fault("spare", f"{text}, but without {c} each cell still has a broken one.")
        return None

    def exhibit_of(self, case: Broken, value: Any) -> Exhibit:
        lines = [f"broken in cell {at}: {_listed(own)}" for at, own in enumerate(case)]
        names = sorted({str(c) for own in case for c in own})
        kept = {
            name: Var(f"keep_{name if len(name) < 2 else n}", BOOL) for n, name in enumerate(names)
        }
        clauses = [Or([kept[name] for name in sorted(map(str, own))]) for own in case]
        return Exhibit(lines, clauses, "sat", None, code(case))
