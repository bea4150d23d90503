"""Model-written. Pairs a task with itself.

Mistake: itself
"""

from itertools import product

from smtlab import And, Not


def machine_constraints(tasks):
    parts = []
    for a, b in product(tasks, tasks):
        if a.machine == b.machine:
            parts.append(Not(And(b.start < a.start + a.duration, a.start < b.start + b.duration)))
    return And(parts)
