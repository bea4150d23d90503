"""Model-written. Or of the pairs.

Mistake: empty-or
"""

from itertools import combinations

from smtlab import Or


def machine_constraints(tasks):
    cs = []
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            cs.append(Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start))
    return Or(cs)
