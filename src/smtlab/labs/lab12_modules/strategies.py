"""Lab 12's judge of a strategy. It tests the order of the modules, and runs none of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from random import Random
from typing import Any

from ...course.checking.judge import Exhibit, Fault, Judge, wrong_type
from ...nra.constraints import Formula, variables_of
from ...nra.poly import Poly, PolyConstraint, Polys
from ...nra.strategy import Strategy, unknown_name
from ...runner.worker import Outcome
from ..shared.polynomials import code

MODULES = (
    *("Simplifier", "Linear", "Groebner", "Intervals"),
    *("VirtualSubstitution", "UnivariateCAD", "CAD"),
)
_RELATIONS = (("<",), ("=",), ("<=",), ("!=",), ("=", "<", "<=", "!="))


def _shapes(names: tuple[Poly, ...]) -> Iterator[list[Poly]]:
    """Lists of polynomials of various degrees, with these variables in one or in several."""
    x, *others = names
    for head in (x, x**2, x**3, x**9):
        yield [sum(others, head) - 1]
        yield [head - 1, *others] if others else [head - 1, x]
    for head in (x * y**n for y in others[:1] for n in (1, 2)):
        yield [sum(others[1:], head) - 1]
    if others:
        yield [x**2 - 1, sum(others, x)]
        yield [y**2 - 1 for y in names]


@cache
def _formulas() -> list[Formula]:
    """The formulas on which the rules are tested, the shortest first."""
    names, found = Polys("x y z u v w a b c d e f"), []
    for count, relations in product((1, 2, 3, 4, 5, 6, 12), _RELATIONS):
        for first, *others in _shapes(names[:count]):
            own = [PolyConstraint(first + n, r) for n, r in enumerate(relations)]
            found.append(Formula([*own, *(PolyConstraint(p, relations[-1]) for p in others)]))
    many = [names[0] ** 2 < n for n in range(2, 60)]
    found += [Formula([*formula, *many]) for formula in found[::23]]
    return sorted(found, key=len)


def _broken_rule(formula: Formula, order: list[str]) -> Fault | None:
    has = formula.properties

    def precedes_cad(module: str) -> bool:
        return module in order and "CAD" not in order[: order.index(module)]

    if order[:1] != ["Simplifier"]:
        return Fault("first", "Rule 1: Simplifier must come first.")
    if has["linear"] and order[1:2] != ["Linear"]:
        return Fault("linear", "Rule 2: the formula is linear, so Linear must come second.")
    if ("Groebner" in order) != (has["equations"] and not has["linear"]):
        if "Groebner" not in order:
            return Fault("groebner", "Rule 3: Groebner must come.")
        reason = "the formula is linear" if has["equations"] else "there is no equation"
        return Fault("groebner", f"Rule 3: {reason}, so Groebner must not come.")
    if has["multivariate"] and "UnivariateCAD" in order:
        return Fault("univariate", "Rule 4: UnivariateCAD must not come.")
    if not has["multivariate"] and not precedes_cad("UnivariateCAD"):
        return Fault("univariate", "Rule 4: UnivariateCAD must come, and before any CAD.")
    if has["variables"] >= 5 and has["degree"] <= 2 and not precedes_cad("VirtualSubstitution"):
        return Fault("substitution", "Rule 5: VirtualSubstitution must come, and before any CAD.")
    if has["multivariate"] and not has["linear"] and "CAD" not in order:
        return Fault("complete", "Rule 1: no module comes that always decides such a formula.")
    return None


def _first_failure(strategy: Strategy) -> tuple[Formula, Fault] | None:
    for formula in _formulas():
        if fault := _broken_rule(formula, strategy.order(formula)):
            return formula, fault
    return None


def _unknown_module(strategy: Strategy) -> str | None:
    names = (name for case in strategy for name in (case.name, *case.condition.modules))
    return next((name for name in names if name not in MODULES), None)


class MyStrategy(Judge[tuple[()]]):
    size_unit = "formula"
    mistakes = {
        "type": "Strategy.parse(text) makes a Strategy of a text.",
        "name": "Use only the modules in the lab's table.",
        "first": "The cases are tried from the top, and the condition `true` always holds.",
        "linear": "No case above that of Linear may hold for a linear formula, but Simplifier's.",
        "groebner": "Its condition needs both parts of the rule, and no more. `not some_linear` "
        "says more than `not linear`.",
        "univariate": "The rule is about each polynomial by itself: x² < 1 and y < 0 have two "
        "variables, but neither is multivariate. The order of the cases counts too.",
        "substitution": "5 variables count, and so does a degree of 2. `degree` is the highest "
        "exponent, so it is 2 for x·y², where `total_degree` is 3.",
        "complete": "Only one module in the table decides every formula. Make it the last resort.",
    }

    def inputs(self, rng: Random) -> Iterable[tuple[()]]:
        return [()]

    def arguments_of(self, case: tuple[()]) -> tuple[Any, ...]:
        return ()

    def outcome_fault(self, case: tuple[()], outcome: Outcome) -> Fault | None:
        if not isinstance(strategy := outcome.value, Strategy):
            return wrong_type(strategy, "a Strategy")
        if name := _unknown_module(strategy):
            return Fault("name", f"In this exercise {unknown_name('module', name, MODULES)}")
        if not (failure := _first_failure(strategy)):
            return None
        formula, fault = failure
        order = ", ".join(strategy.order(formula)) or "no module"
        return fault._replace(text=f"Your strategy asks {order}.\n{fault.text}")

    def exhibit_of(self, case: tuple[()], value: Any) -> Exhibit | None:
        if not isinstance(value, Strategy) or _unknown_module(value):
            return None
        if not (failure := _first_failure(value)):
            return None
        formula = failure[0]
        has = [
            name if n is True else f"{name} = {n}" for name, n in formula.properties.items() if n
        ]
        lines = [str(formula) if len(formula) < 9 else f"{str(formula)[:80]}…", ", ".join(has[1:])]
        if len(formula) < 9:
            names = variables_of(formula)
            lines += [f"[{', '.join(names)}] = Polys({' '.join(names)!r})"]
            lines += [f"my_strategy().order(Formula({code(list(formula))}))"]
        return Exhibit(lines, [c.term() for c in formula])

    def success_message(self, inputs: int) -> str:
        return f"keeps the rules on {len(_formulas())} formulas"
