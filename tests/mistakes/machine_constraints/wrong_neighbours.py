"""Model-written. Only neighbours in the list.

Mistake: missed-pair
"""

from itertools import pairwise

from smtlab import And, Not


def machine_constraints(tasks):
    parts = []
    for a, b in pairwise(tasks):
        if a.machine == b.machine:
            parts.append(Not(And(b.start < a.start + a.duration, a.start < b.start + b.duration)))
    return And(parts)
