"""Model-written. Also demands start >= 0.

Mistake: before-zero
"""

from itertools import combinations

from smtlab import And, Or


def machine_constraints(tasks):
    cs = [t.start >= 0 for t in tasks]
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            cs.append(Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start))
    return And(cs)
