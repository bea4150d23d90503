"""Model-written. No lower limit.

Mistake: early
"""

from smtlab import And


def job_constraints(job, deadline):
    parts = []
    for i in range(len(job) - 1):
        parts.append(job[i + 1].start - job[i].start >= job[i].duration)
    parts.append(job[-1].start <= deadline - job[-1].duration)
    return And(parts)
