"""Model-written. Orders only the first twenty tasks.

Mistake: cut-off
"""

from itertools import pairwise

from smtlab import And


def job_constraints(job, deadline):
    in_order = [a.start + a.duration <= b.start for a, b in pairwise(job[:20])]
    first, last = job[0], job[-1]
    return And(first.start >= 0, *in_order, last.start + last.duration <= deadline)
