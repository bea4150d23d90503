"""Model-written. Uses one duration for both.

Mistake: overlap
"""

from itertools import combinations

from smtlab import And, Not


def machine_constraints(tasks):
    parts = []
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            parts.append(Not(And(b.start < a.start + a.duration, a.start < b.start + a.duration)))
    return And(parts)
