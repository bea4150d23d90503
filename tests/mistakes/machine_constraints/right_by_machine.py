"""Model-written. Groups by machine, and uses implications."""

from itertools import permutations

from smtlab import And, Implies


def machine_constraints(tasks):
    groups = {}
    for task in tasks:
        groups.setdefault(task.machine, []).append(task)
    return And(
        Implies(a.start <= b.start, b.start - a.start >= a.duration)
        for group in groups.values()
        for a, b in permutations(group, 2)
    )
