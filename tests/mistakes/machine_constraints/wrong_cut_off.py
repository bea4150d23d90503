"""Model-written. Keeps the formula small: at most 100 pairs.

Mistake: cut-off
"""

from itertools import combinations

from smtlab import And, Or


def machine_constraints(tasks):
    rules = [
        Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start)
        for a, b in combinations(tasks, 2)
        if a.machine == b.machine
    ]
    return And(rules[:100])
