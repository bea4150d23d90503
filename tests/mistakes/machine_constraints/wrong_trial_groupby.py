"""Model-written. Groupby without sorting.

Mistake: missed-pair
"""

from itertools import combinations, groupby

from smtlab import And, Or


def machine_constraints(tasks):
    return And(
        [
            Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start)
            for _, g in groupby(tasks, lambda t: t.machine)
            for a, b in combinations(g, 2)
        ]
    )
