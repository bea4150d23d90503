"""Model-written. Runs tasks in list order.

Mistake: one-order
"""

from itertools import combinations

from smtlab import And


def machine_constraints(tasks):
    cs = []
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            cs.append(a.start + a.duration <= b.start)
    return And(cs)
