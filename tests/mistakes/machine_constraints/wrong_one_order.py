"""Model-written. The list's order is forced.

Mistake: one-order
"""

from itertools import combinations

from smtlab import And


def machine_constraints(tasks):
    parts = []
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            parts.append(a.start + a.duration <= b.start)
    return And(parts)
