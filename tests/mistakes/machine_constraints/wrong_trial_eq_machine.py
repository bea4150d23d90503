"""Model-written. Uses Eq on machines, as the table says for equality."""

from itertools import combinations

from smtlab import And, Eq, Or


def machine_constraints(tasks):
    cs = []
    for a, b in combinations(tasks, 2):
        if Eq(a.machine, b.machine):
            cs.append(Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start))
    return And(cs)
