"""Model-written. Deadline from the first start plus all durations.

Mistake: late
"""

from itertools import pairwise

from smtlab import And


def job_constraints(job, deadline):
    cs = [job[0].start >= 0]
    for a, b in pairwise(job):
        cs.append(a.start + a.duration <= b.start)
    cs.append(job[0].start + sum(t.duration for t in job) <= deadline)
    return And(cs)
