"""Model-written. First task starts exactly at 0."""

from itertools import pairwise

from smtlab import And, Eq


def job_constraints(job, deadline):
    cs = [Eq(job[0].start, 0)]
    for a, b in pairwise(job):
        cs.append(a.start + a.duration <= b.start)
    cs.append(job[-1].start + job[-1].duration <= deadline)
    return And(cs)
