"""Model-written. Compares the task, not its start."""

from itertools import pairwise

from smtlab import And


def job_constraints(job, deadline):
    cs = [job[0] >= 0]
    for a, b in pairwise(job):
        cs.append(a.start + a.duration <= b.start)
    cs.append(job[-1].start + job[-1].duration <= deadline)
    return And(cs)
