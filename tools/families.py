"""Writes the generated files of `regress/`: job shops, diamonds and queens.

    python tools/families.py

The expected answers are known by construction, or recorded here. The tests confirm them with Z3.
"""

from __future__ import annotations

from itertools import combinations, pairwise
from pathlib import Path
from random import Random

from smtlab import Distinct, Or, Term, Var
from smtlab.smtlib.printer import script

REGRESS = Path(__file__).parent.parent / "regress"
ORIGIN = Var("origin")

# The earliest deadline that can be met, by (jobs, machines, seed).
OPTIMA = {(3, 3, 1): 23, (4, 4, 2): 36, (5, 4, 3): 37}


def job_shop(jobs: int, machines: int, seed: int, deadline: int) -> list[Term]:
    """Each job visits each machine once, in an order of its own."""
    # Only random() is promised to give the same numbers in every Python version.
    uniform = Random(seed).random
    formulas = []
    users: list[list[tuple[Var, int]]] = [[] for _ in range(machines)]
    for job in range(jobs):
        tasks = [(Var(f"j{job}t{step}"), 1 + int(9 * uniform())) for step in range(machines)]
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


def queens(size: int) -> list[Term]:
    """One queen per row, at an unknown column. There is a placement unless the size is 2 or 3."""
    columns = [Var(f"q{row}") for row in range(size)]
    formulas = [(column >= ORIGIN) & (column - ORIGIN < size) for column in columns]
    for (i, a), (j, b) in combinations(enumerate(columns), 2):
        formulas.append(Distinct(a, b) & Distinct(b - a, j - i) & Distinct(b - a, i - j))
    return formulas


def files() -> dict[str, str]:
    made = {}

    def add(name: str, formulas: list[Term], holds: bool, catches: str) -> None:
        status = "sat" if holds else "unsat"
        comment = f"Catches: {catches}.\nThis file is generated."
        made[f"{name}-{status}.smt2"] = script(formulas, status, comment, "QF_IDL")

    cycles, models = "02-negative-cycles", "03-models"
    for (jobs, machines, seed), best in OPTIMA.items():
        name = f"{cycles if jobs < 5 else models}/job-shop-{jobs}x{machines}"
        tight = "a conflict that is none, since the best schedule has no time to spare"
        add(name, job_shop(jobs, machines, seed, best), True, tight)
        short = "a missed cycle in any one of many orders, one unit short of the best schedule"
        add(name, job_shop(jobs, machines, seed, best - 1), False, short)
    for lab, count in ((cycles, 2), (cycles, 6), (models, 4)):
        name = f"{lab}/diamonds-{count}"
        add(name, diamonds(count, 0), True, "a long cycle of weight exactly 0 taken for negative")
        add(name, diamonds(count, -1), False, f"missing one of {2**count} cycles of weight -1")
    add(f"{cycles}/queens-3", queens(3), False, "a missed cycle among many short ones")
    add(f"{cycles}/queens-5", queens(5), True, "a conflict that rules out more than it should")
    add("larger/queens-12", queens(12), True, "code that is too slow for graphs of real size")
    add(f"{models}/queens-6", queens(6), True, "a model that is off by one anywhere on the board")
    add(f"{models}/queens-8", queens(8), True, "a model that ignores one of many parallel edges")
    return made


if __name__ == "__main__":
    for path, text in files().items():
        (REGRESS / path).write_text(text, encoding="utf-8")
