"""Lab 01's judges. A rewrite must be in the form asked for, and equivalent to its input."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from random import Random
from typing import Any

from ...course.checking.judge import Exhibit, Fault, Judge, nearer_zero, wrong_type
from ...model.model import Model
from ...runner.worker import Outcome
from ...structures.graph import is_bound
from ...terms.sorts import BOOL
from ...terms.terms import (
    ZERO,
    And,
    Comparison,
    Distinct,
    Eq,
    Ge,
    Gt,
    Ints,
    Le,
    Lt,
    Not,
    Num,
    Or,
    Sub,
    Term,
    Var,
)
from ...terms.text import assignment, brief
from ...terms.walk import atoms, substitute, subterms, variables
from ...views.charts import number_line

OPERATORS: tuple[type[Comparison], ...] = (Le, Lt, Ge, Gt, Eq, Distinct)
_X, _Y = Ints("x y")
_MOST_NUMBERS = 8
Point = dict[Var, int]


def _numbers(rng: Random) -> list[int]:
    return [3, -3, 0, 1, -1, rng.randint(4, 99), -rng.randint(4, 99), 2**64 + 1, -(10**30) - 1]


def _differences() -> list[Term]:
    b, a = Ints("b a")
    return [_Y - _X, a - b, _X - ZERO, ZERO - _X, _X - _X]


def _points(*formulas: Term) -> Iterator[Point]:
    """Values on both sides of every boundary, and near every crossing of two.

    Formulas of difference atoms over two variables that agree on all these agree everywhere.
    """
    unknowns = [var for var in variables(formulas[0]) if var is not ZERO][::-1]
    numbers = {0, *(int(t.value) for t in subterms(formulas) if isinstance(t, Num))}
    near = {sign * n + d for n in numbers for sign in (1, -1) for d in range(-2, 3)}
    values = sorted(near, key=lambda value: (abs(value), value < 0))
    if len(unknowns) == 1:
        yield from ({unknowns[0]: value} for value in values)
        return
    x, y = unknowns
    yield from ({x: 0, y: value} for value in values)
    if any(len({x, y} & set(variables(atom))) == 1 for atom in atoms(*formulas)):
        for a, b in product(values, values):
            yield from ({x: a, y: b}, {x: a, y: a + b}, {x: a + b, y: a})


def _disagreements(wanted: Term, got: Term) -> Iterator[Point]:
    for point in _points(wanted, got):
        model = Model(point)
        if model.evaluate(wanted) != model.evaluate(got):
            yield point


def _kind_of_misfit(misfit: Term) -> str:
    match misfit:
        case Comparison(Sub(Var(), Num(0)), _):
            return "number-zero"
        case Comparison(Sub(), side) if side is ZERO:
            return "zero-for-number"
        case Comparison(Sub(Var(), Var()), Num()):
            return "operator"
        case Comparison(_, side) if side.args and not variables(side):
            return "term-arithmetic"
    return "form"


def _without_zero(term: Term) -> Term:
    return substitute(term, {ZERO: Num(0)})


class _RewriteJudge(Judge[Term]):
    size_unit = "constraint"
    form: str
    mistakes = {
        "python-bool": "`==` and `!=` ask whether two terms are the same term. To build a "
        "constraint, write Eq(a, b) or Distinct(a, b).",
        "stranger": "For the number 0, use the given variable ZERO. Any other variable is free to "
        "take any value.",
        "off-by-one": "They differ only where the two sides meet. Over the integers, d < n "
        "means d <= n - 1, and d <= n still holds at d = n.",
        "off-by-two": "Your boundary is two steps from the right one. Does a 1 have the wrong "
        "sign? Negating n + 1 gives -n - 1.",
        "term-arithmetic": "The number is still a sum. Take the Python integer out of the term, "
        "with .value or the pattern Num(n), and compute with that.",
        "number-zero": "It needs two variables. Subtract the variable ZERO, not the number 0.",
        "zero-for-number": "ZERO is a variable. On the right, the number 0 is wanted.",
        "operator": "Only <= makes a bound. Negating both sides turns >= into <=.",
        "own-variables": "Take the variables from the argument. Are you using the notebook's x "
        "and y, which are other ones?",
        "direction": "Your comparison points the other way. When the two sides change places, or "
        "both are negated, < becomes > and <= becomes >=.",
        "sign": "It works when the number is 0. When y - x becomes x - y, the number changes its "
        "sign as well.",
        "half": "= and distinct each take two bounds, one in each direction. Think about whether "
        "both must hold, or just one.",
        "huge": "It goes wrong only with large numbers. Floats lose digits: compute with ints.",
    }

    def wanted(self, case: Term) -> Term:
        """The formula to which the result must be equivalent."""
        return case

    @abstractmethod
    def misfit(self, result: Term) -> Term | None:
        """The part of the result that is not in the form asked for."""

    def arguments_of(self, case: Term) -> tuple[Any, ...]:
        return (case,)

    def smaller(self, case: Term) -> Iterator[Term]:
        for side in case.args:
            if isinstance(side, Num):
                # With 0 or 1, a wrong sign and a step of one would look alike.
                numbers = [n for n in nearer_zero(int(side.value)) if abs(n) > 2]
                yield from (substitute(case, {side: Num(n)}) for n in numbers)

    def _shape_fault(self, case: Term, value: Any) -> Fault | None:
        """The fault, unless the value is a formula of the right form, with no new variable."""
        if isinstance(value, bool):
            return Fault("python-bool", f"You returned Python's {value}, not a term.")
        if not isinstance(value, Term) or value.sort != BOOL:
            return wrong_type(value, "a formula", "A `match` does nothing if no case fits.")
        start = f"You returned {value!r:.200}"
        if (misfit := self.misfit(value)) is not None:
            part = "that" if misfit is value else f"{misfit!r:.100}"
            text = f"{start}, but {part} is not {self.form}. It is {brief(misfit.smtlib())}."
            return Fault(_kind_of_misfit(misfit), text)
        for var in variables(value):
            if var not in variables(case, ZERO):
                kind = "own-variables" if var in (_X, _Y) else "stranger"
                return Fault(kind, f"{start}, with a new variable {var}.")
        if sum(1 for term in subterms([value]) if isinstance(term, Num)) > _MOST_NUMBERS:
            return Fault("form", f"{start}. Two different numbers are enough for any atom.")
        return None

    def outcome_fault(self, case: Term, outcome: Outcome) -> Fault | None:
        value, wanted = outcome.value, self.wanted(case)
        if fault := self._shape_fault(case, value):
            return fault
        points = list(_disagreements(wanted, value))
        if not points:
            return None
        at = assignment({var.name: n for var, n in points[0].items()})
        truths = ("true", "false") if Model(points[0]).evaluate(wanted) else ("false", "true")
        text = f"You returned {value!r:.200}.\n"
        text += f"At {at}, {wanted} is {truths[0]}, but yours is {truths[1]}."
        return Fault(self._kind_of_disagreement(wanted, value, points), text)

    def _kind_of_disagreement(self, wanted: Term, value: Term, points: list[Point]) -> str:
        if len(points) <= 2:
            return "off-by-one" if len(points) == 1 else "off-by-two"
        agreements = sum(1 for _ in _disagreements(wanted, Not(value)))
        return "direction" if agreements <= 1 else "differs"

    def likely_mistake(
        self, case: Term, fault: Fault, passes: Callable[[Term], bool]
    ) -> str | None:
        numbers = [side for side in case.args if isinstance(side, Num)]
        if numbers and abs(int(numbers[0].value)) > 2**40:
            return "huge"
        if fault.kind == "differs" and numbers and passes(substitute(case, {numbers[0]: Num(0)})):
            return "sign"
        return super().likely_mistake(case, fault, passes)

    def exhibit_of(self, case: Term, value: Any) -> Exhibit:
        wanted = self.wanted(case)
        lines, call = [f"{case.smtlib()}    {case}"], f'parse("{case.smtlib()}")'
        point = (
            None if self._shape_fault(case, value) else next(_disagreements(wanted, value), None)
        )
        if point is None:
            picture = number_line(wanted, labels=["wanted"])
            return Exhibit(lines, [_without_zero(wanted)], None, picture, call)
        pins = And(Eq(var, n) for var, n in point.items())
        status = "sat" if Model(point).evaluate(wanted) else "unsat"
        picture = number_line(wanted, value, labels=("wanted", "yours"), at=point)
        return Exhibit(lines, [_without_zero(wanted), pins], status, picture, call)


class NegateBound(_RewriteJudge):
    form = "a bound y - x <= n, with two variables and a plain number"
    mistakes = {
        **_RewriteJudge.mistakes,
        "off-by-one": "They differ at one value. The opposite of d <= n is d > n, and over the "
        "integers that is d >= n + 1.",
        "direction": "That is nearly the bound itself, where its opposite is wanted. Start from "
        "y - x > n, and negate both sides.",
        "differs": "Start from y - x >= n + 1 and negate both sides: the variables change places, "
        "and the whole right side changes its sign.",
    }

    def inputs(self, rng: Random) -> Iterable[Term]:
        return [difference <= n for difference in _differences() for n in _numbers(rng)]

    def wanted(self, case: Term) -> Term:
        return Not(case)

    def misfit(self, result: Term) -> Term | None:
        return None if is_bound(result) else result


class ToDifference(_RewriteJudge):
    form = "of the form (op (- y x) n), with two variables and a plain number"
    mistakes = {
        **_RewriteJudge.mistakes,
        "off-by-one": "They differ only where the two sides meet. Swapping the sides turns <= into "
        ">=, and < into >: a strict comparison stays strict.",
        "symmetric": "= and distinct mean the same from both sides. Each is its own mirror image.",
    }

    def likely_mistake(
        self, case: Term, fault: Fault, passes: Callable[[Term], bool]
    ) -> str | None:
        known = super().likely_mistake(case, fault, passes)
        return "symmetric" if known == "direction" and isinstance(case, (Eq, Distinct)) else known

    def inputs(self, rng: Random) -> Iterator[Term]:
        b, a = Ints("b a")
        for y, x in ((_Y, _X), (a, b), (_X, _X)):
            for n in _numbers(rng):
                for op in OPERATORS:
                    yield from (op(y - x, n), op(n, y - x), op(x, n), op(n, x))
            yield from (op(y, x) for op in OPERATORS)

    def misfit(self, result: Term) -> Term | None:
        match result:
            case Comparison(Sub(Var(), Var()), Num()):
                return None
        return result


class ToBounds(_RewriteJudge):
    form = "a bound y - x <= n, nor an And, Or or Not of such bounds"

    def inputs(self, rng: Random) -> Iterable[Term]:
        return [op(d, n) for d in _differences() for n in _numbers(rng) for op in OPERATORS]

    def misfit(self, result: Term) -> Term | None:
        allowed = (And, Or, Not)
        parts = subterms([result], enter=lambda term: isinstance(term, allowed))
        return next((p for p in parts if not isinstance(p, allowed) and not is_bound(p)), None)

    def likely_mistake(
        self, case: Term, fault: Fault, passes: Callable[[Term], bool]
    ) -> str | None:
        known = super().likely_mistake(case, fault, passes)
        two_sided = isinstance(case, (Eq, Distinct)) and fault.kind in ("differs", "direction")
        return "half" if two_sided and known in (None, "direction") else known
