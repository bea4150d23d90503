"""Model-written. Swaps the durations.

Mistake: overlap
"""

from itertools import combinations

from smtlab import And, Or


def machine_constraints(tasks):
    cs = []
    for a, b in combinations(tasks, 2):
        if a.machine == b.machine:
            cs.append(Or(a.start + b.duration <= b.start, b.start + a.duration <= a.start))
    return And(cs)
