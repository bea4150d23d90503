"""Model-written. Only neighbours.

Mistake: missed-pair
"""

from itertools import pairwise

from smtlab import And, Or


def machine_constraints(tasks):
    cs = []
    for a, b in pairwise(tasks):
        if a.machine == b.machine:
            cs.append(Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start))
    return And(cs)
