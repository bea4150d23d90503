"""Model-written. No two occupied hours coincide."""

from itertools import combinations

from smtlab import And, Eq, Not


def machine_constraints(tasks):
    return And(
        [
            Not(Eq(a.start + i, b.start + j))
            for a, b in combinations(tasks, 2)
            if a.machine == b.machine
            for i in range(a.duration)
            for j in range(b.duration)
        ]
    )
