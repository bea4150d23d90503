"""Model-written. Guesses that a task has .end."""

from itertools import pairwise

from smtlab import And


def job_constraints(job, deadline):
    cs = [job[0].start >= 0]
    for a, b in pairwise(job):
        cs.append(a.end <= b.start)
    cs.append(job[-1].start + job[-1].duration <= deadline)
    return And(cs)
