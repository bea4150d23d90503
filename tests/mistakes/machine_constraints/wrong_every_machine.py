"""Model-written. Ignores the machines.

Mistake: other-machine
"""

from itertools import combinations

from smtlab import And, Not


def machine_constraints(tasks):
    parts = []
    for a, b in combinations(tasks, 2):
        if a is not b:
            parts.append(Not(And(b.start < a.start + a.duration, a.start < b.start + b.duration)))
    return And(parts)
