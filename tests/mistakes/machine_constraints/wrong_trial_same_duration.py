"""Model-written. Copies a.duration into both sides.

Mistake: overlap
"""

from itertools import combinations

from smtlab import And, Or


def machine_constraints(tasks):
    cs = []
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            cs.append(Or(a.start + a.duration <= b.start, b.start + a.duration <= a.start))
    return And(cs)
