"""Problems of any size, to race on without a download."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import combinations, pairwise
from random import Random

from ..base.errors import PlainError
from ..smtlib.printing.printer import script
from ..terms.sorts import REAL, Sort
from ..terms.terms import Distinct, Eq, Function, Ite, Or, Term, Var

ORIGIN = Var("origin")
U = Sort("U")


def job_shop(jobs: int, machines: int, seed: int, deadline: int, longest: int = 9) -> list[Term]:
    """Each job visits each machine once, in an order of its own."""
    # Only random() is promised to give the same numbers in every Python version.
    uniform = Random(seed).random
    formulas = []
    users: list[list[tuple[Var, int]]] = [[] for _ in range(machines)]
    for job in range(jobs):
        tasks = [(Var(f"j{job}t{step}"), 1 + int(longest * uniform())) for step in range(machines)]
        route = sorted(range(machines), key=lambda _: uniform())
        for machine, task in zip(route, tasks, strict=True):
            users[machine].append(task)
        formulas += [b - a >= hours for (a, hours), (b, _) in pairwise([(ORIGIN, 0), *tasks])]
        formulas.append(tasks[-1][0] - ORIGIN <= deadline - tasks[-1][1])
    for tasks in users:
        formulas += [Or(b - a >= p, a - b >= q) for (a, p), (b, q) in combinations(tasks, 2)]
    return formulas


def diamonds(count: int, slack: int) -> list[Term]:
    """A row of diamonds, each crossed by its top or its bottom for a gain of at least 2.

    With `slack` below 0 the row is too short, and each of the 2^count ways must be refuted.
    """
    joints = [Var(f"x{i}") for i in range(count + 1)]
    formulas = []
    for i, (left, right) in enumerate(pairwise(joints)):
        sides = (Var(f"top{i}"), Var(f"bottom{i}"))
        formulas.append(Or((left < side) & (side < right) for side in sides))
    return [*formulas, joints[-1] - joints[0] <= 2 * count + slack]


def real_diamonds(count: int) -> list[Term]:
    """As `diamonds` that are too short, over the reals."""
    joints = [Var(f"x{i}", REAL) for i in range(count + 1)]
    formulas: list[Term] = []
    for i, (left, right) in enumerate(pairwise(joints)):
        sides = (Var(f"top{i}", REAL), Var(f"bottom{i}", REAL))
        formulas.append(Or((side - left >= 1) & (right - side >= 1) for side in sides))
    return [*formulas, joints[-1] - joints[0] < 2 * count]


def queens(size: int) -> list[Term]:
    """One queen per row, at an unknown column. There is a placement unless the size is 2 or 3."""
    columns = [Var(f"q{row}") for row in range(size)]
    formulas = [(column >= ORIGIN) & (column - ORIGIN < size) for column in columns]
    for (i, a), (j, b) in combinations(enumerate(columns), 2):
        formulas.append(Distinct(a, b) & Distinct(b - a, j - i) & Distinct(b - a, i - j))
    return formulas


def equality_diamonds(count: int, is_broken: bool = False) -> list[Term]:
    """As `diamonds`, with equations. It is satisfiable only if one side `is_broken`."""
    joints, f = [Var(f"x{i}", U) for i in range(count + 1)], Function("f", (U,), U)
    formulas = []
    for i, (left, right) in enumerate(pairwise(joints)):
        top, bottom = Var(f"top{i}", U), Var(f"bottom{i}", U)
        last = Eq(bottom, top if is_broken and i == count // 2 else right)
        formulas.append(Or(Eq(left, top) & Eq(top, right), Eq(left, bottom) & last))
    return [*formulas, Distinct(f(joints[0]), f(joints[-1]))]


def pipeline(stages: int, is_faulty: bool = False) -> list[Term]:
    """Two programs, of which one swaps equal operands once. They can differ if it `is_faulty`."""
    step, formulas = Function("step", (U, U), U), []
    slow = fast = Var("input", U)
    for i in range(stages):
        operand, ours, theirs = (Var(f"{name}{i}", U) for name in ("operand", "slow", "fast"))
        chosen = step(fast, operand)
        if i == stages // 2:
            may_swap = (Distinct if is_faulty else Eq)(fast, operand)
            chosen = Ite(may_swap, step(operand, fast), chosen)
        formulas += [Eq(ours, step(slow, operand)), Eq(theirs, chosen)]
        slow, fast = ours, theirs
    return [*formulas, Distinct(slow, fast)]


def pigeons(count: int, holes: int) -> list[Term]:
    """A function with an inverse, from some constants to others."""
    there, back = Function("hole", (U,), U), Function("pigeon", (U,), U)
    birds, places = ([Var(f"{c}{i}", U) for i in range(n)] for c, n in (("p", count), ("h", holes)))
    seated = [Or(Eq(there(bird), place) for place in places) for bird in birds]
    return [Distinct(birds), Distinct(places), *seated, *(Eq(back(there(b)), b) for b in birds)]


_FAMILIES: dict[str, Callable[[int], list[Term]]] = {
    # The deadline is close to the shortest possible, on either side of it.
    "job-shop": lambda n: job_shop(n, n, n, 78 * n, longest=99),
    "diamonds": lambda n: diamonds(n, -1),
    "real-diamonds": real_diamonds,
    "queens": queens,
    "eq-diamonds": equality_diamonds,
    "pipeline": pipeline,
    "pigeons": lambda n: pigeons(n + 1, n),
}


def family(name: str, sizes: Iterable[int]) -> dict[str, str]:
    """A script of each size, by name, as `race` takes them."""
    if name not in _FAMILIES:
        raise PlainError(f"there is no family {name!r}. There are: {', '.join(_FAMILIES)}")
    chosen = list(sizes) if isinstance(sizes, Iterable) else [sizes]
    if not all(isinstance(size, int) and size > 1 for size in chosen):
        raise PlainError("a family's sizes are integers from 2 up, as in range(3, 9)")
    return {f"{name}-{size}": script(_FAMILIES[name](size)) for size in chosen}
