"""Model-written. Pairs a task with itself.

Mistake: itself
"""

from smtlab import And, Or


def machine_constraints(tasks):
    cs = []
    for a, b in [(a, b) for a in tasks for b in tasks]:
        if a.machine == b.machine:
            cs.append(Or(a.start + a.duration <= b.start, b.start + b.duration <= a.start))
    return And(cs)
