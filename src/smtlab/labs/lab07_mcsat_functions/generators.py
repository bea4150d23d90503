"""Lab 07's inputs: some applications and equations, and values for their variables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from ...arith.linear import Rational
from ...course.checking.judge import Exhibit, thinned
from ...mcsat.atoms import Application, Equation, Table, Variable, Watches
from ...mcsat.mocks import MockCore
from ...mcsat.trail import Trail
from ...terms.sorts import BOOL, REAL, Sort
from ...terms.terms import Apply, Bools, Consts, Eq, Function, Not, Reals, Term, Var
from ...terms.text import brief
from ...terms.walk import subterms
from ...views.trails import draw_trail
from ..shared.observed import ObservedJudge

Item = Application | Equation
U = Sort("U")
_LEAVES = {REAL: Reals("x y z"), BOOL: Bools("p q"), U: Consts("a b c", U)}
_PLAIN = [Function(name, (REAL,), REAL) for name in "ffg"]
_ALL = [
    *_PLAIN,
    Function("h", (REAL, REAL), REAL),
    Function("good", (REAL,), BOOL),
    Function("pick", (BOOL, REAL), REAL),
    Function("next", (U,), U),
    Function("both", (BOOL, BOOL), BOOL),
]


def _leaves(terms: Iterable[Term]) -> list[Term]:
    return [term for term in subterms(terms) if isinstance(term, (Var, Apply))]


class TrailCase(NamedTuple):
    """A Boolean that is not the first step is implied. Every other step opens a level.

    A call's steps are counted if `most_steps` is given. `back_to` is the level of a backtrack.
    """

    terms: tuple[Term, ...]
    steps: tuple[tuple[Term, Any], ...]
    most_steps: int | None = None
    back_to: int | None = None

    def staged(
        self, count: int | None = None, evaluates: bool = True
    ) -> tuple[MockCore, list[Item]]:
        """After `count` steps. Complete equations are evaluated, but for the last level's."""
        core = MockCore()
        for term in self.terms:
            core.read(term)
        trail, steps = core.trail, self.steps[:count]
        equations = {v: atom for v, atom in trail.atom.items() if isinstance(v, int) and v > 0}
        for index, (term, value) in enumerate(steps):
            variable = core.read(term)
            if term.sort == BOOL and index:
                trail.imply(variable if value else -variable, [variable if value else -variable])
            else:
                trail.decide(variable, value)
            if evaluates and any(later.sort != BOOL for later, _ in steps[index + 1 :]):
                for equation in equations.values():
                    core.literal(equation)
        return core, [*core.application.values(), *equations.values()]

    def smaller(self) -> Iterator[TrailCase]:
        for rest in thinned(self.terms):
            used = _leaves(rest)
            yield TrailCase(tuple(rest), tuple(step for step in self.steps if step[0] in used))
        yield from (self._replace(steps=tuple(rest)) for rest in thinned(self.steps))


def is_complete(trail: Trail, item: Item) -> bool:
    return all(trail.value[variable] is not None for variable in item.variables)


def since(trail: Trail, item: Item) -> int:
    return max(trail.level[variable] for variable in item.variables)


def point_of(trail: Trail, application: Application) -> tuple[Any, ...]:
    return application.function, *(trail.value[arg] for arg in application.args)


def complete_applications(trail: Trail, items: Iterable[Item]) -> list[Application]:
    """The oldest first."""
    found = [item for item in items if isinstance(item, Application) and is_complete(trail, item)]
    return sorted(found, key=lambda item: since(trail, item))


def clashes(trail: Trail, items: Iterable[Item]) -> list[tuple[Application, Application]]:
    return [
        (one, other)
        for one, other in combinations(complete_applications(trail, items), 2)
        if point_of(trail, one) == point_of(trail, other)
        and trail.value[one.result] != trail.value[other.result]
    ]


