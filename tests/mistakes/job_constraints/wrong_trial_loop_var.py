"""Model-written. Uses the loop variable after the loop, so one-task jobs crash."""

from itertools import pairwise

from smtlab import And


def job_constraints(job, deadline):
    cs = [job[0].start >= 0]
    for a, b in pairwise(job):
        cs.append(a.start + a.duration <= b.start)
    cs.append(b.start + b.duration <= deadline)
    return And(cs)
