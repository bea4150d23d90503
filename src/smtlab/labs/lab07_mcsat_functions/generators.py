"""Lab 07's inputs: some applications and equations, and values for their variables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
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
    """Terms, and the `steps` that assign values to their variables and applications, in order.

    A step that assigns a Boolean is an implication, unless it is the first. Any other step is a
    decision. `most_steps` limits a call's execution steps. `back_to` is the level of a backtrack.
    """

    terms: tuple[Term, ...]
    steps: tuple[tuple[Term, Any], ...]
    most_steps: int | None = None
    back_to: int | None = None

    def new_core(
        self, count: int | None = None, evaluates: bool = True
    ) -> tuple[MockCore, list[Item]]:
        """A core after `count` steps, and its items.

        If it `evaluates`, the equations completed before the last level are on the trail too.
        """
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


@lru_cache(500)
def staged(case: TrailCase, count: int | None = None) -> tuple[MockCore, list[Item]]:
    """As `case.new_core(count)`, but cached. The caller must not change the result."""
    return case.new_core(count)


def is_complete(trail: Trail, item: Item) -> bool:
    return all(trail.value[variable] is not None for variable in item.variables)


def completion_level(trail: Trail, item: Item) -> int:
    return max(trail.level[variable] for variable in item.variables)


def table_key(trail: Trail, application: Application) -> tuple[Any, ...]:
    return application.function, *(trail.value[arg] for arg in application.args)


def complete_applications(trail: Trail, items: Iterable[Item]) -> list[Application]:
    """Those whose variables all have values, in the order of their completion."""
    found = [item for item in items if isinstance(item, Application) and is_complete(trail, item)]
    return sorted(found, key=lambda item: completion_level(trail, item))


def clashes(trail: Trail, items: Iterable[Item]) -> list[tuple[Application, Application]]:
    """The pairs of applications that have equal arguments, but different results."""
    keyed = [(table_key(trail, item), item) for item in complete_applications(trail, items)]
    return [
        (one, other)
        for (key, one), (other_key, other) in combinations(keyed, 2)
        if key == other_key and trail.value[one.result] != trail.value[other.result]
    ]


def table_of(trail: Trail, items: Iterable[Item]) -> Table:
    table: Table = {}
    for item in complete_applications(trail, items):
        table.setdefault(table_key(trail, item), (item, completion_level(trail, item)))
    return table


def watches_of(trail: Trail, items: Iterable[Item]) -> Watches:
    """Each item watches its first unassigned variable, or else the one assigned last."""
    order = {abs(e) if isinstance(e, int) else e: index for index, e in enumerate(trail.entries)}
    watches: Watches = {variable: [] for item in items for variable in item.variables}
    for item in items:
        watches[max(item.variables, key=lambda v: order.get(v, len(order)))].append(item)
    return watches


def random_cases(rng: Random, count: int, equations: bool = False) -> Iterator[TrailCase]:
    """The first have only unary real functions. Few values occur, so arguments are often equal."""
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


def item_text(trail: Trail, item: Item) -> str:
    return str(item) if isinstance(item, Equation) else trail.text(item.result)


class TrailJudge(ObservedJudge[TrailCase]):
    size_unit = "term"

    def is_valid(self, case: TrailCase) -> bool:
        """True if the input meets the preconditions in the exercise's docstring."""
        return bool(case.steps)

    def details(self, case: TrailCase) -> list[str]:
        """Further lines that a failure shows about the exercise's arguments."""
        return []

    def inputs(self, rng: Random) -> Iterable[TrailCase]:
        drawn = random_cases(rng, 240)
        fitting = [instance for instance in drawn if instance.steps and self.is_valid(instance)]
        return [*fitting[::2], *self.long_cases()]

    def step_limit(self, case: TrailCase) -> int | None:
        return case.most_steps

    def size_of(self, case: TrailCase) -> int:
        return len(case.terms)

    def smaller(self, case: TrailCase) -> Iterator[TrailCase]:
        fewer = case.smaller() if case.most_steps is None else ()
        return (less for less in fewer if less.terms and less.steps and self.is_valid(less))

    def exhibit_of(self, case: TrailCase, value: Any) -> Exhibit:
        trail = staged(case)[0].trail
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