def table_of(trail: Trail, items: Iterable[Item]) -> Table:
    done = complete_applications(trail, items)
    points = [point_of(trail, item) for item in done]
    firsts = [item for index, item in enumerate(done) if points.index(points[index]) == index]
    return {point_of(trail, item): (item, since(trail, item)) for item in firsts}


def watches_of(trail: Trail, items: Iterable[Item]) -> Watches:
    """Each item watches the first of its variables to get a value later, or else its latest."""
    order = {abs(e) if isinstance(e, int) else e: index for index, e in enumerate(trail.entries)}
    watches: Watches = {variable: [] for item in items for variable in item.variables}
    for item in items:
        watches[max(item.variables, key=lambda v: order.get(v, len(order)))].append(item)
    return watches


def random_cases(rng: Random, count: int, equations: bool = False) -> Iterator[TrailCase]:
    """From plain to mixed. Values are few, so that arguments are often equal."""
    for index in range(count):
        functions = rng.choices(_PLAIN if index < count // 6 else _ALL, k=rng.randint(1, 2))
        pool = {sort: list[Term](leaves) for sort, leaves in _LEAVES.items()}
        terms: list[Term] = []
        for function in rng.choices(functions, k=rng.randint(2, 4)):
            terms.append(function(*(rng.choice(pool[sort]) for sort in function.domain)))
            if terms[-1] not in pool[function.sort]:
                pool[function.sort].append(terms[-1])
        sides = list(combinations(pool[U], 2))
        equation_count = rng.randint(0, 2)
        if equations:
            terms += [Eq(*pair) for pair in rng.sample(sides, equation_count)]
        leaves = _leaves(terms)
        steps = []
        for leaf in rng.sample(leaves, len(leaves) - rng.choice([0, 0, 0, 1])):
            value: Any = rng.choice([0, 0, 1])
            half = Rational(value, 2 if index % 3 == 2 else 1)
            steps.append((leaf, {BOOL: bool(value), REAL: half, U: value}[leaf.sort]))
        yield TrailCase(tuple(dict.fromkeys(terms)), tuple(steps))


def named(trail: Trail, item: Item) -> str:
    return str(item) if isinstance(item, Equation) else trail.text(item.result)


class TrailJudge(ObservedJudge[TrailCase]):
    size_unit = "term"
    has_equations = False

    def fits(self, case: TrailCase) -> bool:
        """Does the instance meet what the exercise may assume?"""
        return bool(case.steps)

    def details(self, case: TrailCase) -> list[str]:
        return []

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        drawn = random_cases(rng, 240, self.has_equations)
        fitting = [instance for instance in drawn if instance.steps and self.fits(instance)]
        return [*fitting[::2], *self.long_cases()]

    def step_limit(self, case: TrailCase) -> int | None:
        return case.most_steps

    def size_of(self, case: TrailCase) -> int:
        return len(case.terms)

    def smaller(self, case: TrailCase) -> Iterator[TrailCase]:
        fewer = case.smaller() if case.most_steps is None else ()
        return (less for less in fewer if less.terms and less.steps and self.fits(less))

    def exhibit_of(self, case: TrailCase, value: Any) -> Exhibit:
        core, _ = case.staged()
        trail = core.trail
        steps = ", ".join(f"{term} ↦ {own}" for term, own in case.steps)
        numbers: list[Variable] = [v for v in trail.label if isinstance(v, int)]
        lines = [f"terms: {', '.join(map(str, case.terms))}", f"in order: {steps}"]
        lines += [f"{trail.text(variable)} is the variable {variable}" for variable in numbers]
        formulas = [
            (term if own else Not(term))
            if term.sort == BOOL
            else Eq(term, Var(f"element{own}", U) if term.sort == U else own)
            for term, own in case.steps
        ]
        return Exhibit(
            [brief(line, 200) for line in (*lines, *self.details(case))],
            formulas,
            None,
            draw_trail(trail),
        )
