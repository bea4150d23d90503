"""Model-written. Resets the list for each machine.

Mistake: missed-pair
"""

from itertools import combinations

from smtlab import And, Or


def machine_constraints(tasks):
    groups = {}
    for t in tasks:
        groups.setdefault(t.machine, []).append(t)
    cs = []
    for g in groups.values():
        cs = []
        for a, b in combinations(g, 2):
            cs.append(Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start))
    return And(cs)
